using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace CbPa;

/// <summary>A row of a table that is not empty, and the line in which it starts.</summary>
internal sealed record Row(int Line, string[] Cells, bool HasOpenQuote = false)
{
    // A spreadsheet's #N/A or #DIV/0! is a broken value, not a comment.
    public bool IsComment => Regex.IsMatch(Cells[0], "^(#(?!N/A|[A-Z/0]+[!?]|#+$)|//)");

    /// <summary>The cells without brackets or the marks for "none"; null if this is no row of units.</summary>
    public string[]? Units
    {
        get
        {
            var units = Array.ConvertAll(Cells, cell => cell is "1" ? "" : cell.Trim("# ()[]-–".ToCharArray()));
            return !units.Any(NumberReader.LooksNumeric) && units.Any(Unit.IsKnown) ? units : null;
        }
    }

    public static IEnumerable<Row> Split(string text, string delimiter)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            IgnoreBlankLines = false,
            WhiteSpaceChars = [],
        };
        if (delimiter == " ")
        {
            // One space between cells, and none at the ends of a line.
            text = Regex.Replace(Regex.Replace(text, @"[^\S\n]+", " "), "(?m)^ | $", "");
        }

        using var parser = new CsvParser(new StringReader(text), settings);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            var cells = Array.ConvertAll(parser.Record!, cell => cell.Trim().Trim('"'));
            if (cells.Any(cell => cell is not ""))
            {
                yield return new(line, cells, parser.RawRow > line && parser.RawRecord.Count('"') % 2 == 1);
            }
        }
    }

    /// <summary>
    /// Joins cells that were split at a space, as in "# x (m)". In the pattern, \n stands for a cell boundary.
    /// </summary>
    public Row JoinCells(string gaps) =>
        this with
        {
            Cells = Regex
                .Replace(string.Join('\n', Cells), $@"(?<=^#)\n|{gaps}", " ", RegexOptions.IgnoreCase)
                .Split('\n'),
        };
}
