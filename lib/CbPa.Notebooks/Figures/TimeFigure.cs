namespace CbPa.Notebooks;

/// <summary>
/// A curve over time for each case, averaged like the paper's over the clusters still alive. That flatters the end of a
/// curve, so the mean lifetime is marked, the thin tail is faint, and a strip shows how many clusters are left.
/// </summary>
internal static class TimeFigure
{
    private const double ThinPercent = 10;

    // The means of fewer clusters are mostly noise, and would set the axes. They stay in the CSV file.
    private const double HiddenPercent = 1;

    public static Figure Of(
        Comparison comparison,
        string title,
        string column,
        Func<CurvePoint, Estimate> pick,
        Func<double, double> scale,
        Func<string, Result, string> label
    )
    {
        Point At(CurvePoint point) =>
            new(point.Slot, scale(pick(point).Mean), scale(pick(point).Low), scale(pick(point).High));
        var styles = Style.OfCases([.. comparison.Cases.Select(item => item.Result.Scenario)]);
        var series = new List<Series>();
        foreach (var ((name, result), style) in comparison.Cases.Zip(styles))
        {
            var curve = result.Curves.Where(point => point.SurvivingPercent > HiddenPercent).ToList();
            var legend = label(name, result);
            var lifetime = result.LifetimeSlots.Mean;
            var thick = curve.Count(point => point.SurvivingPercent >= ThinPercent);
            var atLifetime = curve.OrderBy(point => Math.Abs(point.Slot - lifetime)).Take(1);
            Series Extra(Mark mark, IEnumerable<Point> points) =>
                new(legend, mark, style, [.. points]) { InLegend = false };
            series.Add(new(legend, Mark.Line, style, [.. curve.Take(thick).Select(At)]));
            series.Add(
                Extra(Mark.Faint, curve.Skip(thick - 1).Select(At).Select(point => new Point(point.X, point.Y)))
            );
            series.Add(
                Extra(
                    Mark.Highlight,
                    atLifetime.Select(point => new Point(lifetime, At(point).Y)
                    {
                        StillAlive = result.LifetimeSlots.StillAlive,
                    })
                )
            );
            series.Add(
                Extra(Mark.Line, curve.Select(point => new Point(point.Slot, point.SurvivingPercent))) with
                {
                    Below = true,
                }
            );
        }

        return new Figure("Time (slots)", title)
        {
            Series =
            [
                .. series,
                new("mean lifetime", Mark.Highlight, Style.Grey, []),
                new(FormattableString.Invariant($"under {ThinPercent}% of clusters left"), Mark.Faint, Style.Grey, []),
            ],
            BelowTitle = "Clusters\nleft (%)",
            OwnCsv = () =>
                Csv.Of(
                    [
                        "series",
                        "slot",
                        column,
                        "low95",
                        "high95",
                        "clustersLeftPercent",
                        "meanLifetimeSlots",
                        "wastedPercent",
                    ],
                    from item in comparison.Cases
                    let lifetime = item.Result.LifetimeSlots.Mean
                    let wasted = item.Result.WastedPercent.Mean
                    from point in item.Result.Curves
                    select new object?[]
                    {
                        item.Name,
                        point.Slot,
                        At(point).Y,
                        At(point).Low,
                        At(point).High,
                        point.SurvivingPercent,
                        lifetime,
                        wasted,
                    }
                ),
        };
    }
}
