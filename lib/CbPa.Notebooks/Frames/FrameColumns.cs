using Deedle;

namespace CbPa.Notebooks;

/// <summary>Chooses and renames a frame's columns, each together with its interval.</summary>
public static class FrameColumns
{
    /// <summary>A frame of only these columns, in this order. Each keeps its ±.</summary>
    public static Frame<TRow, string> Pick<TRow>(this Frame<TRow, string> frame, params string[] columns)
    {
        if (columns is [])
        {
            throw new InputException($"No column was picked. Name some of {Names(frame)}.");
        }

        var names = columns.SelectMany(column => WithInterval(frame, column), (_, part) => part.Name);
        var picked = frame.Columns[names.Distinct().ToArray()];
        OriginalEstimates.Attach(picked, OriginalEstimates.Of(frame));
        return picked;
    }

    /// <summary>A copy in which a column has another name, such as "Life (slots)". It keeps its ±.</summary>
    public static Frame<TRow, string> Rename<TRow>(this Frame<TRow, string> frame, string column, string name)
    {
        var renamed = frame.Clone();
        OriginalEstimates.Attach(renamed, OriginalEstimates.Of(frame));
        foreach (var (old, suffix) in WithInterval(frame, column))
        {
            if (old != name + suffix && frame.ColumnKeys.Contains(name + suffix))
            {
                throw new InputException($"The frame already has a column '{name + suffix}'. Choose another name.");
            }

            renamed.RenameColumn(old, name + suffix);
        }

        return renamed;
    }

    private static IEnumerable<(string Name, string Suffix)> WithInterval(IFrame frame, string column)
    {
        var table = Table.Of(frame);
        var index = Array.LastIndexOf(table.Columns, column);
        return index >= 0
            ? table
                .CompanionsOf(index)
                .Select(part => table.Columns[part])
                .Select(name => (name, name[table.StemOf(index).Length..]))
                .Prepend((column, ""))
            : throw new InputException($"The frame has no column '{column}'. Use one of {Names(frame)}.");
    }

    private static string Names(IFrame frame) =>
        string.Join(", ", ReadableTable.Columns(Table.Of(frame)).Select(column => $"'{column.Name}'"));
}
