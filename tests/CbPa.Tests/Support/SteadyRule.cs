namespace CbPa.Tests;

/// <summary>A user's rule that sets amplitudes, but takes no notice of the channel: CB-EPA's weight (27).</summary>
internal sealed class SteadyRule : IClusterRule
{
    public void Allocate(ClusterView cluster, double[] weights) =>
        Array.Fill(weights, new AverageSnr(cluster.Scenario).ScaleFor(cluster.Size, 1, 0));
}
