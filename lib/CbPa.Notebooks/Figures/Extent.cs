namespace CbPa.Notebooks;

/// <summary>The stretch of an axis that holds a figure's data, over all its slides. On a logarithmic axis it is in powers of ten.</summary>
internal readonly record struct Extent(double Min, double Max, bool Log)
{
    /// <summary>The percentages of the strip under a panel.</summary>
    public static Extent Strip { get; } = new(-6, 106, false);

    public static Extent X(Figure figure)
    {
        if (figure.XRange is var (min, max))
        {
            return Around([min, max], figure.LogX, 0, 0);
        }

        var guides = figure.Guides.Where(guide => guide.Vertical).Select(guide => guide.At);
        var values = Points(figure).Select(point => point.X).Concat(guides);
        var hasBars = figure.Series.Exists(series => series.Mark == Mark.Bars);
        return hasBars ? new(0, 100, false) : Around(values, figure.LogX, figure.XNames.Count, 0.02);
    }

    public static Extent Y(Figure figure)
    {
        var guides = figure.Guides.Where(guide => !guide.Vertical).Select(guide => guide.At);
        var values = Points(figure).SelectMany(point => new[] { point.Y, point.Low, point.High }).Concat(guides);
        return figure.YRange is var (min, max)
            ? Around([min, max], figure.LogY, 0, 0)
            : Around(values, figure.LogY, figure.YNames.Count, 0.06);
    }

    /// <summary>From 0 at one end to 1 at the other.</summary>
    public double Share(double value) => ((Log ? Math.Log10(value) : value) - Min) / (Max - Min);

    /// <summary>Round values for the ticks.</summary>
    public IEnumerable<double> Ticks()
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10((Max - Min) / 5)));
        var step =
            decade
            * (
                (Max - Min) / decade > 25 ? 5
                : (Max - Min) / decade > 10 ? 2
                : 1
            );
        step = Log ? Math.Ceiling(step) : step;
        var (first, log) = (Math.Ceiling(Min / step), Log);
        return Enumerable
            .Range(0, (int)(Math.Floor(Max / step) - first + 1))
            .Select(i => log ? Math.Pow(10, (first + i) * step) : (first + i) * step);
    }

    private static IEnumerable<Point> Points(Figure figure) =>
        (figure.Slides?.Steps.Select(step => step.Figure) ?? [figure])
            .SelectMany(slide => slide.Series)
            .Where(series => !series.Below)
            .SelectMany(series => series.Points)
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
