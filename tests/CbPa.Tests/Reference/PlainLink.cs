using System.Numerics;
using static CbPa.Tests.PlainBudget;

namespace CbPa.Tests;

/// <summary>One link and its cluster. This part has the steps of "One slot" in docs/model.md.</summary>
internal sealed partial class PlainLink(Scenario scenario, PlainDraws draws, int number, PlainNode[] nodes, long trials)
{
    private readonly PlainBudget budget = new(scenario);
    private readonly PlainTransmitter transmitter = new(scenario);
    private long slot;
    private bool allocatedInSlot;
    private bool allocationRequested;
    private double snrAtAllocation;
    private double firstSnr;
    private double lastSnr;
    private double bitsPerHz;
    private double lastSendingPercent;
    private long outageSlots;

    public int Number => number;

    public double InterferenceWatts { get; set; }

    public double Snr => SignalWatts(node => node.Sent) / (budget.NoiseWatts + InterferenceWatts);

    /// <summary>Step 4: why the cluster is dead, if it is.</summary>
    public CauseOfDeath? Failure
    {
        get
        {
            if (IsBelow(PercentWhere(node => node.Alive), scenario.MinAlivePercent))
                return CauseOfDeath.TooFewNodes;

            var judgedSnr = scenario.JudgeSnr == JudgeSnr.Average ? budget.ExpectedSnr(nodes) : Snr;
            if (!IsBelow(judgedSnr, budget.FloorSnr))
                return null;

            return infeasible ? CauseOfDeath.Infeasible : CauseOfDeath.SnrBelowFloor;
        }
    }

    private IEnumerable<PlainNode> Unretired => nodes.Where(node => !node.Retired);

    /// <summary>An energy this close to a threshold is on it.</summary>
    private double TieJoules => 1e-11 * (LargestJoulesInTable ?? scenario.BatteryJoules);

    /// <summary>The largest initial energy among the nodes of all links, if a node table gives the energies.</summary>
    private double? LargestJoulesInTable =>
        scenario.NodeTable?.EnergyJoules?.Max()
        ?? scenario.BatteryJoules * scenario.NodeTable?.EnergyPercent?.Max() / 100;

    public double LeakWatts(PlainLink victim) =>
        Watts(nodes.Select(node => budget.Leak(node, node.Sent, node.PhaseRadians, number, victim.Number)));

    /// <summary>"Nodes that return". Each keeps the weight that the last allocation gave it.</summary>
    public void LetNodesReturn() => Array.ForEach(nodes, node => node.Retired = false);

    /// <summary>Step 1.</summary>
    public void BeginSlot(long next)
    {
        slot = next;
        var scheduled = slot == 0 || PlainRun.IsDue(slot, scenario.ReallocateEvery);
        if (allocationRequested && !scheduled)
        {
            Broadcast();
            PayForAllocation();
        }

        allocatedInSlot = scheduled || allocationRequested;
        if (allocatedInSlot)
            Allocate();
    }

    /// <summary>Steps 2 and 3.</summary>
    public void ScaleAndRetire()
    {
        if (IsCentralised)
        {
            var senders = Unretired.Where(node => node.Weight > 0).ToArray();
            AskAndRetire();
            if (scenario.Strategy.Name == "sleep" && senders.Any(node => node.Retired))
            {
                PayForAllocation();
                Allocate();
            }
        }
        else if (scenario.Control == ScaleControl.Feedback)
        {
            do SetScale(FeedbackScale());
            while (AskAndRetire());
        }
        else
        {
            if (scenario.Control == ScaleControl.Stepped)
                TakeSteps();
            AskAndRetire();
        }
    }

    /// <summary>Step 5, and what the base station makes of the slot.</summary>
    public void Spend()
    {
        // Not taken from step 4: another link's death may have changed the SNR since this one was judged.
        if (Failure is not null)
            outageSlots++;

        PayForSlot();
        lastSnr = Snr;
        bitsPerHz += scenario.SlotSeconds * Math.Log2(1 + lastSnr);
        lastSendingPercent = PercentWhere(node => node.Sent > 0);
        if (slot == 0)
            firstSnr = lastSnr;
        if (allocatedInSlot)
            snrAtAllocation = lastSnr;

        allocationRequested = scenario.ReallocateOnDriftDb is { } limitDb && HasDrifted(limitDb);
        if (scenario.Control == ScaleControl.Stepped)
            pendingStep = Command();
    }

    /// <summary>The outcome of a cluster that ends now.</summary>
    public PlainOutcome Outcome(CauseOfDeath cause, long slotsSent)
    {
        var initialJoules = nodes.Sum(node => node.InitialJoules);
        var allJoules = initialJoules + intakeJoules;
        var leftJoules = nodes.Sum(node => node.Joules);
        var tableGivesEnergies = LargestJoulesInTable is not null;
        var meanJoules = scenario.BatteryJoules * (scenario.InitialEnergy == InitialEnergy.Full ? 1 : 0.5);
        var nominalJoules = tableGivesEnergies ? initialJoules : nodes.Length * meanJoules;
        return new()
        {
            LifetimeSlots = slotsSent,
            Cause = cause,
            RadiatedPercent = 100 * radiatedJoules / allJoules,
            CircuitsPercent = 100 * circuitsJoules / allJoules,
            IdlePercent = 100 * idleJoules / allJoules,
            MessagesPercent = 100 * messagesJoules / allJoules,
            PilotsPercent = 100 * pilotsJoules / allJoules,
            LeftPercent = 100 * leftJoules / allJoules,
            WastedPercent = 100 * leftJoules / (nominalJoules + intakeJoules),
            Messages = messages,
            BitsPerHz = bitsPerHz,
            FirstSnr = slotsSent == 0 ? Snr : firstSnr,
            AlivePercent = PercentWhere(node => node.Alive),
            LastSendingPercent = lastSendingPercent,
            OutagePercent = slotsSent == 0 ? 0 : 100.0 * outageSlots / slotsSent,
            SelectionTrials = trials,
            Disconnected = scenario.ConsensusRounds is not null && !IsConnected(),
            Measures = Measures,
        };
    }

    private bool HasDrifted(double limitDb)
    {
        var (low, high) = (Math.Min(lastSnr, snrAtAllocation), Math.Max(lastSnr, snrAtAllocation));
        return low == 0 ? high > 0 : IsAbove(high, low * Linear(limitDb));
    }

    /// <summary>Asks each node for its weight, and says whether any had to retire.</summary>
    private bool AskAndRetire()
    {
        var broke = Unretired.Where(node => !CanPay(node)).ToList();
        broke.ForEach(node => node.Retired = true);
        Ask();
        return broke.Count > 0;
    }

    private void Ask()
    {
        foreach (var node in nodes)
        {
            node.Asked = WeightAsked(node);
            node.Sent = transmitter.Sends(node.Asked);
        }
    }

    private double WeightAsked(PlainNode node) =>
        node.Retired ? 0
        : IsCentralised ? node.Weight
        : node.Scale * node.Level;

    private bool CanPay(PlainNode node)
    {
        var asked = WeightAsked(node);
        var slotJoules =
            asked == 0
                ? Math.Max(transmitter.CheapestWatts * scenario.SlotSeconds, TieJoules)
                : transmitter.SlotWatts(asked) * scenario.SlotSeconds;
        if (scenario.NodeCutoff == NodeCutoff.FullScale && !IsCentralised)
            slotJoules = Math.Max(slotJoules, transmitter.SlotWatts(node.Scale) * scenario.SlotSeconds);

        var priceJoules = slotJoules + UpkeepJoules(node);
        return node.Joules >= priceJoules - Math.Min(TieJoules, 1e-3 * priceJoules);
    }

    private double SignalWatts(Func<PlainNode, double> amplitude) =>
        Watts(nodes.Select(node => Complex.FromPolarCoordinates(amplitude(node) * node.Gain, node.PhaseRadians)));

    private double PercentWhere(Func<PlainNode, bool> test) => 100.0 * nodes.Count(test) / nodes.Length;
}
