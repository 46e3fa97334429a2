using System.Globalization;
using Plotly.NET;
using Plotly.NET.TraceObjects;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>A series as Plotly traces.</summary>
internal sealed class PlotlyTraces(Series series, Look look)
{
    private string Name => Html.Label(series.LegendText);

    private string Colour => series.Style.Colour;

    public IEnumerable<Trace> Build() =>
        series switch
        {
            { Mark: Mark.Cells } => [HeatMap()],
            { Mark: Mark.Bars } => [Bars()],
            { Mark: Mark.StripBar } => [WithErrorBars(StripBar())],
            { Mark: Mark.Shade } => [Band(opacity: 0.09)],
            { Mark: Mark.Line, HasIntervals: true } => [Band(opacity: 0.18), LinesAndMarkers()],
            { HasIntervals: true } => [WithErrorBars(LinesAndMarkers())],
            _ => [LinesAndMarkers()],
        };

    private static double?[] Numbers(Point[] points, Func<Point, double> pick)
    {
        var areTyped = Digits.AreTyped(points.Select(pick));
        double? Kept(double value)
        {
            if (!double.IsFinite(value))
            {
                return null;
            }

            // Adding 0 turns -0 into 0.
            return areTyped ? value + 0.0 : Digits.Round(value);
        }

        return [.. points.Select(pick).Select(Kept)];
    }

    private Trace2D Bars()
    {
        static string Text(Point bar) => bar.X >= 4 ? Invariant($"{bar.X:F0}") : "";
        return new Trace2D("bar").Set(
            new
            {
                name = Name,
                orientation = "h",
                x = Numbers(series.Points, point => point.X),
                y = Numbers(series.Points, point => point.Y),
                marker = new Marker().Set(new { color = Colour }),
                text = Array.ConvertAll(series.Points, Text),
                textfont = new Font().Set(new { color = series.Style.TextColour }),
                textposition = "inside",
                insidetextanchor = "middle",
                textangle = 0,
            }
        );
    }

    private Trace2D StripBar() =>
        new Trace2D("bar").Set(
            new
            {
                name = Name,
                legendgroup = Html.Label(series.Name),
                showlegend = false,
                orientation = "h",
                x = Numbers(series.Points, point => point.X),
                y = Numbers(series.Points, point => point.Y),
                width = 0.86,
                marker = new Marker().Set(
                    new
                    {
                        color = Translucent(series.IsStressed ? 0.33 : 0.22),
                        line = new Line().Set(new { color = Colour, width = 1 }),
                    }
                ),
                text = new[] { series.IsStressed ? $"<b>{Name}</b>" : Name },
                textfont = new Font().Set(new { color = "black", size = look.SmallFontPixels }),
                insidetextanchor = "start",
                constraintext = "none",
                textangle = 0,
                hoverinfo = "x",
            }
        );

    private string Translucent(double opacity) => Invariant($"rgba({string.Join(',', series.Style.Rgb)},{opacity})");

    private Trace2D Band(double opacity)
    {
        var banded = Array.FindAll(series.Points, point => double.IsFinite(point.Low + point.High));
        var upper = banded.Select(point => new Point(point.X, point.High));
        var lower = banded.Select(point => new Point(point.X, point.Low));
        return Scatter([.. upper, .. lower.Reverse()])
            .Set(
                new
                {
                    mode = "lines",
                    fill = "toself",
                    fillcolor = Translucent(opacity),
                    line = new Line().Set(new { width = 0, simplify = false }),
                    showlegend = false,
                    hoverinfo = "skip",
                }
            );
    }

    private Trace2D LinesAndMarkers()
    {
        // Plotly leaves an empty trace out of the legend, so a series with no data gets one missing point.
        var points = series.Points.Length > 0 ? series.Points : [new(double.NaN, double.NaN)];
        var pixels = series switch
        {
            { Mark: Mark.Faint } or { IsOutline: true } => 1,
            { IsStressed: true } => 3.6,
            _ => 2.2,
        };
        var line = new Line().Set(
            new
            {
                color = Colour,
                simplify = false, // or a small picture's curves get corners
                width = look.InkScale * pixels,
                dash = DashPixels(),
            }
        );
        var opacity = series.Mark == Mark.Faint ? 0.45 : 1;
        return Scatter(points)
            .Set(
                new
                {
                    showlegend = series.InLegend,
                    mode = Mode(),
                    opacity,
                    line,
                    marker = Markers(),
                }
            );
    }

    private Trace2D WithErrorBars(Trace2D trace)
    {
        double Middle(Point point) => series.HasIntervalsAlongX ? point.X : point.Y;
        var bars = new Error().Set(
            new
            {
                array = Numbers(series.Points, point => point.High - Middle(point)),
                arrayminus = Numbers(series.Points, point => Middle(point) - point.Low),
                color = Colour,
                thickness = 1.2,
                width = 3,
            }
        );
        return trace.Set(series.HasIntervalsAlongX ? "error_x" : "error_y", bars);
    }

    private string Mode()
    {
        if (series.IsMarkersOnly)
        {
            return "markers";
        }

        var hasMarkers = series.Mark switch
        {
            Mark.Arrows => true,
            Mark.Faint => false,
            _ => series.HasMarkers ?? series.Mark == Mark.LineAndPoints,
        };
        return hasMarkers ? "lines+markers" : "lines";
    }

    private Marker Markers()
    {
        var isCrowded = series.Points.Length > 40 && series.Mark != Mark.Dots;
        var marker = new Marker().Set(new { symbol = series.Style.Symbol, color = Colour });
        return series.Mark switch
        {
            Mark.Arrows => ArrowHeads(),
            Mark.Rings => marker.Set(new { size = 17 * look.InkScale, line = new Line().Set(new { width = 1.2 }) }),
            Mark.Highlight => marker.Set(new { size = 12 * look.InkScale }),
            Mark.Line when series.HasMarkers == true => marker.Set(new { size = 8 * look.InkScale, maxdisplayed = 15 }),
            _ => marker.Set(new { size = look.InkScale * (isCrowded ? 6 : 8) }),
        };
    }

    // The first point is a tail, and has no head.
    private Marker ArrowHeads()
    {
        var pixels = look.InkScale * (series.Points.Length > 20 ? 9 : 11);
        return new Marker().Set(
            new
            {
                symbol = "arrow",
                angleref = "previous",
                size = series.Points.Select((_, index) => index == 0 ? 0 : pixels).ToArray(),
                color = Colour,
                line = new Line().Set(new { width = 0 }),
                opacity = 1,
            }
        );
    }

    private string DashPixels()
    {
        if (series.Style.Dashes is "" || series.Mark is Mark.Faint or Mark.Arrows)
        {
            return "solid";
        }

        var lengths = series
            .Style.Dashes.Split(',')
            .Select(length => double.Parse(length, CultureInfo.InvariantCulture));
        return string.Join(',', lengths.Select(length => Invariant($"{look.InkScale * length:0.#}px")));
    }

    private Trace2D Scatter(Point[] points) =>
        new Trace2D("scatter").Set(
            new
            {
                name = Name,
                legendgroup = Html.Label(series.Name),
                x = Numbers(points, point => point.X),
                y = Numbers(points, point => point.Y),
            }
        );

    private Trace2D HeatMap()
    {
        var isLabelled = series.Points.Length <= HeatCells.MostLabelled;
        var title = new Title().Set(new { text = Name, side = "right" });
        return new Trace2D("heatmap").Set(
            new
            {
                name = Name,
                x = Numbers(series.Points, point => point.X),
                y = Numbers(series.Points, point => point.Y),
                z = Numbers(series.Points, point => point.Value),
                colorscale = new object[][] { [0, HeatCells.Lowest], [1, HeatCells.Highest] },
                texttemplate = isLabelled ? $"%{{z:{new HeatCells(series).PlotlyFormat}}}" : "",
                textfont = new Font().Set(new { color = "black" }),
                colorbar = new ColorBar().Set(new { title, thickness = 16 }),
            }
        );
    }
}
