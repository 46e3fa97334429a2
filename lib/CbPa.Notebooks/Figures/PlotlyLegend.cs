using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace CbPa.Notebooks;

/// <summary>Plotly's own legend, above a panel. A panel with a title lists its series under that title.</summary>
internal sealed class PlotlyLegend(Figure figure, Panel panel, Look look)
{
    private const double RowPixels = 20;

    /// <summary>An estimate, since Plotly lays the legend out.</summary>
    public double HeightPixels =>
        RowPixels * (panel.Title is null ? Math.Ceiling(panel.Listed.Count / (double)Columns) : panel.LegendRows + 0.5);

    // A live chart may be as narrow as a phone, so there Plotly must choose the columns.
    private bool HasFixedColumns => look.IsStill && panel.Listed.Count > 3 && !figure.HasRows;

    // As many as fit, by a rough width of the longest entry.
    private int Columns
    {
        get
        {
            var letters = panel.Listed.Select(series => series.LegendText.Length).DefaultIfEmpty(0).Max();
            var entryPixels = 62 + 0.5 * look.FontPixels * letters;
            return Math.Clamp((int)(0.88 * look.WidthPixels / entryPixels), 1, panel.Listed.Count == 4 ? 2 : 3);
        }
    }

    // A still picture has no slider, so its legend says which step it shows.
    private string? Step =>
        look.IsStill && figure.Slides is { } slides ? $"{slides.Title}: {slides.Steps[slides.First].Label}" : null;

    /// <param name="grid">Where the panels lie.</param>
    /// <param name="toolbarShare">The share of a live chart's height that its toolbar takes.</param>
    public Legend Build(PanelGrid grid, double toolbarShare)
    {
        var legend = new Legend().Set(
            new
            {
                xanchor = "left",
                itemwidth = look.IsNarrow || !look.IsStill ? 30 : 44,
                tracegroupgap = 0,
                traceorder = "normal",
                font = new Font().Set(new { size = look.LegendFontPixels }),
            }
        );
        if (panel.Title is { } title)
        {
            var (x, y) = (grid.Across(panel.Index)[0], grid.Up(panel.Index)[1] + 0.005);
            var heading = $"<b>{Html.Label(title)}</b>{(Step is null ? "" : $" ({Html.Label(Step)})")}";
            return legend.Set(
                new
                {
                    orientation = "v",
                    x,
                    y,
                    yanchor = "bottom",
                    title = TitleOf(heading),
                }
            );
        }

        return legend.Set(
            new
            {
                orientation = "h",
                x = look.IsNarrow ? -0.1 : 0,
                yref = look.IsStill ? "paper" : "container",
                y = look.IsStill ? 1.02 : Digits.Round(1 - toolbarShare),
                yanchor = look.IsStill ? "bottom" : "top",
                entrywidthmode = HasFixedColumns ? "fraction" : null,
                entrywidth = HasFixedColumns ? 0.98 / Columns : (double?)null,
                title = Step is null ? null : TitleOf(Html.Label(Step)),
            }
        );
    }

    private Title TitleOf(string html) =>
        new Title().Set(
            new
            {
                text = html,
                side = "top",
                font = new Font().Set(new { size = look.FontPixels }),
            }
        );
}
