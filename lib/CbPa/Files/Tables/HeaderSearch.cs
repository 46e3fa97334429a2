using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace CbPa;

/// <summary>The text of a table as people save it: finds its header and its delimiter, and splits it into cells.</summary>
internal sealed partial class TableText
{
    private const int MaxTitleLines = 100;
    private static readonly string[] Delimiters = [";", "\t", ",", "|", " "];
    private readonly string text;

    public TableText(string path, Quantity[] quantities, string wanted)
    {
        Path = path;
        text = TextFile.Read(path);
        var top = string.Join('\n', text[..Math.Min(text.Length, 100_000)].Split('\n').Take(MaxTitleLines));
        var splits = Delimiters.ToDictionary(delimiter => delimiter, delimiter => Rows(top, delimiter, lenient: true).ToList());
        (HeaderLine, Delimiter, Header) = FindHeader(splits, quantities) ?? throw NoHeader(splits, wanted);
    }

    public string Path { get; }

    public int HeaderLine { get; }

    public string Delimiter { get; }

    public string[] Header { get; }

    /// <summary>The rows below the header that are not empty, comments included.</summary>
    public IEnumerable<(int Line, string[] Cells)> Body => Rows(text, Delimiter, lenient: false).Where(row => row.Line > HeaderLine);

    public static bool IsComment(string[] cells) => Comment().IsMatch(cells[0]);

    public static string Quoted(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'").DefaultIfEmpty("none"));

    public InputException Error(int line, FormattableString what) => new($"{Path}, line {line}: {what}");

    // The header is the line, and the way to split it and the rows, that has numbers below it and names the most quantities.
    private static (int Line, string Delimiter, string[] Cells)? FindHeader(
        Dictionary<string, List<(int Line, string[] Cells)>> splits, Quantity[] quantities)
    {
        var candidates =
            from inHeader in Delimiters
            from row in splits[inHeader]
            let cells = HeaderCells(row.Cells, inHeader)
            let named = Enumerable.Range(0, cells.Length).Where(i => IsNamed(cells[i], quantities)).ToList()
            where named.Count > 0
            let known = cells.Count(cell => quantities.Any(quantity => quantity.Conversion(cell) is not null))
            from inRows in Delimiters
            let below = FirstValues(splits[inRows], row.Line)
            where inRows == inHeader || (inHeader != " " && cells.Length > 1 && below.Length == cells.Length && IsOneCell(splits[inHeader], row.Line))
            let numeric = named.Count(i => i < below.Length && NumberReader.LooksNumeric(below[i]))
            let splitsNames = inHeader == " " && cells.Length > below.Length
            orderby numeric > 0 descending, splitsNames, known descending, numeric descending, inRows != inHeader, IsComment(row.Cells), row.Line
            select ((int, string, string[])?)(row.Line, inRows, cells);
        return candidates.FirstOrDefault();
    }

    private static bool IsNamed(string cell, Quantity[] quantities) =>
        cell.Any(char.IsLetter) && quantities.Any(quantity => quantity.UnitIn(cell) is not null);

    // The first row of values, past any row of units.
    private static string[] FirstValues(List<(int Line, string[] Cells)> rows, int headerLine)
    {
        var below = rows.Where(row => row.Line > headerLine && !IsComment(row.Cells)).Select(row => row.Cells);
        static bool IsUnits(string[] cells) => cells.Any(cell => Units.IsKnown(cell.Trim('(', ')', '[', ']'))) && !cells.Any(NumberReader.LooksNumeric);
        return below.Where((cells, index) => index > 0 || !IsUnits(cells)).FirstOrDefault() ?? [];
    }

    // A header may have other marks between its names than the rows have, as in "# x (m), y (m)" above "1.0 2.0".
    private static bool IsOneCell(List<(int Line, string[] Cells)> rows, int headerLine) => FirstValues(rows, headerLine).Length == 1;

    // NumPy writes "# x y".
    private static string[] HeaderCells(string[] cells, string delimiter)
    {
        var names = new List<string>();
        foreach (var cell in cells.Select((cell, i) => i == 0 ? cell.TrimStart('#', ' ') : cell))
        {
            // Between spaces, "x (m)" falls into two cells.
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

    private InputException NoHeader(Dictionary<string, List<(int Line, string[] Cells)>> splits, string wanted)
    {
        // The likeliest header is the widest row of words that has numbers below it.
        var words = from rows in splits.Values
                    from row in rows
                    where !row.Cells.Any(NumberReader.LooksNumeric)
                    let numbers = FirstValues(rows, row.Line).Count(NumberReader.LooksNumeric)
                    where numbers > 0
                    orderby numbers descending, row.Line descending
                    select row;
        return words.FirstOrDefault() is { Cells: { } cells } found
            ? Error(found.Line, $"no header names {wanted}. The headers are {Quoted(cells)}. Rename those that you want read.")
            : Error(1, $"no header names {wanted}. Add a header line above the numbers.");
    }

    // Lenient reading is for the search for the header, where most delimiters are wrong and titles may hold stray quotes.
    private IEnumerable<(int Line, string[] Cells)> Rows(string part, string delimiter, bool lenient)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            IgnoreBlankLines = false,
            WhiteSpaceChars = [],
        };
        part = delimiter == " " ? Blanks().Replace(LineEdges().Replace(part, ""), " ") : part;
        using var parser = new CsvParser(new StringReader(part), settings);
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
}
