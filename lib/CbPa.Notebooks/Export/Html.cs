using System.Text;

namespace CbPa.Notebooks;

/// <summary>Text and tables as HTML.</summary>
internal static class Html
{
    private const int MaxRows = 50, EdgeRows = 6;

    /// <summary>Text that stays text in HTML, SVG and Plotly labels, inside an attribute too.</summary>
    public static string Text(string? text) => Label(text).Replace("\"", "&quot;", StringComparison.Ordinal);

    /// <summary>The same for Plotly, which knows no entity for a quotation mark.</summary>
    public static string Label(string? text)
    {
        var printable = string.Concat((text ?? "").Where(letter => letter is >= ' ' or '\n'));
        return new StringBuilder(printable).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").ToString();
    }

    /// <summary>A mean and its interval share a cell, and a long table shows its two ends.</summary>
    public static string Table(Table table)
    {
        table = table.WithEstimates();
        var first = table.RowCount > 0 ? table.Row(0) : new object?[table.Columns.Length];
        string Cell(string tag, int column, string text) =>
            $"<{tag} style=\"text-align:{(first[column] is string ? "left" : "right;white-space:nowrap")}\">{Text(text)}</{tag}>";
        string Row(int index) => $"<tr>{string.Concat(table.Row(index).Select((cell, column) => Cell("td", column, Notebooks.Table.Text(cell))))}</tr>\n";

        var rows = Enumerable.Range(0, table.RowCount);
        var hidden = FormattableString.Invariant($"… {table.RowCount - 2 * EdgeRows} more rows …");
        var gap = FormattableString.Invariant($"<tr><td colspan=\"{table.Columns.Length}\" style=\"text-align:center\">{hidden}</td></tr>\n");
        var body = table.RowCount <= MaxRows ? rows.Select(Row) : [.. rows.Take(EdgeRows).Select(Row), gap, .. rows.TakeLast(EdgeRows).Select(Row)];
        var head = string.Concat(table.Columns.Select((name, column) => Cell("th", column, name)));
        return $"<table>\n<thead><tr>{head}</tr></thead>\n<tbody>\n{string.Concat(body)}</tbody>\n</table>";
    }
}
