using Deedle;

namespace CbPa.Notebooks;

/// <summary>A frame's cells with no type arguments, for writing it out.</summary>
internal sealed record Table(string[] Columns, int RowCount, Func<int, object?[]> Row)
{
    /// <summary>A column named x + this holds the half-width of x's 95% interval.</summary>
    public const string IntervalSuffix = "Ci95";

    /// <summary>Columns with these endings hold the ends of an interval that is not symmetric.</summary>
    public const string LowSuffix = "Low95", HighSuffix = "High95";

    public static Table Of(IFrame frame) => frame.Apply(new Reader());

    /// <summary>A column, a row or any other Deedle series, as keys and values.</summary>
    public static Table OfSeries(object series) => OfKeyed((dynamic)series);

    public static string Text(object? cell) => cell is null ? "–" : ScenarioKey.Text(cell);

    /// <summary>The table as a person reads it: a mean and the columns of its interval become one estimate.</summary>
    public Table WithEstimates()
    {
        string[] suffixes = [IntervalSuffix, LowSuffix, HighSuffix];
        var intervals = Columns.SelectMany(_ => suffixes, (name, suffix) => name + suffix).ToHashSet();
        var shown = Columns.Index().Where(column => !intervals.Contains(column.Item)).ToList();
        object? Cell(object?[] cells, int column)
        {
            double? Part(string suffix) => Array.IndexOf(Columns, Columns[column] + suffix) is >= 0 and var at ? cells[at] as double? : null;
            var cell = cells[column] is float or decimal ? Convert.ToDouble(cells[column], null) : cells[column];
            if (cell is not double mean)
            {
                return cells[column];
            }

            var halfWidth = Part(IntervalSuffix) ?? 0;
            var (below, above) = (mean - Part(LowSuffix) ?? halfWidth, Part(HighSuffix) - mean ?? halfWidth);
            var isLopsided = Math.Abs(above - below) > 1e-6 * halfWidth;
            return isLopsided ? new Estimate(mean, double.NaN, below, above) : new Estimate(mean, double.NaN, halfWidth);
        }

        object?[] Cells(object?[] cells) => [.. shown.Select(column => Cell(cells, column.Index))];
        return new([.. shown.Select(column => column.Item)], RowCount, row => Cells(Row(row)));
    }

    private static Table OfKeyed<TKey>(ISeries<TKey> series)
    {
        var keys = series.Index.Keys;
        return new(["", "value"], keys.Count, row => [keys[row], series.TryGetObject(keys[row]).ValueOrDefault]);
    }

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
