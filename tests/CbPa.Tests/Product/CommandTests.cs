using System.Text.Json.Nodes;
using CbPa.Cli;
using CbPa.Notebooks;

namespace CbPa.Tests;

[Slow]
public sealed class CommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public CommandTests() => scratch.Write("s.json", """{"runs": 30}""");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RunPrintsOneJsonObjectAndSavesTheResult()
    {
        scratch.Write("site/n.csv", "id,x\n" + string.Concat(Enumerable.Range(0, 60).Select(i => $"n{i},{i}\n")));
        scratch.Write("site/s.json", """{"runs": 30, "nodesFile": "n.csv"}""");
        var run = Cbpa("run", "site/s.json", "--json", "--threads", "1", "--out", "out put").Succeeded();
        var (json, saved) = (JsonNode.Parse(run.Output)!, Result.Load(scratch["out put/result.json"]));
        Assert.All(["lifetime", "wastedPercent", "alivePercent", "bitsPerHz", "lifetimeBound"], name =>
            Assert.True((double)json[name]!["standardError"]! > 0)
        );
        Assert.Equal(saved.LifetimeSlots.Mean, (double)json["lifetime"]!["mean"]!);
        Assert.Contains("used columns 'x'; ignored 'id'", run.Error, StringComparison.Ordinal);
        Assert.Equal(31, File.ReadAllLines(scratch["out put/clusters.csv"]).Length);
        Assert.Contains($"{saved.LifetimeSlots} slots", Cbpa("run", "site/s.json").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("run bad.json", "Did you mean 'nodes'?")]
    [InlineData("run absent.json", "no such file")]
    [InlineData("run s.json --threads 0", "threads")]
    [InlineData("run s.json --threads many", "many")]
    [InlineData("run s.json --out s.json", "cannot be written")]
    [InlineData("run s.json --nodes", "needs --out")]
    [InlineData("sweep s.json --vary level=2", "Did you mean 'levels'?")]
    [InlineData("sweep s.json --vary nodes=1:1000000:1", "at most 10000")]
    [InlineData("sweep s.json --vary nodes=5 --part 2/1", "--part")]
    [InlineData("sweep s.json --vary nodes=5 --out s.json", "would overwrite")]
    [InlineData("reproduce 99", "no notebook '99'")]
    [InlineData("frobnicate", "--help")]
    public void BadInputGetsOneLineAndExitCode2(string arguments, string expected)
    {
        scratch.Write("bad.json", """{"nods": 3}""");
        var (exitCode, output, error) = Cbpa(arguments.Split(' '));
        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains(expected, Assert.Single(error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void SweepGivesTheLibrarysFrameWholeOrInParts()
    {
        var expected = Csv.Of(
            Experiment
                .Sweep(
                    Scenario.Paper with
                    {
                        Runs = 30,
                    },
                    Vary.Over("backoffDb", 0, 0.1, 0.2, 0.3),
                    Vary.Over("strategy", "cb-epa", "cb-pa")
                )
                .ToFrame()
        );
        string Sweep(params string[] more) =>
            Cbpa(["sweep", "s.json", "--vary", "backoffDb=0:0.3:0.1", "--vary", "strategy=cb-epa,cb-pa", .. more])
                .Succeeded()
                .Output;
        Assert.Equal(expected, Sweep());
        Assert.Equal(
            expected.Split('\n')[1..^1],
            Enumerable.Range(1, 3).SelectMany(part => Sweep("--part", $"{part}/3").Split('\n')[1..^1])
        );
    }

    [Fact]
    public void SweepTakesTheReadingsAndAnyNumberOfAxes()
    {
        var lines = Cbpa("sweep", "s.json", "--vary", "reading", "--vary", "runs=2", "--vary", "maxSlots=none,5")
            .Succeeded()
            .Output.Split('\n');
        Assert.Equal(1 + 64 + 1, lines.Length);
        Assert.Matches("^reading,runs,maxSlots,lifetimeSlots,lifetimeSlotsCi95,wasted.*,stillAlivePercent$", lines[0]);
        Assert.Matches("^round to nearest,2,5,5,.*,100$", lines[4]);
    }

    [Fact]
    public void ABoundThatWaitsIsAskedForByAFlag()
    {
        scratch.Write(
            "s.json",
            """
            {"nodes": 2, "batteryJoules": 8, "snrMarginDb": 50, "redrawChannelEvery": 1, "runs": 60,
             "initialEnergy": "full", "shadowingDb": 0}
            """
        );
        JsonNode? Bound(params string[] more) =>
            JsonNode.Parse(Cbpa(["run", "s.json", "--json", .. more]).Succeeded().Output)!["lifetimeBound"]!["mean"];
        Assert.Null(Bound());
        Close.Relatively(32 / 15e-5, (double)Bound("--bound")!, 1e-6);
    }

    [Theory]
    [InlineData("cb-pa")]
    [InlineData("square-root")]
    public void ResultsAgreeWithHardwareIntrinsicsOff(string strategy)
    {
        scratch.Write("s.json", $$"""{"runs": 20, "nodes": 101, "strategy": "{{strategy}}"}""");
        Cbpa("run", "s.json", "--out", "on").Succeeded();
        Repo.Cbpa(scratch.Root, ["run", "s.json", "--out", "off"], ("DOTNET_EnableHWIntrinsic", "0")).Succeeded();
        Assert.All(["clusters.csv", "curves.csv"], name =>
            Assert.Null(
                ResultCheck.FirstDifference(
                    File.ReadAllText(scratch[$"on/{name}"]),
                    File.ReadAllText(scratch[$"off/{name}"])
                )
            )
        );
    }

    private Repo.Outcome Cbpa(params string[] arguments) => Repo.Cbpa(scratch.Root, arguments);
}
