namespace CbPa.Notebooks;

/// <summary>One pair of axes of a figure, and what is drawn in it. Most figures have only one.</summary>
internal sealed record Panel(int Index, int Count, string? Title, List<Series> Series, List<Guide> Guides)
{
    /// <summary>The series that the panel's legend lists.</summary>
    public List<Series> Listed => Series.FindAll(series => series.InLegend);

    public int StripRows => Series.Count(series => series.Mark == Mark.StripBar);

    public int LegendRows => Listed.Count + (Title is null ? 0 : 1);

    /// <summary>What Plotly adds to "x", "y" and "legend" to name those of this panel.</summary>
    public string Suffix => SuffixOf(Index);

    /// <summary>The same for the y axis of the strip under it.</summary>
    public string StripSuffix => SuffixOf(Count + Index);

    /// <summary>The same for the axes on which its compact legend is drawn.</summary>
    public string LegendSuffix => SuffixOf(2 * Count + Index);

    /// <summary>What names no panel of its own, such as a line that the user added, is drawn in all.</summary>
    public static List<Panel> Of(Figure figure, IReadOnlyList<string> titles)
    {
        var drawn = figure
            .Drawn.Select(series => figure.IsDiagram ? series with { InLegend = false } : series)
            .ToList();
        if (titles.Count == 0)
        {
            return [new(0, 1, null, drawn, [.. figure.Guides])];
        }

        return
        [
            .. titles.Select(
                (title, index) =>
                    new Panel(
                        index,
                        titles.Count,
                        title,
                        drawn.FindAll(series => (series.Panel ?? index) == index),
                        [.. figure.Guides.Where(guide => (guide.Panel ?? index) == index)]
                    )
            ),
        ];
    }

    private static string SuffixOf(int index) => index == 0 ? "" : FormattableString.Invariant($"{index + 1}");
}
