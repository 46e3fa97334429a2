using System.Runtime.Intrinsics;

namespace CbPa;

/// <summary>One point of a recorded measure against time.</summary>
public readonly record struct MeasurePoint
{
    /// <summary>The slot, from 0. If the point stands for several slots, it is their mean.</summary>
    public double Slot { get; internal init; }

    /// <summary>The mean over the clusters that recorded then.</summary>
    public Estimate Value { get; internal init; }

    internal static MeasurePoint Of(Vector256<double> sums) =>
        new() { Slot = sums[1] / sums[0], Value = Estimate.OfSums(sums[0], sums[2], sums[3]) };
}
