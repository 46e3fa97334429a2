using System.Globalization;
using CbPa.Notebooks;

namespace CbPa.Tests;

public sealed class ResultFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ScenariosAndResultsLoadBackWhole() => Scenarios.ForAll(Scenarios.Any, 40, scenario =>
        {
            var result = Experiment.Run(
                scenario.SelectionThresholdDb is not null
                    ? scenario
                    : scenario with
                    {
                        NodeTable = new(xMeters: Enumerable.Range(0, scenario.Nodes).Select(i => i / 3.0)),
                    }
            );
            result.Save(scratch["r.json"]);
            var loaded = Result.Load(scratch["r.json"]);
            Assert.Equal(result.Scenario, loaded.Scenario with { Strategy = scenario.Strategy });
            Assert.Equal(result.Clusters, loaded.Clusters);
            Assert.Equal(result.Curves, loaded.Curves);
            Assert.Equal(result.ToString(), loaded.ToString());
            if (!scenario.Strategy.IsCustom)
            {
                result.Scenario.Save(scratch["s.json"]);
                Assert.Equal(result.Scenario, Scenario.Load(scratch["s.json"]));
            }
        });

    // These two files were written by release 1.0.0. They must open in every later release, so never write them again.
    [Fact]
    public void FormatVersion1StillOpensAndGivesTheSameRuns()
    {
        var scenario = Scenario.Load(Repo.PathOf("tests/CbPa.Tests/Fixtures/scenario-v1.json"));
        var saved = Result.Load(Repo.PathOf("tests/CbPa.Tests/Fixtures/result-v1.json"));
        Assert.Equal(
            (scenario, "1.0.0", 6, "fixture", 7),
            (saved.Scenario, saved.PackageVersion, scenario.Nodes, scenario.Radio!.Name, scenario.Seed)
        );
        var summary = System.Text.Json.Nodes.JsonNode.Parse(Repo.Text("tests/CbPa.Tests/Fixtures/result-v1.json"))!;
        Assert.Equal((double)summary["wastedPercent"]!["high"]!, saved.WastedPercent.High, 1e-9);
        Assert.Equal(26, saved.Curves.Count);

        // In the third run a battery lands exactly on its cutoff, which that release rounded the wrong way.
        var fresh = Experiment.Run(scenario);
        Assert.Equal([11, 22, 22, 22, 9, 26], saved.Clusters.Select(cluster => cluster.LifetimeSlots));
        Assert.Equal([11, 22, 22, 22, 10, 26], fresh.Clusters.Select(cluster => cluster.LifetimeSlots));
        Assert.All(saved.Clusters.Zip(fresh.Clusters).Take(4), pair =>
            Close.Relatively(pair.First.BitsPerHz, pair.Second.BitsPerHz)
        );
    }

    [Fact]
    public void ADamagedResultIsRefused()
    {
        var text = Repo.Text("tests/CbPa.Tests/Fixtures/result-v1.json");
        Assert.All(
            [
                text[..(text.Length / 2)],
                text.Replace("\"runs\": 3", "\"runs\": 4", StringComparison.Ordinal),
                "{}",
                "[]",
                "",
            ],
            damaged =>
                Assert.Contains(
                    "not a whole result",
                    Assert.Throws<InputException>(() => Result.Load(scratch.Write("r.json", damaged))).Message,
                    StringComparison.Ordinal
                )
        );
    }

    [Fact]
    public void AUsersRuleThatSetsAmplitudesIsRememberedAsOne()
    {
        var steady = Strategy.FromAmplitudes("steady", () => new SteadyRule());
        var result = Experiment.Run(Scenario.Paper with { Strategy = steady, Runs = 100, ReallocateEvery = 0 });
        result.Save(scratch["r.json"]);
        var loaded = Result.Load(scratch["r.json"]);
        Assert.True(loaded.Scenario.Strategy.SetsAmplitudes);
        Assert.Equal(result.WastedPercent, loaded.WastedPercent);
    }

    [Fact]
    public void AGermanLocaleChangesNothing()
    {
        string Everything(string culture)
        {
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new(culture);
            try
            {
                scratch.Write("n.csv", "x,energy\n-1.5,0.25\n2,0.75\n");
                var scenario = Scenario.Load(
                    scratch.Write(
                        "s.json",
                        """
                        {"bitRate": 0.01, "runs": 9, "nodesFile": "n.csv",
                        "distanceMeters": 10.5, "noiseDbw": -60.5}
                        """
                    )
                );
                var results = Experiment.Compare(("a", scenario));
                results["a"].Save(scratch["r.json"]);
                var (figure, sweep) = (
                    results.PlotSnr(),
                    Experiment.Sweep(scenario, Vary.Over("shadowingDb", 0.5, 1.5), Vary.Over("stepDb", 0.5))
                );
                return string.Join(
                    '\n',
                    results["a"],
                    File.ReadAllText(scratch["r.json"]),
                    figure.ToCsv(),
                    FigurePage.Of(Drawing.Of(figure)!, "f", ""),
                    Sketch.Svg(figure),
                    Html.Table(Table.Of(sweep.ToFrame())),
                    Csv.Of(sweep.ToFrame()),
                    FigurePage.Of(Drawing.Of(sweep.PlotHeatMap())!, "h", ""),
                    Assert.Throws<InputException>(() => Experiment.Run(scenario with { BackoffDb = 3.5 })).Message
                );
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        Assert.Equal("0,5", 0.5.ToString(new CultureInfo("de-DE")));
        Assert.Equal(Everything(""), Everything("de-DE"));
    }
}
