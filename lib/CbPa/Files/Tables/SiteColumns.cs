namespace CbPa;

/// <summary>Reads the positions in a node table: in metres, or as latitude and longitude.</summary>
internal static class SiteColumns
{
    private const double WidestSiteMeters = 200_000;
    private const string Around = """
        position|pos|location|loc|coordinates?|coords?|point|utm|local|grid|map|site|node|sensor|mote|gps|wgs|84
        |decimal|axis|offset|rel|initial
        """;

    private static readonly Quantity X = Axis("x", "east");
    private static readonly Quantity Y = Axis("y", "north");
    private static readonly Quantity Longitude = Angle("longitude", "long?|lng", "x", "east", "EW", (-180, 360));
    private static readonly Quantity Latitude = Angle("latitude", "lat", "y", "north", "NS", (-90, 90));

    public static Quantity[] Quantities => [X, Y, Latitude, Longitude];

    /// <summary>The positions in metres, and sentences on what was done to them.</summary>
    public static (List<double>? X, List<double>? Y, string Remarks) Read(QuantityReader reader)
    {
        // To name one kind of position is to set the other aside.
        var namesMeters = reader.IsNamed(X) || reader.IsNamed(Y);
        var namesDegrees = reader.IsNamed(Longitude) || reader.IsNamed(Latitude);
        var dropsAnAngle = reader.IsSetAside(Longitude) || reader.IsSetAside(Latitude);
        var skipsDegrees = (namesMeters || dropsAnAngle) && !namesDegrees;
        var (longitude, latitude) = skipsDegrees ? default : (reader.Read(Longitude), reader.Read(Latitude));
        var (x, y) = namesDegrees && !namesMeters ? default : (reader.Read(X), reader.Read(Y));
        var height = Pattern.Header("z|height|altitude|alt|elevation|elev?", $@"{Around}|antenna|\b\w+$");
        var heights = Column.Quoted(reader.UnusedLike(height));
        var flat = heights is "none" ? "" : $" The height {heights} is left out, because the model is flat.";
        if (longitude is not null && latitude is not null)
        {
            var (east, north) = Project(reader, longitude, latitude);
            if ((x ?? y) is null)
            {
                var projected = " Latitude and longitude are projected to metres east and north of their middle.";
                return (east, north, projected + flat);
            }

            if (x is null || y is null || !Agree(Radii(east, north), Radii(x.Values, y.Values)))
            {
                throw reader.Ask(
                    $"{string.Join(", ", reader.Used)} give two sets of positions, which disagree.",
                    AsDegrees(longitude, latitude),
                    AsMeters(x, y));
            }
        }
        else if ((longitude ?? latitude) is not null && (x ?? y) is null)
        {
            throw reader.Table.HeaderError(
                $"a position needs both a latitude and a longitude, in degrees. Add the other, or rename this one.");
        }
        else if (x is not null && y is not null && !namesMeters && LookLikeDegrees(x, y))
        {
            throw reader.Ask(
                $"{x.Column} and {y.Column} look like degrees: as metres, they are a tiny site far from the origin.",
                AsDegrees(x, y),
                AsMeters(x, y));
        }
        else if (x is not null && y is not null && !namesMeters && LoneUnit(x, y) is { } unit)
        {
            Reading InUnit(Reading axis) => axis with { Column = axis.Column with { AddedUnit = unit } };
            throw reader.Ask(
                $"only one of {x.Column} and {y.Column} has a unit, and the other would be read as metres.",
                AsMeters(InUnit(x), InUnit(y)),
                AsMeters(x, y));
        }
        else if (x is not null && y is not null && !namesMeters && ZoneThatSplits(reader, x) is { } zone)
        {
            throw reader.Ask(
                $"""
                the nodes lie far apart, and {zone} may put them on different grids, which are not joined. Give
                latitudes and longitudes, or one grid for all.
                """,
                AsMeters(x, y));
        }

        reader.Used.RemoveAll(column => column == longitude?.Column || column == latitude?.Column);
        return (x?.Values, y?.Values, flat);
    }

    private static Quantity Axis(string letter, string side) => new(
        letter,
        ["m"],
        Pattern.Header($@"{letter}|{side}(ings?)?|utm\s?{side[0]}|{side[0]}(?=\s(m|km|ft)$)", Around),
        "Use m, cm, mm, km or ft.")
    {
        Hint = $@"^(({Around}|{Pattern.Revised})\s)*({letter}|{side}ing)\b",
    };

    private static Quantity Angle(
        string name, string shortNames, string letter, string side, string sides, (double, double) range) => new(
        name,
        ["deg"],
        Pattern.Header($"{name}|{shortNames}|{letter}(?=.*(°|deg|dd))", $"{Around}|{side}|{side[0]}"),
        "Use decimal degrees, with south and west negative, as in -51.4778.")
        {
            Hint = $@"{name}|^({Pattern.Revised}\s)?({shortNames})\b",
            Sides = sides,
            Range = range,
        };

    private static string AsDegrees(Reading east, Reading north) =>
        $"{Longitude.Entry(east.Column.Header)}, {Latitude.Entry(north.Column.Header)}";

    private static string AsMeters(Reading? x, Reading? y) =>
        $"{X.Entry(x?.Column.Header)}, {Y.Entry(y?.Column.Header)}";

    private static (List<double> East, List<double> North) Project(
        QuantityReader reader, Reading longitude, Reading latitude)
    {
        var rows = reader.Table.Rows;
        bool HoldsHemispheres(Column column)
        {
            var cells = rows.Select(row => row.Cells[column.Index]);
            var areSides = cells.All(cell => cell.Has("^([nsew]|north|south|east|west)?$"));
            return (areSides || column.Name.Has("hemi")) && cells.Any(cell => cell.Has("^[sw]"));
        }

        // Whatever the headers say, nodes that share a place in whole degrees have the rest of it elsewhere.
        var lackFractions = latitude.Values.Concat(longitude.Values).All(double.IsInteger)
            && latitude.Values.Zip(longitude.Values).Distinct().Count() < rows.Count;
        var parts = reader.Unused.FindAll(column => lackFractions || HoldsHemispheres(column)
            || column.Words.Has(@"^(l(at|on|ng)\w*\s?)?(min(ute)?s?|sec(ond)?s?|sign)$ | ^l(at|on|ng)\w*\s[ms]$"));
        if (parts is not [] && !reader.IsNamed(Latitude))
        {
            throw reader.Ask(
                $"""
                {string.Join(", ", parts)} may hold the minutes, seconds or hemispheres of the positions, which are
                not read. {Latitude.Advice} What follows leaves them out, so use it only if they are something else.
                """,
                AsDegrees(longitude, latitude));
        }

        var (east, north, farthest) = Earth.Project(latitude.Values, longitude.Values);
        return farthest.Meters <= WidestSiteMeters ? (east, north) : throw reader.Table.Error(
            rows[farthest.Index].Line,
            $"""
            this place is {farthest.Meters / 1000:F0} km from the middle of the others. Check it for a missing fix, a
            lost sign or swapped columns.
            """);
    }

    // Eastings start again in each UTM zone, so neighbours across its edge seem hundreds of kilometres apart.
    private static Column? ZoneThatSplits(QuantityReader reader, Reading x)
    {
        var isWide = x.Values.Max() - x.Values.Min() > WidestSiteMeters;
        return isWide ? reader.UnusedLike("zone|epsg|crs").Find(reader.Table.Varies) : null;
    }

    private static string? LoneUnit(Reading x, Reading y)
    {
        var (ofX, ofY) = (X.UnitText(x.Column), Y.UnitText(y.Column));
        return (ofX is "" || ofY is "") && X.UnitOf(x.Column) != Y.UnitOf(y.Column) ? ofX + ofY : null;
    }

    // Distances from the first node, which are the same however a grid is shifted or turned.
    private static List<double> Radii(List<double> x, List<double> y) =>
        [.. x.Zip(y, (east, north) => double.Hypot(east - x[0], north - y[0]))];

    private static bool Agree(List<double> these, List<double> those) =>
        these.Zip(those).Max(pair => Math.Abs(pair.First - pair.Second)) <= 0.02 * these.Max();

    // A site that is tiny beside its distance from the origin, and that lies where longitudes and latitudes do.
    // Medians pass over stray rows, and 0, 0 is a missing fix.
    private static bool LookLikeDegrees(Reading x, Reading y)
    {
        var places = x.Values.Zip(y.Values).Where(place => place != (0, 0)).ToList();
        double Median(Func<(double X, double Y), double> of) =>
            places.Select(of).Order().ElementAtOrDefault(places.Count / 2);
        var (east, north) = (Median(place => place.X), Median(place => place.Y));
        var spread = Median(place => double.Hypot(place.X - east, place.Y - north));
        var (near, far) = (Math.Min(Math.Abs(east), Math.Abs(north)), Math.Max(Math.Abs(east), Math.Abs(north)));
        var hasMillimeters = x.Values.Exists(value => Math.Round(value, 2) != value);
        var isTiny = spread < (hasMillimeters ? 2 : 0.5) && far > Math.Max(1, 10 * spread);
        var lackUnits = X.UnitText(x.Column) is "" && Y.UnitText(y.Column) is "";
        return lackUnits && isTiny && near <= 90 && far <= 360 && places.Distinct().Count() > 1;
    }
}
