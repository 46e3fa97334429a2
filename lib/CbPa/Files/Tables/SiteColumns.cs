namespace CbPa;

/// <summary>Reads the positions in a node table: in metres, or as latitude and longitude.</summary>
internal sealed class SiteColumns(QuantityReader reader)
{
    public const string OnePlace = " All positions are equal, so latitude and longitude are not used.";

    // The error of a hand-held GPS receiver.
    private const double FixErrorMeters = 15;
    private const string ContextWords = """
        position|pos|location|loc|coordinates?|coords?|point|utm|local|grid|map|site|node|sensor|mote|gps|wgs|84
        |decimal|axis|offset|rel|initial
        """;

    private static readonly Quantity X = Axis("x", "east");
    private static readonly Quantity Y = Axis("y", "north");
    private static readonly Quantity Longitude = Angle("longitude", "long?|lng", "x", "east", "EW", (-180, 360));
    private static readonly Quantity Latitude = Angle("latitude", "lat", "y", "north", "NS", (-90, 90));

    public static Quantity[] Quantities => [X, Y, Latitude, Longitude];

    /// <summary>The positions in metres, and sentences on what was done to them.</summary>
    public (List<double>? X, List<double>? Y, string Remarks) Read()
    {
        // If nodeColumns names one kind of position, the other kind is ignored.
        var namesMeters = reader.IsNamed(X) || reader.IsNamed(Y);
        var namesDegrees = reader.IsNamed(Longitude) || reader.IsNamed(Latitude);
        var (x, y) = namesDegrees && !namesMeters ? default : (reader.Read(X), reader.Read(Y));
        var height = Column.HeaderPattern("z|height|altitude|alt|elevation|elev?", $@"{ContextWords}|antenna|\b\w+$");
        var heights = Column.Quoted(reader.UnusedLike(height));
        var flat = heights is "none" ? "" : $" The height {heights} is left out, because the model is flat.";
        var site = (x is null || y is null) && !namesMeters ? InDegrees() : null;
        if (site is { IsOnePlace: false })
        {
            reader.Used.RemoveAll(column => column == (x ?? y)?.Column);
            return (
                site.X,
                site.Y,
                " Latitude and longitude are projected to metres east and north of their middle." + flat
            );
        }

        if (x is not null && y is not null && !namesMeters)
        {
            RefuseIfNotMeters(x, y);
        }

        // One latitude and longitude for all says where the site is, and not where its nodes are.
        reader.Used.RemoveAll(column => column != x?.Column && column != y?.Column);
        return (x?.Values, y?.Values, site is null ? flat : OnePlace + flat);
    }

    private static Quantity Axis(string letter, string side) =>
        new(
            letter,
            ["m"],
            Column.HeaderPattern($@"{letter}|{side}(ings?)?|utm\s?{side[0]}|{side[0]}(?=\s(m|km|ft)$)", ContextWords),
            "Use m, cm, mm, km or ft."
        )
        {
            RelatedHeaders = $@"^(?!.*(°|deg|dd))(({ContextWords}|{Column.Revised})\s)*({letter}|{side}ing)\b",
            PreferredHeaders = [$"^(?!.*(grid|map|offset|rel|utm|gps|local|{side}))", "^(?!.*(grid|map|offset))"],
        };

    private static Quantity Angle(
        string name,
        string shortNames,
        string letter,
        string side,
        string sides,
        (double, double) range
    ) =>
        new(
            name,
            ["deg"],
            Column.HeaderPattern($"{name}|{shortNames}|{letter}(?=.*(°|deg|dd))", $"{ContextWords}|{side}|{side[0]}"),
            "Use decimal degrees, with south and west negative, as in -51.4778."
        )
        {
            RelatedHeaders = $@"{name}|^({Column.Revised}\s)?({shortNames})\b",
            Sides = sides,
            Range = range,
        };

    private static string AsDegrees(ColumnValues east, ColumnValues north) =>
        $"{Longitude.NodeColumnsEntry(east.Column.Header)}, {Latitude.NodeColumnsEntry(north.Column.Header)}";

    // Where no way to read them makes sense, the answer is to leave the positions out.
    private InputException AmbiguityError(FormattableString problem, params Positions[] sites)
    {
        var sensible = sites.Where(site => !site.IsOnePlace && !site.IsTooWide).Select(site => site.NodeColumnsEntries);
        return reader.AmbiguityError(
            problem,
            sensible.DefaultIfEmpty(string.Join(", ", Quantities.Select(one => one.NodeColumnsEntry(""))))
        );
    }

    private static Positions InMeters(ColumnValues x, ColumnValues y, string? unit = null)
    {
        string Header(ColumnValues axis) => (axis.Column with { AddedUnit = unit ?? axis.Column.AddedUnit }).Header;
        var nodes = x.Values.Zip(y.Values, (east, north) => new Complex(east, north));
        return new([.. nodes], $"{X.NodeColumnsEntry(Header(x))}, {Y.NodeColumnsEntry(Header(y))}");
    }

    private Positions? InDegrees()
    {
        var isSetAside = reader.IsExcluded(Longitude) || reader.IsExcluded(Latitude);
        var (longitude, latitude) = isSetAside ? default : (reader.Read(Longitude), reader.Read(Latitude));
        if (longitude is null && latitude is null)
        {
            return null;
        }

        if (longitude is null || latitude is null)
        {
            throw reader.Table.HeaderError(
                $"a position needs both a latitude and a longitude, in degrees. Add the other, or rename this one."
            );
        }

        bool HoldsHemispheres(Column column)
        {
            var cells = column.Cells.Distinct();
            var areSides = cells.All(cell => cell.Has("^([nsew]|north|south|east|west)?$"));
            return (areSides || column.Name.Has("hemi")) && cells.Any(cell => cell.Has("^[sw]"));
        }

        var places = Earth.Project(latitude.Values, longitude.Values);
        var site = new Positions(places, AsDegrees(longitude, latitude));

        // If nodes share a position in whole degrees, the minutes and seconds must be in other columns.
        var areWhole = latitude.Values.Concat(longitude.Values).All(double.IsInteger);
        var lackFractions =
            areWhole
            && site.DistinctPlaces < places.Count
            && latitude.Values.Concat(longitude.Values).Any(degrees => degrees != 0);
        var parts = reader.Unused.FindAll(column =>
            lackFractions
            || HoldsHemispheres(column)
            || column.Words.Has(@"^(l(at|on|ng)\w*\s?)?(min(ute)?s?|sec(ond)?s?|sign)$ | ^l(at|on|ng)\w*\s[ms]$")
        );
        if (parts is not [] && !reader.IsNamed(Latitude))
        {
            throw AmbiguityError(
                $"""
                {string.Join(", ", parts)} may hold the minutes, seconds or hemispheres of the positions, which are
                not read. {Latitude.Advice} What follows leaves them out, so use it only if they are something else.
                """,
                areWhole ? [] : [site]
            );
        }

        var (row, meters) = places.Select(Complex.Abs).Index().MaxBy(place => place.Item);
        if (meters <= Positions.WidestMeters)
        {
            return site;
        }

        var kilometers = meters / 1000;
        throw reader.Table.Error(
            reader.Table.Rows[row].Line,
            $"""
            this place is {kilometers:F0} km from the middle of the others. Check it for a missing fix, a lost sign or
            swapped columns.
            """
        );
    }

    // Another set of positions in the table that is valid and as detailed as the one in metres, but has another size.
    // Null if there is none.
    private Positions? Contradiction(Positions site, bool lacksUnits)
    {
        bool IsWider(Positions one, Positions other) => one.AcrossMeters > 1.05 * other.AcrossMeters + FixErrorMeters;
        try
        {
            if (InDegrees() is { } fixes)
            {
                return fixes.DistinctPlaces >= site.DistinctPlaces && (IsWider(fixes, site) || IsWider(site, fixes))
                    ? fixes
                    : null;
            }

            // Numbers with no unit may count the rows of a wider grid.
            var grid = lacksUnits && (reader.Read(X), reader.Read(Y)) is ({ } x, { } y) ? InMeters(x, y) : site;
            return IsWider(grid, site) ? grid : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private void RefuseIfNotMeters(ColumnValues x, ColumnValues y)
    {
        var site = InMeters(x, y);
        var (ofX, ofY) = (X.UnitText(x.Column), Y.UnitText(y.Column));
        if (Contradiction(site, ofX + ofY is "") is { } other)
        {
            throw AmbiguityError($"the table gives two sets of positions, which disagree.", other, site);
        }

        if (ofX + ofY is "" && site.LooksLikeDegrees())
        {
            throw AmbiguityError(
                $"{x.Column} and {y.Column} look like degrees: as metres, they are a tiny site far from the origin.",
                site with
                {
                    NodeColumnsEntries = Math.Abs(y.Values[0]) > 90 ? AsDegrees(y, x) : AsDegrees(x, y),
                },
                site
            );
        }

        if ((ofX is "" || ofY is "") && X.UnitOf(x.Column) != Y.UnitOf(y.Column))
        {
            throw AmbiguityError(
                $"only one of {x.Column} and {y.Column} has a unit, and the other would be read as metres.",
                InMeters(x, y, ofX + ofY),
                site
            );
        }

        // Eastings start again in each UTM zone, so neighbours across its edge seem hundreds of kilometres apart.
        if (site.IsTooWide && reader.FindVaryingColumn("zone|epsg|crs") is { } zone)
        {
            throw AmbiguityError(
                $"""
                the nodes lie far apart, and {zone} may put them on different grids, which are not joined. Give
                latitudes and longitudes, or one grid for all.
                """
            );
        }
    }
}
