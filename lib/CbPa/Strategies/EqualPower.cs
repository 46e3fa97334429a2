namespace CbPa;

/// <summary>CB-EPA, the paper's benchmark (25)–(27): u = 1.</summary>
internal sealed class EqualPower : IRule
{
    public void Allocate(Cluster cluster)
    {
        foreach (ref var node in cluster.Nodes)
        {
            node.NormalisedWeight = Doubles.One;
        }
    }
}
