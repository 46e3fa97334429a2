namespace CbPa;

/// <summary>A cluster at the start of one slot, with the weights chosen for it.</summary>
public sealed class Snapshot
{
    internal Snapshot(Cluster cluster, long slot, Snapshot? earlier)
    {
        Slot = slot;
        Snr = cluster.Snr;
        InterferenceOverNoise = cluster.InterferenceWatts / cluster.Model.NoiseWatts;
        EnergyJoules = cluster.ToArray((in node) => node.JoulesAfter(new(slot - cluster.Slot)));
        Alive = [.. Enumerable.Range(0, cluster.Size).Select(cluster.IsAlive)];
        Weights = cluster.ToArray((in node) => node.Weight);
        var samePhases = earlier?.Slot >= cluster.Channel.ChangedInSlot && cluster.Scenario.World is null;
        PhaseDegrees = samePhases
            ? earlier!.PhaseDegrees
            : cluster.ToArray((in node) => Vector.RadiansToDegrees(node.Carrier.Radians()));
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
