namespace CbPa;

/// <summary>Notices a log, which has a row for every report, so that a node is not taken for many.</summary>
internal static class RepeatedNodes
{
    private const string Id = "id|uid|eui|mac|address|addr|serial|number|num|no|nr";

    /// <summary>
    /// A name that comes twice is one node if both rows have the same place. With no places, or with times, an id is
    /// enough. Numbers may start again in each cluster or row of trees.
    /// </summary>
    public static void Refuse(QuantityReader reader, List<double>? x, List<double>? y)
    {
        List<Column> Find(string names, string around) => reader.UnusedLike(Column.HeaderPattern(names, around));
        var ids = Find($"{Id}|node|mote|device", "sensor|dev|station|tag|name");
        var groups = Find("cluster|link|group|site|zone|row|floor|room|gateway", Id);
        var isTimed = Find("time|date|epoch|ts?|round|slot|day|hour", @"unix|utc|local|log|stamp|\b\w+$") is not [];
        var (hasPlaces, rows) = (x is not null && y is not null, reader.Table.Rows);
        var names = ids is [] && (hasPlaces || isTimed) ? Find("name|label|sensor|station|tag", "dev") : ids;
        var byPlace = hasPlaces && !(isTimed && ids is not []);
        if (names is [] && !(isTimed && hasPlaces))
        {
            return;
        }

        string Text(int row, List<Column> columns) =>
            string.Join(' ', columns.Select(column => rows[row].Cells[column.Index])).Trim();
        string Name(int row) => names is [] ? Sentences.Of($"({x![row]}, {y![row]})") : Text(row, names);
        var seen = new HashSet<(string, string, (double, double))>();
        var repeats = Enumerable
            .Range(0, rows.Count)
            .Where(row =>
                Name(row) is not "" and var name
                && !seen.Add((name, Text(row, groups), byPlace ? (x![row], y![row]) : default))
            )
            .ToList();
        if (repeats is [var first, ..])
        {
            var repeated = repeats.Select(Name).Distinct().ToList();
            var more = repeated.Count > 12 ? $" and {repeated.Count - 12} more" : "";
            var kind = names is [] ? "positions" : $"ids in {Column.Quoted(names)}";
            throw reader.Table.Error(
                rows[first].Line,
                $"""
                the {kind} are repeated, as in a log: {string.Join(", ", repeated.Take(12))}{more}. Keep one row for
                each node, such as its latest.
                """
            );
        }
    }
}
