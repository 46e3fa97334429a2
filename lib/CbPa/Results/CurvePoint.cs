namespace CbPa;

/// <summary>
/// One slot of the curves over time. As in the paper, the means are over the clusters still alive in it.
/// </summary>
public readonly record struct CurvePoint
{
    /// <summary>The slot, from 0.</summary>
    public long Slot { get; internal init; }

    /// <summary>The share of clusters still alive.</summary>
    public double SurvivingPercent { get; internal init; }

    /// <summary>The share of their nodes that is alive.</summary>
    public Estimate AlivePercent => PlainAlivePercent.AsPercentage();

    /// <summary>Their SNR, linear.</summary>
    public Estimate Snr { get; internal init; }

    /// <summary>Their rate times the number of links, in bit/s/Hz.</summary>
    public Estimate BitRate { get; internal init; }

    /// <summary>With Student's interval, as a file holds it.</summary>
    internal Estimate PlainAlivePercent { get; init; }

    internal static CurvePoint Of(long slot, CurveSums.Sums sums, int clusters) =>
        new()
        {
            Slot = slot,
            SurvivingPercent = 100 * sums.Values[0] / clusters,
            PlainAlivePercent = Mean(sums, 1),
            Snr = Mean(sums, 2),
            BitRate = Mean(sums, 3),
        };

    private static Estimate Mean(CurveSums.Sums sums, int lane) =>
        Estimate.OfSums(sums.Values[0], sums.Values[lane], sums.Squares[lane]);
}
