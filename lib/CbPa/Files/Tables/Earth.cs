namespace CbPa;

/// <summary>Puts places on the WGS 84 ellipsoid onto the plane that touches it in their middle.</summary>
internal static class Earth
{
    private const double RadiusMeters = 6_378_137;
    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    /// <summary>Metres east and north of the middle, as one complex number.</summary>
    public static List<Complex> Project(List<double> latitudes, List<double> longitudes)
    {
        var places = latitudes.Zip(longitudes, FromCentre).ToList();
        var middle = places.Select(place => place.FromAxis).Aggregate(Complex.Add) / places.Count;
        var middleUp = places.Average(place => place.Up);
        var (sin, cos) = Math.SinCos(Math.Atan2(middleUp, (1 - EccentricitySquared) * middle.Magnitude));
        return places.ConvertAll(place =>
        {
            // Turned so that the real part points away from the axis, and the imaginary part east.
            var offset = (place.FromAxis - middle) * Complex.FromPolarCoordinates(1, -middle.Phase);
            return new Complex(offset.Imaginary, cos * (place.Up - middleUp) - sin * offset.Real);
        });
    }

    private static (Complex FromAxis, double Up) FromCentre(double latitudeDegrees, double longitudeDegrees)
    {
        var (sin, cos) = double.SinCosPi(latitudeDegrees / 180);
        var radius = RadiusMeters / Math.Sqrt(1 - EccentricitySquared * sin * sin);
        var fromAxis = Complex.FromPolarCoordinates(radius * cos, double.DegreesToRadians(longitudeDegrees));
        return (fromAxis, radius * (1 - EccentricitySquared) * sin);
    }
}
