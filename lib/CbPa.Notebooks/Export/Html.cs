using System.Text;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>Text and tables as HTML.</summary>
internal static class Html
{
    private const int MaxRows = 50,
        EdgeRows = 6;

    /// <summary>Text that stays text in HTML and SVG, inside an attribute too.</summary>
    public static string Text(string? text) =>
        Escaped(LabelFormulas.Plain(text ?? "")).Replace("\"", "&quot;", StringComparison.Ordinal);

    /// <summary>The same for Plotly, which knows no entity for a quotation mark, and can set a formula.</summary>
    public static string Label(string? text) => LabelFormulas.Write(text ?? "", Escaped, formula => formula.Html);

    /// <summary>Text in a cell's output. Jupyter typesets what lies between two $, unless a tag parts them.</summary>
    public static string OutputText(string? text) =>
        LabelFormulas.Write(
            text ?? "",
            plain =>
                new StringBuilder(Text(plain))
                    .Replace("$", "<span>$</span>")
                    .Replace("\\", "<span>\\</span>")
                    .ToString(),
            formula => formula.Html
        );

    /// <summary>A line that opens to show more.</summary>
    public static string Details(string title, string text) =>
        $"<details><summary><small>{title}</small></summary><small>{OutputText(text)}</small></details>";

    /// <summary>A mean and its interval share a cell, and a long table shows its two ends.</summary>
    public static string Table(Table table)
    {
        var columns = ReadableTable.Columns(table);
        string Row(int index)
        {
            var cells = table.Row(index);
            return $"<tr>{string.Concat(columns.Select(column => Cell("td", column, column.Text(cells))))}</tr>\n";
        }

        var rows = Enumerable.Range(0, table.RowCount);
        var hidden = Invariant($"… {table.RowCount - 2 * EdgeRows} more rows …");
        var gap = Invariant($"<tr><td colspan=\"{columns.Count}\" style=\"text-align:center\">{hidden}</td></tr>\n");
        var body =
            table.RowCount <= MaxRows
                ? rows.Select(Row)
                : [.. rows.Take(EdgeRows).Select(Row), gap, .. rows.TakeLast(EdgeRows).Select(Row)];
        var head = string.Concat(columns.Select(column => Cell("th", column, column.Header)));
        return $"<table>\n<thead><tr>{head}</tr></thead>\n<tbody>\n{string.Concat(body)}</tbody>\n</table>"
            + string.Concat(ReadableTable.Notes(table).Select(note => $"<small>{OutputText(note)}</small><br>"))
            + NamesInCode(columns);
    }

    private static string Escaped(string text)
    {
        var printable = string.Concat(text.Where(letter => letter is >= ' ' or '\n'));
        return new StringBuilder(printable).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").ToString();
    }

    private static string Cell(string tag, ReadableColumn column, string text)
    {
        // A lower limit's remark may wrap, or the table would grow very wide.
        var mayWrap = column.IsText || tag == "th" || text.EndsWith("still alive)", StringComparison.Ordinal);
        var style = (column.IsText ? "left" : "right") + (mayWrap ? "" : ";white-space:nowrap");
        return $"<{tag} style=\"text-align:{style}\">{OutputText(text)}</{tag}>";
    }

    private static string NamesInCode(List<ReadableColumn> columns)
    {
        var areEvident = columns.TrueForAll(column =>
            column.Header.Equals(column.Name, StringComparison.OrdinalIgnoreCase)
        );
        var names = columns.Select(column => column.Name).Where(name => name.Length > 0);
        return areEvident ? "" : "\n" + Details("Column names in code", string.Join(", ", names));
    }
}
