using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace CbPa.Notebooks;

/// <summary>What Plotly draws in one panel besides the traces: guides and labels.</summary>
internal sealed class PlotlyAnnotations(Figure figure, Panel panel, Look look)
{
    private string X => $"x{panel.Suffix}";

    private string Y => $"y{panel.Suffix}";

    public IEnumerable<Shape> Shapes()
    {
        foreach (var guide in panel.Guides)
        {
            var at = Digits.Round(guide.At);
            var line = new Line().Set(new { color = guide.Colour, width = 1 });
            if (guide.Vertical)
            {
                yield return Segment(line, (X, at, at), ($"{Y} domain", 0, 1));
            }
            else
            {
                var across = guide.EndX is { } end ? (X, 0, Digits.Round(end)) : ($"{X} domain", 0, 1.0);
                yield return Segment(line, across, (Y, at, at));
            }
        }
    }

    public IEnumerable<Annotation> Texts(IEnumerable<Label> labels) =>
        panel.Guides.Select(TextOf).Concat(labels.Select(TextOf));

    private static Shape Segment(
        Line line,
        (string Axis, double From, double To) x,
        (string Axis, double From, double To) y
    ) =>
        new Shape().Set(
            new
            {
                type = "line",
                xref = x.Axis,
                yref = y.Axis,
                x0 = x.From,
                x1 = x.To,
                y0 = y.From,
                y1 = y.To,
                line,
            }
        );

    // Unlike shapes, annotations on a logarithmic axis are placed by their logarithm.
    private static double Place(double value, bool log) => Digits.Round(log ? Math.Log10(value) : value);

    private Annotation TextOf(Guide guide)
    {
        var text = new Annotation().Set(
            new
            {
                text = Html.Label(guide.Label),
                showarrow = false,
                font = new Font().Set(
                    new
                    {
                        size = look.SmallFontPixels,
                        color = guide.EndX is null ? guide.Colour : PlotlyChart.TextColour,
                    }
                ),
            }
        );
        if (guide.Vertical)
        {
            var xanchor = guide.HasLabelOnTheLeft(Extent.X(figure)) ? "right" : "left";
            var x = Place(guide.At, figure.LogX);
            return text.Set(
                new
                {
                    xref = X,
                    yref = $"{Y} domain",
                    x,
                    y = 1,
                    xanchor,
                    yanchor = "top",
                }
            );
        }

        var y = Place(guide.At, figure.LogY);
        return text.Set(
            new
            {
                xref = $"{X} domain",
                yref = Y,
                x = guide.EndX is null ? 0.005 : 0.03,
                y,
                xanchor = "left",
                yanchor = "bottom",
            }
        );
    }

    private Annotation TextOf(Label label) =>
        new Annotation().Set(
            new
            {
                text = Html.Label(label.Text).Replace("\n", "<br>", StringComparison.Ordinal),
                showarrow = false,
                xref = X,
                yref = Y,
                x = Place(label.X, figure.LogX),
                y = Place(label.Y, figure.LogY),
                bgcolor = figure.IsDiagram ? null : "rgba(255,255,255,0.85)",
            }
        );
}
