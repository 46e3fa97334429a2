using System.Collections.Immutable;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace CbPa.Notebooks;

/// <summary>A figure as a Plotly.NET chart.</summary>
internal static class PlotlyChart
{
    public const int WidthPixels = 760;
    public const string Font = "Arial, Helvetica, sans-serif";
    private const string Ink = "#222222", GuideInk = "#555555";

    public static int HeightPixels(Figure figure) =>
        (figure.Series.Exists(series => series.Mark == Mark.Dots) ? 220 + 28 * figure.YNames.Count : figure.BelowTitle is null ? 460 : 580) + (figure.Slides is null ? 0 : 90);

    public static GenericChart Of(Figure figure)
    {
        var steps = figure.Slides?.Steps.Select(step => step.Figure) ?? [figure];
        var traces = steps.SelectMany((step, index) => (step with { LogX = figure.LogX, LogY = figure.LogY }).Drawn.SelectMany(PlotlyTraces.Of).Select(trace => (Step: index, Trace: trace))).ToList();
        var layout = LayoutOf(figure);
        if (figure.Slides is { } slides)
        {
            traces.ForEach(item => item.Trace.SetProperty("visible", item.Step == slides.First));
            AddSlider(layout, slides, [.. traces.Select(item => item.Step)]);
        }

        var chart = GenericChart.ofTraceObjects(false, traces.Select(item => item.Trace).ToList());
        var config = new Config().Set(new { responsive = true, displaylogo = false, typesetMath = false, toImageButtonOptions = new { format = "svg" } });
        return GenericChart.setConfig(config, GenericChart.setLayout(layout, chart));
    }

    private static Layout LayoutOf(Figure figure)
    {
        var (slides, strip) = (figure.Slides is not null, figure.BelowTitle is not null);
        var x = Axis(figure.XTitle, Extent.X(figure), figure.XNames, fixedRange: slides).Set(new { anchor = strip ? "y2" : "y", mirror = strip ? "all" : null });
        var y = Axis(figure.YTitle, Extent.Y(figure), figure.YNames, fixedRange: slides || figure.YRange is not null).Set(new
        {
            domain = new[] { strip ? 0.25 : 0, 1 },
            scaleanchor = figure.EqualScales ? "x" : null,
            autorange = figure.Series.Exists(series => series.Mark == Mark.Dots) ? "reversed" : null,
        });
        return new Layout().Set(new
        {
            height = HeightPixels(figure),
            font = new { family = Font, size = 14, color = Ink },
            paper_bgcolor = "white",
            plot_bgcolor = "white",
            margin = new { l = 70, r = 24, t = 30, b = 56 },
            showlegend = figure.Series.Count > 1,
            legend = new Legend().Set(new { orientation = "h", x = 0, y = 1.02, yanchor = "bottom", itemwidth = 44, tracegroupgap = 0, font = new { size = 13 } })
                .Set(figure.Series.Count(series => series.InLegend) > 3 ? new { entrywidthmode = "fraction", entrywidth = 0.49 } : new object()),
            hoverlabel = new { namelength = -1 },
            xaxis = x,
            yaxis = y,
            yaxis2 = strip ? Axis(figure.BelowTitle!, new(-6, 106, false), [], fixedRange: true).Set(new { domain = new[] { 0, 0.2 }, dtick = 50 }) : null,
            shapes = Shapes(figure),
            annotations = Labels(figure),
        });
    }

    private static LinearAxis Axis(string title, Extent extent, ImmutableList<string> names, bool fixedRange) => new LinearAxis().Set(new
    {
        title = new { text = Html.Label(title).Replace("\n", "<br>", StringComparison.Ordinal), standoff = 10, font = new { size = 14 } },
        type = extent.Log ? "log" : "linear",
        range = fixedRange ? new[] { Digits.Round(extent.Min), Digits.Round(extent.Max) } : null,
        dtick = extent.Log ? (extent.Max - extent.Min > 2 ? Math.Ceiling((extent.Max - extent.Min) / 8) : (object)"D2") : null,
        tickvals = names.IsEmpty ? null : Enumerable.Range(0, names.Count).ToArray(),
        ticktext = names.IsEmpty ? null : names.Select(Html.Label).ToArray(),
        exponentformat = "power",
        tickformat = extent is { Log: true, Min: > -4, Max: < 5.5 } ? "~g" : null,
        showline = true,
        mirror = true,
        ticks = "outside",
        linecolor = Ink,
        gridcolor = "#E9E9E9",
        zeroline = false,
        automargin = true,
    });

    private static object[] Shapes(Figure figure) => [.. figure.Guides.Select(guide => new
    {
        type = "line",
        xref = guide.Vertical ? "x" : "x domain",
        yref = guide.Vertical ? "y domain" : "y",
        x0 = guide.Vertical ? Digits.Round(guide.At) : 0,
        x1 = guide.Vertical ? Digits.Round(guide.At) : 1,
        y0 = guide.Vertical ? 0 : Digits.Round(guide.At),
        y1 = guide.Vertical ? 1 : Digits.Round(guide.At),
        line = new { color = GuideInk, width = 1 },
    })];

    // Unlike shapes, annotations on a logarithmic axis are placed by their logarithm.
    private static object[] Labels(Figure figure) => [.. figure.Guides.Select(guide => new
    {
        text = Html.Label(guide.Label),
        showarrow = false,
        xref = guide.Vertical ? "x" : "x domain",
        yref = guide.Vertical ? "y domain" : "y",
        x = guide.Vertical ? Digits.Round(figure.LogX ? Math.Log10(guide.At) : guide.At) : 0.005,
        y = guide.Vertical ? 1 : Digits.Round(figure.LogY ? Math.Log10(guide.At) : guide.At),
        xanchor = "left",
        yanchor = guide.Vertical ? "top" : "bottom",
        font = new { size = 12, color = GuideInk },
    })];

    // Every step's traces are in the chart; the slider only changes which are visible.
    private static void AddSlider(Layout layout, Slides slides, int[] stepOfTrace)
    {
        var steps = slides.Steps.Select((step, index) => new
        {
            label = Html.Label(step.Label),
            method = "update",
            args = new object[] { new { visible = stepOfTrace.Select(owner => owner == index).ToArray() }, new { shapes = Shapes(step.Figure), annotations = Labels(step.Figure) } },
        });
        var left = slides.Plays ? 0.12 : 0;
        layout.SetProperty("sliders", new[]
        {
            new { active = slides.First, x = left, len = 1 - left, pad = new { t = 50 }, currentvalue = new { prefix = Html.Label(slides.Title) + ": " }, steps = steps.ToArray() },
        });
        if (slides.Plays)
        {
            var frames = slides.Steps.Select((_, index) => new
            {
                data = stepOfTrace.Select(owner => new { visible = owner == index }).ToArray(),
                layout = new Dictionary<string, int> { ["sliders[0].active"] = index },
            });
            var timing = new { frame = new { duration = 200, redraw = true }, transition = new { duration = 0 }, mode = "immediate" };
            var play = new { label = "Play", method = "animate", args = new object[] { frames.ToArray(), timing } };
            layout.SetProperty("updatemenus", new[]
            {
                new { type = "buttons", showactive = false, x = 0, xanchor = "left", y = 0, yanchor = "top", pad = new { t = 72 }, buttons = new[] { play } },
            });
        }
    }
}
