using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace CbPa.Notebooks;

/// <summary>
/// The legend of a narrow picture. Plotly's own is too tall for a journal's column, so this one is drawn in the
/// emptiest corner of the panel. If that is not empty enough, the panel grows by what is missing.
/// </summary>
internal sealed class InsetKey
{
    private const double FontPixels = 9.4,
        RowPixels = 11.5,
        SamplePixels = 24,
        GapPixels = 5,
        AxisPixels = 70;
    private const int MostKeys = 10;

    private readonly List<Series> keys;
    private readonly Look look;
    private readonly bool isLeft,
        isTop;

    private InsetKey(Figure figure, List<Series> keys, Look look)
    {
        (this.keys, this.look) = (keys, look);
        var (x, y) = (Extent.X(figure), Extent.Y(figure));
        var taken = Taken(figure, x, y).Where(place => double.IsFinite(place.X + place.Y)).ToList();
        double Missing(bool left, bool top)
        {
            var free = taken
                .Where(place => (left ? place.X : 1 - place.X) * PanelWidth <= Width + 2 * GapPixels)
                .Select(place => top ? 1 - place.Y : place.Y)
                .DefaultIfEmpty(1)
                .Min();
            return Math.Ceiling(Math.Max(0, Height + 2 * GapPixels - free * DataHeight));
        }

        (bool Left, bool Top)[] corners = [(true, false), (false, true), (true, true), (false, false)];
        (isLeft, isTop) = corners.MinBy(corner => Missing(corner.Left, corner.Top));
        PanelHeight = DataHeight + Missing(isLeft, isTop);
        var more = (y.Max - y.Min) * (PanelHeight / DataHeight - 1);
        Y = isTop ? y with { Max = y.Max + more } : y with { Min = y.Min - more };
    }

    public double PanelHeight { get; }

    /// <summary>The y axis, with room for the key.</summary>
    public Extent Y { get; }

    private double DataHeight => 0.6 * look.WidthPixels;

    private double PanelWidth => look.WidthPixels - AxisPixels;

    private double Width => SamplePixels + 0.5 * FontPixels * keys.Max(series => series.Name.Length);

    private double Height => RowPixels * keys.Count;

    private double Left => isLeft ? GapPixels : PanelWidth - GapPixels - Width;

    /// <summary>Null where Plotly's legend serves: on a screen, and where the y axis cannot be stretched.</summary>
    public static InsetKey? For(Figure figure, List<Series> keys, Look look)
    {
        var canStretch = figure is { YRange: null, EqualScales: false, YNames.IsEmpty: true, Slides: null };
        var key =
            look.IsNarrow && canStretch && keys.Count is > 1 and <= MostKeys ? new InsetKey(figure, keys, look) : null;
        return key?.Width < key?.PanelWidth ? key : null;
    }

    /// <summary>Axes over the panel that count in pixels.</summary>
    public void AddAxes(Layout layout)
    {
        static LinearAxis Over(string axis, double pixels) =>
            new LinearAxis().Set(
                new
                {
                    overlaying = axis,
                    visible = false,
                    range = new[] { 0, pixels },
                }
            );
        layout.Set(new { xaxis3 = Over("x", PanelWidth), yaxis3 = Over("y", PanelHeight) });
    }

    public IEnumerable<Trace> Samples() =>
        keys.SelectMany(
            (series, row) =>
            {
                var isMarker = series.Mark is Mark.Points or Mark.Highlight or Mark.Rings;
                double[] places = isMarker ? [Left + 10] : [Left, Left + 20];
                var sample = series with { Points = Array.ConvertAll(places, x => new Point(x, Middle(row))) };
                return new PlotlyTraces(sample, look)
                    .Build()
                    .Select(trace => trace.Set(new { xaxis = "x3", yaxis = "y3" }));
            }
        );

    public IEnumerable<Annotation> Names() =>
        keys.Select(
            (series, row) =>
                new Annotation().Set(
                    new
                    {
                        text = Html.Label(series.Name),
                        showarrow = false,
                        xref = "x3",
                        yref = "y3",
                        x = Left + SamplePixels,
                        y = Middle(row),
                        xanchor = "left",
                        yanchor = "middle",
                        borderpad = 0,
                        font = new Font().Set(new { size = FontPixels }),
                    }
                )
        );

    // Where there is ink, in shares of the panel.
    private static IEnumerable<(double X, double Y)> Taken(Figure figure, Extent x, Extent y)
    {
        const int Steps = 20;
        const double LabelHeight = 0.07,
            LabelWidth = 0.15;
        static IEnumerable<(double, double)> Along((double X, double Y) from, (double X, double Y) to) =>
            Enumerable
                .Range(0, Steps + 1)
                .Select(step => (from.X + (to.X - from.X) * step / Steps, from.Y + (to.Y - from.Y) * step / Steps));
        (double, double) Place(Point point) => (x.Share(point.X), y.Share(point.Y));

        var drawn = figure.Drawn.Where(series => !series.Below).ToList();
        var marks = drawn
            .SelectMany(series => series.Points)
            .SelectMany(point => new[] { point, point with { Y = point.Low }, point with { Y = point.High } });
        var lines = drawn
            .Where(series => series.Mark is not (Mark.Points or Mark.Highlight or Mark.Rings))
            .SelectMany(series => series.Points.Zip(series.Points.Skip(1)))
            .SelectMany(segment => Along(Place(segment.First), Place(segment.Second)));
        var guides = figure.Guides.SelectMany(guide =>
            guide.Vertical
                ? Along((x.Share(guide.At), 0), (x.Share(guide.At), 1)).Append((x.Share(guide.At) + LabelWidth, 1))
                : Along((0, y.Share(guide.At)), (1, y.Share(guide.At))).Append((0, y.Share(guide.At) + LabelHeight))
        );
        var labels = figure
            .Labels.Select(label => (X: x.Share(label.X), Y: y.Share(label.Y)))
            .SelectMany(middle =>
                Along((middle.X - LabelWidth, middle.Y - LabelHeight), (middle.X + LabelWidth, middle.Y + LabelHeight))
            );
        return [.. marks.Select(Place), .. lines, .. guides, .. labels];
    }

    private double Middle(int row) => (isTop ? PanelHeight - GapPixels : GapPixels + Height) - (row + 0.5) * RowPixels;
}
