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

    /// <summary>Heat-map cells.</summary>
    Cells,
}

/// <summary>A point, the ends of its interval, and for a heat map its value. A NaN breaks a line.</summary>
internal readonly record struct Point(double X, double Y, double Low = double.NaN, double High = double.NaN, double Value = double.NaN);

/// <summary>One set of marks in a figure.</summary>
internal sealed record Series(string Name, Mark Mark, Style Style, Point[] Points)
{
    public bool InLegend { get; init; } = true;

    /// <summary>Drawn in the strip under the main panel.</summary>
    public bool Below { get; init; }

    /// <summary>A logarithmic axis has no place for 0 or less, so such a value becomes a gap.</summary>
    public Series OnAxes(bool logX, bool logY)
    {
        static double Placed(double value, bool log) => log && value <= 0 ? double.NaN : value;
        var logInterval = Mark == Mark.Dots ? logX : logY;
        Point Place(Point point) => point with { X = Placed(point.X, logX), Y = Placed(point.Y, logY), Low = Placed(point.Low, logInterval) };
        return this with { Points = Array.ConvertAll(Points, Place) };
    }

    public bool HasIntervals => Array.Exists(Points, point => point.High > point.Low);
}

/// <summary>A labelled straight line across the main panel.</summary>
internal sealed record Guide(string Label, double At, bool Vertical);

/// <summary>Okabe and Ito's colour-blind-safe colours, each with a dash and a marker of its own so that lines also differ in grey.</summary>
internal sealed record Style(string Colour, string Dashes, string Symbol)
{
    private static readonly Style[] Cycle =
    [
        new("#D55E00", "9,4", "square"), new("#0072B2", "", "circle"), new("#009E73", "2,3", "diamond"), new("#000000", "12,3,2,3", "triangle-up"),
        new("#CC79A7", "5,5", "triangle-down"), new("#E69F00", "18,4", "x"), new("#56B4E9", "9,3,2,3,2,3", "star"), new("#777777", "2,7", "cross"),
    ];

    public static Style Grey { get; } = new("#777777", "", "circle");

    public static Style Number(int index) => Cycle[index % Cycle.Length];
}
