namespace CbPa;

/// <summary>The semi-distributed form (14): a weight is the node's own q times a scale w_max. Subclasses set the scale.</summary>
internal abstract class ScaledController(Model model, Cluster cluster) : Controller
{
    protected Model Model => model;

    protected Cluster Cluster => cluster;

    protected NormalisedWeights Shares { get; } = new(model, cluster);

    public override void Allocate(long slot) => Shares.Update(slot);

    public override double QuietSlots() => Shares.QuietSlots();

    protected double CutoffWatts(double scale) => model.Scenario.NodeCutoff == NodeCutoff.FullScale ? model.Transmitter.Emit(scale).Watts : 0;

    protected void AskAll(double scale)
    {
        var (shares, cutoffWatts) = (Shares.Quantized, CutoffWatts(scale));
        for (var i = 0; i < shares.Length; i++)
        {
            cluster.Ask(i, scale * shares[i], cutoffWatts);
        }
    }

    /// <summary>The scale beyond which every sender is at full power.</summary>
    protected double SaturatingScale() =>
        model.Transmitter.MaxAmplitude / Shares.Quantized.Where((q, i) => q > 0 && !cluster.Retired[i]).DefaultIfEmpty(1).Min();

    /// <summary>What goes into the moments (19)–(20). Dead nodes count, with the energy that they kept.</summary>
    protected double[] MomentInputs() => model.Scenario.ScaleFrom == ScaleFrom.Weights ? Shares.Quantized : Shares.Exact;

    /// <summary>The predetermined scale, or (18) from the exact moments.</summary>
    protected double OpenLoopScale()
    {
        double sum = 0, squares = 0;
        foreach (var u in MomentInputs())
        {
            sum += u;
            squares += u * u;
        }

        return model.Scenario.FixedScale ?? Math.Sqrt(model.AverageSnr.SquaredScale(cluster.Size, sum / cluster.Size, squares / cluster.Size));
    }
}
