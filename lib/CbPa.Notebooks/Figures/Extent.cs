namespace CbPa.Notebooks;

/// <summary>
/// The stretch of an axis that holds a figure's data, over all its slides and panels. On a logarithmic axis it is in
/// powers of ten.
/// </summary>
internal sealed record Extent(double Min, double Max, bool Log)
{
    private const int MostTicks = 11;

    /// <summary>The values at which a quantity was measured.</summary>
    private double[] Measured { get; init; } = [];

    public static Extent X(Figure figure)
    {
        var guides = figure.Guides.Where(guide => guide.Vertical).Select(guide => guide.At);
        var extent = figure switch
        {
            { XRange: var (min, max) } => Around([min, max], figure.LogX, names: 0, margin: 0),
            { HasBars: true } => new(0, 100, false),
            _ => Around(Points(figure).Select(point => point.X).Concat(guides), figure.LogX, figure.XNames.Count, 0.03),
        };
        var measured = figure
            .Series.Where(series => series.Mark == Mark.LineAndPoints)
            .SelectMany(series => series.Points);
        return extent with { Measured = [.. measured.Select(point => point.X).Distinct().Order()] };
    }

    public static Extent Y(Figure figure)
    {
        if (figure.YRange is var (min, max))
        {
            return Around([min, max], figure.LogY, names: 0, margin: 0);
        }

        var guides = Steps(figure).SelectMany(step => step.Guides).Where(guide => !guide.Vertical);
        var values = Points(figure).SelectMany(point => new[] { point.Y, point.Low, point.High });
        var extent = Around(values.Concat(guides.Select(guide => guide.At)), figure.LogY, figure.YNames.Count, 0.06);
        return figure is { YStartsAtZero: true, LogY: false }
            ? extent with
            {
                Min = 0,
                Max = 1.08 * extent.Max,
            }
            : extent;
    }

    /// <summary>From 0 at one end to 1 at the other.</summary>
    public double Share(double value) => ((Log ? Math.Log10(value) : value) - Min) / (Max - Min);

    /// <summary>
    /// Round values for the ticks. A logarithmic axis has them at the measured values, if those are round.
    /// </summary>
    public double[] Ticks()
    {
        if (!Log)
        {
            return RoundSteps(Min, Max);
        }

        bool IsOnAxis(double value) => Share(value) is >= -1e-9 and <= 1 + 1e-9;
        var shares = Array.ConvertAll(Measured, Share);
        var areApart = shares.Zip(shares.Skip(1)).All(pair => pair.Second - pair.First > 0.06);
        var spanTheAxis = shares is [< 0.15, _, .., > 0.85];
        if (areApart && spanTheAxis && Array.TrueForAll(Measured, value => IsOnAxis(value) && Digits.IsTyped(value)))
        {
            return Measured;
        }

        var decades = Enumerable.Range((int)Math.Floor(Min), (int)(Max - Min) + 2);
        double[] factors = [1, 2, 5];
        var ticks = decades
            .SelectMany(decade => factors.Select(factor => Digits.Round(factor * Math.Pow(10, decade))))
            .Where(IsOnAxis)
            .ToArray();
        if (ticks.Length < 3)
        {
            return RoundSteps(Math.Pow(10, Min), Math.Pow(10, Max));
        }

        var stride = (int)Math.Ceiling((Max - Min) / 8);
        var powers = decades.Where(decade => decade % stride == 0).Select(decade => Math.Pow(10, decade));
        return ticks.Length <= MostTicks ? ticks : [.. powers.Where(IsOnAxis)];
    }

    private static double[] RoundSteps(double min, double max)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10((max - min) / 5)));
        var step =
            decade
            * ((max - min) / decade) switch
            {
                > 25 => 5,
                > 10 => 2,
                _ => 1,
            };
        var first = Math.Ceiling(min / step);
        var count = (int)(Math.Floor(max / step) - first + 1);
        return [.. Enumerable.Range(0, count).Select(index => Digits.Round((first + index) * step))];
    }

    private static IEnumerable<Figure> Steps(Figure figure) =>
        figure.Slides?.Steps.Select(step => step.Figure).Append(figure) ?? [figure];

    // A bar in the strip has a place only on the x axis.
    private static IEnumerable<Point> InPanel(Series series) =>
        series.Mark == Mark.StripBar
            ? series.Points.Select(bar => new Point(bar.High > bar.X ? bar.High : bar.X, double.NaN))
            : series.Points;

    private static IEnumerable<Point> Points(Figure figure) =>
        Steps(figure)
            .SelectMany(step => step.Series)
            .SelectMany(InPanel)
            .Concat(figure.Labels.Select(label => new Point(label.X, label.Y)));

    private static Extent Around(IEnumerable<double> values, bool log, int names, double margin)
    {
        var finite = values
            .Select(value => log ? Math.Log10(value) : value)
            .Where(double.IsFinite)
            .DefaultIfEmpty(0)
            .ToList();
        var (min, max) = (finite.Min(), finite.Max());
        var pad = max - min > 1e-9 * Math.Abs(max) ? margin * (max - min) : Math.Max(1, Math.Abs(max) / 10);
        return names > 0 ? new(-0.5, names - 0.5, false) : new(min - pad, max + pad, log);
    }
}
