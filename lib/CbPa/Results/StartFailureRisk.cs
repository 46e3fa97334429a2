using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace CbPa;

/// <summary>
/// The clusters that die in slot 0 with full batteries, but that a sample has missed. They are rare and far from the
/// rest, so they are most of the variance of waste, and an interval without them is too narrow. How likely they are
/// follows from a normal fit to an SNR in decibels: that of slot 0, or the most that full power could give.
/// </summary>
internal sealed class StartFailureRisk
{
    private readonly int links;
    private readonly double missingShareWithABound;
    private readonly double[] scores = [];

    // The floor, in deviations from the mean of that SNR's logarithm.
    private readonly double floorScore = double.NegativeInfinity;

    public StartFailureRisk(Scenario scenario, ClusterOutcome[] clusters)
    {
        links = scenario.Links;
        Weakest = clusters.MinBy(cluster => cluster.LifetimeSlots > 0 ? cluster.FirstSnr : double.MaxValue);
        var logSnrs = Array.ConvertAll(clusters, cluster => Math.Log(cluster.FirstSnr));
        var (mean, deviation) = logSnrs.Where(double.IsFinite).MeanStandardDeviation();

        // A file from release 1.0 has no first SNRs, and keeps the intervals that it was saved with.
        var hasNoFirstSnrs = double.IsNaN(mean);
        var worldIgnoresFloor = Weakest.LifetimeSlots > 0 && Weakest.FirstSnr < LinkBudget.FloorSnr(scenario) * 0.999;
        if (scenario.JudgeSnr != JudgeSnr.Received || hasNoFirstSnrs || worldIgnoresFloor)
        {
            return;
        }

        // If the base station controls the first SNR, that SNR is not random, and nothing can be fitted.
        var isSteered = scenario.Strategy.SetsAmplitudes
            ? scenario.Strategy.SteersSnr
            : scenario.Control != ScaleControl.Statistics;
        if (!isSteered && deviation > 1e-9)
        {
            scores = Array.ConvertAll(logSnrs, value => double.IsFinite(value) ? (value - mean) / deviation : 0);
            floorScore = (Math.Log(LinkBudget.FloorSnr(scenario)) - mean) / deviation;
        }

        floorScore = double.MaxNumber(floorScore, FloorScoreAtFullPower(scenario));

        // The fitted share may not exceed the 95% limit of the share that was observed.
        var seen = Estimate.Exact((double)clusters.Count(cluster => cluster.LifetimeSlots == 0) / clusters.Length);
        var expected = Math.Min(Normal.CDF(0, 1, floorScore), seen.AsProportion(clusters.Length).High);
        MissingShare = Math.Max(expected - seen.Mean, 0);

        // A cluster that could not start even at full power and with no phase errors has the bound 0.
        static double ShareTooWeak(Scenario s) => double.MaxNumber(Normal.CDF(0, 1, FloorScoreAtFullPower(s)), 0);
        var withoutABound = ShareTooWeak(scenario with { PhaseErrorDegrees = 0 });
        missingShareWithABound = Math.Max(MissingShare, ShareTooWeak(scenario)) - withoutABound;
    }

    /// <summary>Whether a normal distribution was fitted to the SNR of slot 0.</summary>
    public bool IsFitted => scores.Length > 0;

    private double MissingShare { get; }

    /// <summary>Of the clusters that started, the one with the lowest SNR in slot 0.</summary>
    private ClusterOutcome Weakest { get; }

    /// <summary>What the missed clusters would add to the variance of a quantity's mean over a run.</summary>
    public double Variance(Func<ClusterOutcome, double> quantity, double mean) =>
        MissingShare > 0 ? Weighted(MissingShare / links, IfDead(Weakest, quantity) - mean) : 0;

    /// <summary>The same for the lifetime less a multiple of the bound.</summary>
    public double VarianceAgainstBound(double factor) =>
        Weighted(missingShareWithABound / links, factor * Weakest.LifetimeBoundSlots);

    /// <summary>
    /// The same for this result's quantity less a multiple of the baseline's, whose mean difference is given.
    /// </summary>
    public static double PairedVariance(
        Result ours,
        Result theirs,
        Func<ClusterOutcome, double> quantity,
        double factor,
        double mean
    )
    {
        var (a, b) = (ours.Risk, theirs.Risk);
        if (a.MissingShare + b.MissingShare == 0)
        {
            return 0;
        }

        // Results with the same number of links have the same clusters. A cluster that just fails to start in one
        // result is at best weak in the other.
        var sameClusters = a.links == b.links;
        var weakest = (a.MissingShare >= b.MissingShare ? a : b).Weakest;
        ClusterOutcome Weak(Result result) =>
            sameClusters ? result.Clusters[weakest.Run * a.links + weakest.Link] : result.Risk.Weakest;
        var (ourDead, theirDead) = (IfDead(Weak(ours), quantity), IfDead(Weak(theirs), quantity));
        var (ourWeak, theirWeak) = (quantity(Weak(ours)), quantity(Weak(theirs)));
        var both = sameClusters ? ShareMissingFromBoth(a, b) : 0;
        double Alone(StartFailureRisk risk) => both < risk.MissingShare * (1 - 1e-6) ? risk.MissingShare - both : 0;
        return Weighted(both / a.links, ourDead - factor * theirDead - mean)
            + Weighted(Alone(a) / a.links, ourDead - factor * theirWeak - mean)
            + Weighted(Alone(b) / b.links, ourWeak - factor * theirDead - mean);
    }

    // No control can start a cluster whose gains are too poor for the floor at full power. Their sum is taken to be
    // log-normal, with its true mean and variance. NaN if the gains are not drawn.
    private static double FloorScoreAtFullPower(Scenario scenario)
    {
        var channel = new AverageSnr(scenario);
        var nodes = scenario.Nodes / scenario.Links;
        var variance = Math.Log(1 + channel.GainVariance / (nodes * channel.GainMean * channel.GainMean));
        var meanField = new Transmitter(scenario).MaxAmplitude * nodes * channel.GainMean;
        var medianSnr =
            meanField * meanField * channel.Coherence / Math.Exp(variance) / LinkBudget.NoiseWatts(scenario);
        var areDrawn = variance > 0 && scenario.NodeTable?.Gains is null;
        return areDrawn ? Math.Log(LinkBudget.FloorSnr(scenario) / medianSnr) / (2 * Math.Sqrt(variance)) : double.NaN;
    }

    // Of the rarer deaths, the share that the other result suffers too, if the two scores are jointly normal.
    private static double ShareMissingFromBoth(StartFailureRisk a, StartFailureRisk b)
    {
        var rarer = Math.Min(a.MissingShare, b.MissingShare);
        if (rarer == 0)
        {
            return 0;
        }

        var correlation = a.IsFitted && b.IsFitted ? Correlation.Pearson(a.scores, b.scores) : 1;
        var lowerFloor = Math.Min(a.floorScore, b.floorScore);
        var typicalScore = -Normal.PDF(0, 1, lowerFloor) / Normal.CDF(0, 1, lowerFloor);
        var spread = Math.Sqrt(Math.Max(1 - correlation * correlation, 1e-18));
        return rarer * Normal.CDF(correlation * typicalScore, spread, Math.Max(a.floorScore, b.floorScore));
    }

    private static double IfDead(ClusterOutcome cluster, Func<ClusterOutcome, double> quantity) =>
        cluster.HadItDiedAtStart().Evaluate(quantity);

    // A quantity that a dead cluster does not have, such as energy a slot, gets nothing.
    private static double Weighted(double share, double distance) =>
        double.IsFinite(distance) ? share * distance * distance : 0;
}
