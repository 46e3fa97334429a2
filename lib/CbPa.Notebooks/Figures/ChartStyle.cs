using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace CbPa.Notebooks;

/// <summary>The look of the figures, for a chart of your own.</summary>
public static class ChartStyle
{
    /// <summary>Gives a Plotly.NET chart the size, font, frame and legend of a <see cref="Figure"/>.</summary>
    public static GenericChart InFigureStyle(this GenericChart chart)
    {
        var axis = new LinearAxis().Set(
            new
            {
                title = new Title().Set(new { font = new Font().Set(new { size = Look.Live.FontPixels }) }),
                showline = true,
                mirror = true,
                ticks = "outside",
                linecolor = PlotlyChart.TextColour,
                gridcolor = PlotlyChart.GridColour,
                zeroline = false,
                automargin = true,
            }
        );
        var layout = new Layout().Set(
            new
            {
                font = new Font().Set(
                    new
                    {
                        family = PlotlyChart.FontFamily,
                        size = Look.Live.FontPixels,
                        color = PlotlyChart.TextColour,
                    }
                ),
                margin = new Margin().Set(
                    new
                    {
                        l = 70,
                        r = 20,
                        t = 60,
                        b = 56,
                    }
                ),
                legend = new Legend().Set(
                    new
                    {
                        orientation = "h",
                        x = 0,
                        y = 1.02,
                        yanchor = "bottom",
                    }
                ),
                xaxis = axis,
                yaxis = axis,
            }
        );
        var styled = GenericChart
            .getLayout(chart)
            .Set(new { template = new Template().Set(new { layout }), height = 420 });
        styled.RemoveProperty("width"); // so that it takes the width of its place, on a phone too
        return GenericChart.setLayout(styled, chart);
    }
}
