namespace CbPa;

/// <summary>
/// u = a·√e / max a·√e: the cheapest way to send a slot when joules are priced as in the bound for a changing channel.
/// Each node must know its own gain. On a static channel it burns out the best-placed nodes.
/// </summary>
internal sealed class Opportunistic : IRule
{
    [MethodImpl(AggressiveOptimization)]
    public void Allocate(Cluster cluster)
    {
        var most = Doubles.Zero;
        foreach (ref var node in cluster.Nodes)
        {
            node.NormalisedWeight = node.Gain * Vector.SquareRoot(node.Joules);
            most = Max(most, node.NormalisedWeight);
        }

        var best = most.Largest();
        var factor = best > 0 ? 1 / best : 0;
        foreach (ref var node in cluster.Nodes)
        {
            node.NormalisedWeight *= factor;
        }
    }
}
