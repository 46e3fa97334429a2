using System.Text.Json;

namespace CbPa;

/// <summary>The JSON form of each kind of scenario value.</summary>
internal static class ScenarioJson
{
    public static void Save(Scenario scenario, Stream stream)
    {
        Model.Check(scenario);
        if (scenario.Strategy.IsUsers)
        {
            throw new InputException($"Strategy '{scenario.Strategy}' is a C# function, which a scenario file cannot hold. Save the result instead, which keeps its name.");
        }

        Json.WriteFile(stream, json => WriteKeys(json, scenario));
    }

    public static void WriteKeys(Utf8JsonWriter json, Scenario scenario)
    {
        foreach (var key in ScenarioKey.All)
        {
            switch (key.Get(scenario))
            {
                case Strategy { IsUsers: true } custom:
                    json.WriteStartObject(key.Name);
                    json.WriteString("custom", custom.Name);
                    json.WriteEndObject();
                    break;
                case Radio radio when !key.Choices.Contains(radio):
                    json.WriteStartObject(key.Name);
                    json.WriteString("name", radio.Name);
                    WriteLists(json, ("radiatedWatts", radio.RadiatedWatts), ("drawnWatts", radio.DrawnWatts));
                    break;
                case NodeTable table:
                    json.WriteStartObject(key.Name);
                    WriteLists(json, ("x", table.XMeters), ("y", table.YMeters), ("energy", table.EnergyJoules), ("gain", table.Gains));
                    break;
                case (Enum or Strategy or Radio) and var choice:
                    json.WriteString(key.Name, ScenarioKey.Text(choice));
                    break;
                case var value:
                    json.WritePropertyName(key.Name);
                    JsonSerializer.Serialize(json, value);
                    break;
            }
        }
    }

    /// <summary>The value as <see cref="ScenarioKey.Accept"/> takes it.</summary>
    public static object? Read(ScenarioKey key, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Number => value.TryGetInt64(out var whole) ? whole : (object)value.GetDouble(),
        JsonValueKind.Array when key.Type == typeof(IReadOnlyList<double>) => List(key.Name, value),
        JsonValueKind.Object when key.Type == typeof(NodeTable) && Members(key, value, "x", "y", "energy", "gain") is var table =>
            new NodeTable(List("x", table[0]), List("y", table[1]), List("energy", table[2]), List("gain", table[3])),
        JsonValueKind.Object when key.Type == typeof(Radio) && Members(key, value, "name", "radiatedWatts", "drawnWatts") is var radio =>
            new Radio(radio[0]?.ToString() ?? "radio", List("radiatedWatts", radio[1]) ?? [], List("drawnWatts", radio[2]) ?? []),
        JsonValueKind.Object when key.Type == typeof(Strategy) && value.TryGetProperty("custom", out var name) => Strategy.Remembered(name.ToString()),
        _ => throw key.Refuse(value.ValueKind == JsonValueKind.Array ? (FormattableString)$"a list" : $"an object"),
    };

    private static void WriteLists(Utf8JsonWriter json, params (string Name, IReadOnlyList<double>? Values)[] lists)
    {
        foreach (var (name, values) in lists.Where(list => list.Values is not null))
        {
            json.WriteList(name, values!);
        }

        json.WriteEndObject();
    }

    private static JsonElement?[] Members(ScenarioKey key, JsonElement value, params string[] names)
    {
        var found = new JsonElement?[names.Length];
        foreach (var member in value.EnumerateObject())
        {
            var index = Array.FindIndex(names, name => Spelling.Same(name, member.Name));
            found[Math.Max(index, 0)] = index >= 0 && found[index] is null ? member.Value
                : throw new InputException($"'{key.Name}' may have {string.Join(", ", names)}, once each; '{member.Name}' does not fit.");
        }

        return found;
    }

    private static double[]? List(string name, JsonElement? value) => value is not { } list ? null
        : list.ValueKind == JsonValueKind.Array && list.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Number)
            ? [.. list.EnumerateArray().Select(item => item.GetDouble())]
        : throw new InputException($"'{name}' must be a list of numbers.");
}
