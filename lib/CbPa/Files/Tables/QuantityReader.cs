using System.Text.RegularExpressions;

namespace CbPa;

/// <summary>A column that has been read, with its values in the base unit.</summary>
internal sealed record ColumnValues(Column Column, string Base, List<double> Values);

/// <summary>
/// Reads each quantity from the column that the user named, or else from the one that clearly gives it. An ambiguous
/// table is refused.
/// </summary>
internal sealed class QuantityReader
{
    private readonly NumberReader numbers;
    private readonly Dictionary<string, Column?>? named;

    /// <summary>Opens a table. The headers are those of nodeColumns, or null where none can be named.</summary>
    public QuantityReader(string path, int maxRows, Quantity[] quantities, Dictionary<string, string>? headers)
    {
        var anyHeader = string.Join('|', quantities.Select(quantity => quantity.Header));
        Table = new(path, maxRows, name =>
            new Column(name).Words.Has(anyHeader)
            || headers?.Values.Any(header => header is not "" && UnitAfter(name, header) is not null) == true
        );
        numbers = new(Table);
        named = headers?.ToDictionary(pair => pair.Key, pair => pair.Value is "" ? null : Named(pair.Value));
    }

    public TableFile Table { get; }

    public List<Column> Used { get; } = [];

    public List<Column> Unused =>
        Table.Columns.FindAll(column =>
            !Used.Concat(named?.Values.AsEnumerable() ?? []).Any(taken => taken?.Index == column.Index)
        );

    public List<Column> UnusedLike(string pattern) => Unused.FindAll(column => column.Words.Has(pattern));

    public Column? FindVaryingColumn(string pattern) =>
        UnusedLike(pattern).Find(column => column.Cells.Distinct().Count() > 1);

    public bool IsNamed(Quantity quantity) => named?.GetValueOrDefault(quantity.Name) is not null;

    public bool IsExcluded(Quantity quantity) => named?.ContainsKey(quantity.Name) == true && !IsNamed(quantity);

    public ColumnValues? Read(Quantity quantity)
    {
        var column = named?.TryGetValue(quantity.Name, out var given) == true ? given : Choose(quantity);
        if (column is null)
        {
            return null;
        }

        var unit = quantity.UnitOf(column)
            ?? throw Table.HeaderError(
                $"the unit of {column} is unknown or ambiguous for the {quantity.Name}. {quantity.Advice}"
            );
        var (inCells, isStated) = (column.CellUnit is not "", quantity.UnitText(column) is not "");
        var (min, max) = unit.Base == "%" ? (0, 100) : quantity.Range;
        Used.Add(column);
        var values = new List<double>(Table.Rows.Count);
        foreach (var row in Table.Rows)
        {
            var value = Value(row.Cells[column.Index], row.Line);
            if (!(value >= min && value <= max))
            {
                throw Table.Error(
                    row.Line,
                    $"{quantity.Name} is {value}, but must be from {min:G3} to {max:G3}. {quantity.Advice}"
                );
            }

            values.Add(value);
        }

        return new(column, unit.Base, values);

        double Value(string cell, int line)
        {
            InputException Refusal(string why) => Table.Error(line, $"column '{column.Header}': {why}");
            if (cell is "")
            {
                throw Refusal("the cell is empty. Fill it, or remove the row.");
            }

            var (number, unitText) = NumberReader.SplitUnit(cell);
            if (quantity.Sides is { } sides && cell.Has(@"[°º:']|^[nsew]\s*\d|\d\s*[nsew]$"))
            {
                return NumberReader.Degrees(cell, sides)
                    ?? throw Refusal(
                        $"""
                        '{cell}' is not a {quantity.Name}, or is in degrees and minutes without the mark '.
                        {quantity.Advice}
                        """
                    );
            }

            var value = numbers.Read(number, line)
                ?? throw Refusal(
                    $"""
                    '{cell[..Math.Min(cell.Length, 40)]}' is not a plain number. Write it in digits, without thousands
                    separators.
                    """
                );

            // A cell's unit must agree with the header's. Where only the first cell gives one, each needs its own.
            var own = unitText is "" && !inCells ? unit : Unit.Find(unitText);
            var agrees = isStated && !inCells ? own == unit : own?.Base == unit.Base;
            return agrees
                ? own!.ToBase(value)
                : throw Refusal(
                    $"""
                    the unit of '{cell}' is missing, unknown, or not that of the header or the first row. Give the
                    column one unit.
                    """
                );
        }
    }

    /// <summary>The error for ambiguous columns. It lists each value of nodeColumns that would settle them.</summary>
    public InputException AmbiguityError(FormattableString problem, params IEnumerable<string> answers) =>
        Table.HeaderError(
            named is null
                ? (FormattableString)$"{problem} Remove or rename the columns that are something else."
                : $$"""{{problem}} Say what is meant with "nodeColumns": {{{string.Join("} or {", answers)}}}."""
        );

    /// <summary>Ends the reading, and says what was used.</summary>
    public string Finish()
    {
        numbers.RefuseThousands();
        return Table.DescribeUse(Used);
    }

    // The unit that a header in nodeColumns adds to a column's name, or ""; null if it is another column's.
    private static string? UnitAfter(string name, string header) =>
        NormaliseSpaces(header).Find($@"^{Regex.Escape(NormaliseSpaces(name))}\s*(?:[(\[]([^(\[]+)[)\]])?$")
            is { Success: true } match
            ? match.Groups[1].Value
            : null;

    // Nobody types the no-break space or the line end that a spreadsheet put in a header.
    private static string NormaliseSpaces(string text) => Regex.Replace(text.Trim(), @"\s+", " ");

    private Column Named(string header)
    {
        var fitting = Table.Columns.FindAll(column => UnitAfter(column.Name, header) is not null);
        var longest = fitting.FindAll(column => column.Name.Length == fitting.Max(other => other.Name.Length));
        if (longest is not [var only])
        {
            throw Table.HeaderError($"nodeColumns names '{header}', which must be the header of just one column.");
        }

        return UnitAfter(only.Name, header) is { Length: > 0 } unit ? only with { AddedUnit = unit } : only;
    }

    // Columns that may hold this quantity's unit. Each keeps its distinct cells, so that the message shows an odd one
    // from far down the table.
    private List<Column> UnitColumns(Quantity quantity) =>
        [
            .. from column in UnusedLike(@"units?\b")
            let cells = column.Cells.Distinct().ToArray()
            let areNames = cells.Length == Table.Rows.Count && cells.Length > 1 && !cells.Any(Unit.IsKnown)
            where cells.Any(quantity.MayBeOtherUnit) && !areNames
            select column with
            {
                Cells = cells,
            },
        ];

    // The column that matches the quantity best is read, unless another could be meant as well.
    private Column? Choose(Quantity quantity)
    {
        var plain = Unused.FindAll(quantity.IsClearlyIn);
        var best = plain.FindAll(column => quantity.Rank(column) == plain.Min(quantity.Rank));
        var rivals = Unused.FindAll(column => best.Contains(column) || quantity.MayBeIn(column, best));
        var bare = best.Find(column => quantity.UnitText(column) is "");
        var units = bare is null ? [] : UnitColumns(quantity);
        var isLevel = bare?.Words.Has("level|state") == true && bare.Numbers.Max() <= 100;
        if (rivals is [] || (rivals.Count == 1 && best is [_] && units is [] && !isLevel))
        {
            return best.FirstOrDefault();
        }

        var usual =
            units.SelectMany(unit => unit.Cells).ToList() is [var same] && quantity.FindUnit(same) != null
                ? same
                : quantity.Bases[0];
        string[] Shares(Column column) =>
            !quantity.Bases.Contains("%")
                ? []
                : column.Numbers.Max() switch
                {
                    <= 1 => ["fraction"],
                    <= 100 => ["%"],
                    _ => [],
                };
        var problem = rivals.Count > 1 ? "more than one column could be meant" : "its name or unit is ambiguous";
        var answers = rivals
            .Where(column => quantity.UnitOf(column) is not null)
            .SelectMany(column =>
                quantity.UnitText(column) is not ""
                    ? [column.Header]
                    : Shares(column).Append(usual).Select(unit => $"{column.Name} ({unit})")
            );
        throw AmbiguityError(
            $"'{quantity.Name}' may be in {string.Join(", ", rivals.Concat(units))}, but {problem}. {quantity.Advice}",
            answers.Append("").Select(quantity.NodeColumnsEntry)
        );
    }
}
