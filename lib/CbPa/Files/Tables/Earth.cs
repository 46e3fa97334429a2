namespace CbPa;

/// <summary>Puts places on the WGS 84 ellipsoid onto the plane that touches it in their middle.</summary>
internal static class Earth
{
    private const double RadiusMeters = 6_378_137;
    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    /// <summary>Metres east and north of the middle, and the place that is farthest from it.</summary>
    public static (List<double> East, List<double> North, (int Index, double Meters) Farthest) Project(
        List<double> latitudes, List<double> longitudes)
    {
        var places = latitudes.Zip(longitudes, FromCentre).ToList();
        var middle = (
            X: places.Average(place => place.X),
            Y: places.Average(place => place.Y),
            Z: places.Average(place => place.Z));
        var (sinLongitude, cosLongitude) = Math.SinCos(Math.Atan2(middle.Y, middle.X));
        var fromAxis = double.Hypot(middle.X, middle.Y);
        var (sinLatitude, cosLatitude) = Math.SinCos(Math.Atan2(middle.Z, (1 - EccentricitySquared) * fromAxis));
        var offsets = places.ConvertAll(place => (X: place.X - middle.X, Y: place.Y - middle.Y, Z: place.Z - middle.Z));
        var east = offsets.ConvertAll(offset => cosLongitude * offset.Y - sinLongitude * offset.X);
        var north = offsets.ConvertAll(offset =>
            cosLatitude * offset.Z - sinLatitude * (cosLongitude * offset.X + sinLongitude * offset.Y));
        var distances = offsets.Select(offset => double.Hypot(double.Hypot(offset.X, offset.Y), offset.Z));
        return (east, north, distances.Index().MaxBy(distance => distance.Item));
    }

    private static (double X, double Y, double Z) FromCentre(double latitudeDegrees, double longitudeDegrees)
    {
        var (sinLatitude, cosLatitude) = double.SinCosPi(latitudeDegrees / 180);
        var (sinLongitude, cosLongitude) = double.SinCosPi(longitudeDegrees / 180);
        var radius = RadiusMeters / Math.Sqrt(1 - EccentricitySquared * sinLatitude * sinLatitude);
        var fromAxis = radius * cosLatitude;
        return (fromAxis * cosLongitude, fromAxis * sinLongitude, radius * (1 - EccentricitySquared) * sinLatitude);
    }
}
