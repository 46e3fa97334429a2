namespace CbPa;

/// <summary>The columns of a node table that give positions: in metres, or as latitude and longitude.</summary>
internal sealed class SiteColumns
{
    private const string LengthAdvice = "Use m, cm, mm, km or ft.";
    private const string Around = "position|pos|location|loc|coordinates?|coords?|point|utm|local|grid|map|site|node|sensor|mote|gps|wgs ?84|decimal|axis|offset|rel";
    private const double WidestSiteMeters = 200_000;

    private static readonly Quantity[] X = Axis("x", "eastings?|east|utm ?e|e(?= (?:m|km|ft)$)");
    private static readonly Quantity[] Y = Axis("y", "northings?|north|utm ?n|n(?= (?:m|km|ft)$)");
    private static readonly Quantity[] Longitude = Angle("longitude", "longitude|long|lon|lng", "x", "E");
    private static readonly Quantity[] Latitude = Angle("latitude", "latitude|lat", "y", "N");
    private static readonly Func<string, string?> Height = Quantity.Like("z|height|altitude|alt|elevation|elev|ele", Around + "|antenna");

    private readonly TextTable table;
    private readonly Column? x, y, longitude, latitude;

    public SiteColumns(TextTable table)
    {
        this.table = table;
        (x, y) = (table.Take(X), table.Take(Y));
        if (x is null && y is null)
        {
            (longitude, latitude) = (table.Take(Longitude), table.Take(Latitude));
        }

        if (longitude is null != latitude is null)
        {
            throw table.HeaderError($"a position needs both a latitude and a longitude, in degrees. Add the other, or rename this one.");
        }

        if (longitude is null)
        {
            table.Query(x is null ? table.Find(X[0].UnitIn) : [], "x", LengthAdvice);
            table.Query(y is null ? table.Find(Y[0].UnitIn) : [], "y", LengthAdvice);
            table.Query(IsEmpty ? table.Find(Latitude[0].UnitIn).Where(table.IsNumeric) : [], "latitude", "Use degrees.");
        }
    }

    public static IEnumerable<Quantity> Ways => [.. X, .. Y, .. Longitude, .. Latitude];

    public bool IsEmpty => x is null && y is null && latitude is null;

    /// <summary>Sentences on what was done to the positions.</summary>
    public string Remarks
    {
        get
        {
            var heights = table.Find(Height);
            return (latitude is null ? "" : " Latitude and longitude are projected to metres east and north of their middle.")
                + (heights.Count == 0 ? "" : $" The height {table.Names(heights)} is left out, because the model is flat.");
        }
    }

    /// <summary>The positions, once the table has been read.</summary>
    public (List<double>? X, List<double>? Y) Meters()
    {
        if (latitude is null || longitude is null)
        {
            table.CheckRange(x, -1e9, 1e9);
            table.CheckRange(y, -1e9, 1e9);
            RefuseDegrees();
            return (x?.Values, y?.Values);
        }

        table.CheckRange(latitude, -90, 90);
        table.CheckRange(longitude, -180, 360);
        var (east, north, farthest) = Earth.Project(latitude.Values, longitude.Values);
        return farthest.Meters <= WidestSiteMeters ? (east, north)
            : throw table.Error(table.Lines[farthest.Index], $"this place is {farthest.Meters / 1000:F0} km from the middle of the others. Check it for a missing fix, a lost sign or swapped columns.");
    }

    private static Quantity[] Axis(string letter, string otherNames) =>
    [
        new(letter, Quantity.Named([letter]), Units.Meters),
        new(letter, Quantity.Like($"{letter}|{otherNames}", Around), Units.Meters),
    ];

    private static Quantity[] Angle(string name, string names, string letter, string side) =>
    [
        new(name, Quantity.Like(names, $"{Around}|(?:°|deg(?:rees)?)? ?{side}(?:orth|ast)?|°|deg(?:rees)?"), Units.Degrees),
        new(name, Quantity.Named([letter]), Units.Degrees, NeedsUnit: true),
    ];

    // A site that is tiny beside its distance from the origin, and that lies where longitudes and latitudes do.
    private void RefuseDegrees()
    {
        if (x is null || y is null || table.HasUnit(x) || table.HasUnit(y))
        {
            return;
        }

        var width = Math.Max(x.Values.Max() - x.Values.Min(), y.Values.Max() - y.Values.Min());
        var (farX, farY) = (x.Values.Max(Math.Abs), y.Values.Max(Math.Abs));
        var fitsTheGlobe = Math.Max(farX, farY) <= 180 && Math.Min(farX, farY) <= 90;
        var isTiny = width is > 0 and < 0.5 && Math.Max(farX, farY) > Math.Max(1, 30 * width);
        var isFine = width < 0.05 || x.Values.Exists(value => Math.Abs(Math.IEEERemainder(value, 0.001)) > 1e-9);
        if (fitsTheGlobe && isTiny && isFine)
        {
            throw table.HeaderError($"{table.Names([x.Index, y.Index])} look like degrees of longitude and latitude: as metres the site would be {100 * width:G2} cm wide. Name them 'longitude' and 'latitude', or add '(m)' if they are metres.");
        }
    }
}
