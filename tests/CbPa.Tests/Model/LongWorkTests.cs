namespace CbPa.Tests;

public class LongWorkTests
{
    private static readonly Scenario Real = Scenario.Paper with { BatteryJoules = 20_000 };
    private static readonly Scenario Stepped = Real with { Strategy = Strategy.SquareRoot };

    [Fact]
    public void WorkPastTheLimitIsRefusedInTheSameWordsAtAnySpeed()
    {
        var hopeless = Stepped with { BatteryJoules = 1e6, Runs = 1000 };
        var refusal = Refusal(hopeless, threads: 1);
        Assert.Equal(refusal, Refusal(hopeless, threads: 4));
        Assert.Matches(@"\d+ (hours|days).* 6 hours.* \d.\dE\+08 slots", refusal);
        Assert.Contains("reallocateEvery 100000.", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("'syncRounds':10000000,'nodes':2000,'pilotSnrDb':30", "syncRounds")]
    [InlineData("'resyncRounds':100000,'resyncEvery':1,'nodes':2000", "resyncRounds")]
    [InlineData("'consensusRounds':10000,'radioRangeMeters':100,'levels':0,'batteryJoules':100", "consensusRounds")]
    public void ARefusalNamesTheKeyThatTakesTheTime(string keys, string key) =>
        Assert.Contains($" {key}", Refusal(Scenarios.Parse(keys), threads: 1), StringComparison.Ordinal);

    // A thousand runs of this would be refused after about 1% of the first.
    [Fact]
    public void ATraceCountsOnlyItsOwnRun()
    {
        using var stop = new CancellationTokenSource();
        var scenario = Scenario.Paper with { Strategy = Strategy.SquareRoot, BatteryJoules = 200_000 };
        var progress = new Listener(share =>
        {
            if (share > 0.03)
            {
                stop.Cancel();
            }
        });
        Assert.Throws<OperationCanceledException>(() =>
            Experiment.Trace(scenario, options: new() { Progress = progress, Cancellation = stop.Token })
        );
    }

    // 1,000 runs of 2,000 nodes, at 2 ns for each of 2,025 steps a round, reach 6 hours at 5.3 million rounds.
    [Theory]
    [InlineData(5_300_000, typeof(OperationCanceledException))]
    [InlineData(5_400_000, typeof(InputException))]
    public void TheLimitIsCountedWork(int rounds, Type end) =>
        Assert.Throws(end, () =>
            Experiment.Run(
                Scenario.Paper with
                {
                    Nodes = 2000,
                    SyncRounds = rounds,
                },
                new() { Cancellation = new(canceled: true) }
            )
        );

    [Theory]
    [InlineData("'strategy':'square-root'", true)]
    [InlineData("'strategy':'cb-pa'", false)]
    [InlineData("'strategy':'square-root','redrawChannelEvery':1,'control':'feedback'", false)]
    [InlineData("'strategy':'square-root','phaseDriftDegrees':0.1", false)]
    public void AnIntervalIsAdvisedOnlyWhereItHelps(string keys, bool helps)
    {
        var runner = new Runner(new(Scenarios.Parse(keys)), _ => { });
        runner.Run(0, new(), new ClusterOutcome[1]);
        Assert.Equal(
            helps,
            runner
                .Loop.Links[0]
                .Cluster.Workload.Advice(1000)
                .Contains("try reallocateEvery 10.", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void ALongJobIsAnnouncedWithItsCause()
    {
        using var stop = new CancellationTokenSource();
        var warning = "";
        var options = new RunOptions
        {
            Threads = 1,
            Cancellation = stop.Token,
            Warn = text =>
            {
                warning = text;
                stop.Cancel();
            },
        };
        Assert.Throws<OperationCanceledException>(() =>
            Experiment.Run(Scenario.Paper with { Nodes = 2000, SyncRounds = 5_000_000 }, options)
        );
        Assert.Matches(@"about \d+ .* syncRounds", warning);
    }

    [Fact]
    public void ThereIsNoEstimateUntilSomethingIsDone()
    {
        Assert.Equal("0% done (Ctrl+C cancels)", Cli.Terminal.Progress.Text(0, 1));
        Assert.Equal("25% done, about 6 s to go (Ctrl+C cancels)", Cli.Terminal.Progress.Text(0.25, 2));
    }

    [Fact]
    public void ALifePastTheLimitIsRefused() =>
        Assert.Contains(
            "slots; the limit is 1E+14",
            Assert
                .Throws<InputException>(() => Experiment.Run(Real with { BatteryJoules = 1e9, SlotSeconds = 1e-6 }))
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("'phaseDriftDegrees':5,'batteryJoules':20000")]
    [InlineData("'redrawChannelEvery':1,'batteryJoules':20000,'judgeSnr':'received','maxPowerWatts':1e-6")]
    public void ClustersThatDieEarlyAreNotRefusedForTheirLargeBatteries(string keys) =>
        Assert.InRange(Experiment.Run(Scenarios.Parse(keys)).LifetimeSlots.Mean, 0, 200);

    [Fact]
    public void ASingleLongRunShowsProgress()
    {
        var shares = new List<double>();
        var one = Scenario.Paper with { Strategy = Strategy.SquareRoot, BatteryJoules = 300, Runs = 1 };
        Experiment.Run(one, new() { Progress = new Listener(shares.Add) });
        Assert.InRange(shares.Count, 50, 200);
        Assert.Equal(shares.Order(), shares);
    }

    private static string Refusal(Scenario scenario, int threads) =>
        Assert
            .Throws<InputException>(() => Experiment.Run(scenario, new() { Threads = threads, Warn = _ => { } }))
            .Message;
}
