using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>A plain SVG of a figure, which needs no script, browser or network. Its panels are stacked.</summary>
internal sealed class Sketch
{
    private const int Width = Look.ScreenPixels;
    private const int RowHeight = 18;
    private const int AxisHeight = 50;

    private readonly StringBuilder svg = new();
    private readonly Figure figure;
    private readonly Panel panel;
    private readonly Extent xExtent;
    private readonly Extent yExtent;
    private readonly int left;
    private readonly int legendTop;

    // How far the bars of each row reach so far.
    private readonly Dictionary<double, double> barEnds = [];

    private Sketch(Figure figure, Panel panel, int legendTop)
    {
        (this.figure, this.panel, this.legendTop) = (figure, panel, legendTop);
        (xExtent, yExtent) = (Extent.X(figure), Extent.Y(figure));
        left = Math.Max(76, 40 + 7 * figure.YNames.Select(name => Math.Min(name.Length, 45)).DefaultIfEmpty(0).Max());
    }

    private int PanelWidth => Width - 20 - left;

    private int PanelHeight => panel.Title is null ? 340 : 200;

    private int EntriesTop => legendTop + (panel.Title is null ? 0 : RowHeight);

    private int Top => EntriesTop + 14 + RowHeight * ((panel.Listed.Count + 1) / 2);

    private int Bottom => Top + PanelHeight;

    private int StripBottom => Bottom + (RowHeight + 2) * panel.StripRows;

    /// <param name="figure">What to draw.</param>
    /// <param name="why">A line under the figure that says why it is only a sketch.</param>
    public static string Svg(Figure figure, string why = "")
    {
        var (panels, height) = (new StringBuilder(), 0);
        foreach (var panel in Panel.Of(figure, figure.PanelTitles))
        {
            var sketch = new Sketch(figure, panel, legendTop: height);
            panels.Append(sketch.Draw());
            height = sketch.StripBottom + AxisHeight;
        }

        height += why.Length > 0 ? RowHeight : 0;
        return Invariant(
                $"""
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height}" width="{Width}"
                 style="max-width:100%;height:auto" font-family="{PlotlyChart.FontFamily}" font-size="13" fill="#222">
                <rect width="{Width}" height="{height}" fill="white"/>
                <text x="4" y="{height - 6}">{Html.Text(why)}</text>
                {panels}</svg>
                """
            )
            .ReplaceLineEndings("\n");
    }

    private static string Attributes(Series series)
    {
        var dashes = series.Style.Dashes is "" ? "none" : series.Style.Dashes;
        return series switch
        {
            { Mark: Mark.Rings } => "stroke-width=\"18\" stroke-linecap=\"round\" opacity=\"0.3\"",
            { IsMarkersOnly: true } => "stroke-width=\"8\" stroke-linecap=\"round\"",
            { Mark: Mark.Faint } => "opacity=\"0.45\"",
            { IsOutline: true } => "",
            _ => $"stroke-width=\"2\" stroke-dasharray=\"{dashes}\"",
        };
    }

    private double X(double value) => left + PanelWidth * xExtent.Share(value);

    private double Y(double value) => Top + PanelHeight * (1 - yExtent.Share(value));

    private void Add(FormattableString element) =>
        svg.Append(element.ToString(CultureInfo.InvariantCulture)).Append('\n');

    private void Text(string text, double x, double y, string anchor) =>
        Add($"<text x=\"{x:F0}\" y=\"{y:F0}\" text-anchor=\"{anchor}\">{Html.Text(text)}</text>");

    private void Segment(double x0, double y0, double x1, double y1, string colour, int width = 1) =>
        Add($"<path d=\"M{x0:F1} {y0:F1}L{x1:F1} {y1:F1}\" stroke=\"{colour}\" stroke-width=\"{width}\"/>");

    private StringBuilder Draw()
    {
        if (!figure.IsDiagram)
        {
            DrawAxes();
        }

        DrawLegend();
        panel.Series.ForEach(DrawSeries);
        panel.Guides.ForEach(DrawGuide);
        figure.Labels.ForEach(label => Text(label.Text, X(label.X), Y(label.Y) + 4, "middle"));
        return svg;
    }

    private void DrawAxes()
    {
        static IEnumerable<(double At, string Text)> Ticks(Extent extent, IList<string> names) =>
            names.Count > 0
                ? names.Select((name, index) => ((double)index, KeyLabels.WithStrategyCapitals(name)))
                : extent.Ticks().Select(tick => (tick, Invariant($"{tick:G6}")));
        foreach (var (at, text) in Ticks(xExtent, figure.XNames))
        {
            Segment(X(at), Top, X(at), Bottom, PlotlyChart.GridColour);
            Text(text, X(at), StripBottom + 18, "middle");
        }

        foreach (var (at, text) in Ticks(yExtent, figure.YNames))
        {
            Segment(left, Y(at), left + PanelWidth, Y(at), PlotlyChart.GridColour);
            Text(text, left - 6, Y(at) + 4, "end");
        }

        Add($"<path d=\"M{left} {Top}h{PanelWidth}v{PanelHeight}H{left}z\" fill=\"none\" stroke=\"#222\"/>");
        Text(figure.XTitle, left + PanelWidth / 2, StripBottom + 40, "middle");
        var upright = Invariant($"translate(16 {Top + PanelHeight / 2}) rotate(-90)");
        Add($"<text transform=\"{upright}\" text-anchor=\"middle\">{Html.Text(figure.YTitle)}</text>");
    }

    private void DrawLegend()
    {
        if (panel.Title is { } title)
        {
            Text(title, 20, legendTop + 16, "start");
        }

        foreach (var (index, series) in panel.Listed.Index())
        {
            var (x, y) = (20 + index % 2 * 370, EntriesTop + 12 + index / 2 * RowHeight);
            DrawMarks(series, series.IsMarkersOnly ? [(x + 18, y)] : [(x, y), (x + 36, y)]);
            Text(series.LegendText, x + 44, y + 4, "start");
        }
    }

    private void DrawGuide(Guide guide)
    {
        if (guide.Vertical)
        {
            var (x, isLeft) = (X(guide.At), guide.HasLabelOnTheLeft(xExtent));
            Segment(x, Top, x, Bottom, guide.Colour);
            Text(guide.Label, x + (isLeft ? -4 : 4), Top + 14, isLeft ? "end" : "start");
        }
        else
        {
            var y = Y(guide.At);
            Segment(left, y, guide.EndX is { } end ? X(end) : left + PanelWidth, y, guide.Colour);
            Text(guide.Label, left + 4, y - 4, "start");
        }
    }

    private void DrawSeries(Series series)
    {
        if (series.Mark == Mark.Bars)
        {
            DrawBars(series);
        }
        else if (series.Mark == Mark.Cells)
        {
            DrawCells(series);
        }
        else if (series.Mark == Mark.StripBar)
        {
            DrawStripBar(series);
        }
        else if (series.Mark != Mark.Shade)
        {
            double XWithin(double value) => xExtent.Share(value) is >= 0 and <= 1 ? X(value) : double.NaN;
            DrawMarks(
                series,
                [.. series.Points.Select(point => (XWithin(point.X), Math.Clamp(Y(point.Y), Top, Bottom)))]
            );
        }
    }

    private void DrawBars(Series series)
    {
        foreach (var (length, row, _, _, _) in series.Points.Where(point => point.X > 0))
        {
            var start = barEnds.GetValueOrDefault(row);
            barEnds[row] = start + length;
            Segment(X(start), Y(row), X(start + length), Y(row), series.Style.Colour, width: 24);
        }
    }

    private void DrawStripBar(Series series)
    {
        var (bar, colour) = (series.Points[0], series.Style.Colour);
        var y = Bottom + (RowHeight + 2) * (bar.Y + 0.6);
        var end = left + PanelWidth * (bar.X > 0 ? Math.Clamp(xExtent.Share(bar.X), 0, 1) : 0);
        Add($"<path d=\"M{left} {y:F1}H{end:F1}\" stroke=\"{colour}\" stroke-width=\"{RowHeight}\" opacity=\"0.3\"/>");
        Text(series.LegendText, left + 4, y + 4, "start");
    }

    private void DrawCells(Series series)
    {
        var (width, height, cells) = (X(1) - X(0), Y(0) - Y(1), new HeatCells(series));
        foreach (var cell in series.Points.Where(cell => double.IsFinite(cell.Value)))
        {
            var place = Invariant($"x=\"{X(cell.X - 0.5):F1}\" y=\"{Y(cell.Y + 0.5):F1}\"");
            var size = Invariant($"width=\"{width:F1}\" height=\"{height:F1}\"");
            Add($"<rect {place} {size} fill=\"{HeatCells.Highest}\" opacity=\"{cells.Shade(cell.Value):F2}\"/>");
            Text(width > 36 ? cells.Text(cell.Value) : "", X(cell.X), Y(cell.Y) + 4, "middle");
        }
    }

    private void DrawMarks(Series series, (double X, double Y)[] pixels)
    {
        var path = new StringBuilder();
        var isPenDown = false;
        foreach (var (x, y) in pixels)
        {
            var isOnAxes = double.IsFinite(x + y);
            if (isOnAxes)
            {
                // A path of zero length with round ends is a dot.
                path.Append(Invariant($"{(isPenDown ? 'L' : 'M')}{x:F1} {y:F1}{(series.IsMarkersOnly ? "h0" : "")}"));
            }

            isPenDown = isOnAxes && !series.IsMarkersOnly;
        }

        Add($"<path d=\"{path}\" fill=\"none\" stroke=\"{series.Style.Colour}\" {Attributes(series)}/>");
    }
}
