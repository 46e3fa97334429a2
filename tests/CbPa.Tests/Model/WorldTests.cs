using CsCheck;

namespace CbPa.Tests;

public class WorldTests
{
    private static readonly Scenario Few = Scenario.Paper with { Runs = 4 };

    // Ten equal nodes at a fixed weight, each of which spends 0.01 J a slot.
    private static readonly Scenario Equal = Few with
    {
        Nodes = 10,
        Strategy = Strategy.EqualPower,
        FixedScale = 0.1,
        InitialEnergy = InitialEnergy.Full,
        ShadowingDb = 0,
        PhaseErrorDegrees = 0,
        BitRate = 1,
        MaxSlots = 2000,
    };

    [Fact]
    public void ARunKeepsTheMeasureThatOnlyOneOfItsLinksRecorded()
    {
        var twoLinks = Scenario.Paper with { Links = 2, Nodes = 101, Runs = 3, MaxSlots = 2 };
        var result = Experiment.Run(
            twoLinks.In(world => world.Record(world.Size == 51 ? "larger" : "smaller", world.Size))
        );
        Assert.Equal((51, 50), (result.Measure("larger").Mean, result.Measure("smaller").Mean));
    }

    [Fact]
    public void AWorldThatDoesNothingLeavesEveryClusterAsItWas() =>
        Scenarios.ForAll(Gen.OneOf<Scenario>(Scenarios.Plain, Scenarios.Any), 300, scenario =>
        {
            var stepped = Engines.Run(scenario, Shortcuts.Bound).Clusters;
            var idle = scenario with { World = World.From("idle", () => new Idle()), MaxSlots = 1_000_000 };
            Assert.Equal(
                stepped,
                Experiment.Run(idle).Clusters.Select(cluster => cluster with { WorldOnlyWatched = false })
            );
        });

    [Fact]
    public void LookingChangesNothing()
    {
        var moving = Few with { RedrawChannelEvery = 7, PhaseDriftDegrees = 1, Nodes = 99 };
        var looked = Experiment.Run(
            moving.In(world => Assert.Equal(198, world.Gains.Length + world.PhaseErrorsRadians.Length))
        );
        Assert.Equal(Experiment.Run(moving).LifetimeSlots, looked.LifetimeSlots);
        Assert.DoesNotContain(looked.Notes, note => note.Contains("sets gains", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.2)]
    public void OneNodeUnderRayleighFadingHasTheTextbookOutage(double weight)
    {
        var alone = Equal with { Nodes = 1, FixedScale = weight, BatteryJoules = 100, BitRate = 0.03, Runs = 50 };
        var result = Experiment.Run(
            alone.In(
                world => world.Gains[0] = Math.Sqrt(-Math.Log(1 - world.Random.NextDouble())),
                world => Worlds.Recording("outage", now => now.MeetsRule ? 0 : 1)(world) || true
            )
        );
        Close.Statistically(1 - Math.Exp(-LinkBudget.FloorSnr(alone) / (weight * weight)), result.Measure("outage"));
        Assert.InRange(result.Measure("outage").StandardError, 1e-4, 3e-3);
    }

    [Theory]
    [InlineData(0.004)]
    [InlineData(0.009)]
    [InlineData(-0.015)]
    public void EqualNodesLastTheirEnergyOverTheirNetDrain(double harvestJoules)
    {
        var half = Equal with { NodeTable = new(energyJoules: Enumerable.Repeat(0.5, 10)) };
        Assert.Equal(
            0.5 / (0.01 - harvestJoules),
            Experiment.Run(half.In(Worlds.Harvest(harvestJoules))).LifetimeSlots.Mean,
            1.0
        );
    }

    [Fact]
    public void NodesThatTakeInMoreThanTheySpendAreStillAliveAndSpillTheRest()
    {
        var result = Experiment.Run(Equal.In(Worlds.Harvest(0.03)));
        Assert.All(result.Clusters, cluster =>
            Assert.Equal((2000, CauseOfDeath.StillAlive), (cluster.LifetimeSlots, cluster.Cause))
        );

        // The batteries start full, so they take in only what they spent in the slot before.
        Close.Relatively(100 * 0.99 / (1 + 1999 * 0.01), result.WastedPercent.Mean);
        Close.Relatively(result.WastedPercent.Mean, result.EnergyPercent.Left.Mean);
        Assert.Equal(double.NaN, result.LifetimeBoundSlots.Mean);
        Assert.Contains(result.Notes, note => note.Contains("bound does not apply", StringComparison.Ordinal));
    }

    [Fact]
    public void TheLedgerAddsUpWhateverComesAndGoes() => Scenarios.ForAll(Scenarios.Any, 200, scenario =>
        {
            var weather = (scenario with { MaxSlots = 300 }).In(world =>
                world.AddEnergy(
                    world.Random.Next(world.Size),
                    scenario.BatteryJoules * (world.Random.NextDouble() - 0.4)
                )
            );
            Assert.All(Experiment.Run(weather).Clusters, cluster =>
                Assert.Equal(100, cluster.EnergyPercent.Named.Sum(part => part.Share), 1e-7)
            );
        });

    [Fact]
    public void ARetiredNodeComesBackAndIsJudgedAfresh()
    {
        var table = new NodeTable(energyJoules: [0.025, 1, 1, 1, 1, 1, 1, 1, 1, 1]);
        var trace = Experiment.Trace(
            (Equal with { NodeTable = table }).In(world => world.AddEnergy(0, world.Slot is 4 or 6 ? 0.003 : 0))
        );
        Assert.Equal(
            [true, true, false, false, false, false, true, false],
            trace.Snapshots.Take(8).Select(snapshot => snapshot.Alive[0])
        );
    }

    [Fact]
    public void WithNoNodeLeftARoundTripTakesNoMessage()
    {
        var empty = Equal with
        {
            Strategy = Strategy.MinPower,
            FixedScale = null,
            SyncMethod = SyncMethod.RoundTrip,
            ResyncEvery = 1,
        };
        double Messages(int slots) =>
            Experiment.Run((empty with { MaxSlots = slots }).In(Worlds.Harvest(-1), _ => true)).Messages.Mean;
        Assert.Equal((19, 19), (Messages(1), Messages(20)));
    }

    [Fact]
    public void AValueStaysUntilItIsSetOrDrawnAgain()
    {
        var seen = new List<(double Gain, double Snr)>();
        Experiment.Trace(
            (Equal with { RedrawChannelEvery = 4, MaxSlots = 5 }).In(
                world =>
                {
                    world.Gains[0] = world.Slot == 1 ? 3 : world.Gains[0];
                    world.PhaseErrorsRadians[1] += world.Slot == 2 ? Math.PI : 0;
                },
                world =>
                {
                    seen.Add((world.Gains[0], Math.Round(world.Snr, 9)));
                    return true;
                }
            )
        );
        Assert.Equal([(1, 1), (3, 1.44), (3, 1), (3, 1), (1, 1)], seen);
    }

    [Fact]
    public void AChangeMadeWhileJudgingTakesEffectInTheNextSlot()
    {
        var trace = Experiment.Trace(
            (Equal with { PhaseDriftDegrees = 1e-6, MaxSlots = 3 }).In(survives: world =>
            {
                world.Gains[0] = 11;
                world.AddEnergy(0, -10 * world.Amplitudes[0] * world.Amplitudes[0]);
                return true;
            })
        );
        Assert.Equal(
            [(1, 1), (4, 0.89), (4, 0.78)],
            trace.Snapshots.Take(3).Select(now => (Math.Round(now.Snr, 6), Math.Round(now.EnergyJoules[0], 6)))
        );
    }

    [Fact]
    public void EveryStrategyMeetsTheSameWeatherAtAnyThreadCount()
    {
        var weather = (Few with { Links = 2, Runs = 40, MaxSlots = 3 }).In(
            world => world.Record("sun", world.Random.NextDouble()),
            _ => true
        );
        double[] Suns(Strategy strategy, int threads) =>
            [
                .. Experiment
                    .Run(weather with { Strategy = strategy }, new() { Threads = threads })
                    .Clusters.Select(cluster => cluster.Measure("sun")),
            ];
        Assert.Equal(Suns(Strategy.PowerAllocation, 1), Suns(Strategy.Sleep, 3));
        Assert.Distinct(Suns(Strategy.PowerAllocation, 2));
    }

    [Fact]
    public void AWorldEndsAClusterByItsOwnCauseOnlyWhereTheRuleWouldNot()
    {
        var early = Experiment.Run(Equal.In(survives: world => world.Slot < 7)).Clusters[0];
        var late = Experiment.Run(Equal.In(survives: world => world.Slot < 150)).Clusters[0];
        Assert.Equal(
            (7, CauseOfDeath.EndedByWorld, 150, CauseOfDeath.TooFewNodes),
            (early.LifetimeSlots, early.Cause, late.LifetimeSlots, late.Cause)
        );
    }

    [Fact]
    public void AMeasureIsTheMeanOverTheClustersThatRecordedIt()
    {
        Scenario Slots(int step) =>
            (Equal with { Runs = 50, MaxSlots = 5 }).In(world =>
            {
                world.Record("slot", step * world.Slot);
                if (world.Slot == 0 && world.XMeters[0] > 0)
                {
                    world.Record("east", 7);
                }
            });
        var (one, three) = (Experiment.Run(Slots(1)), Experiment.Run(Slots(3)));
        Assert.Equal(["east", "slot"], one.MeasureNames);
        Assert.Equal(
            (2, 7, 4),
            (one.Measure("slot").Mean, one.Measure("east").Mean, three.DifferenceFrom(one, "slot").Mean)
        );
        Assert.InRange(one.Clusters.Count(cluster => double.IsNaN(cluster.Measure("east"))), 10, 40);
        Assert.Matches("'slots'.*Record.*east, slot", Refusal(() => one.Measure("slots")));
    }

    [Theory]
    [InlineData(ScaleControl.Statistics, true)]
    [InlineData(ScaleControl.Feedback, false)]
    public void ASavedResultKeepsItsWorldsNameMeasuresAndNotes(ScaleControl control, bool isNoted)
    {
        using var scratch = new Scratch();
        var fading = (Few with { Control = control, MaxSlots = 9 }).In(
            world => world.Gains[3] = 2,
            Worlds.Recording("badSlots", world => world.Snr)
        );
        var result = Experiment.Run(fading);
        result.Save(scratch["result.json"]);
        var loaded = Result.Load(scratch["result.json"]);
        Assert.Equal(result.Clusters, loaded.Clusters);
        Assert.Equal(result.ToString(), loaded.ToString());
        Assert.Equal(
            isNoted,
            loaded.Notes.Any(note => note.Contains("World 'test' sets gains", StringComparison.Ordinal))
        );
        Assert.Contains("Supply it again with World.From", Refusal(() => Experiment.Run(loaded.Scenario)));
        Assert.Contains("'test' is a C# function", Refusal(() => fading.Save(scratch["scenario.json"])));
    }

    [Theory]
    [InlineData("NaN gain", "set the gain NaN in slot 12 for node 98 (run 0, link 0)")]
    [InlineData("negative gain", "set the gain -1 in slot 12 for node 7")]
    [InlineData("infinite gain", "set the gain Infinity in slot 12 for node 7")]
    [InlineData("NaN phase", "set the phase error NaN in slot 12 for node 7")]
    [InlineData("NaN energy", "failed in slot 12 (run 0, link 0): AddEnergy got NaN J for node 7")]
    [InlineData("no such node", "failed in slot 12 (run 0, link 0): AddEnergy got 1 J for node 99")]
    [InlineData("NaN record", "failed in slot 12 (run 0, link 0): Record")]
    [InlineData("throw", "failed in slot 12 (run 0, link 0): clouds")]
    public void AFaultInAWorldNamesItAndThePlace(string fault, string message)
    {
        Action<WorldView> act = fault switch
        {
            "NaN gain" => world => world.Gains[98] = double.NaN,
            "negative gain" => world => world.Gains[7] = -1,
            "infinite gain" => world => world.Gains[7] = double.PositiveInfinity,
            "NaN phase" => world => world.PhaseErrorsRadians[7] = double.NaN,
            "NaN energy" => world => world.AddEnergy(7, double.NaN),
            "no such node" => world => world.AddEnergy(99, 1),
            "NaN record" => world => world.Record("x", double.NaN),
            _ => _ => throw new ArithmeticException("clouds"),
        };
        var faulty = (Few with { Nodes = 99 }).In(world => (world.Slot == 12 ? act : null)?.Invoke(world));
        Assert.Contains($"World 'test' {message}", Refusal(() => Experiment.Run(faulty)));
    }

    [Fact]
    public void AWorldNeedsMaxSlotsAndCannotComeFromAFile()
    {
        Assert.Contains("Set maxSlots", Refusal(() => Experiment.Run(Few with { World = Worlds.Of() })));
        Assert.Contains("by World.From", Refusal(() => Scenarios.Parse("'world':'sunny'")));
    }

    private static string Refusal(Action work) => Assert.Throws<InputException>(work).Message;

    private sealed class Idle : IWorld;
}
