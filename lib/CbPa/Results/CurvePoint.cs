namespace CbPa;

/// <summary>One slot of the curves over time. As in the paper, the means are over the clusters still alive in it.</summary>
public readonly record struct CurvePoint
{
    /// <summary>The slot, from 0.</summary>
    public long Slot { get; internal init; }

    /// <summary>The share of clusters still alive.</summary>
    public double SurvivingPercent { get; internal init; }

    /// <summary>The share of their nodes that is alive.</summary>
    public Estimate AlivePercent { get; internal init; }

    /// <summary>Their SNR, linear.</summary>
    public Estimate Snr { get; internal init; }

    /// <summary>Their rate times the number of links, in bit/s/Hz.</summary>
    public Estimate BitRate { get; internal init; }
}
