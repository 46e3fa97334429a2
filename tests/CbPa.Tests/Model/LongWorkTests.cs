namespace CbPa.Tests;

public class LongWorkTests
{
    private static readonly Scenario Real = Scenario.Paper with { BatteryJoules = 20_000 };
    private static readonly Scenario Stepped = Real with { Strategy = Strategy.SquareRoot };

    [Fact]
    public void ALongSteppedJobIsToldOfAnIntervalThatMakesItQuick() => Assert.Equal(
        "This will take about 83 minutes on one core. Under square-root, every allocation must be stepped through."
        + " With reallocateEvery 1000 it would take about 5 seconds, and a cluster would still be allocated some"
        + " 10000 times.",
        Forecast.Warning([new(Stepped)], (model, _) => new(5000.0 / model.Scenario.ReallocateEvery, Slots: 1e7)));

    [Fact]
    public void AnIntervalIsAdvisedOnlyWhereItHelps()
    {
        const string Bare = "This will take about 100 seconds on one core.";
        Assert.Equal(Bare, Forecast.Warning([new(Stepped)], (_, _) => new(100, 1e7)));
        Assert.Equal(Bare, Forecast.Warning([new(Real)], (model, _) => new(100.0 / model.Scenario.ReallocateEvery, 1e7)));
        Assert.Null(Forecast.Warning([new(Stepped)], (_, _) => new(59, 1e7)));
    }

    [Fact]
    public void ASweepIsForecastFromAFewOfItsPoints()
    {
        var tried = 0;
        Model[] sweep = [.. Enumerable.Range(1, 800).Select(nodes => new Model(Real with { Nodes = nodes }))];
        var warning = Forecast.Warning(sweep, (model, _) => new(model.Scenario.Nodes / 100.0, ++tried));
        Assert.Equal(("This will take about 53 minutes on one core.", 8), (warning, tried));
    }

    // This job would take centuries, so the verdict does not hang on the machine's speed.
    [Fact]
    public void WorkPastTheLimitIsRefused() => Assert.Contains(
        "the limit is 6 hours",
        Assert.Throws<InputException>(() => Experiment.Run(Stepped with { BatteryJoules = 1e9, Runs = 100_000 })).Message,
        StringComparison.Ordinal);

    [Fact]
    public void ALifePastTheLimitIsRefused() => Assert.Contains(
        "slots; the limit is 1E+14",
        Assert.Throws<InputException>(() => Experiment.Run(Real with { BatteryJoules = 1e9, SlotSeconds = 1e-6 })).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("'phaseDriftDegrees':5,'batteryJoules':20000")]
    [InlineData("'redrawChannelEvery':1,'batteryJoules':20000,'judgeSnr':'received','maxPowerWatts':1e-6")]
    public void ClustersThatDieEarlyAreNotRefusedForTheirLargeBatteries(string keys) =>
        Assert.InRange(Experiment.Run(Scenarios.Parse(keys)).LifetimeSlots.Mean, 0, 200);

    [Fact]
    public void ATrialGoesByTheClustersThatItRan()
    {
        var few = Scenario.Paper with { Runs = 1 };
        Assert.Equal(Experiment.Run(few).LifetimeSlots.Mean, Trial.Time(new(few), 1000, TestContext.Current.CancellationToken).Slots, tolerance: 100);

        // With no time at all it stops at its first look, and goes by the energy spent until then.
        Assert.InRange(Trial.Time(new(Stepped), 0, TestContext.Current.CancellationToken).Slots, 1e7, 2e7);
    }

    [Fact]
    public void ASingleLongRunShowsProgress()
    {
        var shares = new List<double>();
        var one = Scenario.Paper with { Strategy = Strategy.SquareRoot, BatteryJoules = 300, Runs = 1 };
        Experiment.Run(one, new() { Progress = new Listener(shares.Add) });
        Assert.InRange(shares.Count, 50, 200);
        Assert.Equal(shares.Order(), shares);
    }
}
