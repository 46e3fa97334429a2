using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>
/// Rings the points whose clusters are still alive, and says in the legend what kind of limit they are.
/// </summary>
internal static class LimitMarks
{
    public static IEnumerable<Series> Of(IEnumerable<Series> drawn) =>
        from series in drawn
        from point in series.Points
        where point.StillAlive != default
        let ring = series.Mark == Mark.Cells ? point with { Y = point.Y + 0.3 } : point // clear of the cell's number
        group ring by (Limit: KindOf(point.StillAlive), series.Panel) into kind
        select new Series(
            Name(kind.Key.Limit.Words, kind),
            Mark.Rings,
            new Style("#B2182B", "", kind.Key.Limit.Symbol),
            [.. kind.Select(point => new Point(point.X, point.Y))]
        )
        {
            Panel = kind.Key.Panel,
        };

    // These outlines are wide enough to leave the marker inside them whole.
    private static (string Words, string Symbol) KindOf(StillAlive alive) =>
        alive switch
        {
            (_, 0) => ("lower limit", "circle-open"),
            (0, _) => ("upper limit", "square-open"),
            _ => ("open either way", "diamond-open"),
        };

    private static string Name(string words, IEnumerable<Point> points)
    {
        var shares = points
            .SelectMany(point => new[] { point.StillAlive.RaisingPercent, point.StillAlive.LoweringPercent })
            .Where(share => share > 0)
            .Order()
            .Select(share => Invariant($"{share:G3}"))
            .ToList();
        return $"{words}: {string.Join('–', new[] { shares[0], shares[^1] }.Distinct())}% still alive";
    }
}
