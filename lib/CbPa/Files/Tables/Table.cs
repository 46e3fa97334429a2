using System.Text.RegularExpressions;
using static System.FormattableString;

namespace CbPa;

/// <summary>A column of a table that is to be read, and after <see cref="TextTable.Read"/> its values in SI units.</summary>
internal sealed record Column(int Index, Quantity Quantity, Func<double, double> Convert)
{
    public List<double> Values { get; } = [];
}

/// <summary>Finds the wanted columns of a table, wherever it puts their units, and reads them.</summary>
internal sealed partial class TextTable
{
    private readonly TableText text;
    private readonly List<Column> used = [];
    private readonly int? unitsLine;
    private readonly string[] firstRow;
    private readonly string[] firstUnits;

    // The headers with the units of the second row. And the same with those of the first values.
    private readonly string[] headers;
    private readonly string[] meanings;
    private int comments;

    public TextTable(string path, Quantity[] quantities, string wanted)
    {
        text = new(path, quantities, wanted);
        headers = text.Header;
        var top = text.Body.Take(200).ToList();
        if (top is [var (line, cells), ..] && UnitsRow(cells, quantities) is { } units)
        {
            unitsLine = line;
            headers = [.. headers.Select((header, i) => WithUnit(header, units.ElementAtOrDefault(i) ?? ""))];
        }

        firstRow = JoinUnits(top.Find(row => row.Line != unitsLine && !TableText.IsComment(row.Cells)).Cells ?? []);
        firstUnits = [.. headers.Select((_, i) => FirstUnit(i, quantities))];
        meanings = [.. headers.Zip(firstUnits, WithUnit)];
    }

    /// <summary>The line of the file that each row came from.</summary>
    public List<int> Lines { get; } = [];

    /// <summary>What was used and what was not, as a sentence.</summary>
    public string Account
    {
        get
        {
            var under = text.HeaderLine > 1 ? Invariant($" under the header in line {text.HeaderLine}") : "";
            var skipped = comments > 0 ? Invariant($"; skipped {comments} comment line(s)") : "";
            var columns = $"used columns {Names(used.Select(column => column.Index))}; ignored {Names(Unused)}";
            return Invariant($"{Path.GetFileName(text.Path)}: {Lines.Count} rows{under}; {columns}{skipped}.");
        }
    }

    private IEnumerable<int> Unused => Enumerable.Range(0, headers.Length).Except(used.Select(column => column.Index));

    public string Names(IEnumerable<int> columns) => TableText.Quoted(columns.Select(column => headers[column]));

    public InputException Error(int line, FormattableString what) => text.Error(line, what);

    /// <summary>An error in the header, which lists what was found there.</summary>
    public InputException HeaderError(FormattableString what) => Error(text.HeaderLine, $"{what} The headers are {TableText.Quoted(headers)}.");

    /// <summary>The columns not in use whose headers are of a kind.</summary>
    public List<int> Find(Func<string, string?> kind) => [.. Unused.Where(column => kind(meanings[column]) is not null)];

    public bool IsNumeric(int column) => column < firstRow.Length && NumberReader.LooksNumeric(firstRow[column]);

    public bool HasUnit(Column column) => column.Quantity.UnitIn(meanings[column.Index]) is not "";

    /// <summary>The voltage that a header gives, as in "charge (mAh at 3 V)".</summary>
    public double? VoltsIn(Column column) => Quantity.AtVolts().Match(headers[column.Index]) is { Success: true } match
        ? double.Parse(match.Groups[1].Value.Replace(',', '.'), System.Globalization.CultureInfo.InvariantCulture)
        : null;

    /// <summary>Marks for reading the column that fits the first of these ways that any fits.</summary>
    public Column? Take(params Quantity[] ways)
    {
        foreach (var way in ways)
        {
            var fitting = Unused.Where(column => way.Conversion(meanings[column]) is not null).ToList();
            if (fitting is [var first, var second, ..])
            {
                throw HeaderError($"both '{headers[first]}' and '{headers[second]}' could be the {way.Name}. Remove or rename one.");
            }

            if (fitting is [var only])
            {
                used.Add(new(only, way, way.Conversion(meanings[only])!));
                return used[^1];
            }
        }

        return null;
    }

    /// <summary>Refuses the first of these columns, which look like a quantity that no column has given.</summary>
    public void Query(IEnumerable<int> columns, string name, string advice)
    {
        foreach (var column in columns)
        {
            throw HeaderError($"column '{headers[column]}' looks like the '{name}' column, but its unit is missing, unknown or ambiguous. {advice} Rename it if it is something else.");
        }
    }

    /// <summary>Reads the columns that were taken, and shows each row's cells to a listener.</summary>
    public void Read(int maxRows, Action<string[]>? listener = null)
    {
        var numbers = new NumberReader(text.Delimiter);
        var ignored = Unused.ToList();
        foreach (var (line, split) in text.Body.Where(row => row.Line != unitsLine))
        {
            if (TableText.IsComment(split))
            {
                comments++;
                continue;
            }

            var cells = JoinUnits(split);
            CheckShape(line, cells, ignored, maxRows);
            Lines.Add(line);
            listener?.Invoke(cells);
            foreach (var column in used)
            {
                column.Values.Add(Value(column, cells[column.Index], line, numbers));
            }
        }

        if (numbers.Doubt() is var (doubtfulLine, doubt))
        {
            throw Error(doubtfulLine, doubt);
        }

        if (Lines.Count == 0)
        {
            throw Error(text.HeaderLine, $"the header has no rows below it. Add some.");
        }
    }

    /// <summary>Refuses the first row in which a column is out of range.</summary>
    public void CheckRange(Column? column, double min, double max)
    {
        if (column?.Values.FindIndex(value => value < min || value > max) is >= 0 and var row)
        {
            throw Error(Lines[row], $"{column.Quantity.Name} is {column.Values[row]}, but must be from {min:G3} to {max:G3}.");
        }
    }

    private static string WithUnit(string header, string unit)
    {
        var hasOne = header.Length > 0 && header[^1] is ')' or ']' || Regex.IsMatch(header, $@"[\s_/]{Regex.Escape(unit)}$", RegexOptions.IgnoreCase);
        return unit.Length == 0 || hasOne ? header : $"{header} ({unit})";
    }

    // A row with no numbers, in which some quantity has a unit. It may be a comment, which must then hold nothing but units.
    private string[]? UnitsRow(string[] cells, Quantity[] quantities)
    {
        string[] units = [.. cells.Where(cell => text.Delimiter != " " || cell != "#").Select(cell => cell.Trim('#', ' ', '(', ')', '[', ']', '-', '–'))];
        var ofQuantities = units.Where((_, i) => i < headers.Length && quantities.Any(quantity => quantity.UnitIn(headers[i]) is not null)).ToList();
        var isOnlyUnits = !TableText.IsComment(cells) && units.Any(Units.IsKnown) && units.All(unit => unit is "" || Units.IsKnown(unit));
        var isUnits = (isOnlyUnits || ofQuantities.Exists(Units.IsKnown)) && !units.Any(unit => unit != "1" && NumberReader.LooksNumeric(unit));
        var fitsTheHeader = units.Length == headers.Length && ofQuantities.TrueForAll(unit => unit is "" or "1" || Units.IsKnown(unit));
        var isProse = TableText.IsComment(cells) && !fitsTheHeader;
        return isUnits && !isProse ? units : null;
    }

    private string FirstUnit(int column, Quantity[] quantities)
    {
        var unit = NumberReader.SplitUnit(firstRow.ElementAtOrDefault(column) ?? "").Unit;
        var isWest = unit == "W" && quantities.Any(quantity => quantity.Units == Units.Degrees && quantity.Conversion(headers[column]) is not null);
        return Units.IsKnown(unit) && !isWest ? unit : "";
    }

    // Between spaces, "9.5 kJ" falls into two cells.
    private string[] JoinUnits(string[] cells)
    {
        if (text.Delimiter != " " || cells.Length <= headers.Length)
        {
            return cells;
        }

        var joined = new List<string>();
        foreach (var cell in cells)
        {
            if (joined.Count > 0 && Units.IsKnown(cell) && NumberReader.LooksNumeric(joined[^1]))
            {
                joined[^1] += " " + cell;
            }
            else
            {
                joined.Add(cell);
            }
        }

        return [.. joined];
    }

    private double Value(Column column, string cell, int line, NumberReader numbers)
    {
        if (column.Quantity.Units == Units.Degrees && NumberReader.Degrees(cell) is { } degrees)
        {
            return degrees;
        }

        var header = headers[column.Index];
        var (number, unit) = NumberReader.SplitUnit(cell);
        if (numbers.Read(number, line, out var value) is { } fault)
        {
            throw Error(line, $"column '{header}': {fault}");
        }

        var unitIsInCells = firstUnits[column.Index].Length > 0 || unit.Length > 0;
        if (!unitIsInCells)
        {
            return column.Convert(value);
        }

        // A cell's unit must agree with the header's. Where the header has none, every cell needs its own.
        var ofHeader = column.Quantity.UnitIn(header) is { Length: > 0 } written ? column.Quantity.Units.Conversion(written) : null;
        var convert = unit.Length > 0 ? column.Quantity.Units.Conversion(unit) : ofHeader;
        if (convert is null || (ofHeader is not null && ofHeader(1) != convert(1)))
        {
            throw Error(line, $"column '{header}': the unit of '{cell}' is missing, unknown, or not that of the header or the first row. Give the column one unit.");
        }

        return convert(value);
    }

    private void CheckShape(int line, string[] cells, List<int> ignored, int maxRows)
    {
        if (cells.Length < headers.Length || cells.Skip(headers.Length).Any(cell => cell.Length > 0))
        {
            throw Error(line, $"{cells.Length} cell(s) under a header of {headers.Length}. Fill every column, put # before a note, and do not mix decimal commas with commas between cells.");
        }

        if (ignored.Exists(i => Summary().IsMatch(cells[i])))
        {
            throw Error(line, $"this looks like a row of totals. Remove it, or put # before it.");
        }

        if (Lines.Count == maxRows)
        {
            throw Error(line, $"the table has more than {maxRows} rows, which is the limit. Remove some.");
        }
    }

    [GeneratedRegex(@"^((grand |sub)?totals?|sum|summe|gesamt)\b|^(mean|average|avg):?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();
}
