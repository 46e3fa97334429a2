namespace CbPa;

/// <summary>What a strategy sees of its cluster. The lists are live: copy what you want to remember.</summary>
public sealed class ClusterView
{
    internal ClusterView(Cluster cluster) => State = cluster;

    /// <summary>The scenario that is running.</summary>
    public Scenario Scenario => State.Model.Scenario;

    /// <summary>The number of nodes, dead ones included.</summary>
    public int Size => State.Size;

    /// <summary>The slot about to be sent, from 0.</summary>
    public long Slot => State.Slot;

    /// <summary>The SNR of the slot before, linear; NaN in slot 0.</summary>
    public double LastSnr => State.LastSnr;

    /// <summary>Each node's residual energy e.</summary>
    public IReadOnlyList<double> EnergyJoules => field ??= State.EnergyJoules.AsReadOnly();

    /// <summary>Each node's energy at slot 0.</summary>
    public IReadOnlyList<double> InitialEnergyJoules => field ??= Own(State.Draw.EnergyJoules);

    /// <summary>Each node's channel gain a.</summary>
    public IReadOnlyList<double> Gains => field ??= Own(State.Draw.Gain);

    /// <summary>The part of each gain that arrives in phase, a·cos Δψ.</summary>
    public IReadOnlyList<double> InPhaseGains => field ??= Own(State.Draw.InPhase);

    /// <summary>Each node's x, from the middle of the deployment.</summary>
    public IReadOnlyList<double> XMeters => field ??= [.. State.Positions.ToArray().Select(place => place.XMeters)];

    /// <summary>Each node's y, from the middle of the deployment.</summary>
    public IReadOnlyList<double> YMeters => field ??= [.. State.Positions.ToArray().Select(place => place.YMeters)];

    /// <summary>Random numbers that depend only on the seed, the run and the link.</summary>
    public Random Random => field ??= State.Draw.RandomForStrategy(State.Link);

    internal Cluster State { get; }

    /// <summary>Whether a node is alive. One that sleeps is.</summary>
    public bool IsAlive(int node) => State.IsAlive(node);

    private System.Collections.ObjectModel.ReadOnlyCollection<double> Own(double[] ofAllLinks) =>
        new(new ArraySegment<double>(ofAllLinks, State.Start, Size));
}
