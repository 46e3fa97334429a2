using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Deedle;

namespace CbPa.Notebooks;

/// <summary>Writes a frame as CSV.</summary>
internal static class Csv
{
    /// <summary>Estimates get six digits, and all other values are saved whole.</summary>
    public static string Of(IFrame frame)
    {
        var table = Table.Of(frame);
        var estimates = table
            .Columns.Select((_, column) => table.IntervalOf(column).Prepend(column).ToList())
            .Where(parts => parts.Count > 1)
            .SelectMany(parts => parts)
            .ToHashSet();
        var rows = Enumerable.Range(0, table.RowCount).Select(table.Row);
        return Of(table.Columns, rows, column => !estimates.Contains(column));
    }

    /// <summary>A column of typed numbers is saved whole, and a computed one with six digits.</summary>
    public static string Of(IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows)
    {
        var cells = rows.Select(row => row.ToList()).ToList();
        var typed = columns.Select((_, at) => Digits.AreTyped(cells.Select(row => row[at]).OfType<double>())).ToList();
        return Of(columns, cells, column => typed[column]);
    }

    public static string Of(IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows, Predicate<int> isWhole)
    {
        using var stream = new MemoryStream();
        Write(stream, columns, rows, isWhole);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }

    public static void Write(
        Stream stream,
        IEnumerable<string> columns,
        IEnumerable<IEnumerable<object?>> rows,
        Predicate<int>? isWhole = null
    )
    {
        var oneColumn = columns.Count() == 1;
        using var text = new StreamWriter(stream, leaveOpen: true);
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = cell => NeedsQuotes(cell.Field, oneColumn),
        };
        using var csv = new CsvWriter(text, settings);
        foreach (var row in rows.Prepend(columns))
        {
            foreach (var (column, cell) in row.Index())
            {
                csv.WriteField(
                    TextOf(cell is string label ? LabelFormulas.Plain(label) : cell, isWhole?.Invoke(column) == true)
                );
            }

            csv.NextRecord();
        }
    }

    private static string TextOf(object? cell, bool isWhole) =>
        cell switch
        {
            null => "",
            // Adding 0 turns −0 into 0.
            double number when isWhole && double.IsFinite(number) => CellText.Exact(number + 0.0),
            double number => Digits.Text(number),
            // A spreadsheet would run such a text as a formula.
            string and ['=' or '+' or '-' or '@' or '\t' or '\r', ..] text => "'" + text,
            _ => CellText.Exact(cell),
        };

    // A semicolon is quoted too, because some spreadsheets split at it. So is a lone empty cell, which would be a blank
    // line.
    private static bool NeedsQuotes(string? cell, bool isAlone) =>
        cell.AsSpan().ContainsAny(",;\"\r\n") || (isAlone && string.IsNullOrWhiteSpace(cell));
}
