using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace CbPa.Tests;

/// <summary>An editor that checks a file against the schema says what the loader will say.</summary>
public sealed class SchemaTests : IDisposable
{
    private static readonly JsonSchema Published = JsonSchema.FromText(Repo.Text("data/scenario.schema.json"));
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", true)]
    [InlineData("'nodez': 1", false)]
    [InlineData("'formatVersion': 2", false)]
    [InlineData("'seed': 1e18", true)]
    [InlineData("'seed': 1e19", false)]
    [InlineData("'nodeTable': {}", false)]
    [InlineData("'nodeTable': {'source': 'a'}", false)]
    [InlineData("'nodeTable': {'x': []}", false)]
    [InlineData("'nodeTable': {'x': [-1], 'energy': [0]}", true)]
    [InlineData("'nodeTable': {'x': [2e9]}", false)]
    [InlineData("'nodeTable': {'x': [null]}", false)]
    [InlineData("'nodeTable': {'z': [1]}", false)]
    [InlineData("'nodeTable': {'energy': [-1]}", false)]
    [InlineData("'nodeTable': {'gain': [-1]}", false)]
    [InlineData("'nodeTable': {'energyPercent': [101]}", false)]
    [InlineData("'nodeTable': {'energy': [1], 'energyPercent': [1]}", false)]
    [InlineData("'radio': 'cc2420'", true)]
    [InlineData("'radio': {'radiatedWatts': [1], 'drawnWatts': [2]}", true)]
    [InlineData("'radio': {'radiatedWatts': [], 'drawnWatts': []}", false)]
    [InlineData("'radio': {'radiatedWatts': [0], 'drawnWatts': [2]}", false)]
    [InlineData("'radio': {'radiatedWatts': [1]}", false)]
    [InlineData("'baseStationDegrees': []", false)]
    [InlineData("'nodesFile': 1", false)]
    [InlineData("'nodesFile': null, 'radioFile': null, 'nodeColumns': null", true)]
    [InlineData("'nodesFile': 't.csv', 'nodeColumns': {'x': 'a', 'energy': ''}", true)]
    [InlineData("'nodesFile': 't.csv', 'nodeColumns': {'z': 'a'}", false)]
    [InlineData("'nodesFile': 't.csv', 'nodeColumns': {'x': null}", false)]
    [InlineData("'nodesFile': null, 'nodeColumns': {'x': 'a'}", false)]
    [InlineData("'nodeColumns': {}", false)]
    public void TheyAgreeOnAFile(string keys, bool isValid)
    {
        scratch.Write("t.csv", "a,gain\n1,1");
        var text = $"{{{keys.Replace('\'', '"')}}}";
        Assert.Equal((isValid, isValid), (Allows(text), Passes(() => Scenario.Load(scratch.Write("s.json", text)))));
    }

    // Each key alone: the schema does not know which keys contradict each other.
    [Fact]
    public void TheyAgreeOnEveryKindOfValueForEveryKey()
    {
        var values = "null true \"other\" {} [1] -1e19 -1000 -1 0 0.5 1 2.0 101 1e6 1e18".Split(' ');
        var disagreements =
            from key in ScenarioKey.All
            from value in values
            let text = $"{{\"{key.Name}\": {value}}}"
            where Allows(text) != Passes(() => key.Accept(ScenarioJson.Read(key, JsonElement.Parse(value))))
            select text;
        Assert.Empty(disagreements);
    }

    private static bool Allows(string text) => Published.Evaluate(JsonNode.Parse(text)).IsValid;

    private static bool Passes(Func<object?> load)
    {
        try
        {
            load();
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
