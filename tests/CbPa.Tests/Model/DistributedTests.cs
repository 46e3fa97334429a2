namespace CbPa.Tests;

public class DistributedTests
{
    private static readonly Scenario Few = Scenario.Paper with { Runs = 10 };

    [Fact]
    public void NodesExactlyAtTheRangeHearEachOther() =>
        Assert.Equal(
            1,
            ConsensusGraph
                .Of(Few with { NodeTable = new([0, 15, 30], new double[3]), RadioRangeMeters = 15 })
                .Components
        );

    [Fact]
    public void APathHasTheKnownSpectralRadius()
    {
        // Every Metropolis weight on a path is 1/3, so the eigenvalues are 1 − (2/3)(1 − cos(kπ/N)).
        var path = ConsensusGraph.Of(
            Few with
            {
                NodeTable = new(Enumerable.Range(0, 12).Select(i => 10.0 * i), new double[12]),
            }
        );
        Close.Relatively(1 - 2.0 / 3 * (1 - Math.Cos(Math.PI / 12)), path.SpectralRadius());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void ConsensusKeepsTheMeanAndConvergesAtTheSpectralRadius(int run)
    {
        var (graph, values) = (ConsensusGraph.Of(Few, run), Experiment.Trace(Few, run).Gains);
        double Error(int rounds) =>
            Math.Sqrt(graph.Average(values, rounds).Sum(estimate => Math.Pow(estimate - values.Average(), 2)));
        Close.Relatively(values.Average(), graph.Average(values, 3).Average());
        Assert.Equal(graph.SpectralRadius(), Error(251) / Error(250), 2e-3);
        Assert.True(Error(20) <= Error(0) * Math.Pow(graph.SpectralRadius(), 20));
    }

    [Fact]
    public void ADisconnectedGraphIsReported()
    {
        var islands = Few with
        {
            NodeTable = new([0, 1, 50, 51, 100], new double[5]),
            ConsensusRounds = 5,
            BatteryJoules = 100,
        };
        Assert.Equal(3, ConsensusGraph.Of(islands).Components);
        Close.Relatively(1, ConsensusGraph.Of(islands).SpectralRadius());
        Assert.Contains(Experiment.Run(islands).Notes, note =>
            note.Contains("disconnected in 100%", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void ACompleteGraphGivesTheExactMomentsInOneRound() =>
        Assert.Equal(
            Experiment.Run(Few).Clusters.Select(cluster => cluster.LifetimeSlots),
            Experiment
                .Run(Few with { ConsensusRounds = 1, RadioRangeMeters = 100 })
                .Clusters.Select(cluster => cluster.LifetimeSlots)
        );

    [Fact]
    public void WithNoRoundsEachNodeTakesItselfForTheWholeCluster() =>
        Assert.All(Experiment.Trace(Few with { ConsensusRounds = 0 }).At(0).Weights.Where(w => w > 0), w =>
            Close.Relatively(new AverageSnr(Few).ScaleFor(100, 1, 0), w)
        );

    [Fact]
    public void WeightsRiseOnlyAtAnAllocation()
    {
        List<(Snapshot Before, Snapshot Now)> Changes(Scenario scenario) =>
            Experiment.Trace(scenario).Snapshots is var slots
                ?
                [
                    .. slots
                        .Zip(slots.Skip(1))
                        .Where(pair => pair.First.Weights.Zip(pair.Second.Weights).Any(w => w.Second > w.First)),
                ]
                : [];
        var scheduled = Changes(Few with { ReallocateEvery = 50 });
        Assert.NotEmpty(scheduled);
        Assert.All(scheduled, change => Assert.Equal(0, change.Now.Slot % 50));

        var onDrift = Few with { ReallocateEvery = 0, ReallocateOnDriftDb = 0.5 };
        var (asked, reference) = (Changes(onDrift), Experiment.Trace(onDrift).At(0).Snr);
        Assert.NotEmpty(asked);
        foreach (var (before, now) in asked)
        {
            Assert.True(Math.Abs(LinkBudget.ToDb(before.Snr / reference)) > 0.5);
            reference = now.Snr;
        }
    }

    [Fact]
    public void FeedbackHoldsTheAimAndStepsComeWithinHalfAStep()
    {
        Assert.All(
            Experiment.Trace(Few with { Control = ScaleControl.Feedback, BackoffDb = 1 }).Snapshots.SkipLast(1),
            slot => Close.Relatively(15 / Math.Pow(10, 0.1), slot.Snr)
        );
        Assert.All(
            Experiment
                .Trace(Few with { Control = ScaleControl.Feedback, Links = 2, Interference = true })
                .Snapshots.SkipLast(1),
            slot => Close.Relatively(3, slot.Snr)
        );
        var stepped = Experiment.Trace(
            Few with
            {
                Control = ScaleControl.Stepped,
                StepDb = 1,
                FixedScale = 1e-4,
                Strategy = Strategy.EqualPower,
            }
        );
        Assert.Equal(0, LinkBudget.ToDb(stepped.At(0).Snr / 15), 0.5);
        Assert.All(stepped.Snapshots.SkipLast(1), slot =>
            Assert.Equal(0, Math.IEEERemainder(20 * Math.Log10(slot.Weights.Max() / 1e-4), 1), 1e-9)
        );
    }

    [Fact]
    public void MessagesAreCountedAsDocumented()
    {
        // Full batteries at equal weights all retire in the slot that is not sent, so 100 nodes take part in each.
        void Expect(Scenario scenario, Func<long, double> messages) =>
            Assert.All(
                Experiment
                    .Run(scenario with { InitialEnergy = InitialEnergy.Full, ShadowingDb = 0, PhaseErrorDegrees = 0 })
                    .Clusters,
                cluster => Close.Relatively(messages(cluster.LifetimeSlots), cluster.Messages)
            );
        Expect(Few, slots => 101 * slots);
        Expect(Few with { ReallocateEvery = 50, ConsensusRounds = 3 }, slots => 300 * slots / 50.0);
        Expect(Few with { Control = ScaleControl.Feedback }, slots => slots);
        Expect(Few with { Strategy = Strategy.MinPower }, slots => 200 * slots);
        Expect(Few with { Strategy = Strategy.EqualPower }, _ => 1);
    }

    // Under a centralised strategy each message has one node at its other end, so the count and the cost must be equal.
    [Theory]
    [InlineData("'strategy':'min-power'")]
    [InlineData("'strategy':'max-gain','reallocateEvery':7")]
    [InlineData("'strategy':'sleep','reallocateEvery':20,'transmitCircuitWatts':0.003")]
    public void RetiredNodesNeitherPayForMessagesNorSendThem(string keys) =>
        Assert.All(
            Experiment
                .Run(Scenarios.Parse(keys) with { Runs = 5, MessageJoules = 1e-9, InitialEnergy = InitialEnergy.Full })
                .Clusters,
            cluster => Close.Relatively(cluster.Messages, cluster.EnergyPercent.Messages / 1e-9)
        );

    [Fact]
    public void TheChannelChangesOnlyWhenRedrawn()
    {
        var slots = Experiment
            .Trace(
                Few with
                {
                    Strategy = Strategy.EqualPower,
                    NodeTable = new(energyJoules: Enumerable.Repeat(1.0, 100)),
                    RedrawChannelEvery = 100,
                    SnrMarginDb = 20,
                }
            )
            .Snapshots.SkipLast(1)
            .ToList();
        Assert.All(slots.Zip(slots.Skip(1)), pair =>
            Assert.Equal(pair.Second.Slot % 100 == 0, pair.First.Snr != pair.Second.Snr)
        );
    }
}
