using System.Collections.Immutable;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace CbPa.Notebooks;

/// <summary>A figure as a Plotly.NET chart.</summary>
internal sealed class PlotlyChart(Figure figure, Look look)
{
    public const string FontFamily = "Arial, Helvetica, sans-serif";
    public const string Ink = "#222222",
        GridInk = "#E9E9E9";
    private const string GuideInk = "#555555";
    private const double ToolbarPixels = 26;

    private readonly Slides? slider = look.IsStill ? null : figure.Slides;
    private readonly bool hasStrip = figure.BelowTitle is not null;
    private readonly bool hasRows = figure.Series.Exists(series => series.Mark is Mark.Dots or Mark.Bars);
    private readonly List<Series> keys = [.. figure.Drawn.Where(series => series.InLegend && !figure.IsDiagram)];

    private InsetKey? Key => field ??= InsetKey.For(figure, keys, look);

    public int HeightPixels
    {
        get
        {
            var rowPixels = (figure.YNames.Count > 15 ? 1.5 : 2.4) * look.FontPixels;
            var panel = hasRows
                ? 30 + rowPixels * figure.YNames.Count
                : (look.IsNarrow ? 0.52 : 0.46) * look.WidthPixels;
            var legend = Key is null ? Math.Ceiling(keys.Count / (double)LegendColumns) * 20 : -10;
            var step =
                slider is not null ? PlotlySlider.HeightPixels(slider)
                : figure.Slides is null ? 0
                : 20;
            var toolbar = look.IsStill ? 0 : ToolbarPixels;
            return (int)((Key?.PanelHeight ?? panel) * (hasStrip ? 1.3 : 1) + legend + step + toolbar + 90 * look.Ink);
        }
    }

    // A live chart may be as narrow as a phone, so there Plotly must choose the columns.
    private bool HasFixedColumns => look.IsStill && keys.Count > 3 && !hasRows;

    // As many as fit, by a rough width of the longest key.
    private int LegendColumns
    {
        get
        {
            var keyPixels =
                62 + 0.5 * look.FontPixels * keys.Select(series => series.Name.Length).DefaultIfEmpty(0).Max();
            return Math.Clamp((int)(0.88 * look.WidthPixels / keyPixels), 1, keys.Count == 4 || hasStrip ? 2 : 3);
        }
    }

    public GenericChart Build()
    {
        var steps = slider?.Steps.Select(step => step.Figure with { LogX = figure.LogX, LogY = figure.LogY })
            ?? [figure];
        var traces = (
            from step in steps.Index()
            from series in step.Item.Drawn
            from trace in new PlotlyTraces(series, look).Build()
            select (Step: step.Index, Trace: trace)
        ).ToList();
        var layout = LayoutOfFigure();
        Key?.AddAxes(layout);
        if (slider is not null)
        {
            new PlotlySlider(slider, traces).AddTo(layout, step => new
            {
                shapes = Shapes(step),
                annotations = Labels(step),
            });
        }

        var all = traces.Select(item => item.Trace).Concat(Key?.Samples() ?? []);
        var chart = GenericChart.ofTraceObjects(false, all.ToList());
        var download = new Plotly.NET.ConfigObjects.ToImageButtonOptions().Set(new { format = "svg" });
        var config = new Config().Set(
            new
            {
                responsive = true,
                displaylogo = false,
                typesetMath = false,
                toImageButtonOptions = download,
            }
        );
        return GenericChart.setConfig(config, GenericChart.setLayout(layout, chart));
    }

    private static Shape[] Shapes(Figure step) =>
        [
            .. step.Guides.Select(guide =>
                new Shape().Set(
                    new
                    {
                        type = "line",
                        xref = guide.Vertical ? "x" : "x domain",
                        yref = guide.Vertical ? "y domain" : "y",
                        x0 = guide.Vertical ? Digits.Round(guide.At) : 0,
                        x1 = guide.Vertical ? Digits.Round(guide.At) : 1,
                        y0 = guide.Vertical ? 0 : Digits.Round(guide.At),
                        y1 = guide.Vertical ? 1 : Digits.Round(guide.At),
                        line = new Line().Set(new { color = GuideInk, width = 1 }),
                    }
                )
            ),
        ];

    private Layout LayoutOfFigure()
    {
        var fixedRange = figure.Slides is not null || figure.IsDiagram || Key is not null;
        var x = Axis(figure.XTitle, Extent.X(figure), figure.XNames, fixedRange || figure.XRange is not null)
            .Set(new { anchor = hasStrip ? "y2" : "y", mirror = hasStrip ? "all" : null });

        // Left to itself, Plotly ends the axis exactly at a guide.
        var fixedY = fixedRange || figure.YRange is not null || figure.Guides.Exists(guide => !guide.Vertical);
        var y = Axis(figure.YTitle, Key?.Y ?? Extent.Y(figure), figure.YNames, fixedY)
            .Set(
                new
                {
                    domain = new[] { hasStrip ? 0.25 : 0, 1 },
                    scaleanchor = figure.EqualScales ? "x" : null,
                    range = hasRows
                        ? new[]
                        {
                            figure.YNames.Count - 0.4,
                            figure.Guides.Exists(guide => guide.Vertical) ? -1.2 : -0.6,
                        }
                        : null,
                }
            );
        var strip = hasStrip ? Axis(figure.BelowTitle!, Extent.Strip, [], fixedRange: true) : null;
        return new Layout().Set(
            new
            {
                height = HeightPixels,
                font = new Font().Set(
                    new
                    {
                        family = FontFamily,
                        size = look.FontPixels,
                        color = Ink,
                    }
                ),
                paper_bgcolor = "white",
                plot_bgcolor = "white",
                margin = new Margin().Set(
                    figure.IsDiagram
                        ? new
                        {
                            l = 4.0,
                            r = 4.0,
                            t = 4.0,
                            b = 4.0,
                        }
                        : new
                        {
                            l = 70 * look.Ink,
                            r = 20 * look.Ink,
                            t = Key is null ? 30 * look.Ink : 6,
                            b = 56 * look.Ink,
                        }
                ),
                barmode = "stack",
                showlegend = Key is null && (keys.Count > 1 || (figure.Slides is not null && look.IsStill)),
                legend = LegendOfFigure(),
                hoverlabel = new Hoverlabel().Set(new { namelength = -1 }),
                xaxis = x,
                yaxis = y,
                yaxis2 = strip?.Set(new { domain = new[] { 0, 0.2 }, dtick = look.IsNarrow ? 100 : 50 }),
                shapes = Shapes(figure),
                annotations = Labels(figure),
            }
        );
    }

    // A still picture has no slider, so its legend says which step it shows.
    private Legend LegendOfFigure() =>
        new Legend().Set(
            new
            {
                orientation = "h",
                x = look.IsNarrow ? -0.1 : 0,
                xanchor = "left",
                yref = look.IsStill ? "paper" : "container",
                y = look.IsStill ? 1.02 : Digits.Round(1 - ToolbarPixels / HeightPixels),
                yanchor = look.IsStill ? "bottom" : "top",
                itemwidth = look.IsNarrow || !look.IsStill ? 30 : 44,
                tracegroupgap = 0,
                traceorder = "normal",
                font = new Font().Set(
                    new { size = look.IsNarrow ? look.FontPixels : look.FontPixels - (look.IsStill ? 1 : 2) }
                ),
                entrywidthmode = HasFixedColumns ? "fraction" : null,
                entrywidth = HasFixedColumns ? 0.98 / LegendColumns : (double?)null,
                title = look.IsStill && figure.Slides is { } slides
                    ? new Title().Set(
                        new { text = Html.Label($"{slides.Title}: {slides.Steps[slides.First].Label}"), side = "top" }
                    )
                    : null,
            }
        );

    private LinearAxis Axis(string title, Extent extent, ImmutableList<string> names, bool fixedRange) =>
        new LinearAxis().Set(
            new
            {
                visible = !figure.IsDiagram,
                title = new Title().Set(
                    new
                    {
                        text = Html.Label(title).Replace("\n", "<br>", StringComparison.Ordinal),
                        standoff = 10 * look.Ink,
                        font = new Font().Set(new { size = look.FontPixels }),
                    }
                ),
                type = extent.Log ? "log" : "linear",
                range = fixedRange ? new[] { Digits.Round(extent.Min), Digits.Round(extent.Max) } : null,
                dtick = extent.Log
                    ? (extent.Max - extent.Min > 2 ? Math.Ceiling((extent.Max - extent.Min) / 8) : (object)"D2")
                    : null,
                tickvals = names.IsEmpty ? null : Enumerable.Range(0, names.Count).ToArray(),
                ticktext = names.IsEmpty ? null : names.Select(Html.Label).ToArray(),
                tickfont = names.Count > 15 ? new Font().Set(new { size = Math.Min(look.FontPixels, 12) }) : null,
                exponentformat = "power",
                tickformat = extent is { Log: true, Min: > -4, Max: < 5.5 } ? "~g" : null,
                showline = true,
                mirror = true,
                ticks = "outside",
                ticklen = 5 * look.Ink,
                linecolor = Ink,
                gridcolor = GridInk,
                zeroline = false,
                automargin = true,
            }
        );

    // Unlike shapes, annotations on a logarithmic axis are placed by their logarithm.
    private Annotation[] Labels(Figure step)
    {
        double X(double value) => Digits.Round(figure.LogX ? Math.Log10(value) : value);
        double Y(double value) => Digits.Round(figure.LogY ? Math.Log10(value) : value);
        var ofGuides = step.Guides.Select(guide =>
            new Annotation().Set(
                new
                {
                    text = Html.Label(guide.Label),
                    showarrow = false,
                    xref = guide.Vertical ? "x" : "x domain",
                    yref = guide.Vertical ? "y domain" : "y",
                    x = guide.Vertical ? X(guide.At) : 0.005,
                    y = guide.Vertical ? 1 : Y(guide.At),
                    xanchor = "left",
                    yanchor = guide.Vertical ? "top" : "bottom",
                    font = new Font().Set(new { size = Math.Min(look.FontPixels, 12), color = GuideInk }),
                }
            )
        );
        var inPlace = step.Labels.Select(label =>
            new Annotation().Set(
                new
                {
                    text = Html.Label(label.Text).Replace("\n", "<br>", StringComparison.Ordinal),
                    showarrow = false,
                    x = X(label.X),
                    y = Y(label.Y),
                    bgcolor = "rgba(255,255,255,0.85)",
                }
            )
        );
        return [.. ofGuides, .. inPlace, .. Key?.Names() ?? []];
    }
}
