namespace CbPa;

/// <summary>A node's place in the plane, measured from the middle of the deployment.</summary>
internal readonly record struct Position(double XMeters, double YMeters)
{
    /// <summary>The phase (3) toward a direction, from the far-field distance (2) less its common part ϱ_D.</summary>
    public double PhaseRadians(double directionDegrees, double wavelengthMeters)
    {
        var (sin, cos) = double.SinCosPi(directionDegrees / 180);
        return -2 * Math.PI / wavelengthMeters * (XMeters * cos + YMeters * sin);
    }

    /// <summary>The phase seen in one direction when the carrier is set by (4) or (29) for another.</summary>
    public double SteeredPhaseRadians(double towardDegrees, double seenDegrees, double wavelengthMeters) =>
        PhaseRadians(seenDegrees, wavelengthMeters) - PhaseRadians(towardDegrees, wavelengthMeters);

    public double DistanceMeters(Position other) => double.Hypot(XMeters - other.XMeters, YMeters - other.YMeters);
}
