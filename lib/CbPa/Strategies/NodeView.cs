namespace CbPa;

/// <summary>
/// What one node can know when it chooses its weight: its own state, and what consensus can tell it.
/// It holds for the length of the call.
/// </summary>
public readonly struct NodeView
{
    // Two fields, so that a view is passed in registers.
    private readonly ClusterView cluster;

    internal NodeView(ClusterView cluster, int index) => (this.cluster, Index) = (cluster, index);

    /// <summary>The node's number in its cluster, from 0.</summary>
    public int Index { get; }

    /// <summary>Its residual energy e.</summary>
    public double EnergyJoules => cluster.Joules[Index];

    /// <summary>Its energy at slot 0.</summary>
    public double InitialEnergyJoules => cluster.Cluster.Site.EnergyJoules[cluster.Cluster.FirstNode + Index];

    /// <summary>The slot about to be sent, from 0.</summary>
    public long Slot => cluster.Slot;

    /// <summary>The battery capacity E_max.</summary>
    public double BatteryJoules => cluster.BatteryJoules;

    /// <summary>The number of nodes in the cluster, dead ones included.</summary>
    public int ClusterSize => cluster.Size;

    /// <summary>The cluster's mean residual energy. Retired nodes count, with the energy that they kept.</summary>
    public double MeanEnergyJoules => cluster.MeanJoules;

    /// <summary>The cluster's highest residual energy, retired nodes included.</summary>
    public double MaxEnergyJoules => cluster.MaxJoules;
}
