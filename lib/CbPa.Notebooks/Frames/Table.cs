using Deedle;

namespace CbPa.Notebooks;

/// <summary>A frame's cells with no type arguments, for writing it out.</summary>
internal sealed record Table(string[] Columns, int RowCount, Func<int, object?[]> Row)
{
    /// <summary>A column named x + this holds the half-width of x's 95% interval.</summary>
    public const string IntervalSuffix = "Ci95";

    public static Table Of(IFrame frame) => frame.Apply(new Reader());

    private sealed class Reader : IFrameOperation<Table>
    {
        public Table Invoke<TRow, TColumn>(Frame<TRow, TColumn> frame)
        {
            var columns = frame.ColumnKeys.Select(key => (Name: ScenarioKey.Text(key), Cells: frame.GetColumn<object>(key))).ToList();
            object?[] Cells(int row) => [.. columns.Select(column => column.Cells.TryGetAt(row).ValueOrDefault)];
            var keys = frame.RowKeys.ToList();
            // Row keys are shown unless they only count the rows.
            return keys.Index().All(key => key.Item is int number && number == key.Index)
                ? new([.. columns.Select(column => column.Name)], keys.Count, Cells)
                : new(["", .. columns.Select(column => column.Name)], keys.Count, row => [keys[row], .. Cells(row)]);
        }
    }
}
