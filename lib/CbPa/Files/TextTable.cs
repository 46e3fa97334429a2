using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace CbPa;

/// <summary>Finds the header and the delimiter of a table as people save it, and reads the wanted columns in SI units.</summary>
internal sealed partial class TextTable
{
    private const int MaxTitleLines = 100;
    private static readonly string[] Delimiters = [";", "\t", ",", "|", " "];
    private readonly string path;
    private readonly Dictionary<string, List<double>> columns = [];

    public TextTable(string path, Quantity[] quantities, int maxRows)
    {
        this.path = path;
        var text = TextFile.Read(path);
        var (headerLine, delimiter, header) = FindHeader(text, quantities);
        var used = Match(header, headerLine, quantities);
        var ignored = Enumerable.Range(0, header.Length).Except(used.Select(column => column.Index)).ToList();
        var (numbers, comments) = (new NumberReader(delimiter), 0);
        used.ForEach(column => columns[column.Quantity.Name] = []);
        foreach (var (line, cells) in Rows(text, delimiter).Where(row => row.Line > headerLine))
        {
            if (IsComment(cells))
            {
                comments++;
                continue;
            }

            CheckShape(line, cells, header.Length, ignored, maxRows);
            Lines.Add(line);
            foreach (var (quantity, index, convert) in used)
            {
                columns[quantity.Name].Add(numbers.Read(cells[index], line, out var value) is { } fault
                    ? throw Error(line, $"column '{header[index]}': {fault}") : convert(value));
            }
        }

        if (numbers.Doubt() is var (doubtfulLine, doubt))
        {
            throw Error(doubtfulLine, doubt);
        }

        if (Lines.Count == 0)
        {
            throw Error(headerLine, $"the header has no rows below it. Add some.");
        }

        string Names(IEnumerable<int> indices) => string.Join(", ", indices.Select(i => $"'{header[i]}'").DefaultIfEmpty("none"));
        Console.Error.WriteLine(FormattableString.Invariant($"{Path.GetFileName(path)}: {Lines.Count} rows{(headerLine > 1 ? $" under the header in line {headerLine}" : "")}; used columns {Names(used.Select(column => column.Index))}; ignored {Names(ignored)}")
            + (comments > 0 ? FormattableString.Invariant($"; skipped {comments} comment line(s).") : "."));
    }

    /// <summary>The line of the file that each row came from.</summary>
    public List<int> Lines { get; } = [];

    public List<double>? this[string quantity] => columns.GetValueOrDefault(quantity);

    public InputException Error(int line, FormattableString what) => new($"{path}, line {line}: {what}");

    private static bool IsComment(string[] cells) => Comment().IsMatch(cells[0]);

    // The header is the line, and the way to split it, that has numbers below it and names the most quantities.
    private (int Line, string Delimiter, string[] Cells) FindHeader(string text, Quantity[] quantities)
    {
        var top = string.Join('\n', text[..Math.Min(text.Length, 100_000)].Split('\n').Take(MaxTitleLines));
        var candidates =
            from delimiter in Delimiters
            let rows = Rows(top, delimiter, lenient: true).ToList()
            from row in rows
            let cells = HeaderCells(row.Cells, delimiter)
            let named = Enumerable.Range(0, cells.Length).Where(i => quantities.Any(quantity => quantity.UnitIn(cells[i]) is not null)).ToList()
            where named.Count > 0
            let below = rows.Find(next => next.Line > row.Line && !IsComment(next.Cells)).Cells ?? []
            let known = cells.Count(cell => quantities.Any(quantity => quantity.UnitIn(cell) is { } unit && quantity.Conversion(unit) is not null))
            let numeric = named.Count(i => i < below.Length && NumberReader.LooksNumeric(below[i]))
            orderby numeric > 0 descending, known descending, numeric descending, IsComment(row.Cells), row.Line
            select (row.Line, delimiter, cells);
        return candidates.FirstOrDefault() is { cells: not null } best ? best
            : throw Error(1, $"no header names a column {string.Join(", ", quantities.Select(quantity => quantity.Name))}. Add a header line above the numbers.");
    }

    // NumPy writes "# x y", and between spaces "x (m)" falls into two cells.
    private static string[] HeaderCells(string[] cells, string delimiter)
    {
        var names = new List<string>();
        foreach (var cell in cells.Select((cell, i) => i == 0 ? cell.TrimStart('#', ' ') : cell))
        {
            if (delimiter == " " && names.Count > 0 && cell is ['(' or '[', ..])
            {
                names[^1] += " " + cell;
            }
            else if (delimiter != " " || cell.Length > 0)
            {
                names.Add(cell);
            }
        }

        return [.. names.Take(names.FindLastIndex(name => name.Length > 0) + 1)];
    }

    private List<(Quantity Quantity, int Index, Func<double, double> Convert)> Match(string[] header, int line, Quantity[] quantities)
    {
        var used = new List<(Quantity, int, Func<double, double>)>();
        foreach (var quantity in quantities)
        {
            var named = header.Index().Where(cell => quantity.UnitIn(cell.Item) is not null)
                .Select(cell => (cell.Index, Name: cell.Item, Convert: quantity.Conversion(quantity.UnitIn(cell.Item)!))).ToList();
            switch (named.FindAll(column => column.Convert is not null))
            {
                case [var only]:
                    used.Add((quantity, only.Index, only.Convert!));
                    break;
                case [var first, var second, ..]:
                    throw Error(line, $"both '{first.Name}' and '{second.Name}' could be the {quantity.Name}. Remove or rename one.");
                case [] when named.Count > 0:
                    throw Error(line, $"column '{named[0].Name}' looks like the '{quantity.Name}' column, but its unit is missing, unknown or ambiguous. {quantity.UnitAdvice} Rename it if it is something else.");
            }
        }

        return used;
    }

    private void CheckShape(int line, string[] cells, int width, List<int> ignored, int maxRows)
    {
        if (cells.Length < width || cells.Skip(width).Any(cell => cell.Length > 0))
        {
            throw Error(line, $"{cells.Length} cell(s) under a header of {width}. Fill every column, put # before a note, and do not mix decimal commas with commas between cells.");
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

    // Lenient reading is for the search for the header, where most delimiters are wrong and titles may hold stray quotes.
    private IEnumerable<(int Line, string[] Cells)> Rows(string text, string delimiter, bool lenient = false)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = delimiter, BadDataFound = null, IgnoreBlankLines = false, WhiteSpaceChars = [] };
        text = delimiter == " " ? Blanks().Replace(LineEdges().Replace(text, ""), " ") : text;
        using var parser = new CsvParser(new StringReader(text), settings);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            if (!lenient && parser.RawRow > line && parser.RawRecord.Count(letter => letter == '"') % 2 == 1)
            {
                throw Error(line, $"a quotation mark is never closed. Close or remove it.");
            }

            var cells = Array.ConvertAll(parser.Record!, cell => cell.Trim().Trim('"'));
            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                yield return (line, cells);
            }
        }
    }

    [GeneratedRegex(@"[^\S\n]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"^[^\S\n]+|(?<![^\S\n])[^\S\n]+$", RegexOptions.Multiline)]
    private static partial Regex LineEdges();

    // A spreadsheet's #N/A or #DIV/0! is a broken value, not a comment.
    [GeneratedRegex(@"^(#(?!N/A|[A-Z/0]+[!?]|#+$)|//)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^((grand |sub)?totals?|sum|summe|gesamt)\b|^(mean|average|avg):?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();
}
