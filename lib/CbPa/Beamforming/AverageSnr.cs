using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace CbPa;

/// <summary>The average SNR (17) of one cluster, and the scale (18) that gives the SNR aimed for.</summary>
public sealed class AverageSnr
{
    private readonly double noiseWatts;
    private readonly Moments gain;

    /// <summary>Takes the channel's moments from the shadowing, or from the node table if it gives gains.</summary>
    public AverageSnr(Scenario scenario)
    {
        noiseWatts = LinkBudget.NoiseWatts(scenario);
        AimSnr = LinkBudget.TargetSnr(scenario) * LinkBudget.FromDb(-scenario.BackoffDb);
        Coherence = Math.Pow(Trig.Sinc(scenario.PhaseErrorDegrees / 180), 2);
        var shadowing = new LogNormal(0, scenario.ShadowingNepers);
        (GainMean, GainVariance) = scenario.NodeTable?.Gains is { } gains
            ? (gains.Mean(), gains.PopulationVariance())
            : (shadowing.Mean, shadowing.Variance);
        gain = Raw(GainMean, GainVariance);
    }

    /// <summary>m_a, the mean channel gain.</summary>
    public double GainMean { get; }

    /// <summary>σ_a², the variance of the channel gain.</summary>
    public double GainVariance { get; }

    /// <summary>
    /// (sin Δ / Δ)², the share of the coherent power that phase errors within ±Δ leave. (17) ignores it.
    /// </summary>
    public double Coherence { get; }

    /// <summary>The SNR that the nodes aim for: the target SNR less the back-off.</summary>
    internal double AimSnr { get; }

    internal double GainMeanSquare => gain.MeanSquare;

    /// <summary>
    /// The average SNR (17), linear, for normalised weights of this mean and variance. Mean 1 and variance 0 give (26).
    /// </summary>
    public double At(double scale, int nodes, double weightMean, double weightVariance) =>
        Equations.Snr(Equations.MeanSignalWatts(scale, nodes, Raw(weightMean, weightVariance), gain), noiseWatts);

    /// <summary>w_max of (18), in √W. Mean 1 and variance 0 give (27).</summary>
    public double ScaleFor(int nodes, double weightMean, double weightVariance) =>
        ScaleFor(nodes, Raw(weightMean, weightVariance));

    /// <summary>w_max of (18). It is 0 if every weight or every gain is 0.</summary>
    [MethodImpl(AggressiveInlining)]
    internal double ScaleFor(int nodes, Moments weight) =>
        weight.MeanSquare * gain.MeanSquare > 0 ? Equations.Scale(AimSnr, noiseWatts, nodes, weight, gain) : 0;

    /// <summary>The expected SNR (16) from the sums of w and w² over the senders, phase errors included.</summary>
    internal double Expected(double sum, double squares) =>
        Equations.Snr(Equations.ExpectedSignalWatts(sum, squares, gain, Coherence), noiseWatts);

    private static Moments Raw(double mean, double variance) => (mean, variance + mean * mean);
}
