using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>
/// A curve over time for each case, averaged like the paper's over the clusters still alive. Late in such a curve only
/// the lucky clusters are left, so it is drawn only up to the mean lifetime. The CSV file has all of it. The eye takes
/// the highest curve for the best, so bars under the curves compare the lifetimes.
/// </summary>
/// <param name="title">The title of the y axis.</param>
/// <param name="column">The name of the values in the CSV file.</param>
/// <param name="pick">The quantity to draw.</param>
internal sealed class TimeFigure(string title, string column, Func<CurvePoint, Estimate> pick)
{
    /// <summary>Converts the quantity to the unit of the y axis.</summary>
    public Func<double, double> ToUnit { get; init; } = value => value;

    /// <summary>Whether the legend gives the wasted energy.</summary>
    public bool ShowsWaste { get; init; }

    public Figure Of(Comparison comparison)
    {
        var layout = new CaseLayout(comparison);
        return new Figure("Time (slots)", title)
        {
            Series =
            [
                .. layout.Cases.SelectMany(CurveOf),
                .. layout.Cases.GroupBy(one => one.Panel).SelectMany(BarsOf),
            ],
            Footnote = "Each curve is the mean of the clusters still alive. Bands and whiskers are 95% intervals.",
            PanelTitles = layout.PanelTitles,
            OwnCsv = () => CsvOf(comparison),
        };
    }

    private static string WasteOf(PlacedCase one) => Invariant($"{one.Result.WastedPercent.Mean:F1}%");

    private string NameOf(PlacedCase one) => ShowsWaste ? $"{one.Name}: {WasteOf(one)} wasted" : one.Name;

    private IEnumerable<Series> BarsOf(IEnumerable<PlacedCase> panel)
    {
        foreach (var (row, one) in panel.Index())
        {
            var life = one.Result.LifetimeSlots;
            var slots = Invariant($"{(life.StillAlive == default ? "" : "≥ ")}{life.Mean:F0} slots");
            yield return new(NameOf(one), Mark.StripBar, one.Style, [new(life.Mean, row, life.Low, life.High)])
            {
                Panel = one.Panel,
                InLegend = false,
                LegendText = $"{one.ShortName}: {slots}{(one.LivesLongest ? ", longest" : "")}",
                IsStressed = one.LivesLongest,
            };
        }
    }

    private Point At(CurvePoint point)
    {
        var value = pick(point);
        return new(point.Slot, ToUnit(value.Mean), ToUnit(value.Low), ToUnit(value.High));
    }

    private Series[] CurveOf(PlacedCase one)
    {
        var lifetime = one.Result.LifetimeSlots;
        var curve = one.Result.Curves.Where(point => point.SurvivingPercent > 0).Select(At).ToList();
        var end = curve
            .OrderBy(point => Math.Abs(point.X - lifetime.Mean))
            .Take(1)
            .Select(point => point with { X = lifetime.Mean })
            .ToArray();
        var line = new Series(
            NameOf(one),
            Mark.Line,
            one.Style,
            [.. curve.Where(point => point.X < lifetime.Mean), .. end]
        )
        {
            Panel = one.Panel,
            KeepsItsDashes = true,
            IsStressed = one.LivesLongest,
            LegendText = ShowsWaste ? $"{one.ShortName}: {WasteOf(one)} of the energy wasted" : one.ShortName,
        };
        var marker = line with
        {
            Mark = Mark.Highlight,
            Points = [.. end.Select(point => new Point(point.X, point.Y) { StillAlive = lifetime.StillAlive })],
            InLegend = false,
        };
        return [line, marker];
    }

    private string CsvOf(Comparison comparison)
    {
        string[] header =
        [
            "series",
            "slot",
            column,
            "low95",
            "high95",
            "clustersLeftPercent",
            "meanLifetimeSlots",
            "wastedPercent",
        ];
        var rows =
            from item in comparison.Cases
            let lifetime = item.Result.LifetimeSlots.Mean
            let wasted = item.Result.WastedPercent.Mean
            from point in item.Result.Curves
            let at = At(point)
            select new object?[]
            {
                item.Name,
                point.Slot,
                at.Y,
                at.Low,
                at.High,
                point.SurvivingPercent,
                lifetime,
                wasted,
            };
        return Csv.Of(header, rows);
    }
}
