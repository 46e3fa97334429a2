using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Deedle;

namespace CbPa.Notebooks;

/// <summary>Writes a frame as CSV.</summary>
internal static class Csv
{
    public static string Of(IFrame frame)
    {
        var table = Table.Of(frame);
        return Of(table.Columns, Enumerable.Range(0, table.RowCount).Select(table.Row));
    }

    public static string Of(IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows)
    {
        using var stream = new MemoryStream();
        Write(stream, columns, rows);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }

    public static void Write(Stream stream, IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows)
    {
        var oneColumn = columns.Count() == 1;
        using var text = new StreamWriter(stream, leaveOpen: true);
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = cell => NeedsQuotes(cell.Field, oneColumn) };
        using var csv = new CsvWriter(text, settings);
        foreach (var row in rows.Prepend(columns))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell switch
                {
                    null => "",
                    double number => Digits.Text(number),
                    float or decimal => Digits.Text(Convert.ToDouble(cell, CultureInfo.InvariantCulture)),
                    string and ['=' or '+' or '-' or '@' or '\t' or '\r', ..] formula => "'" + formula, // or a spreadsheet would run it
                    _ => ScenarioKey.Text(cell),
                });
            }

            csv.NextRecord();
        }
    }

    // A semicolon is quoted too, because some spreadsheets split at it. So is a lone empty cell, which would be a blank line.
    private static bool NeedsQuotes(string? cell, bool isAlone) => cell.AsSpan().ContainsAny(",;\"\r\n") || (isAlone && string.IsNullOrWhiteSpace(cell));
}
