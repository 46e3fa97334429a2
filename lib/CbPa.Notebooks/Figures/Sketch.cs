using System.Globalization;
using System.Text;

namespace CbPa.Notebooks;

/// <summary>A plain SVG of a figure, which needs no script, browser or network.</summary>
internal sealed class Sketch
{
    private const int Width = Look.ScreenPixels,
        PanelHeight = 340,
        StripHeight = 90,
        GapHeight = 16,
        RowHeight = 18;
    private readonly StringBuilder svg = new();
    private readonly Figure figure;
    private readonly Extent xExtent,
        yExtent;
    private readonly int left,
        top;
    private readonly Series[] keys;

    // How far the bars of each row reach so far.
    private readonly Dictionary<double, double> stacked = [];

    private Sketch(Figure figure)
    {
        (this.figure, xExtent, yExtent) = (figure, Extent.X(figure), Extent.Y(figure));
        keys = [.. figure.Drawn.Where(series => series.InLegend && !figure.IsDiagram)];
        left = Math.Max(76, 40 + 7 * figure.YNames.Select(name => Math.Min(name.Length, 45)).DefaultIfEmpty(0).Max());
        top = 14 + RowHeight * ((keys.Length + 1) / 2);
    }

    private int PanelWidth => Width - 20 - left;

    private int Bottom => top + PanelHeight + (figure.BelowTitle is null ? 0 : GapHeight + StripHeight);

    public static string Svg(Figure figure, string why = "") => new Sketch(figure).Draw(why);

    private static bool IsDots(Series series) =>
        series.Mark is Mark.Points or Mark.Dots or Mark.Highlight or Mark.Bars or Mark.Rings;

    private double X(double value) => left + PanelWidth * xExtent.Share(value);

    private double Y(double value) => top + PanelHeight * (1 - yExtent.Share(value));

    private double StripY(double percent) => Bottom - StripHeight * Extent.Strip.Share(percent);

    private void Add(FormattableString element) =>
        svg.Append(element.ToString(CultureInfo.InvariantCulture)).Append('\n');

    private void Text(string text, double x, double y, string anchor) =>
        Add($"<text x=\"{x:F0}\" y=\"{y:F0}\" text-anchor=\"{anchor}\">{Html.Text(text)}</text>");

    private string Draw(string why)
    {
        var height = Bottom + 50 + (why.Length > 0 ? RowHeight : 0);
        Add(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {height}\" width=\"{Width}\" style=\"max-width:100%;height:auto\" font-family=\"{PlotlyChart.FontFamily}\" font-size=\"13\" fill=\"#222\">"
        );
        Add($"<rect width=\"{Width}\" height=\"{height}\" fill=\"white\"/>");
        Text(why, 4, height - 6, "start");
        if (!figure.IsDiagram)
        {
            DrawAxes();
        }

        if (figure.BelowTitle is { } title)
        {
            DrawStrip(title);
        }

        foreach (var (index, series) in keys.Index())
        {
            var (x, y) = (20 + index % 2 * 370, 12 + index / 2 * RowHeight);
            DrawMarks(series, IsDots(series) ? [(x + 18, y)] : [(x, y), (x + 36, y)]);
            Text(series.Name, x + 44, y + 4, "start");
        }

        foreach (var series in figure.Drawn.Where(series => !series.Below))
        {
            DrawSeries(series);
        }

        foreach (var (label, at, vertical) in figure.Guides)
        {
            var (x, y) = (vertical ? X(at) : left, vertical ? top : Y(at));
            Add(
                $"<path d=\"M{x:F1} {y:F1}{(vertical ? 'v' : 'h')}{(vertical ? PanelHeight : PanelWidth)}\" stroke=\"#555\"/>"
            );
            Text(label, x + 4, y + (vertical ? 14 : -4), "start");
        }

        figure.Labels.ForEach(label => Text(label.Text, X(label.X), Y(label.Y) + 4, "middle"));
        return svg.Append("</svg>").ToString();
    }

    private void DrawAxes()
    {
        static IEnumerable<(double At, string Text)> Ticks(Extent extent, IList<string> names) =>
            names.Count > 0
                ? names.Select((name, i) => ((double)i, name))
                : extent.Ticks().Select(tick => (tick, tick.ToString("G6", CultureInfo.InvariantCulture)));
        foreach (var (at, text) in Ticks(xExtent, figure.XNames))
        {
            Add($"<path d=\"M{X(at):F1} {top}v{PanelHeight}\" stroke=\"#E9E9E9\"/>");
            Text(text, X(at), Bottom + 18, "middle");
        }

        foreach (var (at, text) in Ticks(yExtent, figure.YNames))
        {
            Add($"<path d=\"M{left} {Y(at):F1}h{PanelWidth}\" stroke=\"#E9E9E9\"/>");
            Text(text, left - 6, Y(at) + 4, "end");
        }

        Add(
            $"<rect x=\"{left}\" y=\"{top}\" width=\"{PanelWidth}\" height=\"{PanelHeight}\" fill=\"none\" stroke=\"#222\"/>"
        );
        Text(figure.XTitle, left + PanelWidth / 2, Bottom + 40, "middle");
        UprightText(figure.YTitle, 16, top + PanelHeight / 2);
    }

    private void DrawStrip(string title)
    {
        Add(
            $"<rect x=\"{left}\" y=\"{Bottom - StripHeight}\" width=\"{PanelWidth}\" height=\"{StripHeight}\" fill=\"none\" stroke=\"#222\"/>"
        );
        foreach (var (index, line) in title.Split('\n').Index())
        {
            UprightText(line, 16 + index * RowHeight, Bottom - StripHeight / 2);
        }

        Text("0", left - 6, StripY(0) + 4, "end");
        Text("100", left - 6, StripY(100) + 4, "end");
        foreach (var series in figure.Drawn.Where(series => series.Below))
        {
            DrawMarks(series, [.. series.Points.Select(point => (XWithin(point.X), StripY(point.Y)))]);
        }
    }

    private void UprightText(string text, int x, int y) =>
        Add($"<text transform=\"translate({x} {y}) rotate(-90)\" text-anchor=\"middle\">{Html.Text(text)}</text>");

    private double XWithin(double value) => xExtent.Share(value) is >= 0 and <= 1 ? X(value) : double.NaN;

    private void DrawSeries(Series series)
    {
        if (series.Mark == Mark.Bars)
        {
            foreach (var (length, row, _, _, _) in series.Points.Where(point => point.X > 0))
            {
                var start = stacked.GetValueOrDefault(row);
                stacked[row] = start + length;
                Add(
                    $"<path d=\"M{X(start):F1} {Y(row):F1}H{X(start + length):F1}\" stroke=\"{series.Style.Colour}\" stroke-width=\"24\"/>"
                );
            }

            return;
        }

        if (series.Mark != Mark.Cells)
        {
            DrawMarks(
                series,
                [.. series.Points.Select(point => (XWithin(point.X), Math.Clamp(Y(point.Y), top, top + PanelHeight)))]
            );
            return;
        }

        var (width, height, cells) = (X(1) - X(0), Y(0) - Y(1), new HeatCells(series));
        foreach (var cell in series.Points.Where(cell => double.IsFinite(cell.Value)))
        {
            Add(
                $"<rect x=\"{X(cell.X - 0.5):F1}\" y=\"{Y(cell.Y + 0.5):F1}\" width=\"{width:F1}\" height=\"{height:F1}\" fill=\"{HeatCells.Highest}\" opacity=\"{cells.Shade(cell.Value):F2}\"/>"
            );
            Text(width > 36 ? cells.Text(cell.Value) : "", X(cell.X), Y(cell.Y) + 4, "middle");
        }
    }

    // A path of zero length with round ends is a dot.
    private void DrawMarks(Series series, (double X, double Y)[] pixels)
    {
        var (dots, path, pen) = (IsDots(series), new StringBuilder(), 'M');
        foreach (var (x, y) in pixels)
        {
            var drawn = double.IsFinite(x + y);
            path.Append(
                drawn ? string.Create(CultureInfo.InvariantCulture, $"{pen}{x:F1} {y:F1}{(dots ? "h0" : "")}") : ""
            );
            pen = drawn && !dots ? 'L' : 'M';
        }

        var look =
            series.Mark == Mark.Rings ? "stroke-width=\"18\" stroke-linecap=\"round\" opacity=\"0.3\""
            : dots ? "stroke-width=\"8\" stroke-linecap=\"round\""
            : series.Mark == Mark.Faint ? "opacity=\"0.45\""
            : $"stroke-width=\"2\" stroke-dasharray=\"{(series.Style.Dashes.Length > 0 ? series.Style.Dashes : "none")}\"";
        Add($"<path d=\"{path}\" fill=\"none\" stroke=\"{series.Style.Colour}\" {look}/>");
    }
}
