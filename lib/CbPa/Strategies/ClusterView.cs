using System.Collections.ObjectModel;

namespace CbPa;

/// <summary>What a strategy sees of its cluster. The lists are live: copy what you want to remember.</summary>
public sealed class ClusterView
{
    private readonly double[] inPhase;

    // Made when the rule first asks for them.
    private double[]? phases;

    internal ClusterView(Cluster cluster)
    {
        Cluster = cluster;
        BatteryJoules = cluster.Scenario.BatteryJoules;
        (Joules, Gain, inPhase) = (PaddedArray(Size), PaddedArray(Size), PaddedArray(Size));
    }

    /// <summary>The scenario that is running.</summary>
    public Scenario Scenario => Cluster.Scenario;

    /// <summary>The number of nodes, dead ones included.</summary>
    public int Size => Cluster.Size;

    /// <summary>The slot about to be sent, from 0.</summary>
    public long Slot => Cluster.Slot;

    /// <summary>The SNR of the slot before, linear; NaN in slot 0.</summary>
    public double LastSnr => Cluster.Snr;

    /// <summary>Each node's residual energy e.</summary>
    public IReadOnlyList<double> EnergyJoules => field ??= ReadOnly(Joules);

    /// <summary>Each node's energy at slot 0.</summary>
    public IReadOnlyList<double> InitialEnergyJoules =>
        field ??= ReadOnly(Cluster.Site.EnergyJoules, Cluster.FirstNode);

    /// <summary>Each node's channel gain a.</summary>
    public IReadOnlyList<double> Gains => field ??= ReadOnly(Gain);

    /// <summary>
    /// The part of each gain that arrives in phase, a·cos(ψ − ψ₀). The reference ψ₀ is the phase of the nodes' sum, or
    /// 0 if the only phases are those of <see cref="Scenario.PhaseErrorDegrees"/>.
    /// </summary>
    public IReadOnlyList<double> InPhaseGains => field ??= ReadOnly(inPhase);

    /// <summary>The phase ψ at which each node's carrier reaches the base station, from −π to π.</summary>
    public IReadOnlyList<double> PhaseErrorsRadians =>
        field ??= ReadOnly(phases = Cluster.ToArray(NodeVector.PhaseErrorRadians));

    /// <summary>Each node's x, from the middle of the deployment.</summary>
    public IReadOnlyList<double> XMeters => field ??= [.. Cluster.Positions.Select(place => place.XMeters)];

    /// <summary>Each node's y, from the middle of the deployment.</summary>
    public IReadOnlyList<double> YMeters => field ??= [.. Cluster.Positions.Select(place => place.YMeters)];

    /// <summary>Random numbers that depend only on the seed, the run and the link.</summary>
    public Random Random => field ??= Cluster.NewRandom(RandomStream.Purpose.Strategy);

    internal Cluster Cluster { get; }

    internal double[] Joules { get; }

    internal double[] Gain { get; }

    internal double BatteryJoules { get; }

    internal double MeanJoules { get; private set; }

    internal double MaxJoules { get; private set; }

    /// <summary>Whether a node is alive. One that sleeps is.</summary>
    public bool IsAlive(int node) => Cluster.IsAlive(node);

    /// <summary>Brings the lists up to date, before the rule is asked.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal void Refresh()
    {
        Cluster.CopyTo(NodeVector.PhaseErrorRadians, phases);
        var reference = Cluster.Channel.ReferencePhase();
        Doubles total = default,
            most = default,
            least = new(double.MaxValue);
        var first = 0;
        foreach (ref var node in Cluster.Nodes)
        {
            node.Joules.CopyTo(Joules, first);
            node.Gain.CopyTo(Gain, first);
            node.InPhaseGain(reference).CopyTo(inPhase, first);
            total += node.Joules;
            most = Max(most, node.Joules);
            least = Choose(node.Exists, Min(least, node.Joules), least);
            first += Doubles.Count;
        }

        // Rounding errors must not put the mean of equal batteries above or below them all.
        MaxJoules = most.Largest();
        MeanJoules = Math.Clamp(total.Sum() / Size, least.Smallest(), MaxJoules);
    }

    private ReadOnlyCollection<double> ReadOnly(double[] values, int first = 0) =>
        new(new ArraySegment<double>(values, first, Size));
}
