namespace CbPa.Notebooks;

internal enum Mark
{
    Line,
    LineAndPoints,
    Points,
    Arrows,

    /// <summary>A thin, faint line.</summary>
    Faint,

    /// <summary>One large marker.</summary>
    Highlight,

    /// <summary>A light shade between each point's Low and High.</summary>
    Shade,

    /// <summary>One labelled bar along x, in the strip under the panel. Its Y is its row.</summary>
    StripBar,

    /// <summary>Points whose interval runs along x.</summary>
    Dots,

    /// <summary>Bars along x, stacked on those of the earlier series.</summary>
    Bars,

    /// <summary>Rings around points that are only limits.</summary>
    Rings,

    /// <summary>Heat-map cells.</summary>
    Cells,
}

/// <summary>A point, the ends of its interval, and for a heat map its value. A NaN breaks a line.</summary>
internal readonly record struct Point(
    double X,
    double Y,
    double Low = double.NaN,
    double High = double.NaN,
    double Value = double.NaN
)
{
    /// <summary>Whether its estimate is only a limit.</summary>
    public StillAlive StillAlive { get; init; }
}

/// <summary>One set of marks in a figure.</summary>
internal sealed record Series(string Name, Mark Mark, Style Style, Point[] Points)
{
    public bool InLegend { get; init; } = true;

    /// <summary>
    /// Whether it has markers though its kind of mark has none, or the reverse. Null leaves it to the kind.
    /// </summary>
    public bool? HasMarkers { get; init; }

    public bool IsLine => Mark is Mark.Line or Mark.LineAndPoints;

    public bool IsMarkersOnly => Mark is Mark.Points or Mark.Dots or Mark.Highlight or Mark.Bars or Mark.Rings;

    /// <summary>Whether it is part of a drawing, and no data.</summary>
    public bool IsOutline { get; init; }

    /// <summary>Whether it stands out, with a thicker line or a bold label.</summary>
    public bool IsStressed { get; init; }

    /// <summary>Whether its dashes stay when more lines are added.</summary>
    public bool KeepsItsDashes { get; init; }

    /// <summary>The panel in which it is drawn. Null means every panel.</summary>
    public int? Panel { get; init; }

    /// <summary>What the legend says, which is usually the name.</summary>
    public string LegendText
    {
        get => KeyLabels.WithStrategyCapitals(field ?? Name);
        init;
    }

    /// <summary>A logarithmic axis has no place for 0 or less, so such a value becomes a gap.</summary>
    public Series OnAxes(bool logX, bool logY)
    {
        static double Placed(double value, bool log) => log && value <= 0 ? double.NaN : value;
        logY &= Mark != Mark.StripBar;
        var logInterval = HasIntervalsAlongX ? logX : logY;
        Point Place(Point point) =>
            point with
            {
                X = Placed(point.X, logX),
                Y = Placed(point.Y, logY),
                Low = Placed(point.Low, logInterval),
            };
        return this with { Points = Array.ConvertAll(Points, Place) };
    }

    public bool HasIntervalsAlongX => Mark is Mark.Dots or Mark.StripBar;

    public bool HasIntervals => Array.Exists(Points, point => point.High > point.Low);
}

/// <summary>A labelled straight line across a panel.</summary>
internal sealed record Guide(string Label, double At, bool Vertical)
{
    public string Colour { get; init; } = "#555555";

    /// <summary>Where a horizontal guide ends, if it does not cross the whole panel.</summary>
    public double? EndX { get; init; }

    /// <summary>The panel in which it is drawn. Null means every panel.</summary>
    public int? Panel { get; init; }

    /// <summary>Near the right edge, a vertical guide's label has no room on its right.</summary>
    public bool HasLabelOnTheLeft(Extent x) => x.Share(At) > 0.8;
}

/// <summary>Text centred on a point.</summary>
internal sealed record Label(string Text, double X, double Y);
