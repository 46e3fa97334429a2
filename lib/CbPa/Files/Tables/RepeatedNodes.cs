namespace CbPa;

/// <summary>Notices a log, in which each node has a row for every time that it reported, so that it is not taken for many nodes.</summary>
internal sealed class RepeatedNodes(TextTable table)
{
    private const string Thing = "node|mote|sensor|device|dev|station|tag";
    private const string Id = "id|uid|eui|mac|address|addr|serial|number|num|no|nr";

    private static readonly Func<string, string?> IdName = Quantity.Like($"{Id}|node|mote|device", $"{Thing}|{Id}|name");
    private static readonly Func<string, string?> LabelName = Quantity.Like("name|label|sensor|station|tag", Thing);
    private static readonly Func<string, string?> TimeName = Quantity.Like("time|timestamp|date|datetime|epoch|t|ts|round|slot|day|hour", "unix|utc|local|log|time|stamp");
    private static readonly Func<string, string?> GroupName = Quantity.Like("cluster|link|group|site|zone|row|floor|room|gateway", Id);

    private readonly bool isTimed = table.Find(TimeName).Count > 0;
    private readonly List<int> ids = table.Find(header => IdName(header) is "" ? "" : null);
    private readonly List<int> labels = table.Find(header => LabelName(header) is "" ? "" : null);
    private readonly List<int> groups = table.Find(GroupName);
    private readonly List<(string Name, string Group)> rows = [];

    public void See(string[] cells) => rows.Add((Text(cells, ids.Count > 0 ? ids : labels), Text(cells, groups)));

    /// <summary>
    /// A name that comes twice is one node if both rows have the same place. With no places, or with times, an id is enough.
    /// Numbers may start again in each cluster or row of trees.
    /// </summary>
    public void Refuse(List<double>? x, List<double>? y)
    {
        var (hasNames, hasPlaces) = (ids.Count + labels.Count > 0, x is not null && y is not null);
        var byNameAlone = hasPlaces ? isTimed && ids.Count > 0 : ids.Count > 0 || (isTimed && hasNames);
        if (!byNameAlone && !(hasPlaces && (hasNames || isTimed)))
        {
            return;
        }

        var seen = new HashSet<((string, string) Who, double X, double Y)>();
        var repeats = Enumerable.Range(0, rows.Count)
            .Where(row => !hasNames || rows[row].Name.Length > 0)
            .Where(row => !seen.Add(byNameAlone ? (rows[row], 0, 0) : (rows[row], x![row], y![row])))
            .ToList();
        if (repeats.Count == 0)
        {
            return;
        }

        var names = repeats.Select(row => hasNames ? rows[row].Name : FormattableString.Invariant($"({x![row]}, {y![row]})")).Distinct().ToList();
        var more = names.Count > 12 ? FormattableString.Invariant($" and {names.Count - 12} more") : "";
        var kind = hasNames ? $"ids in {table.Names(ids.Count > 0 ? ids : labels)}" : "positions";
        throw table.Error(table.Lines[repeats[0]], $"the {kind} are repeated, as in a log: {string.Join(", ", names.Take(12))}{more}. Keep one row for each node, such as its latest.");
    }

    private static string Text(string[] cells, List<int> columns) => columns switch
    {
        [] => "",
        [var only] => cells[only],
        _ => string.Join(' ', columns.Select(column => cells[column])).Trim(),
    };
}
