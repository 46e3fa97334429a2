using System.Text.Json.Nodes;
using CbPa.Notebooks;

namespace CbPa.Tests;

/// <summary>Holds what a result says of its clusters to arithmetic on those clusters.</summary>
public class SummaryTests
{
    private static readonly Scenario Two = Scenario.Paper with { Links = 2, Runs = 40 };

    [Fact]
    public void TheChanceOfLastingAsksForEveryLink()
    {
        var result = Experiment.Run(Two);
        var runs = result.Clusters.Chunk(2).ToList();
        var both = runs.Count(links => links.All(link => link.LifetimeSlots >= 780));
        Assert.InRange(both, 1, runs.Count(links => links.Any(link => link.LifetimeSlots >= 780)) - 1);
        Close.Relatively(both / 40.0, result.ChanceOfLasting(days: 780, reportIntervalSeconds: 86_400).Mean);
    }

    // Wilson's upper end for no hit in n trials, with the continuity correction, is 10.9% at 40 and 5.7% at 80.
    [Theory]
    [InlineData(true, 10.9)]
    [InlineData(false, 5.7)]
    public void LinksThatInterfereAreOneTrial(bool interference, double highPercent) =>
        Assert.Equal(
            highPercent,
            Experiment.Run(Two with { Interference = interference }).PercentWhere(_ => false).High,
            0.05
        );

    [Fact]
    public void MessagesBitsAndRatesAreThoseOfAllLinksTogether()
    {
        var steered = Two with { Control = ScaleControl.Feedback };
        var results = Experiment.Compare(("one", steered with { Links = 1 }), ("two", steered));
        var (one, two) = (results["one"], results["two"]);
        Close.Relatively(two.Clusters.Sum(cluster => cluster.Messages) / 40, two.Messages.Mean);
        Close.Relatively(4, two.Curves[0].BitRate.Mean);
        Close.Relatively(
            two.BitsPerHz.Mean - one.BitsPerHz.Mean,
            results.Differences().Rows[0].GetAs<double>("bitsPerHz")
        );
    }

    [Fact]
    public void ANegativeFactorTurnsAnIntervalRound()
    {
        var turned = new Estimate(mean: 1, standardError: 1, below: 1, above: 3).Times(-2);
        Assert.Equal((-8, -2, 0), (turned.Low, turned.Mean, turned.High));
    }

    [Theory]
    [InlineData(999, 1)]
    [InlineData(1000, 0)]
    public void TheFarFieldBeginsAtTenTimesTheSitesReach(double meters, int warnings)
    {
        var site = Scenario.Paper with { NodeTable = new([-100, 100], [0, 0]), DistanceMeters = meters, Runs = 1 };
        Assert.Equal(
            warnings,
            Experiment.Run(site).Notes.Count(note => note.Contains("far-field", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData(400)]
    [InlineData(500)]
    [InlineData(600)]
    [InlineData(700)]
    public void ThePlannerMissesByNoNode(int slots)
    {
        // Equal, full nodes last N²/15 slots.
        var equal = Scenarios.Parse(
            "'strategy':'cb-epa','initialEnergy':'full','shadowingDb':0,'phaseErrorDegrees':0,'runs':2"
        );
        var found = Planning.FewestNodes(equal, days: slots, reportIntervalSeconds: 86_400, probability: 0.5);
        Assert.Equal(Math.Ceiling(Math.Sqrt(15 * slots)), found.Scenario.Nodes);
    }

    [Fact]
    public void ASavedResultHoldsItsIntervalsAndItsTable()
    {
        using var scratch = new Scratch();
        var result = Experiment.Run(
            Scenarios.Parse(
                "'runs':9,'consensusRounds':1,'radioRangeMeters':1,'distanceMeters':9,"
                    + "'nodeTable':{'energyPercent':[20,90,50]}"
            )
        );
        result.Save(scratch["r.json"]);
        var loaded = Result.Load(scratch["r.json"]);
        Assert.Contains(result.Clusters, cluster => cluster.Disconnected);
        Assert.Equal(result.Clusters, loaded.Clusters);
        Assert.Equal(result.Scenario, loaded.Scenario);

        var (ours, saved) = (result.LifetimeSlots, JsonNode.Parse(File.ReadAllText(scratch["r.json"]))!["lifetime"]!);
        Assert.Equal(
            [ours.Mean, ours.StandardError, ours.Low, ours.High],
            ((string[])["mean", "standardError", "low", "high"]).Select(name => (double)saved[name]!)
        );
    }
}
