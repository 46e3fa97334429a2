using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace CbPa.Tests;

/// <summary>Makes the JSON schema of scenario files from the keys' declarations and their summaries.</summary>
internal static class Schema
{
    private static readonly JsonSerializerOptions Plain = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Text()
    {
        var summaries = XDocument
            .Load(Path.Combine(AppContext.BaseDirectory, "CbPa.xml"))
            .Descendants("member")
            .ToDictionary(member => (string)member.Attribute("name")!, StringComparer.Ordinal);
        string Summary(ScenarioKey key) =>
            Words(
                summaries[$"P:CbPa.Scenario.{char.ToUpperInvariant(key.Name[0])}{key.Name[1..]}"].Element("summary")!
            );
        (string Name, JsonObject Entry)[] entries =
        [
            ("$schema", new() { ["type"] = "string" }),
            ("formatVersion", new() { ["description"] = "The version of this file format.", ["const"] = 1 }),
            .. ScenarioKey.All.Select(key => (key.Name, Entry(key, Summary(key)))),
            ("nodesFile", FileName("A table of nodes with any of the columns x, y, energy and gain")),
            ("nodeColumns", NodeColumns()),
            ("radioFile", FileName("A table of radiated against drawn power")),
        ];
        var lines = entries.Select(entry => $"    \"{entry.Name}\": {entry.Entry.ToJsonString(Plain)}");
        return $$"""
            {
              "$schema": "http://json-schema.org/draft-07/schema#",
              "title": "CbPa scenario",
              "type": "object",
              "additionalProperties": false,
              "if": { "required": ["nodeColumns"], "properties": { "nodeColumns": { "type": "object" } } },
              "then": { "required": ["nodesFile"], "properties": { "nodesFile": { "type": "string" } } },
              "properties": {
            {{string.Join(",\n", lines)}}
              }
            }

            """;
    }

    // A reference to another property becomes that key's name.
    private static string Words(XElement summary) =>
        Regex.Replace(
            string.Concat(
                    summary
                        .Nodes()
                        .Select(part =>
                            part is XElement see
                                ? JsonNamingPolicy.CamelCase.ConvertName(
                                    ((string)see.Attribute("cref")!).Split('.')[^1]
                                )
                                : ((XText)part).Value
                        )
                )
                .Trim(),
            @"\s+",
            " "
        );

    private static JsonObject Entry(ScenarioKey key, string description)
    {
        var entry = Shape(key);
        entry.Insert(0, "description", description);
        var value = key.Get(Scenario.Paper);
        entry["default"] = value is Enum or Strategy ? ScenarioKey.Text(value) : JsonSerializer.SerializeToNode(value);
        return entry;
    }

    private static JsonObject Shape(ScenarioKey key)
    {
        JsonNode Kind(string name) => key.IsOptional ? new JsonArray(name, "null") : name;
        var choices = new JsonObject
        {
            ["enum"] = JsonSerializer.SerializeToNode(key.Choices.Select(ScenarioKey.Text)),
        };
        return key.Name switch
        {
            "radio" => new() { ["anyOf"] = new JsonArray(choices, OwnRadio()) },
            "world" => Typed("null"),
            "nodeTable" => NodeLists(),
            "baseStationDegrees" => new()
            {
                ["type"] = Kind("array"),
                ["minItems"] = 1,
                ["items"] = Typed("number"),
            },
            _ when key.Choices.Any() => choices,
            _ when key.Type == typeof(bool) => Typed("boolean"),
            _ => new()
            {
                ["type"] = Kind(key.IsWhole ? "integer" : "number"),
                ["minimum"] = key.Range is var (min, _) ? min : (JsonNode)long.MinValue,
                ["maximum"] = key.Range is var (_, max) ? max : (JsonNode)long.MaxValue,
            },
        };
    }

    private static JsonObject OwnRadio()
    {
        JsonObject Powers() => List(Radio.MaxSettings, new() { ["type"] = "number", ["exclusiveMinimum"] = 0 });
        var shape = Members(
            new()
            {
                ["name"] = Typed("string"),
                ["radiatedWatts"] = Powers(),
                ["drawnWatts"] = Powers(),
            }
        );
        shape["required"] = new JsonArray("radiatedWatts", "drawnWatts");
        return shape;
    }

    private static JsonObject NodeLists()
    {
        JsonObject Column(double min, double max) =>
            List(
                Limits.Nodes,
                new()
                {
                    ["type"] = "number",
                    ["minimum"] = min,
                    ["maximum"] = max,
                }
            );
        var columns = new JsonObject
        {
            ["x"] = Column(-1e9, 1e9),
            ["y"] = Column(-1e9, 1e9),
            ["energy"] = Column(0, 1e9),
            ["energyPercent"] = Column(0, 100),
            ["gain"] = Column(0, 1e9),
        };
        JsonObject Requires(params string[] names) => new() { ["required"] = JsonSerializer.SerializeToNode(names) };
        var anyColumn = new JsonArray([.. columns.Select(column => Requires(column.Key))]);
        var bothEnergies = Requires("energy", "energyPercent");
        bothEnergies["type"] = "object";
        var shape = Members(columns);
        shape["anyOf"] = anyColumn;
        shape["not"] = bothEnergies;
        return shape;
    }

    private static JsonObject NodeColumns() =>
        new()
        {
            ["description"] =
                "The header in nodesFile that gives a quantity, with any unit that it lacks; \"\" for none.",
            ["type"] = new JsonArray("object", "null"),
            ["additionalProperties"] = false,
            ["properties"] = new JsonObject(
                NodeFile.Quantities.ToDictionary(quantity => quantity.Name, JsonNode? (_) => Typed("string"))
            ),
        };

    private static JsonObject Members(JsonObject properties)
    {
        properties["source"] = Typed("string");
        return new()
        {
            ["type"] = new JsonArray("object", "null"),
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
    }

    private static JsonObject List(int most, JsonObject items) =>
        new()
        {
            ["type"] = "array",
            ["minItems"] = 1,
            ["maxItems"] = most,
            ["items"] = items,
        };

    private static JsonObject Typed(string type) => new() { ["type"] = type };

    private static JsonObject FileName(string what) =>
        new() { ["description"] = $"{what}, relative to this file.", ["type"] = new JsonArray("string", "null") };
}
