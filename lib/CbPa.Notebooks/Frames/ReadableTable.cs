namespace CbPa.Notebooks;

/// <summary>A column as a person reads it.</summary>
internal sealed record ReadableColumn(string Name, string Header, bool IsText, Func<object?[], string> Text);

/// <summary>Gives a table headers in words, and joins each mean with its interval.</summary>
internal static class ReadableTable
{
    public static List<ReadableColumn> Columns(Table table)
    {
        const int RowsThatShowTheKind = 20;
        var firstRows = Enumerable.Range(0, Math.Min(table.RowCount, RowsThatShowTheKind)).Select(table.Row).ToList();
        var changed = ChangedWithoutTheirIntervals(table);
        var intervals = table.Columns.SelectMany((_, column) => table.CompanionsOf(column)).ToHashSet();
        return
        [
            .. table
                .Columns.Index()
                .Where(column => !intervals.Contains(column.Index))
                .Select(column => Column(table, column.Index, firstRows, changed.Contains(column.Index))),
        ];
    }

    /// <summary>What a reader must know about the table.</summary>
    public static IEnumerable<string> Notes(Table table) =>
        from column in ChangedWithoutTheirIntervals(table).Order()
        let parts = string.Join(", ", table.IntervalOf(column).Select(part => table.Columns[part]))
        select $"No ± is shown for {table.Columns[column]}, because it was changed and its interval was not. "
            + $"Change {parts} in the same way.";

    private static HashSet<int> ChangedWithoutTheirIntervals(Table table)
    {
        // Exact values, whose half-width is 0, stay exact whatever is done to them.
        var estimated = Array.FindAll(table.Originals, originals => Array.Exists(originals, one => one?.HalfWidth > 0));
        if (estimated is [])
        {
            return [];
        }

        // A column is known by its numbers, so it is found again under any name.
        static string Key(IEnumerable<object?> cells) =>
            string.Join(' ', cells.Select(cell => CellText.Exact(cell ?? double.NaN)));
        Func<Estimate, double>[] parts = [one => one.HalfWidth, one => one.Low, one => one.High];
        var pairs =
            from originals in estimated
            let means = Key(originals.Select(one => (object?)one?.Mean))
            from part in parts.Index()
            let cells = Key(originals.Select(one => one is { } estimate ? (object?)part.Item(estimate) : null))
            select (Interval: (part.Index, cells), Means: means);
        var originalPairs = pairs.ToHashSet();
        var originalIntervals = originalPairs.Select(pair => pair.Interval).ToHashSet();

        var rows = Enumerable.Range(0, table.RowCount).Select(table.Row).ToList();
        string KeyOf(int column) => Key(rows.Select(row => row[column]));
        bool IsChanged(int column)
        {
            var untouched = table
                .IntervalOf(column)
                .Select((part, index) => (index, KeyOf(part)))
                .Where(originalIntervals.Contains)
                .ToList();
            return untouched is not []
                && !untouched.Exists(interval => originalPairs.Contains((interval, KeyOf(column))));
        }

        return [.. Enumerable.Range(0, table.Columns.Length).Where(IsChanged)];
    }

    private static ReadableColumn Column(Table table, int column, List<object?[]> firstRows, bool isChanged)
    {
        var header = Header(table, table.Columns[column]);
        var isPercent = header.EndsWith("(%)", StringComparison.Ordinal);
        var isText = firstRows.Exists(row => row[column] is string or Enum);
        var interval = isChanged ? [] : table.IntervalOf(column);
        string Text(object?[] row) =>
            Value(row, column, interval) switch
            {
                Estimate share when isPercent => Result.ShareText(share),
                double share when isPercent && !Digits.IsTyped(share) => Result.ShareText(Estimate.Exact(share)),
                var value => CellText.ForReading(value),
            };
        string Limit(object?[] row) =>
            table.LimitOf(column) is [var limit] && row[limit] is string { Length: > 0 } words ? $" ({words})" : "";
        return new(table.Columns[column], header, isText, row => Text(row) + Limit(row));
    }

    private static string Header(Table table, string name)
    {
        // The frame of EnergyUse names its shares with no unit.
        var isShare = EnergyShares.Names.Contains(name) && table.Columns.Contains(EnergyShares.Names[0]);
        return name.EndsWith(Table.IntervalSuffix, StringComparison.Ordinal)
            ? $"± of {Headers.Of(name[..^Table.IntervalSuffix.Length])}"
            : Headers.Of(isShare ? name + "Percent" : name);
    }

    private static object? Value(object?[] row, int column, int[] interval)
    {
        if (interval is [] || row[column] is not double mean)
        {
            return row[column] is float single ? CellText.Number(single) : row[column];
        }

        var halfWidth = row[interval[0]] as double? ?? 0;
        var (below, above) = interval is [_, var low, var high]
            ? (mean - (row[low] as double?) ?? halfWidth, (row[high] as double?) - mean ?? halfWidth)
            : (halfWidth, halfWidth);
        var isLopsided = Math.Abs(above - below) > 1e-6 * halfWidth;
        return isLopsided ? new Estimate(mean, double.NaN, below, above) : new Estimate(mean, double.NaN, halfWidth);
    }
}
