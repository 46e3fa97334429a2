using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace CbPa.Notebooks;

/// <summary>A figure as a Plotly.NET chart.</summary>
internal sealed class PlotlyChart
{
    public const string FontFamily = "Arial, Helvetica, sans-serif";
    public const string TextColour = "#222222";
    public const string GridColour = "#E9E9E9";

    private readonly Figure figure;
    private readonly Look look;
    private readonly Slides? slider;
    private readonly List<Panel> panels;
    private readonly List<PlotlyLegend> legends;
    private readonly List<CompactLegend> compactLegends;
    private readonly PanelGrid grid;

    public PlotlyChart(Figure figure, Look look)
    {
        (this.figure, this.look) = (figure, look);
        slider = look.IsStill ? null : figure.Slides;
        panels = Panel.Of(figure, figure.PanelTitles);
        legends = panels.ConvertAll(panel => new PlotlyLegend(figure, panel, look));

        var isSideBySide = panels.Count == 2 && look is { IsStill: true, IsNarrow: false };
        var panelPixels = PanelPixels(isStacked: panels.Count > 1 && !isSideBySide);
        compactLegends = CompactLegend.For(figure, panels, look, panelPixels);
        var compactPixels = compactLegends
            .Select(legend => legend.IsAbove ? legend.HeightPixels : 0)
            .DefaultIfEmpty(0)
            .Max();
        var gapPixels = compactLegends.Count > 0 ? compactPixels : LegendPixels + 10;
        var stripRows = panels.Max(panel => panel.StripRows);
        grid = new(panels.Count, isSideBySide, panelPixels, gapPixels, HeadPixels: compactPixels)
        {
            StripPixels = stripRows == 0 ? 0 : (stripRows + 0.2) * 1.6 * look.SmallFontPixels,
        };
    }

    public int HeightPixels
    {
        get
        {
            var legend = compactLegends.Count > 0 ? -10 : LegendPixels;
            var stepTitle = figure.Slides is null ? 0 : 20;
            var steps = slider is null ? stepTitle : PlotlySlider.HeightPixels(slider);
            return (int)(
                grid.HeightPixels
                + legend
                + steps
                + ToolbarPixels
                + FootnotePixels
                + (panels.Count > 1 ? 64 : 90) * look.InkScale
            );
        }
    }

    private double LegendPixels => legends.Max(legend => legend.HeightPixels);

    private double FootnotePixels =>
        figure.Footnote is not null && look is { IsStill: true, WidthPixels: >= Look.ScreenPixels } ? 20 : 0;

    private double ToolbarPixels => look.IsStill ? 0 : 26;

    public GenericChart Build()
    {
        var steps = slider?.Steps.Select(step => step.Figure) ?? [figure];
        var traces = steps
            .SelectMany((step, index) => Traces(step).Select(trace => (Step: index, Trace: trace)))
            .ToList();
        var layout = LayoutOfFigure();
        if (slider is not null)
        {
            new PlotlySlider(slider, traces).AddTo(layout, Annotations);
        }

        var samples = compactLegends.SelectMany(legend => legend.Samples());
        var chart = GenericChart.ofTraceObjects(false, traces.Select(item => item.Trace).Concat(samples).ToList());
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

    private double PanelPixels(bool isStacked)
    {
        if (figure.HasRows)
        {
            return 30 + (figure.YNames.Count > 15 ? 1.5 : 2.4) * look.FontPixels * figure.YNames.Count;
        }

        if (isStacked)
        {
            return (look.IsNarrow ? 0.3 : 0.22) * look.WidthPixels;
        }

        var share = look.IsNarrow ? 0.56 : 0.46;
        return (share - (panels[0].StripRows > 0 ? 0.1 : 0)) * look.WidthPixels;
    }

    // Every step of a slider is drawn on the axes of the figure.
    private List<Panel> PanelsOf(Figure step) =>
        Panel.Of(step with { LogX = figure.LogX, LogY = figure.LogY }, figure.PanelTitles);

    private IEnumerable<Trace> Traces(Figure step) =>
        from panel in PanelsOf(step)
        from series in panel.Series
        from trace in new PlotlyTraces(series, look).Build()
        select trace.Set(
            new
            {
                xaxis = $"x{panel.Suffix}",
                yaxis = $"y{(series.Mark == Mark.StripBar ? panel.StripSuffix : panel.Suffix)}",
                legend = $"legend{panel.Suffix}",
            }
        );

    private object Annotations(Figure step)
    {
        var ofPanels = PanelsOf(step).ConvertAll(panel => new PlotlyAnnotations(figure, panel, look));
        var texts = ofPanels.SelectMany(panel => panel.Texts(step.Labels));
        return new
        {
            shapes = ofPanels.SelectMany(panel => panel.Shapes()).ToArray(),
            annotations = texts
                .Concat(compactLegends.SelectMany(legend => legend.Texts()))
                .Concat(Footnote())
                .ToArray(),
        };
    }

    private IEnumerable<Annotation> Footnote()
    {
        if (FootnotePixels > 0)
        {
            var font = new Font().Set(new { size = 11, color = "#555555" });
            var place = new
            {
                xref = "paper",
                yref = "paper",
                x = 0,
                y = 0,
                xanchor = "left",
                yanchor = "top",
                yshift = -54,
            };
            yield return new Annotation()
                .Set(
                    new
                    {
                        text = Html.Label(figure.Footnote),
                        showarrow = false,
                        font,
                    }
                )
                .Set(place);
        }
    }

    private Layout LayoutOfFigure()
    {
        var hasEntries = panels.Count > 1 || panels[0].Listed.Count > 1 || figure.Slides is not null;
        var layout = new Layout().Set(
            new
            {
                height = HeightPixels,
                font = new Font().Set(
                    new
                    {
                        family = FontFamily,
                        size = look.FontPixels,
                        color = TextColour,
                    }
                ),
                paper_bgcolor = "white",
                plot_bgcolor = "white",
                margin = MarginOfFigure(),
                barmode = "stack",
                showlegend = hasEntries && compactLegends is [],
                hoverlabel = new Hoverlabel().Set(new { namelength = -1 }),
            }
        );
        var axes = new PlotlyAxis(figure, look)
        {
            HasFixedRanges =
                figure.Slides is not null || figure.IsDiagram || grid.StripPixels > 0 || compactLegends.Count > 0,
        };
        foreach (var (panel, legend) in panels.Zip(legends))
        {
            var (index, suffix) = (panel.Index, panel.Suffix);
            var x = axes.X(grid.HasXLabels(index)).Set(new { anchor = $"y{suffix}", domain = grid.Across(index) });
            var y = axes.Y(grid.HasYLabels(index)).Set(new { anchor = $"x{suffix}", domain = grid.Up(index) });
            if (index > 0)
            {
                x.Set(new { matches = "x" });
                y.Set(new { matches = "y" });
            }

            if (grid.StripPixels > 0)
            {
                var strip = axes.Strip(panels.Max(one => one.StripRows), grid.HasYLabels(index));
                layout.Set(
                    $"yaxis{panel.StripSuffix}",
                    strip.Set(new { anchor = $"x{suffix}", domain = grid.Strip(index) })
                );
                x.Set(new { anchor = $"y{panel.StripSuffix}", mirror = "all" });
            }

            layout.Set($"xaxis{suffix}", x).Set($"yaxis{suffix}", y);
            layout.Set($"legend{suffix}", legend.Build(grid, ToolbarPixels / HeightPixels));
        }

        compactLegends.ForEach(legend => legend.AddAxes(layout, grid));
        return layout.Set(Annotations(figure));
    }

    private Margin MarginOfFigure()
    {
        if (figure.IsDiagram)
        {
            return new Margin().Set(
                new
                {
                    l = 4.0,
                    r = 4.0,
                    t = 4.0,
                    b = 4.0,
                }
            );
        }

        var top = panels.Count > 1 ? ToolbarPixels + LegendPixels + 8 : 30 * look.InkScale;
        top = compactLegends.Count > 0 ? 6 : top;
        return new Margin().Set(
            new
            {
                l = 70 * look.InkScale,
                r = 20 * look.InkScale,
                t = top,
                b = 56 * look.InkScale + FootnotePixels,
            }
        );
    }
}
