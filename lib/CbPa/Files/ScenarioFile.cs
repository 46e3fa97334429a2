using System.Text;
using System.Text.Json;

namespace CbPa;

/// <summary>Reads a scenario file as people write it, and points at the line of any fault.</summary>
internal static class ScenarioFile
{
    /// <summary>Keys that a file may have, beside the properties of <see cref="Scenario"/>.</summary>
    public static readonly string[] FileKeys = ["$schema", "formatVersion", "nodesFile", "radioFile"];

    public static Scenario Load(string path)
    {
        var members = Members(path);
        var (scenario, lines) = (Scenario.Paper, new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase));
        InputException At(int? line, InputException error) => new($"{path}{(line is null ? "" : ", line ")}{line}: {error.Message}", error);
        foreach (var (name, value, line) in members)
        {
            try
            {
                var key = Spelling.Same(name, "nodesFile") ? "nodeTable" : Spelling.Same(name, "radioFile") ? "radio" : name.Trim();
                scenario = value.ValueKind == JsonValueKind.Null && key != name.Trim() ? scenario
                    : lines.TryAdd(key, line) ? With(scenario, name, value, Path.GetDirectoryName(path) ?? "")
                    : throw new InputException($"'{name}' sets what line {lines[key]} already set. Keep one.");
            }
            catch (InputException error)
            {
                throw At(line, error);
            }
        }

        try
        {
            Model.Check(scenario);
        }
        catch (InputException error)
        {
            throw At(lines.TryGetValue(error.Key ?? "", out var line) ? line : null, error);
        }

        if (members.Exists(member => Spelling.Same(member.Name, "nodes") && member.Value.GetDouble() != scenario.Nodes))
        {
            Console.Error.WriteLine(FormattableString.Invariant($"{path}: 'nodes' is ignored, because the node table has {scenario.Nodes}."));
        }

        return scenario;
    }

    private static Scenario With(Scenario scenario, string name, JsonElement value, string folder)
    {
        string Beside() => value.ValueKind == JsonValueKind.String
            ? Path.Combine(folder, value.GetString()!.Trim().Replace('\\', '/'))
            : throw new InputException($"'{name}' must be a file name in quotes.");
        switch (Array.Find(FileKeys, key => Spelling.Same(key, name)))
        {
            case "nodesFile":
                return scenario with { NodeTable = NodeTable.Load(Beside()) };
            case "radioFile":
                return scenario with { Radio = Radio.Load(Beside()) };
            case "formatVersion":
                Json.CheckFormatVersion(value);
                return scenario;
            case null when name == "packageVersion":
                throw new InputException($"this is a result, not a scenario. Its member 'scenario' is one: copy that into a file of its own.");
            case "$schema":
                return scenario;
            default:
                var key = ScenarioKey.Find(name, FileKeys);
                return key.With(scenario, ScenarioJson.Read(key, value));
        }
    }

    private static List<(string Name, JsonElement Value, int Line)> Members(string path)
    {
        var bytes = Encoding.UTF8.GetBytes(TextFile.Read(path));
        var reader = new Utf8JsonReader(bytes, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        var (members, line, counted) = (new List<(string, JsonElement, int)>(), 1, 0);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                throw new InputException($"{path}, line 1: a scenario is one JSON object, such as {{\"links\": 2}}.");
            }

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                line += bytes.AsSpan(counted..(counted = (int)reader.TokenStartIndex)).Count((byte)'\n');
                var name = reader.GetString()!;
                var value = JsonElement.ParseValue(ref reader);
                members.Add((name, value, line));
                _ = value.ValueKind == JsonValueKind.String ? value.GetString() : null; // fails here on a broken \u escape
            }

            reader.Read(); // fails if anything follows the object
            return members;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var cause = error.Message.Split(" LineNumber:")[0].Split(". Expected")[0].TrimEnd('.');
            throw new InputException(
                $"{path}, line {(error as JsonException)?.LineNumber + 1 ?? line}: not valid JSON ({cause}). Write one object such as {{\"bitRate\": 3.5}}, with straight quotes, decimal points and / in paths.", error);
        }
    }
}
