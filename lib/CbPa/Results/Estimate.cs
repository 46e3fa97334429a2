using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace CbPa;

/// <summary>A mean with its standard error and 95% confidence interval. With one sample, the error is NaN.</summary>
public readonly record struct Estimate
{
    internal Estimate(double mean, double standardError, double halfWidth) => (Mean, StandardError, HalfWidth) = (mean, standardError, halfWidth);

    /// <summary>The sample mean.</summary>
    public double Mean { get; }

    /// <summary>The standard error of the mean.</summary>
    public double StandardError { get; }

    /// <summary>The lower end of the 95% interval.</summary>
    public double Low => Mean - HalfWidth;

    /// <summary>The upper end of the 95% interval.</summary>
    public double High => Mean + HalfWidth;

    internal double HalfWidth { get; }

    /// <summary>The mean of independent samples, with Student's t interval.</summary>
    public static Estimate Of(IEnumerable<double> samples)
    {
        var statistics = new RunningStatistics(samples);
        var error = statistics.StandardDeviation / Math.Sqrt(statistics.Count);
        return new(statistics.Mean, error, Quantile(statistics.Count) * error);
    }

    /// <summary>A value that has no sampling error, such as a closed form.</summary>
    public static Estimate Exact(double value) => new(value, 0, 0);

    /// <summary>The ratio of the means of paired samples, with its interval by the delta method.</summary>
    public static Estimate Ratio(IReadOnlyList<double> numerators, IReadOnlyList<double> denominators)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(numerators.Count, denominators.Count);
        var below = denominators.Mean();
        var ratio = numerators.Mean() / below;
        var residual = Of(numerators.Zip(denominators, (top, bottom) => (top - ratio * bottom) / below));
        return new(ratio, residual.StandardError, residual.HalfWidth);
    }

    /// <summary>The same estimate in another unit.</summary>
    public Estimate Times(double factor) => new(Mean * factor, StandardError * Math.Abs(factor), HalfWidth * Math.Abs(factor));

    /// <summary>The same estimate from another zero.</summary>
    public Estimate Plus(double offset) => new(Mean + offset, StandardError, HalfWidth);

    /// <summary>The mean ± the half-width of the 95% interval, to the digits that the interval supports.</summary>
    public override string ToString()
    {
        if (!(HalfWidth > 1e-9 * Math.Abs(Mean)))
        {
            return double.IsNaN(Mean) ? "n/a" : Mean.ToString(Math.Abs(Mean) >= 1000 ? "F0" : "G4", CultureInfo.InvariantCulture);
        }

        var format = HalfWidth < 1e-9 ? "G3" : "F" + Math.Max(1 - (int)Math.Floor(Math.Log10(HalfWidth)), 0).ToString(CultureInfo.InvariantCulture);
        return $"{Mean.ToString(format, CultureInfo.InvariantCulture)} ± {HalfWidth.ToString(format, CultureInfo.InvariantCulture)}";
    }

    /// <summary>The 97.5% point of Student's t for the mean of so many samples.</summary>
    internal static double Quantile(long samples)
    {
        if (samples <= 30)
        {
            return samples < 2 ? double.NaN : SmallSampleQuantiles.Value[samples - 2];
        }

        // Fisher's expansion is good to 1e-5 here, and a root search for each curve point would outlast the simulation.
        const double Z = 1.959963984540054, Z2 = Z * Z;
        var v = 1.0 / (samples - 1);
        return Z * (1 + v * ((Z2 + 1) / 4 + v * (((5 * Z2 + 16) * Z2 + 3) / 96 + v * (((3 * Z2 + 19) * Z2 + 17) * Z2 - 15) / 384)));
    }

    private static readonly Lazy<double[]> SmallSampleQuantiles = new(() => [.. Enumerable.Range(1, 29).Select(freedom => StudentT.InvCDF(0, 1, freedom, 0.975))]);
}
