using System.Collections.ObjectModel;

namespace CbPa;

/// <summary>What a strategy sees of its cluster. The lists are live: copy what you want to remember.</summary>
public sealed class ClusterView
{
    private readonly double[] inPhase;

    internal ClusterView(Cluster cluster)
    {
        State = cluster;
        BatteryJoules = cluster.Scenario.BatteryJoules;
        (Joules, Gain, inPhase) = (Room(Size), Room(Size), Room(Size));
    }

    /// <summary>The scenario that is running.</summary>
    public Scenario Scenario => State.Scenario;

    /// <summary>The number of nodes, dead ones included.</summary>
    public int Size => State.Size;

    /// <summary>The slot about to be sent, from 0.</summary>
    public long Slot => State.Slot;

    /// <summary>The SNR of the slot before, linear; NaN in slot 0.</summary>
    public double LastSnr => State.Snr;

    /// <summary>Each node's residual energy e.</summary>
    public IReadOnlyList<double> EnergyJoules => field ??= Own(Joules);

    /// <summary>Each node's energy at slot 0.</summary>
    public IReadOnlyList<double> InitialEnergyJoules => field ??= Own(State.Site.EnergyJoules, State.First);

    /// <summary>Each node's channel gain a.</summary>
    public IReadOnlyList<double> Gains => field ??= Own(Gain);

    /// <summary>The part of each gain that arrives in phase, a·cos Δψ.</summary>
    public IReadOnlyList<double> InPhaseGains => field ??= Own(inPhase);

    /// <summary>Each node's x, from the middle of the deployment.</summary>
    public IReadOnlyList<double> XMeters => field ??= [.. State.Positions.Select(place => place.XMeters)];

    /// <summary>Each node's y, from the middle of the deployment.</summary>
    public IReadOnlyList<double> YMeters => field ??= [.. State.Positions.Select(place => place.YMeters)];

    /// <summary>Random numbers that depend only on the seed, the run and the link.</summary>
    public Random Random => field ??= State.NewRandom(RandomStream.Purpose.Strategy);

    internal Cluster State { get; }

    internal double[] Joules { get; }

    internal double[] Gain { get; }

    internal double BatteryJoules { get; }

    internal double MeanJoules { get; private set; }

    internal double MaxJoules { get; private set; }

    /// <summary>Whether a node is alive. One that sleeps is.</summary>
    public bool IsAlive(int node) => State.IsAlive(node);

    /// <summary>Brings the lists up to date, before the rule is asked.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal void Refresh()
    {
        Doubles total = default,
            most = default;
        var first = 0;
        foreach (ref var node in State.Nodes)
        {
            node.Joules.CopyTo(Joules, first);
            node.Gain.CopyTo(Gain, first);
            (node.Gain * node.Carrier.Real).CopyTo(inPhase, first);
            total += node.Joules;
            most = Max(most, node.Joules);
            first += Doubles.Count;
        }

        MeanJoules = total.Sum() / Size;
        MaxJoules = most.Most();
    }

    private ReadOnlyCollection<double> Own(double[] values, int first = 0) =>
        new(new ArraySegment<double>(values, first, Size));
}
