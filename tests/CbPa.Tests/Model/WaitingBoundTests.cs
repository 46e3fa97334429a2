using CbPa.Notebooks;

namespace CbPa.Tests;

public class WaitingBoundTests
{
    private static readonly Scenario Fading = Scenario.Paper with { RedrawChannelEvery = 1 };

    [Fact]
    public void NothingThatShowsOrSavesAResultAsksForABoundThatWouldTakeHours()
    {
        using var scratch = new Scratch();
        var hopeless = Fading with { SnrMarginDb = 60, Runs = 50 };
        var results = Experiment.Compare(("a", hopeless));
        var result = results["a"];
        result.Save(scratch["result.json"]);
        Assert.Equal(Engines.Run(hopeless, Shortcuts.None).LifetimeSlots, result.LifetimeSlots);
        Assert.All([$"{result}", ResultView.Of(result), $"{Result.Load(scratch["result.json"])}"], text =>
            Assert.Contains("The lifetime bound is left out", text, StringComparison.Ordinal)
        );
        Assert.All(
            [
                results.ToFrame(),
                result.ToFrame(),
                results.ToClusterFrame(),
                Experiment.Sweep(hopeless, Vary.Over("seed", 1)).ToFrame(),
            ],
            frame =>
                Assert.Equal(
                    0,
                    frame
                        .GetColumn<double>(
                            frame.ColumnKeys.First(name => name.Contains("Bound", StringComparison.Ordinal))
                        )
                        .ValueCount
                )
        );
        Assert.Contains(
            "the bound",
            Assert.Throws<InputException>(() => result.LifetimeBoundSlots).Message,
            StringComparison.Ordinal
        );
    }

    // With no shadowing every draw is the same, so the bound has a closed form.
    [Fact]
    public void ABoundThatWaitedIsWorkedOutWhenItIsRead()
    {
        var scenario = Fading with
        {
            Nodes = 2,
            ShadowingDb = 0,
            InitialEnergy = InitialEnergy.Full,
            BatteryJoules = 8,
            SnrMarginDb = 50,
            Runs = 60,
        };
        var result = Experiment.Run(scenario);
        Assert.Contains(result.Notes, note => note.Contains("left out", StringComparison.Ordinal));
        Close.Relatively(2 * 2 * 8 / LinkBudget.FloorSnr(scenario), result.Clusters[59].LifetimeBoundSlots, 1e-6);
        Assert.DoesNotContain(result.Notes, note => note.Contains("left out", StringComparison.Ordinal));
        Assert.Equal(60, result.ToFrame().GetColumn<double>("lifetimeBoundSlots").ValueCount);
    }

    [Theory]
    [InlineData(3, 20)]
    [InlineData(20, 2)]
    public void ABoundThatIsQuickDoesNotWait(double marginDb, int runs) =>
        Assert.InRange(
            Experiment
                .Run(Fading with { SnrMarginDb = marginDb, Runs = runs })
                .WithoutPendingBounds.LifetimeBoundSlots.Mean,
            2000,
            2e5
        );
}
