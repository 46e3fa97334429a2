using MathNet.Numerics.Distributions;

namespace CbPa.Tests;

public class IntervalTests
{
    private static readonly Func<ClusterOutcome, double> Lifetime = cluster => cluster.LifetimeSlots;
    private static readonly Func<ClusterOutcome, double> Waste = cluster => cluster.WastedPercent;

    // The long-run values are those of an independent check with 200,000 runs. Plain t intervals cover 78% here.
    [Fact]
    public void AMirroredSampleHasTheMirroredInterval()
    {
        var skewed = Enumerable.Range(1, 50).Select(i => 1.0 / i).ToList();
        var (up, down) = (Estimate.Of(skewed), Estimate.Of(skewed.Select(value => -value)));
        Assert.Equal(up.High, -down.Low, 1e-12);
        Assert.Equal(up.Low, -down.High, 1e-12);
    }

    [Fact]
    public void OverManySeedsTheHeadlineIntervalCoversTheLongRunValue()
    {
        var wastes = Enumerable
            .Range(1, 300)
            .Select(seed => Experiment.Run(Scenario.Paper with { Runs = 100, Seed = seed }).WastedPercent);
        Assert.InRange(wastes.Count(waste => Covers(waste, 11.86)), 0.92 * 300, 300);
    }

    // Samples are drawn from a large pool of runs, whose own means are then the truth. With 1,000 samples,
    // intervals that cover 95% of the time show under 92% about once in 25,000 checks.
    [Theory]
    [InlineData("", "'strategy':'cb-epa'")]
    [InlineData("'initialEnergy':'gaussian'", "'initialEnergy':'gaussian','strategy':'cb-epa'")]
    [InlineData("'links':2", "")]
    [InlineData("'shadowingDb':2", "'shadowingDb':2,'strategy':'cb-epa'")]
    [InlineData("'control':'feedback','maxPowerWatts':0.002", "'control':'feedback','strategy':'cb-epa'")]
    public void IntervalsCoverAndAreNotMuchWiderThanTheyMustBe(string ourKeys, string theirKeys)
    {
        var (ours, theirs) = (Pool(ourKeys), Pool(theirKeys));
        var truths = Measures(ours, theirs);
        var random = new Random(10);
        foreach (var runs in new[] { 100, 1000 })
        {
            var samples = Enumerable
                .Range(0, 1000)
                .Select(_ => Enumerable.Range(0, runs).Select(_ => random.Next(ours.Scenario.Runs)).ToList())
                .Select(picks => Measures(Sample(ours, picks), Sample(theirs, picks)))
                .ToList();
            for (var i = 0; i < truths.Length; i++)
            {
                var scatter = Math.Sqrt(samples.Average(sample => Math.Pow(sample[i].Mean - truths[i].Mean, 2)));
                Assert.InRange(samples.Count(sample => Covers(sample[i], truths[i].Mean)), 920, 1000);
                Assert.InRange(samples.Average(sample => sample[i].HalfWidth) / (1.96 * scatter), 0.9, 1.8);
            }
        }
    }

    // In each of these a few clusters in a thousand cannot start, and most samples hold none of them.
    [Theory]
    [InlineData("'control':'feedback','maxPowerWatts':0.0068,'nodes':36")]
    [InlineData("'control':'feedback','radio':'nrf52840','batteryJoules':30,'nodes':56")]
    [InlineData("'control':'feedback','maxPowerWatts':0.008,'nodes':36,'rounding':'nearest'")]
    [InlineData("'control':'feedback','maxPowerWatts':0.009,'nodes':36,'syncRounds':200,'batteryJoules':0.5")]
    [InlineData(
        "'control':'feedback','maxPowerWatts':0.0065,'nodes':48,'links':2,'interference':true,'batteryJoules':0.1"
    )]
    [InlineData("'strategy':'min-power','maxPowerWatts':0.0068,'nodes':36")]
    [InlineData("'strategy':'max-gain','nodes':50,'batteryJoules':0.5")]
    [InlineData("'strategy':'cb-epa','initialEnergy':'full','nodes':140")]
    public void IntervalsCoverWhereAFewClustersCannotStart(string keys) => Cover(Pool(keys));

    [Fact]
    public void IntervalsCoverUnderAUsersRuleThatDoesNotSteer() =>
        Cover(
            Experiment.Run(
                Scenario.Paper with
                {
                    Strategy = Strategy.FromAmplitudes("steady", () => new SteadyRule()),
                    InitialEnergy = InitialEnergy.Full,
                    ReallocateEvery = 0,
                    Runs = 12_000,
                }
            )
        );

    [Fact]
    public void MotesThatJustReachTheBaseStationGetAnIntervalThatCovers()
    {
        var few = Scenario.Load(Repo.PathOf("data/scenarios/aa-cells.json")) with { Nodes = 36 };
        var days = Enumerable
            .Range(1, 100)
            .Select(seed => Experiment.Run(few with { Seed = seed }).LifetimeDays)
            .ToList();
        Assert.InRange(days.Count(estimate => Covers(estimate, 1526.3)), 92, 100);
    }

    [Fact]
    public void WasteAndWhatIsLeftOfFullBatteriesHaveOneInterval()
    {
        var result = Experiment.Run(Scenarios.Parse("'nodes':140,'initialEnergy':'full','strategy':'cb-epa'"));
        Close.Relatively(result.WastedPercent.Low, result.EnergyPercent.Left.Low);
        Close.Relatively(result.WastedPercent.High, result.EnergyPercent.Left.High);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(100)]
    public void AProportionIsCoveredAtAnyTrueValue(int trials)
    {
        var intervals = Enumerable
            .Range(0, trials + 1)
            .Select(hits => Estimate.Exact((double)hits / trials).AsProportion(trials))
            .ToList();
        Assert.All(intervals, interval =>
            Assert.True(interval is { Low: >= 0, High: <= 1 } && interval.High > interval.Low)
        );
        for (var truth = 0.0005; truth < 1; truth += 0.001)
        {
            var covered = Enumerable.Range(0, trials + 1).Where(hits => Covers(intervals[hits], truth));
            Assert.InRange(covered.Sum(hits => Binomial.PMF(truth, trials, hits)), 0.945, 1 + 1e-9);
        }
    }

    [Theory]
    [InlineData(0.02, 1, 30)]
    [InlineData(0.02, 1, 200)]
    [InlineData(0.98, 1, 30)]
    [InlineData(0.1, -250, 50)]
    public void AMeasureOfARareEventIsCovered(double chance, double size, int runs)
    {
        var scenario = (Scenario.Paper with { Nodes = 1, MaxSlots = 1, Runs = runs }).In(world =>
            world.Record("event", world.Random.NextDouble() < chance ? size : 0)
        );
        var results = Enumerable.Range(1, 400).Select(seed => Experiment.Run(scenario with { Seed = seed })).ToList();
        Assert.InRange(results.Count(result => Covers(result.Measure("event"), chance * size)), 0.93 * 400, 400);
        Assert.InRange(
            results.Count(result => Covers(result.Mean(one => one.Measure("event")), chance * size)),
            0.93 * 400,
            400
        );
        Assert.All(results, result =>
            Assert.Equal(
                result.Clusters.DistinctBy(cluster => cluster.Measure("event")).Count() == 1,
                result.Notes.Any(note => note.Contains("'event' had the same value", StringComparison.Ordinal))
            )
        );
    }

    // Some 3% of these clusters cannot start, but nearly all of those have the bound 0 too.
    [Fact]
    public void TheShareOfTheBoundIsCoveredAndNotNeedlesslyWide()
    {
        var pool = Pool(
            "'strategy':'cb-epa','control':'feedback','maxPowerWatts':0.0005,'initialEnergy':'full','backoffDb':3,"
                + "'nodeCutoff':'own-weight','batteryJoules':0.05"
        );
        var (truth, random) = (pool.PercentOfBound.Mean, new Random(10));
        var samples = Enumerable
            .Range(0, 500)
            .Select(_ =>
                Sample(pool, [.. Enumerable.Range(0, 40).Select(_ => random.Next(pool.Scenario.Runs))]).PercentOfBound
            )
            .ToList();
        var scatter = Math.Sqrt(samples.Average(sample => Math.Pow(sample.Mean - truth, 2)));
        Assert.InRange(samples.Count(sample => Covers(sample, truth)), 0.92 * 500, 500);
        Assert.InRange(samples.Average(sample => sample.High - sample.Low) / (2 * 1.96 * scatter), 0.9, 4);
    }

    [Fact]
    public void SharesStayInTheirRange()
    {
        var result = Experiment.Run(Scenario.Paper);
        Assert.InRange(result.DeadAtStartPercent.Low, 1e-9, result.DeadAtStartPercent.Mean);
        Assert.All(result.Curves, point => Assert.False(point.AlivePercent.High > 100 || point.AlivePercent.Low < 0));

        var steered = Experiment.Run(Scenario.Paper with { Runs = 100, Control = ScaleControl.Feedback });
        Assert.Equal(
            "1.000 (0.954 to 1.000)",
            steered.ChanceOfLasting(days: 1, reportIntervalSeconds: 86_400).ToString()
        );
    }

    private static void Cover(Result pool)
    {
        static Estimate[] Of(Result result) => [result.LifetimeSlots, result.WastedPercent, result.EnergyPercent.Left];
        var (truths, random) = (Of(pool), new Random(10));
        var samples = Enumerable
            .Range(0, 1000)
            .Select(_ => Of(Sample(pool, [.. Enumerable.Range(0, 100).Select(_ => random.Next(pool.Scenario.Runs))])))
            .ToList();
        Assert.InRange(pool.DeadAtStartPercent.Mean, 0, 3);
        Assert.All(truths.Index(), truth =>
            Assert.InRange(samples.Count(sample => Covers(sample[truth.Index], truth.Item.Mean)), 920, 1000)
        );
    }

    private static bool Covers(Estimate estimate, double truth) => estimate.Low <= truth && truth <= estimate.High;

    private static Estimate[] Measures(Result ours, Result theirs) =>
        [ours.LifetimeSlots, ours.WastedPercent, ours.RatioTo(theirs, Lifetime), ours.RatioTo(theirs, Waste)];

    private static Result Pool(string keys) => Experiment.Run(Scenarios.Parse(keys) with { Runs = 12_000 });

    private static Result Sample(Result pool, List<int> runs)
    {
        var (links, clusters) = (pool.Scenario.Links, pool.Clusters);
        var picked = runs.SelectMany(
            (run, index) => Enumerable.Range(0, links).Select(link => clusters[run * links + link] with { Run = index })
        );
        return new(pool.Scenario with { Runs = runs.Count }, [.. picked], [], pool.PackageVersion);
    }
}
