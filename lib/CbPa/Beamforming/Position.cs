namespace CbPa;

/// <summary>A node's place in the plane, measured from the middle of the deployment.</summary>
internal readonly record struct Position(double XMeters, double YMeters)
{
    /// <summary>The phase (4) that the node sets to point the beam in a direction.</summary>
    public double InitialRadians(Direction aim) =>
        Equations.InitialRadians(Equations.PathMeters(XMeters, YMeters, aim.SinCos), aim.WavelengthMeters);

    /// <summary>The phase (3) of its path in a direction.</summary>
    public double PathRadians(Direction seen) =>
        Equations.PathRadians(Equations.PathMeters(XMeters, YMeters, seen.SinCos), seen.WavelengthMeters);

    /// <summary>The node's phase as seen in one direction, when the beam points in another.</summary>
    public double PhaseRadians(Direction aim, Direction seen) => InitialRadians(aim) + PathRadians(seen);

    public double DistanceMeters(Position other) => double.Hypot(XMeters - other.XMeters, YMeters - other.YMeters);
}

/// <summary>A wave's direction and wavelength.</summary>
internal readonly record struct Direction(double Degrees, double WavelengthMeters)
{
    public (double Sin, double Cos) SinCos { get; } = double.SinCosPi(Degrees / 180);
}
