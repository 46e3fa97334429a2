using System.Numerics;
using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>Steps from allocation to allocation with vector instructions, for rules whose weights never stand still.</summary>
internal static class VectorStepper
{
    public static KnownKeys Keys { get; } = new();

    /// <summary>The rough cost of one cluster, or null if this engine does not take the scenario.</summary>
    public static double? Nanoseconds(Workload work)
    {
        var (scenario, strategy) = (work.Model.Scenario, work.Model.Strategy);
        var mixesSleepWithSilence = strategy.LetsNodesSleep && scenario.Rounding == Rounding.Nearest;
        if (!Keys.Cover(scenario) || strategy is not WeightStrategy || mixesSleepWithSilence)
        {
            return null;
        }

        var perNode = strategy is EnergyLawStrategy ? 2 : 8;
        return Math.Min(work.Slots, work.Allocations + work.Nodes) * (80 + perNode * work.Nodes);
    }

    // With the law as a type argument, the compiler makes a hot loop for each, with no call or branch in it.
    public static IEngine For(Model model)
    {
        var law = (model.Strategy as EnergyLawStrategy)?.Law ?? typeof(AskTheRule);
        return (IEngine)Activator.CreateInstance(typeof(VectorStepper<>).MakeGenericType(law), model)!;
    }

    /// <summary>Stands in for the law of a strategy that has none.</summary>
    internal readonly struct AskTheRule : IEnergyLaw
    {
        public static bool IsRelativeToFullest => false;

        public static Vector<double> Weights(Vector<double> charges) => throw new NotSupportedException();
    }
}

/// <summary>The five steps for an ideal transmitter, whose cost in a slot is w_max²·T times a node's q².</summary>
internal sealed class VectorStepper<TLaw>(Model model) : IEngine
    where TLaw : struct, IEnergyLaw
{
    private readonly Scenario scenario = model.Scenario;
    private readonly NodeBank<TLaw> bank = new(model);

    public void Run(RunDraw draw, Recorder[] recorders)
    {
        for (var link = 0; link < recorders.Length; link++)
        {
            bank.Fill(draw, link);
            recorders[link].End(Live(model.NodesOf(link).Count, draw.SetUp[link], recorders[link]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ending Live(int nodes, Ledger ledger, Recorder recorder)
    {
        var feedback = scenario.Control == ScaleControl.Feedback;
        var everySlot = scenario.ReallocateEvery == 1;
        var joulesPerWatt = scenario.SlotSeconds / scenario.AmplifierEfficiency;
        var perNoise = 1 / model.NoiseWatts;
        var perNode = 1.0 / nodes;
        double sendingJoules = 0, nodeSlots = 0, snr = double.NaN;

        // Step 5 shares a pass with the next step 1.
        Bill owed = default;
        for (long slot = 0; ;)
        {
            if (everySlot || model.NextAllocation(slot) == slot)
            {
                bank.SpendAndAllocate(owed, slot, snr);
            }
            else
            {
                bank.Spend(owed);
            }

            double watts, slotJoules;
            do
            {
                var unitSnr = (bank.InPhase * bank.InPhase + bank.Quadrature * bank.Quadrature) * perNoise;
                watts = feedback
                    ? model.WattsOnAim(unitSnr)
                    : model.OpenLoopWatts(nodes, bank.MomentSum * perNode, bank.MomentSquares * perNode);
                slotJoules = watts * joulesPerWatt;
                snr = watts * unitSnr;
            }
            while (bank.Retire(slotJoules));

            var judgedSnr = model.JudgesAverage ? watts * model.ExpectedSnr(bank.ShareSum, bank.ShareSquares) : snr;
            if (model.Judge(judgedSnr, bank.Alive, nodes) is { } cause)
            {
                ledger.Sending = sendingJoules;
                ledger.Radiated = sendingJoules * scenario.AmplifierEfficiency;
                model.Overhead.Enter(ref ledger, nodeSlots);
                return new(slot, cause, snr, bank.Alive, bank.ResidualJoules(), ledger);
            }

            var slots = everySlot ? 1 : Math.Min(model.NextAllocation(slot + 1) - slot, bank.SlotsUntilRetirement(slotJoules));
            recorder.Add(slots, snr, bank.Alive, bank.Senders);
            owed = new(slots * slotJoules, slots * model.Overhead.UpkeepJoules);
            sendingJoules += owed.FullScaleJoules * bank.ShareSquares;
            nodeSlots += (double)slots * bank.Unretired;
            slot += slots;
        }
    }
}
