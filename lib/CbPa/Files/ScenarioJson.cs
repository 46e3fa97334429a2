using System.Text.Json;

namespace CbPa;

/// <summary>The JSON form of each kind of scenario value.</summary>
internal static class ScenarioJson
{
    public static void Save(Scenario scenario, Stream stream)
    {
        ScenarioRules.Check(scenario);
        if ((scenario.Strategy.IsCustom ? scenario.Strategy.Name : scenario.World?.Name) is { } name)
        {
            throw new InputException(
                $"""
                '{name}' is a C# function, which a scenario file cannot hold.
                Save the result instead, which keeps its name.
                """
            );
        }

        Json.WriteFile(stream, json => WriteKeys(json, scenario));
    }

    public static void WriteKeys(Utf8JsonWriter json, Scenario scenario)
    {
        foreach (var key in ScenarioKey.All)
        {
            switch (key.Get(scenario))
            {
                case Strategy { IsCustom: true } custom:
                    json.WriteStartObject(key.Name);
                    json.WriteString("custom", custom.Name);
                    json.WriteBoolean("setsAmplitudes", custom.SetsAmplitudes);
                    json.WriteBoolean("fromOwnEnergy", custom.DependsOn == Dependence.OwnEnergy);
                    json.WriteEndObject();
                    break;
                case World world:
                    json.WriteStartObject(key.Name);
                    json.WriteString("custom", world.Name);
                    json.WriteEndObject();
                    break;
                case Radio radio when !key.Choices.Contains(radio):
                    json.WriteStartObject(key.Name);
                    json.WriteString("name", radio.Name);
                    WriteLists(
                        json,
                        radio.Source,
                        ("radiatedWatts", radio.RadiatedWatts),
                        ("drawnWatts", radio.DrawnWatts)
                    );
                    break;
                case NodeTable table:
                    json.WriteStartObject(key.Name);
                    WriteLists(
                        json,
                        table.Source,
                        ("x", table.XMeters),
                        ("y", table.YMeters),
                        ("energy", table.EnergyJoules),
                        ("energyPercent", table.EnergyPercent),
                        ("gain", table.Gains)
                    );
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
    public static object? Read(ScenarioKey key, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Number when key.IsWhole && value.TryGetDecimal(out var exact) && IsLong(exact) => (long)exact,
            JsonValueKind.Number => value.GetDouble(),
            JsonValueKind.Array when key.Type == typeof(IReadOnlyList<double>) => List(key.Name, value),
            JsonValueKind.Object when key.Type == typeof(NodeTable) => ReadNodes(key, value),
            JsonValueKind.Object when key.Type == typeof(Radio) => ReadRadio(key, value),
            JsonValueKind.Object when key.Type == typeof(Strategy) => ReadStrategy(key, value),
            JsonValueKind.Object when key.Type == typeof(World) && Members(key, value, "custom") is [{ } name] =>
                new World(name.ToString()) { LacksCode = true },
            _ => throw key.InvalidValueError(
                value.ValueKind == JsonValueKind.Array ? (FormattableString)$"a list" : $"an object"
            ),
        };

    private static bool IsLong(decimal number) =>
        decimal.IsInteger(number) && number is >= long.MinValue and <= long.MaxValue;

    private static bool IsTrue(JsonElement? value) => value?.ValueKind == JsonValueKind.True;

    // Releases before 1.2 did not save what a user's strategy is.
    private static Strategy ReadStrategy(ScenarioKey key, JsonElement value) =>
        Members(key, value, "custom", "setsAmplitudes", "fromOwnEnergy") is [{ } name, var setsAmplitudes, var isOwn]
            ? Strategy.Custom(name.ToString(), IsTrue(setsAmplitudes), IsTrue(isOwn)) with
            {
                LacksCode = true,
            }
            : throw key.InvalidValueError((FormattableString)$"an object");

    private static NodeTable ReadNodes(ScenarioKey key, JsonElement value)
    {
        string[] lists = ["x", "y", "energy", "gain", "energyPercent"];
        var members = Members(key, value, [.. lists, "source"]);
        var columns = lists.Zip(members, List).ToList();
        var source = new TableNote(members[^1]?.ToString());
        return new(columns[0], columns[1], columns[2], columns[3], columns[4]) { Source = source };
    }

    private static Radio ReadRadio(ScenarioKey key, JsonElement value)
    {
        var members = Members(key, value, "name", "radiatedWatts", "drawnWatts", "source");
        var (radiated, drawn) = (List("radiatedWatts", members[1]) ?? [], List("drawnWatts", members[2]) ?? []);
        return new(members[0]?.ToString() ?? "radio", radiated, drawn) { Source = new(members[^1]?.ToString()) };
    }

    private static void WriteLists(
        Utf8JsonWriter json,
        TableNote source,
        params (string Name, IReadOnlyList<double>? Values)[] lists
    )
    {
        if (source.Text is { } text)
        {
            json.WriteString("source", text);
        }

        foreach (var (name, values) in lists.Where(list => list.Values is not null))
        {
            json.WriteList(name, values!);
        }

        json.WriteEndObject();
    }

    private static JsonElement?[] Members(ScenarioKey key, JsonElement value, params string[] names)
    {
        var members = value.EnumerateObject().Select(member => (member.Name, (JsonElement?)member.Value));
        return [.. names.Select(Spelling.Match(key.Name, members, names).GetValueOrDefault)];
    }

    // A number may stand in quotes.
    private static double[]? List(string name, JsonElement? value)
    {
        InputException Refusal() => new($"'{name}' must be a list of numbers.");
        if (value is not { } list)
        {
            return null;
        }

        if (list.ValueKind != JsonValueKind.Array)
        {
            throw Refusal();
        }

        return [.. list.EnumerateArray().Select(item => Spelling.Number(item.ToString()) ?? throw Refusal())];
    }
}
