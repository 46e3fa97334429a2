using System.Collections.Immutable;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace CbPa.Notebooks;

/// <summary>The axes of a figure, as Plotly.NET objects.</summary>
internal sealed class PlotlyAxis(Figure figure, Look look)
{
    private const int ManyNames = 15;

    /// <summary>Whether Plotly may not choose the ranges, because something was placed by ours.</summary>
    public bool HasFixedRanges { get; init; }

    public LinearAxis X(bool hasLabels)
    {
        var isFixed = HasFixedRanges || figure.XRange is not null || figure.HasBars;
        return Axis(hasLabels ? figure.XTitle : null, Extent.X(figure), figure.XNames, isFixed);
    }

    public LinearAxis Y(bool hasLabels)
    {
        // Left to itself, Plotly ends the axis exactly at a guide.
        var isFixed = HasFixedRanges || figure.YRange is not null || figure.Guides.Exists(guide => !guide.Vertical);
        var axis = Axis(hasLabels ? figure.YTitle : null, Extent.Y(figure), figure.YNames, isFixed);
        if (figure.HasRows)
        {
            // The first row is at the top, with room above it for the labels of guides.
            var top = figure.Guides.Exists(guide => guide.Vertical) ? -1.2 : -0.6;
            axis.Set(new { range = new[] { figure.YNames.Count - 0.4, top } });
        }

        return axis.Set(new { scaleanchor = figure.EqualScales ? "x" : null });
    }

    /// <summary>The y axis of the strip under a panel. Its first row is at the top.</summary>
    public LinearAxis Strip(int rows, bool hasLabel) =>
        new LinearAxis().Set(
            new
            {
                range = new[] { rows - 0.4, -0.6 },
                fixedrange = true,
                tickvals = new[] { (rows - 1) / 2.0 },
                ticktext = new[] { hasLabel ? "Mean <br>life " : "" },
                showgrid = false,
                zeroline = false,
                showline = true,
                mirror = true,
                linecolor = PlotlyChart.TextColour,
                tickfont = new Font().Set(new { size = look.FontPixels }),
            }
        );

    private LinearAxis Axis(string? title, Extent extent, ImmutableList<string> names, bool isFixed)
    {
        var axis = new LinearAxis().Set(
            new
            {
                visible = !figure.IsDiagram,
                title = title is null ? null : TitleOf(title),
                showticklabels = title is not null,
                type = extent.Log ? "log" : "linear",
                range = isFixed ? new[] { Digits.Round(extent.Min), Digits.Round(extent.Max) } : null,
                exponentformat = "power",
                showline = true,
                mirror = true,
                ticks = title is null ? "" : "outside",
                ticklen = 5 * look.InkScale,
                linecolor = PlotlyChart.TextColour,
                gridcolor = PlotlyChart.GridColour,
                zeroline = false,
                automargin = true,
            }
        );
        if (!names.IsEmpty)
        {
            axis.Set(
                new
                {
                    tickvals = Enumerable.Range(0, names.Count).ToArray(),
                    ticktext = names.Select(name => Html.Label(KeyLabels.WithStrategyCapitals(name))).ToArray(),
                    tickfont = names.Count > ManyNames ? new Font().Set(new { size = look.SmallFontPixels }) : null,
                }
            );
        }
        else if (extent.Log)
        {
            // Plotly's own labels on a logarithmic axis come in two sizes.
            var ticks = extent.Ticks();
            axis.Set(new { tickvals = ticks, ticktext = Array.ConvertAll(ticks, tick => TickText(tick, extent)) });
        }

        return axis;
    }

    private static string TickText(double tick, Extent extent)
    {
        if (extent is { Min: > -4, Max: < 5.5 })
        {
            return tick.ToString("0.#####", System.Globalization.CultureInfo.InvariantCulture);
        }

        var power = Math.Floor(Math.Log10(tick) + 1e-9);
        var factor = FormattableString.Invariant($"{tick / Math.Pow(10, power):0.##}×");
        return FormattableString.Invariant($"{(factor == "1×" ? "" : factor)}10<sup>{power:0;−0}</sup>");
    }

    private Title TitleOf(string text) =>
        new Title().Set(
            new
            {
                text = Html.Label(text).Replace("\n", "<br>", StringComparison.Ordinal),
                standoff = 10 * look.InkScale,
                font = new Font().Set(new { size = look.FontPixels }),
            }
        );
}
