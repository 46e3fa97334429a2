using System.Globalization;
using Plotly.NET;
using Plotly.NET.TraceObjects;

namespace CbPa.Notebooks;

/// <summary>A series as Plotly traces.</summary>
internal sealed class PlotlyTraces(Series series, Look look)
{
    public IEnumerable<Trace> Build()
    {
        if (series.Mark == Mark.Cells)
        {
            yield return HeatMap(series);
            yield break;
        }

        if (series.Mark == Mark.Bars)
        {
            yield return new Trace2D("bar").Set(
                new
                {
                    name = Html.Label(series.Name),
                    orientation = "h",
                    x = Numbers(series.Points, point => point.X),
                    y = Numbers(series.Points, point => point.Y),
                    marker = new Marker().Set(new { color = series.Style.Colour }),
                    text = series
                        .Points.Select(point =>
                            point.X >= 4 ? point.X.ToString("F0", CultureInfo.InvariantCulture) : ""
                        )
                        .ToArray(),
                    textposition = "inside",
                    insidetextanchor = "middle",
                    textangle = 0,
                }
            );
            yield break;
        }

        var (style, points) = (series.Style, series.Points);
        if (series is { Mark: Mark.Line, HasIntervals: true })
        {
            var banded = Array.FindAll(points, point => double.IsFinite(point.Low + point.High));
            yield return Scatter(
                    series,
                    [
                        .. banded.Select(p => new Point(p.X, p.High)),
                        .. banded.Reverse().Select(p => new Point(p.X, p.Low)),
                    ]
                )
                .Set(
                    new
                    {
                        mode = "lines",
                        fill = "toself",
                        fillcolor = Translucent(style.Colour),
                        line = new Line().Set(new { width = 0, simplify = false }),
                        showlegend = false,
                        hoverinfo = "skip",
                    }
                );
        }

        // Plotly leaves an empty trace out of the legend, so a key with no data gets one missing point.
        var trace = Scatter(series, points.Length > 0 ? points : [new(double.NaN, double.NaN)])
            .Set(
                new
                {
                    showlegend = series.InLegend,
                    mode = Mode(),
                    opacity = series.Mark == Mark.Faint ? 0.45 : 1,
                    line = new Line().Set(
                        new
                        {
                            color = style.Colour,
                            simplify = false, // or a small picture's curves get corners
                            width = look.Ink
                                * (
                                    series.Mark == Mark.Faint ? 1
                                    : series.Below ? 1.5
                                    : 2.2
                                ),
                            dash = style.Dashes.Length == 0 || series.Mark is Mark.Faint or Mark.Arrows
                                ? "solid"
                                : Dashes(),
                        }
                    ),
                    marker = series.Mark switch
                    {
                        Mark.Arrows => ArrowHeads(),
                        Mark.Rings => new Marker().Set(
                            new
                            {
                                symbol = style.Symbol,
                                size = 17 * look.Ink,
                                color = style.Colour,
                                line = new Line().Set(new { width = 1.3 }),
                            }
                        ),
                        Mark.Highlight => new Marker().Set(
                            new
                            {
                                symbol = style.Symbol,
                                size = 12 * look.Ink,
                                color = style.Colour,
                                line = new Line().Set(new { color = "white", width = 1.5 }),
                            }
                        ),
                        Mark.Line when series.HasMarkers == true => new Marker().Set(
                            new
                            {
                                symbol = style.Symbol,
                                size = 8 * look.Ink,
                                color = style.Colour,
                                maxdisplayed = 15,
                            }
                        ),
                        _ => new Marker().Set(
                            new
                            {
                                symbol = style.Symbol,
                                size = look.Ink * (points.Length > 40 && series.Mark != Mark.Dots ? 6 : 8),
                                color = style.Colour,
                            }
                        ),
                    },
                }
            );
        if (series.Mark != Mark.Line && series.HasIntervals)
        {
            double Middle(Point point) => series.Mark == Mark.Dots ? point.X : point.Y;
            trace.SetProperty(
                series.Mark == Mark.Dots ? "error_x" : "error_y",
                new Error().Set(
                    new
                    {
                        array = Numbers(points, point => point.High - Middle(point)),
                        arrayminus = Numbers(points, point => Middle(point) - point.Low),
                        color = style.Colour,
                        thickness = 1.2,
                        width = 3,
                    }
                )
            );
        }

        yield return trace;
    }

    private string Mode() =>
        series.Mark switch
        {
            Mark.Line or Mark.LineAndPoints => series.HasMarkers ?? series.Mark == Mark.LineAndPoints
                ? "lines+markers"
                : "lines",
            Mark.Faint => "lines",
            Mark.Arrows => "lines+markers",
            _ => "markers",
        };

    // The first point is a tail, and has no head.
    private Marker ArrowHeads() =>
        new Marker().Set(
            new
            {
                symbol = "arrow",
                angleref = "previous",
                size = series
                    .Points.Select((_, i) => i == 0 ? 0 : look.Ink * (series.Points.Length > 20 ? 9 : 11))
                    .ToArray(),
                color = series.Style.Colour,
                line = new Line().Set(new { width = 0 }),
                opacity = 1,
            }
        );

    private string Dashes() =>
        string.Join(
            ',',
            series
                .Style.Dashes.Split(',')
                .Select(length =>
                    FormattableString.Invariant(
                        $"{look.Ink * double.Parse(length, CultureInfo.InvariantCulture):0.#}px"
                    )
                )
        );

    private static Trace2D Scatter(Series series, Point[] points) =>
        new Trace2D("scatter").Set(
            new
            {
                name = Html.Label(series.Name),
                legendgroup = Html.Label(series.Name),
                x = Numbers(points, point => point.X),
                y = Numbers(points, point => point.Y),
                yaxis = series.Below ? "y2" : "y",
            }
        );

    private static Trace2D HeatMap(Series series) =>
        new Trace2D("heatmap").Set(
            new
            {
                name = Html.Label(series.Name),
                x = Numbers(series.Points, point => point.X),
                y = Numbers(series.Points, point => point.Y),
                z = Numbers(series.Points, point => point.Value),
                colorscale = new object[][] { [0, HeatCells.Lowest], [1, HeatCells.Highest] },
                texttemplate = series.Points.Length <= HeatCells.MostLabelled
                    ? $"%{{z:{new HeatCells(series).PlotlyFormat}}}"
                    : "",
                textfont = new Font().Set(new { color = "black" }),
                colorbar = new ColorBar().Set(
                    new
                    {
                        title = new Title().Set(new { text = Html.Label(series.Name), side = "right" }),
                        thickness = 16,
                    }
                ),
            }
        );

    private static double?[] Numbers(Point[] points, Func<Point, double> pick)
    {
        var areTyped = Digits.AreTyped(points.Select(pick));
        double? Kept(double value) =>
            !double.IsFinite(value) ? null
            : areTyped ? value + 0.0
            : Digits.Round(value);
        return [.. points.Select(pick).Select(Kept)];
    }

    private static string Translucent(string colour) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"rgba({string.Join(',', Convert.FromHexString(colour[1..]))},0.22)"
        );
}
