using CbPa.Notebooks;

namespace CbPa.Tests;

public class ExperimentTests
{
    private static readonly Scenario Few = Scenario.Paper with { Runs = 20 };

    [Fact]
    public void AUsersCopyOfCbPaLivesExactlyAsLong()
    {
        var results = Experiment.Compare(
            ("built in", Few),
            ("mine", Few with { Strategy = Strategy.From("mine", node => node.EnergyJoules / node.BatteryJoules) })
        );
        var difference = results["mine"].DifferenceFrom(results["built in"], cluster => cluster.LifetimeSlots);
        Assert.Equal((0, 0), (difference.Mean, difference.StandardError));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-0.1)]
    [InlineData(1.5)]
    public void ABadWeightNamesTheSlotAndNode(double weight)
    {
        var bad = Strategy.From("bad", node => node is { Slot: 12, Index: 7 } ? weight : 1);
        Assert.Contains(
            "slot 12 for node 7 (run 0,",
            Assert.Throws<InputException>(() => Experiment.Run(Few with { Strategy = bad })).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AStrategySeesItsOwnGainWhenItAsks()
    {
        var trace = Experiment.Trace(
            Few with
            {
                Strategy = Strategy.From("good only", (_, gain) => gain > 1 ? 1 : 0),
                SlotSeconds = 0.01,
                Control = ScaleControl.Feedback,
            }
        );
        Assert.Equal(trace.Gains.Select(gain => gain > 1), trace.At(0).Weights.Select(w => w > 0));
        Assert.Equal(100, trace.At(0).Alive.Count(alive => alive));
    }

    [Fact]
    public void PairingNarrowsTheInterval()
    {
        var results = Experiment.Compare(("4", Scenario.Paper), ("3.9", Scenario.Paper with { BitRate = 3.9 }));
        var row = results.Differences().Rows[0];
        Close.Relatively(
            results["3.9"].LifetimeSlots.Mean - results["4"].LifetimeSlots.Mean,
            row.GetAs<double>("lifetimeSlots")
        );
        Assert.InRange(row.GetAs<double>("lifetimeSlotsCi95"), 0.01, results["4"].LifetimeSlots.HalfWidth / 5);
        Assert.Throws<InputException>(() => Experiment.Compare(("a", Few), ("b", Few with { Seed = 2 })));
    }

    [Fact]
    public void ASweepIsATidyFrame()
    {
        var frame = Experiment
            .Sweep(Few, Vary.Over("levels", 2, 8), Vary.Over("strategy", "cb-epa", "cb-pa"))
            .ToFrame();
        Assert.Equal([2, 2, 8, 8], frame.GetColumn<long>("levels").Values);
        Assert.Equal(["cb-epa", "cb-pa", "cb-epa", "cb-pa"], frame.GetColumn<string>("strategy").Values);
        Assert.Equal(
            Experiment.Run(Few with { Levels = 2 }).LifetimeSlots.Mean,
            frame.GetColumn<double>("lifetimeSlots")[1]
        );
    }

    [Fact]
    public void WorkReportsProgressAndCanBeCancelled()
    {
        var shares = new List<double>();
        Experiment.Run(Scenario.Paper, new() { Progress = new Listener(shares.Add) });
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares.Count, 100, 200);
        Assert.Equal(1, shares[^1]);

        using var stop = new CancellationTokenSource();
        shares.Clear();
        Assert.Throws<OperationCanceledException>(() =>
            Experiment.Run(
                Scenario.Paper,
                new()
                {
                    Cancellation = stop.Token,
                    Progress = new Listener(share =>
                    {
                        shares.Add(share);
                        stop.Cancel();
                    }),
                }
            )
        );
        Assert.InRange(shares[^1], 0, 0.5);
    }

    [Theory]
    [InlineData("cb-pa", 2_000_001, 1, 1, "'nodes' must be")]
    [InlineData("cb-pa", 100, 5_000_001, 1, "'runs' must be")]
    public void WorkPastTheLimitsIsRefused(
        string strategy,
        int nodes,
        int runs,
        double batteryJoules,
        string message
    ) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() =>
                    Experiment.Run(
                        ScenarioKey.Find("strategy").With(Few, strategy) with
                        {
                            Nodes = nodes,
                            Runs = runs,
                            BatteryJoules = batteryJoules,
                        }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void AHugeSweepIsRefused() =>
        Assert.Contains(
            "40000 points",
            Assert
                .Throws<InputException>(() =>
                    Experiment.Sweep(
                        Few,
                        Vary.Over("nodes", [.. Enumerable.Range(1, 200)]),
                        Vary.Over("levels", [.. Enumerable.Range(1, 200)])
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void AHopelessClusterGetsAnExplanation()
    {
        void Expect(Scenario scenario, string note) =>
            Assert.Contains(note, string.Concat(Experiment.Run(scenario).Notes), StringComparison.Ordinal);
        Expect(
            Few with
            {
                MaxPowerWatts = 1e-12,
                Strategy = Strategy.SquareRoot,
            },
            "With every node at its full 1E-12 W"
        );
        Expect(Few with { DistanceMeters = 1e5 }, "J, and the mean battery holds 0.5 J");
        Expect(Few with { DistanceMeters = 1e5 }, "-100 dBW (-70 dBm)");
        Expect(Few with { FixedScale = 1 }, "fixedScale costs 1 J");
        Expect(Few with { SyncRounds = 10 }, "Raise syncRounds");
        Expect(Few with { IdleWatts = 1 }, "Lower idleWatts");
        Expect(Few with { Rounding = Rounding.Nearest, MinAlivePercent = 100 }, "minAlivePercent is 100");
        Expect(Few with { Radio = Radio.Cc2420, BatteryJoules = 0.04 }, "mean battery holds 0.02 J");
        Expect(Few with { FixedScale = 1e-3 }, "Raise fixedScale");
        Expect(Few with { NodeTable = new([0, 300], [0, 0]), BatteryJoules = 1e3 }, "far-field assumption (2) fails");
        Expect(Few with { TotalPowerWatts = 1 }, "'totalPowerWatts' has no effect");
        Assert.Empty(Experiment.Run(Few).Notes);
    }

    [Fact]
    public void RoundingIsNotWasteOver100Percent() =>
        Assert.DoesNotContain(
            "over 100%",
            string.Concat(
                Experiment
                    .Run(
                        Scenarios.Parse(
                            "'initialEnergy':'full','batteryJoules':0.4,'nodes':33,'runs':2,'distanceMeters':1e6"
                        )
                    )
                    .Notes
            ),
            StringComparison.Ordinal
        );

    // With 200,000 runs, 39 motes have the chance 0.866, 40 have 0.899 and 41 have 0.925.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ThePlannerRunsUntilItsAnswerIsDecided(int seed)
    {
        var motes = Scenario.Load(Repo.PathOf("data/scenarios/aa-cells.json")) with { SnrMarginDb = 0, Seed = seed };
        var found = Planning.FewestNodes(motes, 365, 60, probability: 0.9);
        Assert.Equal(41, found.Scenario.Nodes);
        Assert.Matches(@"41 nodes.* 0\.9.* 40 .* 0\.[89]", found.Notes[0]);
    }

    [Fact]
    public void AComparisonTakesAnySequenceOfCases()
    {
        Strategy[] rules = [Strategy.EqualPower, Strategy.PowerAllocation];
        var results = Experiment.Compare(rules.Select(rule => (rule.Name, Few with { Strategy = rule })));
        Assert.Equal(Experiment.Run(Few).LifetimeSlots, results["cb-pa"].LifetimeSlots);
    }

    [Fact]
    public void ThePlannerFindsTheFewestNodes()
    {
        var found = Planning.FewestNodes(
            Few with
            {
                Runs = 100,
            },
            days: 30,
            reportIntervalSeconds: 3600,
            probability: 0.9
        );
        double Share(int nodes) =>
            Experiment
                .Run(found.Scenario with { Nodes = nodes })
                .Clusters.Average(cluster => cluster.LifetimeSlots >= 720 ? 1.0 : 0);
        Assert.InRange(found.ChanceOfLasting(30).Low, 0.9, 1);
        Assert.InRange(Share(found.Scenario.Nodes - 1), 0, 0.91);
        Close.Relatively(Share(found.Scenario.Nodes), found.ChanceOfLasting(30, 3600).Mean);
        Close.Relatively(found.LifetimeSlots.Mean / 24, found.LifetimeDays(3600).Mean);
        Close.Relatively(found.BitsPerHz.Mean * 250, found.BitsDelivered(250).Mean);
        Assert.Contains(
            "circuits alone",
            Assert
                .Throws<InputException>(() => Planning.FewestNodes(Few with { Radio = Radio.Cc2420 }, 30, 3600, 0.9))
                .Message,
            StringComparison.Ordinal
        );
    }
}
