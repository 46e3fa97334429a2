using CbPa.Notebooks;

namespace CbPa.Tests;

public class AxisTests
{
    private static readonly Scenario Few = Scenario.Paper with { Runs = 3 };
    private static readonly Vary Drain = Vary.Over("p", [0, 0.5], (scenario, p) =>
        scenario with
        {
            IdleWatts = p / 1000,
        }
    );

    [Fact]
    public void AFailingPointIsNamed()
    {
        static string Failure(Vary axis) =>
            Assert.Throws<InputException>(() => Experiment.Sweep(Few, Vary.Over("seed", 7), axis)).Message;
        var rules = Vary.Over("p", [1.0, 3], (s, p) =>
            s with
            {
                Strategy = Strategy.FromOwnEnergy("mine", share => p * share),
            }
        );
        Assert.StartsWith("At seed 7, p 3: Strategy 'mine'", Failure(rules), StringComparison.Ordinal);
        Assert.StartsWith("At seed 7, links 200: ", Failure(Vary.Over("links", 1, 200)), StringComparison.Ordinal);
        Assert.StartsWith(
            "At seed 7, n 0: ",
            Failure(Vary.Over("n", [1, 0], (s, n) => s with { Nodes = 10 / n })),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ASweepTakesAnyNumberOfAxesAndTheLastChangesFastest()
    {
        var sweep = Experiment.Sweep(Few, [Vary.Over("nodes", 90, 100, 110), Drain, Vary.Over("levels", 2, 4)]);
        var grid =
            from nodes in Enumerable.Range(9, 3)
            from p in new[] { 0, 0.5 }
            from levels in Enumerable.Range(1, 2)
            select (Nodes: 10 * nodes, P: p, Levels: 2 * levels);
        Assert.Equal(
            grid.Select(at => new object?[] { at.Nodes, at.P, at.Levels }),
            sweep.Points.Select(point => point.Values.ToArray())
        );
        Assert.Equal(
            grid.Select(at => Few with { Nodes = at.Nodes, IdleWatts = at.P / 1000, Levels = at.Levels }),
            sweep.Results.Select(result => result.Scenario)
        );
        Assert.Equal(["nodes", "p", "levels"], sweep.ToFrame().ColumnKeys.Take(3));
        Assert.Contains("idlePercent", sweep.ToFrame().ColumnKeys);
        Assert.Equal(
            ["p: 0, 2 levels", "p: 0, 4 levels", "p: 0.5, 2 levels", "p: 0.5, 4 levels"],
            sweep.PlotLines().Series.Select(line => line.Name)
        );
    }

    [Fact]
    public void LinesAndHeatMapsTakeAUsersOwnAxes()
    {
        var sweep = Experiment.Sweep(
            Few,
            Drain,
            Vary.Over("messages", ["near", "far"], (s, place) =>
                s with
                {
                    DistanceMeters = place == "far" ? 1200 : 900,
                }
            )
        );
        Assert.Equal([0, 0.5], sweep.PlotLines().Series[1].Points.Select(point => point.X));
        Assert.Equal(
            sweep.Results.Select(result => result.LifetimeSlots.Mean),
            sweep.PlotHeatMap().Series[0].Points.Select(cell => cell.Value)
        );
        Assert.Equal(sweep.Results[0].Messages.Mean, sweep.ToFrame().GetColumn<double>("messages′")[0]);
    }

    [Fact]
    public void TheReadingsAreEveryCombinationOfTheFiveChoices()
    {
        var scenarios = Vary.Readings.Values.ToDictionary(
            reading => (string)reading!,
            reading => Vary.Readings.Apply(Few with { NodeCutoff = NodeCutoff.OwnWeight }, reading)
        );
        Assert.Equal(32, scenarios.Values.Distinct().Count());
        Assert.Equal(Few, scenarios["default"]);
        Assert.Equal(
            Few with
            {
                Rounding = Rounding.Nearest,
                ShadowingDb = 2,
            },
            scenarios["round to nearest + gain 10^(A/20)"]
        );
        Assert.Equal(
            Few with
            {
                ScaleFrom = ScaleFrom.Energy,
                JudgeSnr = JudgeSnr.Average,
            },
            scenarios["moments as printed + judge the average SNR"]
        );
        Assert.Equal(Few with { NodeCutoff = NodeCutoff.OwnWeight }, scenarios["retire at own weight"]);
        Assert.Equal(4, Vary.Readings.Apply(Few with { ShadowingDb = 8 }, "gain 10^(A/20)").ShadowingDb);
    }

    [Fact]
    public void AKeyTakesItsValuesFromAnyList()
    {
        Assert.Equal([50, 51, 52], Vary.Over("nodes", Enumerable.Range(50, 3)).Values);
        Assert.Equal([Strategy.Sleep], Vary.Over("strategy", new List<string> { "sleep" }).Values);
        Assert.Equal([Strategy.Sleep], Vary.Over("strategy", "sleep").Values);
        Assert.Single(Vary.Over("baseStationDegrees", new List<double> { 0, 90 }).Values);
        Assert.Contains(
            "1 to 10000 values",
            Refusal(() => Vary.Over("seed", Enumerable.Range(0, int.MaxValue))),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AnUnknownKeyPointsToAnAxisOfYourOwn()
    {
        var message = Refusal(() => Vary.Over("p", 1, 2));
        Assert.Contains(
            "Vary.Over(\"p\", values, (scenario, value) => scenario with { … })",
            message,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("//", message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnAxisThatAnotherOverwritesIsRefused()
    {
        static Vary Rule(string name) =>
            Vary.Over(name, [1.0, 2], (s, p) =>
                s with
                {
                    Strategy = Strategy.FromOwnEnergy("mine", x => Math.Pow(x, p)),
                    Levels = 4,
                }
            );
        var ownWeight = Vary.Over("nodeCutoff", NodeCutoff.OwnWeight);
        var size = Vary.Over("size", [50], (s, n) => s with { Nodes = n });
        var table = Vary.Over("nodeTable", new NodeTable([0, 1]));
        (Vary[] Axes, string Pattern)[] cases =
        [
            ([ownWeight, Vary.Readings], "'nodeCutoff'.*'reading'"),
            ([Vary.Over("nodeCutoff", NodeCutoff.FullScale), Vary.Readings], "'nodeCutoff'.*'reading'"),
            ([Vary.Readings, ownWeight], "'reading'.*'nodeCutoff'"),
            ([Rule("p"), Rule("q")], "'strategy'.*'p'.*'q'"),
            ([Rule("p"), Vary.Over("strategy", "sleep")], "'p'.*'strategy'"),
            ([size, Drain, Vary.Over("nodes", 60)], "'size'.*'nodes'"),
            ([Vary.Over("nodes", 100), size], "'nodes'.*'size'"),
            ([table, Vary.Over("nodes", 60)], "'nodes'.*table"),
            ([Vary.Over("nodes", 60), table], "'nodes'.*'nodeTable'"),
        ];
        Assert.All(cases, one => Assert.Matches(one.Pattern, Refusal(() => Experiment.Sweep(Few, one.Axes))));
    }

    [Fact]
    public void AnAxisMayBuildOnAnotherOrVaryAPartOfAPreset()
    {
        var doubled = Vary.Over("factor", [2], (s, factor) => s with { Nodes = factor * s.Nodes });
        var preset = Vary.Over("site", ["far"], (s, _) => s with { DistanceMeters = 1100, Nodes = 150 });
        var sweep = Experiment.Sweep(
            Few,
            [preset, Vary.Over("nodes", 60), doubled, Vary.Over("shadowingDb", 4), Vary.Readings]
        );
        Assert.Equal(Few with { DistanceMeters = 1100, Nodes = 120 }, sweep.Results[0].Scenario);
        Assert.Equal(2, sweep.Results[^1].Scenario.ShadowingDb);
    }

    [Fact]
    public void AnAxisThatChangesNothingGetsANote()
    {
        var forgetful = Vary.Over("q", [1, 2], (scenario, _) => scenario);
        Assert.Contains(
            "'q'",
            Assert.Single(Experiment.Sweep(Few, Drain, forgetful).Notes()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AnOversizedSweepIsRefusedBeforeAnyRuleIsCalled()
    {
        var calls = 0;
        var counted = Strategy.FromOwnEnergy("counted", share => share + 0 * calls++);
        var scenario = Few with { Strategy = counted, Runs = 1_000_000 };
        Assert.Contains(
            "limit",
            Refusal(() => Experiment.Sweep(scenario, Vary.Over("seed", Enumerable.Range(0, 9)))),
            StringComparison.Ordinal
        );
        Assert.Equal(0, calls);
    }

    [Fact]
    public void BadAxesAreRefused()
    {
        Vary[] many =
        [
            .. Enumerable.Range(0, 20).Select(i => Vary.Over($"a{i}", Enumerable.Range(0, 10), (s, _) => s)),
        ];
        Assert.Contains(
            "has 100000000000000000000 points",
            Refusal(() => Experiment.Sweep(Few, many)),
            StringComparison.Ordinal
        );
        Assert.Contains("at least one axis", Refusal(() => Experiment.Sweep(Few, [])), StringComparison.Ordinal);
        Assert.Contains(
            "different key or name",
            Refusal(() => Experiment.Sweep(Few, [Drain, Drain])),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "1 to 10000 values",
            Refusal(() => Vary.Over("p", Array.Empty<int>(), (s, _) => s)),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "1 to 10000 values",
            Refusal(() => Vary.Over("p", Enumerable.Range(0, int.MaxValue), (s, _) => s)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void CasesAndAxesThatChangeNothingAreNamed()
    {
        var cases = new List<(string, Scenario)>();
        for (var power = 0.5; power < 1.1; power += 0.5)
        {
            cases.Add(
                (
                    $"rule {cases.Count}",
                    Few with
                    {
                        Strategy = Strategy.FromOwnEnergy("power", share => Math.Pow(share, power)),
                    }
                )
            );
        }

        Assert.Contains(
            "'rule 0' and 'rule 1'",
            Assert.Single(Experiment.Compare([.. cases, ("paper", Few)]).Notes()),
            StringComparison.Ordinal
        );
        var centralised = Few with { Strategy = Strategy.MinPower };
        var notes = Experiment.Sweep(centralised, Vary.Over("levels", 2, 8), Vary.Over("nodes", 90, 100)).Notes();
        Assert.Contains(
            "'levels'",
            Assert.Single(notes, note => note.Contains("axis", StringComparison.Ordinal)),
            StringComparison.Ordinal
        );
    }

    private static string Refusal(Action work) => Assert.Throws<InputException>(work).Message;
}
