using System.Text;
using System.Text.Json;

namespace CbPa;

/// <summary>Reads a scenario file as people write it, and points at the line of any fault.</summary>
internal static class ScenarioFile
{
    /// <summary>Keys that a file may have, beside the properties of <see cref="Scenario"/>.</summary>
    public static readonly string[] FileKeys = ["$schema", "formatVersion", "nodesFile", "nodeColumns", "radioFile"];

    public static Scenario Load(string path)
    {
        var members = Members(path);
        var lines = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var scenario = Scenario.Paper;
        var tables = members.FindAll(member =>
            Spelling.Same(member.Name, "nodesFile") && member.Value.ValueKind != JsonValueKind.Null
        );
        Dictionary<string, string> headers = [];
        void SetKey(string name, JsonElement value, int line)
        {
            var key = KeySetBy(name);
            var namesNoFile = value.ValueKind == JsonValueKind.Null && key != name.Trim();
            if (namesNoFile)
            {
                return;
            }

            if (Spelling.Same(name, "nodeColumns") && value.ValueKind != JsonValueKind.Null)
            {
                if (tables.Count == 0)
                {
                    throw new InputException($"'nodeColumns' needs 'nodesFile'. Add that, or remove it.");
                }

                headers = Headers(value);
            }

            if (!lines.TryAdd(key, line))
            {
                throw new InputException($"'{name}' sets what line {lines[key]} already set. Keep one.");
            }

            scenario = With(scenario, name, value, Path.GetDirectoryName(path) ?? "", headers);
        }

        void Set((string Name, JsonElement Value, int Line) member) =>
            AtLine(path, _ => member.Line, () => SetKey(member.Name, member.Value, member.Line));
        int? LineOf(InputException error) => lines.TryGetValue(error.Key ?? "", out var line) ? line : null;
        void Check(Scenario checkable) => AtLine(path, LineOf, () => ScenarioRules.Check(checkable));

        // A node table may be large, so all that can be refused without it is refused first.
        members.FindAll(member => !tables.Contains(member)).ForEach(Set);
        if (tables.Count > 0)
        {
            Check(scenario with { Nodes = scenario.Links });
            tables.ForEach(Set);
        }

        Check(scenario);
        if (
            scenario.NodeTable is { } table
            && members.Exists(member => IsOtherCount(member.Name, member.Value, table.Count))
        )
        {
            var remark = $"{table.Source.Text} 'nodes' is ignored, because the node table has {table.Count}.";
            return scenario with { NodeTable = table with { Source = new(remark.Trim()) } };
        }

        return scenario;
    }

    /// <summary>The content of nodeColumns, by the names of the quantities.</summary>
    public static Dictionary<string, string> Headers(IEnumerable<(string, string)> columns) =>
        Spelling.Match("nodeColumns", columns, [.. NodeFile.Quantities.Select(quantity => quantity.Name)]);

    private static string KeySetBy(string name) =>
        name switch
        {
            _ when Spelling.Same(name, "nodesFile") => "nodeTable",
            _ when Spelling.Same(name, "radioFile") => "radio",
            _ => name.Trim(),
        };

    private static bool IsOtherCount(string name, JsonElement value, int nodes)
    {
        var key = ScenarioKey.Find("nodes");
        return Spelling.Same(name, key.Name) && !Equals(key.Accept(ScenarioJson.Read(key, value)), nodes);
    }

    private static Dictionary<string, string> Headers(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        && value.EnumerateObject().All(member => member.Value.ValueKind == JsonValueKind.String)
            ? Headers(value.EnumerateObject().Select(member => (member.Name, member.Value.ToString())))
            : throw new InputException($$"""'nodeColumns' takes headers in quotes, as in {"energy": "left (J)"}.""");

    private static void AtLine(string path, Func<InputException, int?> lineOf, Action work)
    {
        try
        {
            work();
        }
        catch (InputException error)
        {
            var line = lineOf(error);
            throw new InputException($"{path}{(line is null ? "" : ", line ")}{line}: {error.Message}", error);
        }
    }

    private static Scenario With(
        Scenario scenario,
        string name,
        JsonElement value,
        string folder,
        Dictionary<string, string> headers
    )
    {
        string Beside() =>
            value.ValueKind == JsonValueKind.String
                ? Path.Combine(folder, value.GetString()!.Trim().Replace('\\', '/'))
                : throw new InputException($"'{name}' must be a file name in quotes.");
        switch (Array.Find(FileKeys, key => Spelling.Same(key, name)))
        {
            case "nodesFile":
                return scenario with { NodeTable = NodeFile.Read(Beside(), headers) };
            case "radioFile":
                return scenario with { Radio = Radio.Load(Beside()) };
            case "formatVersion":
                Json.CheckFormatVersion(value);
                return scenario;
            case null when name == "packageVersion":
                throw new InputException(
                    $"""
                    this is a result, not a scenario. Its member 'scenario' is one: copy that into a file of its own.
                    """
                );
            case "$schema" or "nodeColumns":
                return scenario;
            default:
                const string Otherwise = "Remove it, or put // before it to make it a comment.";
                var key = ScenarioKey.Find(name, $"{Otherwise} docs/scenarios.md lists the keys.", FileKeys);
                return key.With(scenario, ScenarioJson.Read(key, value));
        }
    }

    private static List<(string Name, JsonElement Value, int Line)> Members(string path)
    {
        var bytes = Encoding.UTF8.GetBytes(TextFile.Read(path));
        if (bytes.AsSpan().StartsWith("```"u8))
        {
            throw new InputException($"{path}, line 1: this is Markdown. Remove the lines that start with ```.");
        }

        var reader = new Utf8JsonReader(
            bytes,
            new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
        var (members, line, counted) = (new List<(string, JsonElement, int)>(), 1, 0);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                throw new InputException($"{path}, line 1: a scenario is one JSON object, such as {{\"links\": 2}}.");
            }

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var start = (int)reader.TokenStartIndex;
                line += bytes.AsSpan(counted..start).Count((byte)'\n');
                counted = start;
                var name = reader.GetString()!;
                var value = JsonElement.ParseValue(ref reader);
                members.Add((name, value, line));
                _ = value.ValueKind == JsonValueKind.String ? value.GetString() : null; // fails on a broken \u escape
            }

            reader.Read(); // fails if anything follows the object
            return members;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var cause = error.Message.Split(" LineNumber:")[0].Split(". Expected")[0].TrimEnd('.');
            throw new InputException(
                $$"""
                {{path}}, line {{(error as JsonException)?.LineNumber + 1 ?? line}}: not valid JSON ({{cause}}). Write
                one object such as {"bitRate": 3.5}, with straight quotes, decimal points and / in paths.
                """,
                error
            );
        }
    }
}
