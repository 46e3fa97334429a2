namespace CbPa;

/// <summary>u = √(e / max e). Each node then drains in proportion to what it holds, which attains the bound.</summary>
internal sealed class SquareRoot : IRule
{
    [MethodImpl(AggressiveOptimization)]
    public void Allocate(Cluster cluster)
    {
        // Two running maxima, so that one does not wait for the other.
        Doubles most = default,
            other = default;
        foreach (ref var node in cluster.Nodes)
        {
            (most, other) = (other, Max(most, node.Joules));
        }

        most = Max(most, other);

        // Late in life, rounding errors are large beside the fullest battery. The tolerance keeps a weight that is
        // exactly on a level's edge from falling below it.
        var fullestJoules = (cluster.Scenario.Levels > 0 ? cluster.Model.Costs.LessTolerance(most) : most).Largest();
        var perJoule = fullestJoules > 0 ? 1 / fullestJoules : 0;
        foreach (ref var node in cluster.Nodes)
        {
            node.NormalisedWeight = Vector.SquareRoot(node.Joules * perJoule);
        }
    }
}
