using System.Numerics;
using System.Runtime.CompilerServices;
using static CbPa.RandomStream;

namespace CbPa;

/// <summary>What chance, or the node table, gives the N nodes of one run. One instance is reused from run to run.</summary>
internal sealed class RunDraw
{
    private readonly Model model;
    private readonly Scenario scenario;
    private readonly Dice dice;
    private readonly NodeSelection? selection;
    private readonly CancellationToken cancellation;

    // CrossChannel without the phase errors.
    private readonly Complex[][] crossPaths;
    private Position[]? positions;

    public RunDraw(Model model, CancellationToken cancellation = default)
    {
        this.model = model;
        this.cancellation = cancellation;
        scenario = model.Scenario;
        dice = new(scenario);
        selection = scenario.SelectionThresholdDb is null ? null : new(model, cancellation);
        var nodes = scenario.Nodes;
        var stations = scenario.Interference ? scenario.Links : 0;
        Carriers = new(scenario, nodes);
        EnergyJoules = Dice.Padded(nodes);
        ReadyJoules = scenario is { MessageJoules: 0, PilotSeconds: 0 } ? EnergyJoules : Dice.Padded(nodes);
        Gain = Dice.Padded(nodes);
        InPhase = Dice.Padded(nodes);
        Quadrature = Dice.Padded(nodes);
        crossPaths = [.. Enumerable.Range(0, stations).Select(_ => new Complex[nodes])];
        CrossChannel = [.. Enumerable.Range(0, stations).Select(_ => new Complex[nodes])];
        SetUp = new Ledger[scenario.Links];
        SelectionTrials = new long[scenario.Links];
    }

    public int Run { get; private set; }

    /// <summary>What the batteries start with.</summary>
    public double[] EnergyJoules { get; }

    /// <summary>What they hold once selection, and an allocation that is made only once, are paid for.</summary>
    public double[] ReadyJoules { get; }

    /// <summary>Those costs, for each link.</summary>
    public Ledger[] SetUp { get; }

    public long[] SelectionTrials { get; }

    /// <summary>a, the amplitude gain to the node's own base station.</summary>
    public double[] Gain { get; }

    public Carriers Carriers { get; }

    /// <summary>a·cos Δψ.</summary>
    public double[] InPhase { get; }

    /// <summary>a·sin Δψ.</summary>
    public double[] Quadrature { get; }

    /// <summary>Drawn on first use: without interference or consensus, the lifetime does not depend on them.</summary>
    public Position[] Positions => positions ??= dice.Positions(Run, scenario.Nodes);

    /// <summary>With interference, what a unit weight at [node] adds at another link's [base station] in (31).</summary>
    public Complex[][] CrossChannel { get; }

    public RunDraw Draw(int run)
    {
        Run = run >= 0 ? run : throw new InputException($"There is no run {run}. Runs count from 0.");
        positions = null;
        if (selection is null)
        {
            dice.Energies(run, EnergyJoules.AsSpan(0, scenario.Nodes));
            DrawGains(0);
            Carriers.Draw(run, 0, model.PlannedErrorDegrees);
        }
        else
        {
            TakeSelected(selection);
        }

        PayForSetUp();
        Combine();
        return this;
    }

    /// <summary>Moves on to a slot: the channel is drawn afresh if that is due, and the phases drift.</summary>
    public void Reach(long slot)
    {
        var redraws = slot > 0 && model.NextChannel(slot) == slot;
        var drifts = slot > 0 && scenario.PhaseDriftDegrees > 0;
        if (redraws)
        {
            DrawGains(slot);
        }

        if (redraws && !scenario.PhasesMove)
        {
            Carriers.Draw(Run, slot, scenario.PhaseErrorDegrees);
        }

        if (drifts)
        {
            Carriers.Drift(Run, slot, dice);
        }

        if (redraws || drifts)
        {
            Combine();
        }
    }

    /// <summary>Puts every carrier at a uniformly random phase.</summary>
    public void ScramblePhases()
    {
        Carriers.Draw(Run, 0, 180);
        Combine();
    }

    /// <summary>Runs rounds of the one-bit rule in a cluster, at its present weights.</summary>
    public void Synchronise(Cluster cluster, int rounds)
    {
        var random = new RandomStream(scenario.Seed, Run, Purpose.Sync, cluster.Slot * Limits.Links + cluster.Link);
        double[] amplitudes = [.. cluster.Weights.Select((weight, i) => weight * Gain[cluster.Start + i])];
        Carriers.Synchronise(random, cluster.Start, amplitudes, rounds, cancellation);
        Combine();
    }

    public Random RandomForStrategy(int link)
    {
        var stream = new RandomStream(scenario.Seed, Run, Purpose.Strategy, link);
        return new((int)(stream.Uniform() * int.MaxValue));
    }

    private void DrawGains(long slot)
    {
        dice.Gains(Run, slot, 0, scenario.Nodes, Gain);
        var random = new RandomStream(scenario.Seed, Run, Purpose.CrossGain, slot);
        for (var link = 0; link < crossPaths.Length; link++)
        {
            var (start, count) = model.NodesOf(link);
            for (var station = 0; station < crossPaths.Length; station++)
            {
                if (station == link)
                {
                    random.Skip(count);
                    continue;
                }

                // The paths to other base stations have shadowing of their own.
                var steering = model.SteeringOf(link, station);
                for (var i = start; i < start + count; i++)
                {
                    crossPaths[station][i] = Complex.FromPolarCoordinates(dice.CrossGain(ref random), Positions[i].PhaseRadians(steering));
                }
            }
        }
    }

    private void TakeSelected(NodeSelection site)
    {
        site.Select(Run, SelectionTrials);
        positions = new Position[scenario.Nodes];
        for (var i = 0; i < scenario.Nodes; i++)
        {
            var candidate = site.Chosen[i];
            EnergyJoules[i] = site.Candidates.EnergyJoules[candidate];
            Gain[i] = site.Candidates.Gain[candidate];
            Carriers.Cos[i] = site.Candidates.Carriers.Cos[candidate];
            Carriers.Sin[i] = site.Candidates.Carriers.Sin[candidate];
            positions[i] = site.Candidates.Positions[candidate];
            for (var station = 0; station < crossPaths.Length; station++)
            {
                crossPaths[station][i] = site.Paths[station][candidate];
            }
        }
    }

    private void PayForSetUp()
    {
        if (ReadyJoules == EnergyJoules)
        {
            return;
        }

        EnergyJoules.CopyTo(ReadyJoules, 0);
        var onceJoules = model.Overhead.Period == 0 ? model.Overhead.AllocationJoules : 0;
        for (var link = 0; link < SetUp.Length; link++)
        {
            SetUp[link] = default;
            var (start, count) = model.NodesOf(link);
            for (var i = start; i < start + count; i++)
            {
                var (trials, pilotJoules) = selection?.CostTo(i) ?? default;
                Ledger.Charge(ref ReadyJoules[i], pilotJoules, ref SetUp[link].Pilots);
                Ledger.Charge(ref ReadyJoules[i], trials * scenario.MessageJoules + onceJoules, ref SetUp[link].Messages);
            }
        }
    }

    // All of a node's paths share its oscillator, and so its phase error.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine()
    {
        for (var i = 0; i < scenario.Nodes; i += Vector<double>.Count)
        {
            var gain = new Vector<double>(Gain, i);
            (gain * new Vector<double>(Carriers.Cos, i)).CopyTo(InPhase, i);
            (gain * new Vector<double>(Carriers.Sin, i)).CopyTo(Quadrature, i);
        }

        for (var station = 0; station < crossPaths.Length; station++)
        {
            for (var i = 0; i < scenario.Nodes; i++)
            {
                CrossChannel[station][i] = crossPaths[station][i] * Carriers.Phasor(i);
            }
        }
    }
}
