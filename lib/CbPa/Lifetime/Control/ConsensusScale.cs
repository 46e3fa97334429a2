namespace CbPa;

/// <summary>Each node puts its own consensus estimates of the moments (19)–(20) into (18).</summary>
internal sealed class ConsensusScale(Cluster cluster) : WeightController(cluster)
{
    public override void Allocate()
    {
        base.Allocate();
        var (graph, rounds) = (Cluster.Graph!, Model.Scenario.ConsensusRounds ?? 0);
        Cluster.Workload.Count("consensusRounds", rounds * graph.Neighbours.Sum());
        double[] Agreed(Quantities input) => graph.Average(Cluster.Each(input), rounds);
        var means = Agreed(MomentInput);
        var meanSquares = Agreed((in node) => MomentInput(node) * MomentInput(node));
        double[] scales = [.. means.Zip(meanSquares).Select(moments => Model.OpenLoopScale(Cluster.Size, moments))];
        var vector = 0;
        foreach (ref var node in Cluster.Nodes)
        {
            var scale = Load(scales, vector++);
            node.OwnReserveJoules = Model.Tariff.ReserveJoules(scale);
            node.Rounded = Equations.Weight(scale, node.Rounded);
        }

        Cluster.Pulse(Cluster.LivedShare);
    }
}
