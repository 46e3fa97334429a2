namespace CbPa;

/// <summary>Each node puts its own consensus estimates of the moments (19)–(20) into (18).</summary>
internal sealed class ConsensusScale(Cluster cluster) : WeightController(cluster)
{
    public override void Allocate()
    {
        base.Allocate();
        var (graph, rounds) = (Cluster.Graph!, Model.Scenario.ConsensusRounds ?? 0);
        Cluster.Workload.Add("consensusRounds", rounds * graph.Neighbours.Sum());
        double[] Consensus(NodeQuantity input) => graph.Average(Cluster.ToArray(input), rounds);
        var means = Consensus(MomentInput);
        var meanSquares = Consensus((in node) => MomentInput(node) * MomentInput(node));
        double[] scales = [.. means.Zip(meanSquares).Select(moments => Model.OpenLoopScale(Cluster.Size, moments))];
        var vector = 0;
        foreach (ref var node in Cluster.Nodes)
        {
            var scale = Load(scales, vector++);
            node.OwnReserveJoules = Model.Costs.ReserveJoules(scale);
            node.QuantizedWeight = Equations.Weight(scale, node.QuantizedWeight);
        }

        Cluster.ReportProgress(Cluster.LifeFraction);
    }
}
