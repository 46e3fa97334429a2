namespace CbPa;

/// <summary>Each node puts its own consensus estimates of the moments (19)–(20) into (18).</summary>
internal sealed class ConsensusScale(Shares shares, int rounds) : ScaleController(shares)
{
    private readonly ConsensusGraph graph = Connect(shares.Cluster, rounds);
    private readonly double[] means = new double[shares.Cluster.Size];
    private readonly double[] meanSquares = new double[shares.Cluster.Size];
    private readonly double[] scratch = new double[shares.Cluster.Size];

    public override bool Disconnected => graph.Components > 1;

    public override void Allocate()
    {
        base.Allocate();
        var inputs = Shares.MomentInputs;
        for (var i = 0; i < inputs.Length; i++)
        {
            means[i] = inputs[i];
            meanSquares[i] = inputs[i] * inputs[i];
        }

        graph.Average(means, scratch, rounds);
        graph.Average(meanSquares, scratch, rounds);
        for (var i = 0; i < inputs.Length; i++)
        {
            var scale = Math.Sqrt(Model.AverageSnr.SquaredScale(Cluster.Size, means[i], meanSquares[i]));
            Cluster.Ask(i, scale * Shares.Quantized[i], Model.CutoffWatts(scale));
        }
    }

    private static ConsensusGraph Connect(Cluster cluster, int rounds)
    {
        var graph = new ConsensusGraph(cluster.Positions, cluster.Model.Scenario.RadioRangeMeters);
        cluster.HearNeighbours(graph.Degrees.Select(neighbours => (long)rounds * neighbours));
        return graph;
    }
}
