namespace CbPa;

/// <summary>A node's place in the plane, measured from the middle of the deployment.</summary>
internal readonly record struct Position(double XMeters, double YMeters)
{
    /// <summary>The phase left over in this position, by the far-field distance (2).</summary>
    public double PhaseRadians(Steering steering) => XMeters * steering.RadiansPerX + YMeters * steering.RadiansPerY;

    public double DistanceMeters(Position other) => double.Hypot(XMeters - other.XMeters, YMeters - other.YMeters);
}

/// <summary>
/// The phase (3) in the direction seen, plus the initial phase (4) or (29) set for the direction aimed at, for each
/// metre of x and y.
/// </summary>
internal readonly struct Steering(double towardDegrees, double seenDegrees, double wavelengthMeters)
{
    public double RadiansPerX { get; } =
        Math.Tau / wavelengthMeters * (double.CosPi(towardDegrees / 180) - double.CosPi(seenDegrees / 180));

    public double RadiansPerY { get; } =
        Math.Tau / wavelengthMeters * (double.SinPi(towardDegrees / 180) - double.SinPi(seenDegrees / 180));
}
