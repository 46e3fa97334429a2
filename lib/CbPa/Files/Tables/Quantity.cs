namespace CbPa;

/// <summary>Something that a table may give.</summary>
/// <param name="Name">What messages and nodeColumns call it.</param>
/// <param name="Bases">The kinds of unit that it may come in. A column with no unit has the first.</param>
/// <param name="Header">The headers that name it and nothing else.</param>
/// <param name="Advice">How to write it.</param>
internal sealed record Quantity(string Name, string[] Bases, string Header, string Advice)
{
    /// <summary>Other headers that may have to do with it.</summary>
    public string RelatedHeaders { get; init; } = $@"\b{Name}";

    /// <summary>Of several columns that give it, the one that fits the earliest of these headers is meant.</summary>
    public string[] PreferredHeaders { get; init; } = [];

    /// <summary>Pairs of patterns. If one header matches Own and another Beside, either could be meant.</summary>
    public (string Own, string Beside)[] AmbiguousPairs { get; init; } = [];

    /// <summary>The headers that need no unit.</summary>
    public string NeedsNoUnit { get; init; } = "";

    /// <summary>The range in base units.</summary>
    public (double Min, double Max) Range { get; init; } = (-1e9, 1e9);

    /// <summary>The letters that may stand beside an angle: the positive side, then the negative.</summary>
    public string? Sides { get; init; }

    /// <summary>The unit that a column is written in, or "".</summary>
    public string UnitText(Column column) => UnitInOwnHeader(column) ?? column.LastUnit;

    /// <summary>The unit to read a column in; null if it has one that does not fit.</summary>
    public Unit? UnitOf(Column column) => FindUnit(UnitText(column) is not "" and var text ? text : Bases[0]);

    public Unit? FindUnit(string text) => Unit.Find(text) is { } unit && Bases.Contains(unit.Base) ? unit : null;

    public bool IsClearlyIn(Column column) =>
        UnitInOwnHeader(column) is { } text && (text is "" ? column.Words.Has(NeedsNoUnit) : FindUnit(text) != null);

    public int Rank(Column column) => PreferredHeaders.TakeWhile(header => !column.Words.Has(header)).Count();

    /// <summary>Whether a column may be meant in place of those that give it best, if any do.</summary>
    public bool MayBeIn(Column column, List<Column> best)
    {
        var isHinted = UnitInOwnHeader(column) is "" || column.Words.Has(RelatedHeaders);
        var standsIn = isHinted && (best is [] || column.Words.Has(Column.Revised));
        var raisesDoubt = AmbiguousPairs.Any(pair =>
            column.Words.Has(pair.Beside) && best.Exists(own => own.Words.Has(pair.Own))
        );
        return (standsIn || raisesDoubt) && column.Cells.Take(3).Any(NumberReader.LooksNumeric);
    }

    /// <summary>Whether a word may be a unit of it, other than the one that is taken where none is given.</summary>
    public bool MayBeOtherUnit(string cell) =>
        Unit.Find(cell) is { } unit
            ? unit != FindUnit(Bases[0]) && (Bases.Contains(unit.Base) || (Bases is ["m"] && unit.Base == "deg"))
            : cell.Has(@"^\p{L}{2,}$");

    /// <summary>What nodeColumns holds to give it a header.</summary>
    public string NodeColumnsEntry(string header) => $"\"{Name}\": \"{header}\"";

    private string? UnitInOwnHeader(Column column)
    {
        var match = column.Words.Find(Header);
        var units = match.Groups["unit"];
        var unitsAgree = units.Captures.DistinctBy(unit => Unit.Find(unit.Value)).Count() <= 1;
        return match.Success && unitsAgree ? units.Value : null;
    }
}
