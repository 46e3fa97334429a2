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

    /// <summary>Whether it has markers though its kind of mark has none, or the reverse. Null leaves it to the kind.</summary>
    public bool? HasMarkers { get; init; }

    public bool IsLine => Mark is Mark.Line or Mark.LineAndPoints;

    /// <summary>Drawn in the strip under the main panel.</summary>
    public bool Below { get; init; }

    /// <summary>A logarithmic axis has no place for 0 or less, so such a value becomes a gap.</summary>
    public Series OnAxes(bool logX, bool logY)
    {
        static double Placed(double value, bool log) => log && value <= 0 ? double.NaN : value;
        var logInterval = Mark == Mark.Dots ? logX : logY;
        Point Place(Point point) =>
            point with
            {
                X = Placed(point.X, logX),
                Y = Placed(point.Y, logY),
                Low = Placed(point.Low, logInterval),
            };
        return this with { Points = Array.ConvertAll(Points, Place) };
    }

    public bool HasIntervals => Array.Exists(Points, point => point.High > point.Low);
}

/// <summary>A labelled straight line across the main panel.</summary>
internal sealed record Guide(string Label, double At, bool Vertical);

/// <summary>Text centred on a point.</summary>
internal sealed record Label(string Text, double X, double Y);
