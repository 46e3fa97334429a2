namespace CbPa;

/// <summary>Sets the scale by (18), from the exact moments or from each node's consensus estimate of them.</summary>
internal sealed class StatisticsController : ScaledController
{
    private readonly ConsensusGraph? graph;
    private readonly double[] means = [], meanSquares = [], scratch = [];

    public StatisticsController(Model model, Cluster cluster)
        : base(model, cluster)
    {
        if (model.Scenario.ConsensusRounds is not null)
        {
            graph = new(cluster.Positions, model.Scenario.RadioRangeMeters);
            Disconnected = graph.Components > 1;
            (means, meanSquares, scratch) = (new double[cluster.Size], new double[cluster.Size], new double[cluster.Size]);
        }
    }

    public override void Allocate(long slot)
    {
        base.Allocate(slot);
        if (graph is null)
        {
            AskAll(OpenLoopScale());
            return;
        }

        var inputs = MomentInputs();
        for (var i = 0; i < inputs.Length; i++)
        {
            (means[i], meanSquares[i]) = (inputs[i], inputs[i] * inputs[i]);
        }

        var rounds = Model.Scenario.ConsensusRounds.GetValueOrDefault();
        graph.Average(means, scratch, rounds);
        graph.Average(meanSquares, scratch, rounds);
        for (var i = 0; i < inputs.Length; i++)
        {
            var scale = Math.Sqrt(Model.AverageSnr.SquaredScale(Cluster.Size, means[i], meanSquares[i]));
            Cluster.Ask(i, scale * Shares.Quantized[i], CutoffWatts(scale));
        }
    }

    public override void SetWeights() => Cluster.Retire();
}
