using Deedle;

namespace CbPa.Notebooks;

/// <summary>A frame's cells with no type arguments, for writing it out.</summary>
internal sealed record Table(string[] Columns, int RowCount, Func<int, object?[]> Row)
{
    /// <summary>A column named x + this holds the half-width of x's 95% interval.</summary>
    public const string IntervalSuffix = "Ci95";

    /// <summary>Columns with these endings hold the ends of an interval that is not symmetric.</summary>
    public const string LowSuffix = "Low95",
        HighSuffix = "High95";

    /// <summary>A column with this ending says, in words, where x is only a limit.</summary>
    public const string LimitSuffix = "Limit";

    private readonly ILookup<string, int> indices = Columns.Index().ToLookup(one => one.Item, one => one.Index);

    public static string[] Suffixes { get; } = [IntervalSuffix, LowSuffix, HighSuffix];

    /// <summary>The columns of estimates from which the frame was made.</summary>
    public Estimate?[][] Originals { get; init; } = [];

    public static Table Of(IFrame frame) => frame.Apply(new Reader()) with { Originals = OriginalEstimates.Of(frame) };

    /// <summary>A column, a row or any other Deedle series, as keys and values.</summary>
    public static Table OfSeries(object series) => OfKeyed((dynamic)series);

    /// <summary>The columns that hold this one's interval: none, its half-width, or that and its two ends.</summary>
    public int[] IntervalOf(int column) =>
        [.. Suffixes.Select(suffix => IndexOf(StemOf(column) + suffix)).TakeWhile(index => index >= 0)];

    /// <summary>The column that says where this estimate is only a limit, if there is one.</summary>
    public int[] LimitOf(int column) =>
        IntervalOf(column) is not [] && IndexOf(StemOf(column) + LimitSuffix) is >= 0 and var limit ? [limit] : [];

    /// <summary>All the columns that belong to this one.</summary>
    public int[] CompanionsOf(int column) => [.. IntervalOf(column), .. LimitOf(column)];

    /// <summary>The name that a column's companions begin with.</summary>
    public string StemOf(int column)
    {
        var name = Columns[column];
        var next = Columns.ElementAtOrDefault(column + 1) ?? "";
        var isNextAnInterval = next.EndsWith(IntervalSuffix, StringComparison.Ordinal);
        var formerName = isNextAnInterval ? next[..^IntervalSuffix.Length] : name;

        // Deedle's RenameColumn leaves the interval under the former name, just after the new header.
        var isHeader = name is [var first, ..] && (!char.IsLower(first) || name.Contains(' '));
        var isInterval = Array.Exists(Suffixes, suffix => name.EndsWith(suffix, StringComparison.Ordinal));
        var wasRenamed = isHeader && !isInterval && IndexOf(formerName) < 0;
        return wasRenamed ? formerName : name;
    }

    private int IndexOf(string name) => indices[name].FirstOrDefault(-1);

    private static Table OfKeyed<TKey>(ISeries<TKey> series)
    {
        var keys = series.Index.Keys;
        return new(["", "value"], keys.Count, row => [keys[row], series.TryGetObject(keys[row]).ValueOrDefault]);
    }

    private sealed class Reader : IFrameOperation<Table>
    {
        public Table Invoke<TRow, TColumn>(Frame<TRow, TColumn> frame)
        {
            var columns = frame
                .ColumnKeys.Select(key => (Name: Notebooks.CellText.Exact(key), Cells: frame.GetColumn<object>(key)))
                .ToList();
            object?[] Cells(int row) => [.. columns.Select(column => column.Cells.TryGetAt(row).ValueOrDefault)];
            var keys = frame.RowKeys.ToList();
            // Row keys are shown unless they only count the rows.
            return keys.Index().All(key => key.Item is int number && number == key.Index)
                ? new([.. columns.Select(column => column.Name)], keys.Count, Cells)
                : new(["", .. columns.Select(column => column.Name)], keys.Count, row => [keys[row], .. Cells(row)]);
        }
    }
}
