namespace CbPa;

/// <summary>A cluster at the start of one slot, with the weights chosen for it.</summary>
public sealed class Snapshot
{
    internal Snapshot(Link link, long slot, long slotsLater, Snapshot? earlier)
    {
        var cluster = ((NodeLink)link).Cluster;
        var nodes = Enumerable.Range(0, cluster.Size);
        Slot = slot + slotsLater;
        Snr = link.Snr;
        InterferenceOverNoise = link.InterferenceWatts / cluster.Model.NoiseWatts;
        EnergyJoules = nodes.Select(node => cluster.EnergyAfter(node, slotsLater)).ToArray();
        Alive = nodes.Select(cluster.IsAlive).ToArray();
        Weights = cluster.Weights.ToArray();
        PhaseDegrees = earlier is not null && cluster.Model.NextChange(earlier.Slot) > Slot
            ? earlier.PhaseDegrees
            : nodes.Select(node => double.RadiansToDegrees(cluster.Draw.Carriers.Phasor(cluster.Start + node).Phase)).ToArray();
    }

    /// <summary>The slot, from 0.</summary>
    public long Slot { get; }

    /// <summary>The SNR, linear.</summary>
    public double Snr { get; }

    /// <summary>What the other links put into this one's base station, over the noise; linear.</summary>
    public double InterferenceOverNoise { get; }

    /// <summary>Each node's residual energy (21).</summary>
    public IReadOnlyList<double> EnergyJoules { get; }

    /// <summary>Each node's weight w, in √W.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>The phase at which each node's carrier reaches the base station.</summary>
    public IReadOnlyList<double> PhaseDegrees { get; }

    /// <summary>Whether each node is alive.</summary>
    public IReadOnlyList<bool> Alive { get; }
}
