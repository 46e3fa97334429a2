using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace CbPa.Notebooks;

/// <summary>
/// The legend of one panel of a narrow picture. Plotly's own is too tall for a journal's column. This one lies in an
/// empty corner of the panel, or above the panel if no corner is empty.
/// </summary>
internal sealed class CompactLegend
{
    private const double FontPixels = 9.4;
    private const double RowPixels = 11.5;
    private const double SamplePixels = 24;
    private const double MarginPixels = 5;
    private const double AxisPixels = 70;
    private const int MostRows = 10;

    private readonly Panel panel;
    private readonly Look look;
    private readonly double panelPixels;
    private readonly Corner? corner;

    // The legend is drawn on axes of its own, which count in pixels.
    private readonly string suffix;

    private CompactLegend(Figure figure, Panel panel, Look look, double panelPixels)
    {
        (this.panel, this.look, this.panelPixels) = (panel, look, panelPixels);
        suffix = panel.LegendSuffix;
        if (figure.PanelTitles.IsEmpty)
        {
            var widthShare = (Width + 2 * MarginPixels) / PanelWidth;
            corner = Corner.FirstEmpty(figure, widthShare, HeightPixels / panelPixels);
        }
    }

    public bool IsAbove => corner is null;

    public double HeightPixels => RowPixels * panel.LegendRows + 2 * MarginPixels;

    private double PanelWidth => look.WidthPixels - AxisPixels;

    private double Width => SamplePixels + 0.5 * FontPixels * panel.Listed.Max(series => series.LegendText.Length);

    private double Left => corner is { IsLeft: false } ? PanelWidth - MarginPixels - Width : MarginPixels;

    /// <summary>One for each panel, or none where Plotly's legend serves.</summary>
    public static List<CompactLegend> For(Figure figure, List<Panel> panels, Look look, double panelPixels)
    {
        var isPlain = figure is { EqualScales: false, YNames.IsEmpty: true, Slides: null };
        if (!look.IsNarrow || !isPlain || !panels.TrueForAll(panel => panel.Listed.Count is > 1 and <= MostRows))
        {
            return [];
        }

        var legends = panels.ConvertAll(panel => new CompactLegend(figure, panel, look, panelPixels));
        return legends.TrueForAll(legend => legend.Width < legend.PanelWidth) ? legends : [];
    }

    public void AddAxes(Layout layout, PanelGrid grid)
    {
        var x = new LinearAxis().Set(new { visible = false, range = new[] { 0, PanelWidth } });
        var y = new LinearAxis().Set(
            new { visible = false, range = new[] { 0, IsAbove ? grid.GapPixels : panelPixels } }
        );
        if (IsAbove)
        {
            x.Set(new { anchor = $"y{suffix}" });
            y.Set(new { anchor = $"x{suffix}", domain = grid.Above(panel.Index) });
        }
        else
        {
            x.Set(new { overlaying = "x" });
            y.Set(new { overlaying = "y" });
        }

        layout.Set($"xaxis{suffix}", x).Set($"yaxis{suffix}", y);
    }

    public IEnumerable<Trace> Samples()
    {
        foreach (var (row, series) in panel.Listed.Index())
        {
            double[] places = series.IsMarkersOnly ? [Left + 10] : [Left, Left + 20];
            var sample = series with { Points = Array.ConvertAll(places, x => new Point(x, Middle(row))) };
            foreach (var trace in new PlotlyTraces(sample, look).Build())
            {
                yield return trace.Set(new { xaxis = $"x{suffix}", yaxis = $"y{suffix}" });
            }
        }
    }

    public IEnumerable<Annotation> Texts()
    {
        var names = panel.Listed.Select((series, row) => Text(Html.Label(series.LegendText), Left + SamplePixels, row));
        return panel.Title is { } title ? names.Prepend(Text($"<b>{Html.Label(title)}</b>", Left, row: -1)) : names;
    }

    private Annotation Text(string html, double x, int row) =>
        new Annotation().Set(
            new
            {
                text = html,
                showarrow = false,
                xref = $"x{suffix}",
                yref = $"y{suffix}",
                x,
                y = Middle(row),
                xanchor = "left",
                yanchor = "middle",
                borderpad = 0,
                font = new Font().Set(new { size = FontPixels }),
            }
        );

    private double Middle(int row)
    {
        var top = corner is { IsTop: true }
            ? panelPixels - MarginPixels
            : MarginPixels + RowPixels * panel.Listed.Count;
        return top - (row + 0.5) * RowPixels;
    }
}
