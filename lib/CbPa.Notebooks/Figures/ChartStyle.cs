using Plotly.NET;

namespace CbPa.Notebooks;

/// <summary>The look of the figures, for a chart of your own.</summary>
public static class ChartStyle
{
    /// <summary>Gives a Plotly.NET chart the size, font, frame and legend of a <see cref="Figure"/>.</summary>
    public static GenericChart InFigureStyle(this GenericChart chart)
    {
        var axis = new
        {
            title = new { font = new { size = Look.Live.FontPixels } },
            showline = true,
            mirror = true,
            ticks = "outside",
            linecolor = PlotlyChart.Ink,
            gridcolor = PlotlyChart.GridInk,
            zeroline = false,
            automargin = true,
        };
        var layout = new
        {
            font = new { family = PlotlyChart.Font, size = Look.Live.FontPixels, color = PlotlyChart.Ink },
            margin = new { l = 70, r = 20, t = 60, b = 56 },
            legend = new { orientation = "h", x = 0, y = 1.02, yanchor = "bottom" },
            xaxis = axis,
            yaxis = axis,
        };
        var styled = GenericChart.getLayout(chart).Set(new { template = new { layout }, height = 420 });
        styled.RemoveProperty("width"); // so that it takes the width of its place, on a phone too
        return GenericChart.setLayout(styled, chart);
    }
}
