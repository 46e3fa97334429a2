namespace CbPa;

/// <summary>
/// u = a·√e / max a·√e: the cheapest way to send a slot when joules are priced as in the bound for a changing channel.
/// Each node must know its own gain. On a static channel it burns out the best-placed nodes.
/// </summary>
internal sealed class Opportunistic : WeightStrategy, IClusterRule
{
    public override IClusterRule NewRule(Cluster cluster) => this;

    public override string? Caveat(Scenario scenario) => UsesMoments(scenario)
        ? "(18) takes weights and gains to be independent, so this strategy overshoots the target SNR. Compare it under control 'feedback'."
        : null;

    public void Allocate(ClusterView view, double[] weights)
    {
        var cluster = view.State;
        var most = double.Epsilon;
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = cluster.Draw.Gain[cluster.Start + i] * Math.Sqrt(cluster.EnergyJoules[i]);
            most = double.MaxNative(most, weights[i]);
        }

        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] /= most;
        }
    }
}
