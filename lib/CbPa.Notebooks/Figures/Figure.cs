using System.Collections.Immutable;

namespace CbPa.Notebooks;

/// <summary>A chart in the project's style. Each method returns a new figure with one more thing in it.</summary>
public sealed record Figure
{
    /// <summary>An empty figure. Put the units in the titles.</summary>
    public Figure(string xTitle, string yTitle) => (XTitle, YTitle) = (xTitle, yTitle);

    /// <summary>The title of the x axis.</summary>
    public string XTitle { get; init; }

    /// <summary>The title of the y axis.</summary>
    public string YTitle { get; init; }

    /// <summary>Whether the x axis is logarithmic.</summary>
    public bool LogX { get; init; }

    /// <summary>Whether the y axis is logarithmic.</summary>
    public bool LogY { get; init; }

    /// <summary>Whether a unit is as long on y as on x, as on a map.</summary>
    public bool EqualScales { get; init; }

    /// <summary>The ends of the x axis, if it should not simply fit the data.</summary>
    public (double Min, double Max)? XRange
    {
        get;
        init =>
            field =
                value is not var (min, max) || (min < max && double.IsFinite(max - min))
                    ? value
                    : throw new InputException(
                        $"XRange must be two finite numbers, the smaller first, and not ({min}, {max})."
                    );
    }

    /// <summary>The ends of the y axis, if it should not simply fit the data.</summary>
    public (double Min, double Max)? YRange { get; init; }

    /// <summary>Whether it is a diagram, with labels in place and no axes or legend.</summary>
    public bool IsDiagram { get; init; }

    /// <summary>The text that is shown under the figure. <c>SaveAs</c> can set it too.</summary>
    public string Caption { get; init; } = "";

    /// <summary>A small line that explains the marks. Only a wide picture has room for it.</summary>
    internal string? Footnote { get; init; }

    internal bool YStartsAtZero { get; init; }

    internal bool HasBars => Series.Exists(series => series.Mark == Mark.Bars);

    /// <summary>Whether the y axis is a list of named rows.</summary>
    internal bool HasRows => Series.Exists(series => series.Mark is Mark.Dots or Mark.Bars);

    internal ImmutableList<Label> Labels { get; init; } = [];

    internal ImmutableList<Series> Series { get; init; } = [];

    /// <summary>The series as they can be drawn on these axes.</summary>
    internal IEnumerable<Series> Drawn =>
        Series.Concat(LimitMarks.Of(Series)).Select(series => series.OnAxes(LogX, LogY));

    internal ImmutableList<Guide> Guides { get; init; } = [];

    /// <summary>Names for the positions 0, 1, 2, … of an axis that is not numeric.</summary>
    internal ImmutableList<string> XNames { get; init; } = [];

    internal ImmutableList<string> YNames { get; init; } = [];

    /// <summary>Empty for a figure of one panel.</summary>
    internal ImmutableList<string> PanelTitles { get; init; } = [];

    internal Slides? Slides { get; init; }

    /// <summary>The numbers behind the figure, where they have a better shape than its points.</summary>
    internal Func<string>? OwnCsv { get; init; }

    /// <summary>
    /// Figures behind a slider that needs no running kernel. It starts at, and a still picture shows, the step
    /// <paramref name="first"/>.
    /// </summary>
    public static Figure Slider(string title, IEnumerable<(string Label, Figure Figure)> steps, int first = 0) =>
        Notebooks.Slides.Join(title, [.. steps], first, plays: false);

    /// <summary>The same, with a play button.</summary>
    public static Figure Animation(string title, IEnumerable<(string Label, Figure Figure)> steps, int first = 0) =>
        Notebooks.Slides.Join(title, [.. steps], first, plays: true);

    /// <summary>Adds a line.</summary>
    public Figure Line<T>(string name, IEnumerable<T> items, Func<T, double> x, Func<T, double> y) =>
        With(name, Mark.Line, Plain(items, x, y));

    /// <summary>Adds a line through measured points, with their 95% intervals.</summary>
    public Figure Line<T>(string name, IEnumerable<T> items, Func<T, double> x, Func<T, Estimate> y) =>
        With(name, Mark.LineAndPoints, Measured(items, x, y));

    /// <summary>Adds points.</summary>
    public Figure Points<T>(string name, IEnumerable<T> items, Func<T, double> x, Func<T, double> y) =>
        With(name, Mark.Points, Plain(items, x, y));

    /// <summary>Adds measured points, with their 95% intervals.</summary>
    public Figure Points<T>(string name, IEnumerable<T> items, Func<T, double> x, Func<T, Estimate> y) =>
        With(name, Mark.Points, Measured(items, x, y));

    /// <summary>Adds arrows, each from one point to the next.</summary>
    public Figure Arrows<T>(string name, IEnumerable<T> items, Func<T, double> x, Func<T, double> y) =>
        With(name, Mark.Arrows, Plain(items, x, y));

    /// <summary>
    /// Adds a thin line that is no data, such as an axis of a diagram. The legend and the CSV file leave it out.
    /// </summary>
    public Figure Outline(IEnumerable<(double X, double Y)> points, bool isArrow = false)
    {
        Point[] corners = [.. points.Select(point => new Point(point.X, point.Y))];
        var outline = new Series("", isArrow ? Mark.Arrows : Mark.Line, Style.Black, corners);
        return this with { Series = Series.Add(outline with { IsOutline = true, InLegend = false }) };
    }

    /// <summary>Names rows for <see cref="Dots"/> in advance, which fixes their order.</summary>
    public Figure Rows(IEnumerable<string> names) => this with { YNames = YNames.AddRange(names.Except(YNames)) };

    /// <summary>Adds a dot with its 95% interval on a named row for each item.</summary>
    public Figure Dots<T>(string name, IEnumerable<T> items, Func<T, string> row, Func<T, Estimate> x)
    {
        var dots = items.Select(item => (Row: row(item), X: x(item))).ToList();
        var rows = YNames.AddRange(dots.Select(dot => dot.Row).Except(YNames));
        return With(
            name,
            Mark.Dots,
            dots.Select(dot => new Point(dot.X.Mean, rows.IndexOf(dot.Row), dot.X.Low, dot.X.High)
            {
                StillAlive = dot.X.StillAlive,
            })
        ) with
        {
            YNames = rows,
        };
    }

    /// <summary>Adds a labelled horizontal line.</summary>
    public Figure GuideAtY(string label, double y) => this with { Guides = Guides.Add(new(label, y, Vertical: false)) };

    /// <summary>Adds a labelled vertical line.</summary>
    public Figure GuideAtX(string label, double x) => this with { Guides = Guides.Add(new(label, x, Vertical: true)) };

    /// <summary>Adds text, centred on a point.</summary>
    public Figure Label(string text, double x, double y) => this with { Labels = Labels.Add(new(text, x, y)) };

    /// <summary>
    /// Changes how the series of this name looks, as in <c>Styled("CB-PA", "navy", LineDash.Dotted)</c>. What you leave
    /// out stays as it is. A colour is a name or "#RRGGBB".
    /// </summary>
    public Figure Styled(string name, string? colour = null, LineDash? dash = null, MarkerShape? marker = null) =>
        new Restyling(name, colour, dash, marker).Apply(this);

    /// <summary>The figure as a Plotly.NET chart, for further styling.</summary>
    public Plotly.NET.GenericChart ToChart() => new PlotlyChart(this, Look.Live).Build();

    /// <inheritdoc/>
    public override string ToString() =>
        LabelFormulas.Plain(YTitle is "" || XTitle is "" ? YTitle + XTitle : $"{YTitle} against {XTitle}");

    internal Figure With(string name, Mark mark, IEnumerable<Point> points)
    {
        var added = new Series(name, mark, Style.Next(name, Series), [.. points]);
        return this with { Series = added.IsLine ? DashPatterns.AddLine(Series, added) : Series.Add(added) };
    }

    internal string ToCsv() => OwnCsv?.Invoke() ?? FigureCsv.Of(this);

    private static IEnumerable<Point> Plain<T>(IEnumerable<T> items, Func<T, double> x, Func<T, double> y) =>
        items.Select(item => new Point(x(item), y(item)));

    private static IEnumerable<Point> Measured<T>(IEnumerable<T> items, Func<T, double> x, Func<T, Estimate> y) =>
        items
            .Select(item => (X: x(item), Y: y(item)))
            .Select(point => new Point(point.X, point.Y.Mean, point.Y.Low, point.Y.High)
            {
                StillAlive = point.Y.StillAlive,
            });
}
