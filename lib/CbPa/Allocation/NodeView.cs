namespace CbPa;

/// <summary>What one node can know when it chooses its weight: its own state, and what consensus can tell it.</summary>
public readonly record struct NodeView
{
    /// <summary>The node's number in its cluster, from 0.</summary>
    public int Index { get; init; }

    /// <summary>The slot about to be sent, from 0.</summary>
    public long Slot { get; init; }

    /// <summary>Its residual energy e.</summary>
    public double EnergyJoules { get; init; }

    /// <summary>Its energy at slot 0.</summary>
    public double InitialEnergyJoules { get; init; }

    /// <summary>The battery capacity E_max.</summary>
    public double BatteryJoules { get; init; }

    /// <summary>The number of nodes in the cluster, dead ones included.</summary>
    public int ClusterSize { get; init; }

    /// <summary>The cluster's mean residual energy.</summary>
    public double MeanEnergyJoules { get; init; }

    /// <summary>The cluster's highest residual energy.</summary>
    public double MaxEnergyJoules { get; init; }
}
