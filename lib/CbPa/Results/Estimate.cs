using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace CbPa;

/// <summary>A mean with its standard error and 95% confidence interval. With one sample, the error is NaN.</summary>
public readonly record struct Estimate
{
    private const double Z = 1.959963984540054;
    private const int MinEventsForStudent = 10;

    private static readonly Lazy<double[]> SmallSampleQuantiles = new(() =>
        [.. Enumerable.Range(1, 29).Select(freedom => StudentT.InvCDF(0, 1, freedom, 0.975))]
    );

    // How far the interval reaches on each side.
    private readonly double below;
    private readonly double above;

    internal Estimate(double mean, double standardError, double halfWidth)
        : this(mean, standardError, halfWidth, halfWidth) { }

    internal Estimate(double mean, double standardError, double below, double above) =>
        (Mean, StandardError, this.below, this.above) = (mean, standardError, below, above);

    /// <summary>The sample mean.</summary>
    public double Mean { get; }

    /// <summary>The standard error of the mean.</summary>
    public double StandardError { get; }

    /// <summary>The lower end of the 95% interval. A share's interval need not be symmetric.</summary>
    public double Low => Mean - below;

    /// <summary>The upper end of the 95% interval.</summary>
    public double High => Mean + above;

    /// <summary>The longer side of the interval.</summary>
    internal double HalfWidth => Math.Max(below, above);

    internal StillAlive StillAlive { get; init; }

    internal bool IsSymmetric => below.Equals(above);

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
    public static Estimate Ratio(IReadOnlyList<double> numerators, IReadOnlyList<double> denominators) =>
        Ratio(numerators, denominators, _ => 0, tailIsKnown: true);

    /// <summary>The same estimate in another unit.</summary>
    public Estimate Times(double factor) =>
        factor < 0
            ? new Estimate(Mean * factor, StandardError * -factor, above * -factor, below * -factor).AsLimit(
                StillAlive.Reversed
            )
            : new Estimate(Mean * factor, StandardError * factor, below * factor, above * factor).AsLimit(StillAlive);

    /// <summary>The same estimate from another zero.</summary>
    public Estimate Plus(double offset) => With(Mean + offset, StandardError, below, above);

    /// <summary>
    /// The mean and its 95% interval, to the digits that the interval supports. If it is only a limit, it says so.
    /// </summary>
    public override string ToString() => FormatNumbers() + LimitText;

    internal string LimitText => StillAlive == default ? "" : $" ({StillAlive})";

    internal string FormatNumbers()
    {
        // An interval that would show only in the sixth digit tells a reader nothing.
        var isAsGoodAsExact = !(HalfWidth > 5e-5 * Math.Abs(Mean));
        static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
        if (isAsGoodAsExact)
        {
            return double.IsNaN(Mean) ? "n/a" : Text(Mean, Math.Abs(Mean) >= 1000 ? "F0" : "G4");
        }

        var halfWidthDigits = HalfWidth < 1e-3 * Math.Abs(Mean) ? 1 : 2;
        var decimals = Math.Max(halfWidthDigits - 1 - Math.Floor(Math.Log10(HalfWidth)), 0);
        var format = HalfWidth < 1e-9 ? "G3" : "F" + Text(decimals, "F0");
        var mean = Text(Math.Abs(Mean) < 0.5 * Math.Pow(10, -decimals) ? 0 : Mean, format); // never "-0.0"
        return IsSymmetric
            ? $"{mean} ± {Text(HalfWidth, format)}"
            : $"{mean} ({Text(Low, format)} to {Text(High, format)})";
    }

    /// <summary>
    /// The mean of runs, whose interval allows for variance that they are known to lack, or else for a long tail.
    /// </summary>
    internal static Estimate OfRuns(IEnumerable<double> samples, double unseenVariance, bool tailIsKnown)
    {
        var statistics = new RunningStatistics(samples);
        var (count, quantile) = (statistics.Count, Quantile(statistics.Count));
        var error = Math.Sqrt((statistics.Variance + unseenVariance) / count);

        // The first term of the t statistic's Edgeworth expansion, doubled, since a sample that misses the tail
        // understates its skew. Student's interval copes with a mild skew by itself.
        var isSkewed = !tailIsKnown && count >= 30 && Math.Abs(statistics.Skewness) > 1;
        var skewedQuantile =
            quantile + (isSkewed ? Math.Abs(statistics.Skewness) * (2 * Z * Z + 1) / (3 * Math.Sqrt(count)) : 0);
        var skewedHalfWidth = skewedQuantile * Math.Sqrt(statistics.Variance / count);
        return new(statistics.Mean, error, Math.Max(quantile * error, skewedHalfWidth));
    }

    /// <summary>
    /// The mean of some samples, with Student's interval, from their sum and the sum of their squares.
    /// </summary>
    internal static Estimate OfSums(double count, double sum, double squares)
    {
        var mean = sum / count;
        var variance = squares / count - mean * mean;

        // For identical values, that difference holds only rounding errors.
        var isSpread = variance > 1e-9 * mean * mean;
        var error = Math.Sqrt((isSpread ? variance : 0) / (count - 1));
        return new(mean, error, Quantile((long)count) * error);
    }

    /// <summary>A ratio of runs, given what they lack of the variance of top − ratio·bottom.</summary>
    internal static Estimate Ratio(
        IReadOnlyList<double> tops,
        IReadOnlyList<double> bottoms,
        Func<double, double> unseenVariance,
        bool tailIsKnown
    )
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(tops.Count, bottoms.Count);
        var meanBottom = bottoms.Mean();
        var ratio = tops.Mean() / meanBottom;
        var residuals = tops.Zip(bottoms, (top, bottom) => top - ratio * bottom);
        var residual = OfRuns(residuals, unseenVariance(ratio), tailIsKnown).Times(1 / meanBottom);
        return new(ratio, residual.StandardError, residual.HalfWidth);
    }

    /// <summary>The 97.5% point of Student's t for the mean of so many samples.</summary>
    internal static double Quantile(long samples)
    {
        if (samples <= 30)
        {
            return samples < 2 ? double.NaN : SmallSampleQuantiles.Value[samples - 2];
        }

        // Fisher's expansion is good to 1e-5 here, and a root search for each curve point would outlast the simulation.
        const double Z2 = Z * Z;
        const double First = (Z2 + 1) / 4;
        const double Second = ((5 * Z2 + 16) * Z2 + 3) / 96;
        const double Third = (((3 * Z2 + 19) * Z2 + 17) * Z2 - 15) / 384;
        var v = 1.0 / (samples - 1);
        return Z * (1 + v * (First + v * (Second + v * Third)));
    }

    /// <summary>
    /// This share of some trials, with Wilson's interval, corrected for continuity so that it holds near 0 and 1 too.
    /// </summary>
    internal Estimate AsProportion(double trials)
    {
        var share = Math.Clamp(Mean, 0, 1);
        var low = WilsonEnd(Math.Max(share - 0.5 / trials, 0), trials, -Z);
        var high = WilsonEnd(Math.Min(share + 0.5 / trials, 1), trials, Z);
        return With(share, StandardError, share - low, high - share);
    }

    /// <summary>
    /// This mean of percentages. Where its interval would leave 0 to 100, it gets that of a proportion with the same
    /// standard error.
    /// </summary>
    internal Estimate AsPercentage()
    {
        var leavesRange = (Low < 0 || High > 100) && Mean is > 0 and < 100;
        if (!leavesRange)
        {
            return this;
        }

        var trials = Z * Z * Mean * (100 - Mean) / (HalfWidth * HalfWidth);
        var low = 100 * WilsonEnd(Mean / 100, trials, -Z);
        var high = 100 * WilsonEnd(Mean / 100, trials, Z);
        return With(Mean, StandardError, Mean - low, high - Mean);
    }

    /// <summary>The same estimate, marked as a limit if clusters that are still alive could change it.</summary>
    internal Estimate AsLimit(StillAlive stillAlive) =>
        double.IsNaN(Mean) ? this : this with { StillAlive = stillAlive };

    /// <summary>
    /// This mean of samples. If all but a few of them are equal, their spread says little, and Student's interval is
    /// far too narrow. The interval is then that of a proportion, times the size of the event.
    /// </summary>
    /// <param name="samples">One value for each run.</param>
    /// <param name="mayBeShare">Whether samples that are all 0 or all 1 may be counts of an event never seen.</param>
    internal Estimate AllowingForRareEvents(double[] samples, bool mayBeShare = true)
    {
        var usual = samples.Median();
        var events = samples.Select(sample => sample - usual).Where(change => change != 0).ToList();
        var sizeIfUnseen = mayBeShare && usual is 0 or 1 ? 1 - 2 * usual : 0;
        var size = events.Count > 0 ? events.Sum(change => change * change) / events.Sum() : sizeIfUnseen;
        var isRare = events.Count < Math.Min(MinEventsForStudent, samples.Length / 2);
        if (!isRare || size == 0 || !events.TrueForAll(change => change * size > 0))
        {
            return this;
        }

        var interval = Exact((Mean - usual) / size).AsProportion(samples.Length).Times(size);
        return With(Mean, StandardError, interval.below, interval.above);
    }

    /// <summary>This mean of a quantity that cannot be negative, or above a limit.</summary>
    internal Estimate ClampedFromZeroTo(double most = double.PositiveInfinity) =>
        With(Mean, StandardError, Low < 0 ? Mean : below, High > most ? Math.Max(most - Mean, 0) : above);

    private Estimate With(double mean, double standardError, double below, double above) =>
        new(mean, standardError, below, above) { StillAlive = StillAlive };

    private static double WilsonEnd(double share, double trials, double z)
    {
        var isAtThatEnd = share == (z < 0 ? 0 : 1);
        var middle = share + z * z / (2 * trials);
        var reach = z * Math.Sqrt(share * (1 - share) / trials + z * z / (4 * trials * trials));
        return isAtThatEnd ? share : (middle + reach) / (1 + z * z / trials);
    }
}
