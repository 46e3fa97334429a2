namespace CbPa.Tests;

public sealed class ScenarioFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AnEmptyObjectIsThePapersExample()
    {
        Assert.Equal(Scenario.Paper, Scenario.Load(scratch.Write("s.json", "{}")));
        Assert.Equal(Scenario.Paper, Scenario.Load(Repo.PathOf("data/scenarios/paper.json")));
        Assert.Equal(96, Scenario.Load(Repo.PathOf("data/scenarios/orchard.json")).Nodes);
    }

    [Fact]
    public void AllowsCommentsTrailingCommasAndAnyCase() =>
        Assert.Equal(
            Scenario.Paper with
            {
                Runs = 200,
                NodeCutoff = NodeCutoff.OwnWeight,
                Seed = long.MaxValue,
            },
            Scenario.Load(
                scratch.Write(
                    "s.json",
                    "\uFEFF// mine\r\n{ \"RUNS\": 2e2, /* why */ \"nodecutoff\": \"Own-Weight\", "
                        + "\"fixedScale\": null, \"seed\": 9223372036854775807, }"
                )
            )
        );

    [Fact]
    public void ASeedMayBeAnyWholeNumberThatTheSchemaAllows() =>
        Assert.Equal(1_000_000_000_000_000_000, Scenarios.Parse("'seed':1e18").Seed);

    [Fact]
    public void NumbersInQuotesAreRead() =>
        Assert.Equal(
            Scenario.Paper with
            {
                Nodes = 50,
                BitRate = 2.5,
                Interference = true,
            },
            Scenarios.Parse("'nodes':'50','bitRate':'2.5','interference':'true'")
        );

    [Fact]
    public void NumbersInQuotesAreReadInListsToo()
    {
        Assert.Equal([0, 90.5], Scenarios.Parse("'links':2,'baseStationDegrees':['0','90.5']").BaseStationDegrees);
        Assert.Equal([1, 0.5], Scenarios.Parse("'nodeTable':{'energy':['1',0.5]}").NodeTable!.EnergyJoules);
        Assert.All(["'NaN'", "'north'", "null", "[1]"], item =>
            Assert.Throws<InputException>(() => Scenarios.Parse($"'baseStationDegrees':[{item}]"))
        );
    }

    [Theory]
    [InlineData("{\n'nodez': 5}", "line 2: Unknown key 'nodez'. Did you mean 'nodes'?")]
    [InlineData("{'distance': 5}", "Did you mean 'distanceMeters'?")]
    [InlineData("{'ndoes': 5}", "Did you mean 'nodes'?")]
    [InlineData("{'bit_rate': 5}", "Did you mean 'bitRate'?")]
    [InlineData("{'remarks': ''}", "'remarks'. Remove it, or put // before it")]
    [InlineData("{'sleepWatts': 1}", "The key is 'idleWatts', in W.")]
    [InlineData("{'noiseDbm': -100}", "The key is 'noiseDbw', in dBW: subtract 30.")]
    [InlineData("{'distance_km': 2}", "'distanceMeters', in m: multiply by 1000")]
    [InlineData("{'batteryMah': 2400}", "multiply by the voltage, and by 3.6")]
    [InlineData("{'frequencyHz': 1}", "'wavelengthMeters', in m: divide 299792458")]
    [InlineData("{'bitRate': 250}", "to 60 bit/s/Hz, not 250")]
    [InlineData("{'nodesFile': 'absent.csv', 'nodez': 1}", "Unknown key 'nodez'")]
    [InlineData("{'nodesFile': 'absent.csv', 'backoffDb': 4}", "aims below the floor")]
    [InlineData("{'nodes': 'five'}", "'nodes' must be a whole number")]
    [InlineData("{'nodes': 2.5}", "not 2.5")]
    [InlineData("{'nodes': [5]}", "not a list")]
    [InlineData("{'bitRate': 1e999}", "'bitRate' must be a number")]
    [InlineData("{'rounding': 1}", "one of up, nearest")]
    [InlineData("{'strategy': 'best'}", "one of cb-pa, cb-epa")]
    [InlineData("{'nodes': 5,\n'Nodes': 6}", "line 2: 'Nodes' sets what line 1 already set")]
    [InlineData("{'nodes': 2,\n\n'links': 3}", "line 3: 'links' (3) exceeds the 2 nodes")]
    [InlineData("{'backoffDb': 4}", "aims below the floor")]
    [InlineData("{'nodeTable': {'energy': [2]}}", "'batteryJoules' is 1 J")]
    [InlineData("```json\n{}\n```", "this is Markdown")]
    [InlineData("{'nodesFile': 'absent.csv'}", "absent.csv: no such file")]
    [InlineData("{'formatVersion': 2}", "Use a newer CbPa")]
    [InlineData("{\n'bitRate': 3,5}", "line 2: not valid JSON")]
    [InlineData("{} {}", "not valid JSON")]
    [InlineData("[]", "one JSON object")]
    public void AFaultGetsOneClearLine(string json, string expected)
    {
        var message = Assert
            .Throws<InputException>(() => Scenario.Load(scratch.Write("s.json", json.Replace('\'', '"'))))
            .Message;
        Assert.Contains(expected, message, StringComparison.Ordinal);
        Assert.DoesNotContain('\n', message);
    }
}
