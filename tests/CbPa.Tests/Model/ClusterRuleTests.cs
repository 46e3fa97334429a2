namespace CbPa.Tests;

/// <summary>Users' own strategies. These rules use only what is public.</summary>
public class ClusterRuleTests
{
    private static readonly Scenario Few = Scenario.Paper with { Runs = 20 };

    [Fact]
    public void CbPaWrittenByAUserIsTheBuiltInOne() => Scenarios.ForAll(Scenarios.Hardware, 150, drawn => SameRuns(
                drawn with
                {
                    MessageJoules = 0,
                },
                Strategy.PowerAllocation,
                Weights(
                    (cluster, u) =>
                    {
                        for (var i = 0; i < cluster.Size; i++)
                        {
                            u[i] = cluster.EnergyJoules[i] / cluster.Scenario.BatteryJoules;
                        }
                    }
                )
            ));

    [Fact]
    public void MinPowerWrittenByAUserIsTheBuiltInOne() => Scenarios.ForAll(Scenarios.Plain, 150, drawn => SameRuns(
                drawn with
                {
                    FixedScale = null,
                },
                Strategy.MinPower,
                Amplitudes(
                    (cluster, w) =>
                    {
                        double[] gains =
                        [
                            .. cluster.InPhaseGains.Select((gain, i) => cluster.IsAlive(i) ? Math.Max(gain, 0) : 0),
                        ];
                        var aim =
                            LinkBudget.TargetSnr(cluster.Scenario) * LinkBudget.FromDb(-cluster.Scenario.BackoffDb);
                        var best =
                            gains.Sum() > 0
                                ? Centralised.MinPower(gains, aim, LinkBudget.NoiseWatts(cluster.Scenario))
                                : gains;
                        best.CopyTo(w, 0);
                    }
                )
            ));

    [Fact]
    public void ARuleWithMemoryAndChanceGivesTheSameBitsAtAnyThreadCount()
    {
        var scenario = Few with
        {
            Runs = 100,
            Links = 2,
            Strategy = Strategy.FromWeights("walk", () => new RandomWalk()),
        };
        var alone = Experiment.Run(scenario, new() { Threads = 1 }).Clusters;
        Assert.Equal(alone, Experiment.Run(scenario, new() { Threads = 5 }).Clusters);
        Assert.Equal(alone[7].LifetimeSlots, Experiment.Trace(scenario, run: 3, link: 1).LifetimeSlots);
    }

    [Fact]
    public void EachClusterHasRandomNumbersOfItsOwn()
    {
        var firsts = new List<double>();
        var once = Few with
        {
            Links = 2,
            ReallocateEvery = 0,
            Strategy = Weights((cluster, _) => firsts.Add(cluster.Random.NextDouble())),
        };
        Experiment.Run(once, new() { Threads = 1 });
        Experiment.Run(once with { Seed = 2 }, new() { Threads = 1 });
        Assert.Equal(80, firsts.Distinct().Count());
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1.0)]
    public void ARuleSeesWhatATraceShows(double? capWatts)
    {
        var scenario = Few with { Runs = 1, Nodes = 101, MaxPowerWatts = capWatts, Strategy = Strategy.EqualPower };
        var trace = Experiment.Trace(scenario);
        var slots = 0;
        Experiment.Run(
            scenario with
            {
                Strategy = Weights(
                    (cluster, u) =>
                    {
                        var before = trace.At(Math.Max(cluster.Slot - 1, 0));
                        Assert.Equal(slots++, cluster.Slot);
                        Assert.Equal(trace.At(cluster.Slot).EnergyJoules, cluster.EnergyJoules, (a, b) =>
                            Math.Abs(a - b) < 1e-12
                        );
                        Assert.Equal(cluster.Slot == 0 ? double.NaN : before.Snr, cluster.LastSnr, 1e-9);
                        Assert.Equal(
                            before.Alive.Select(alive => alive || cluster.Slot == 0),
                            Enumerable.Range(0, 101).Select(cluster.IsAlive)
                        );
                        Assert.Equal(
                            [trace.Gains, trace.XMeters, trace.YMeters, trace.At(0).EnergyJoules],
                            [cluster.Gains, cluster.XMeters, cluster.YMeters, cluster.InitialEnergyJoules]
                        );
                        Array.Fill(u, 1);
                    }
                ),
            }
        );
        Assert.Equal(trace.LifetimeSlots + 1, slots);
    }

    [Fact]
    public void AFaultyRuleIsNamedWithItsPlace()
    {
        void Expect(Strategy strategy, string message) =>
            Assert.Contains(
                message,
                Assert.Throws<InputException>(() => Experiment.Run(Few with { Strategy = strategy })).Message,
                StringComparison.Ordinal
            );
        Expect(Weights((_, u) => u[99] = 2), "'mine' gave the weight 2 in slot 0 for node 99 (run 0, link 0)");
        Expect(
            Amplitudes((_, w) => w[3] = double.PositiveInfinity),
            "for node 3 (run 0, link 0). Give a finite amplitude"
        );
        Expect(
            Amplitudes((_, _) => throw new InvalidOperationException("oops")),
            "'mine' failed in slot 0 (run 0, link 0): oops"
        );
        Expect(Strategy.FromWeights("mine", () => throw new InvalidOperationException("oops")), "oops");
        Expect(
            Strategy.From("mine", node => node.Index < 5 ? 1 : throw new InvalidOperationException("oops")),
            "slot 0 for node 5"
        );
    }

    [Fact]
    public void ARuleThatNeverSendsDiesAtOnce() =>
        Assert.Equal(0, Experiment.Run(Few with { Strategy = Amplitudes((_, _) => { }) }).LifetimeSlots.Mean);

    private static Strategy Weights(Action<ClusterView, double[]> allocate) =>
        Strategy.FromWeights("mine", () => new Rule(allocate));

    private static Strategy Amplitudes(Action<ClusterView, double[]> allocate) =>
        Strategy.FromAmplitudes("mine", () => new Rule(allocate));

    private static void SameRuns(Scenario scenario, Strategy builtIn, Strategy users)
    {
        var results = Experiment.Compare(
            ("built in", scenario with { Strategy = builtIn }),
            ("mine", scenario with { Strategy = users })
        );
        foreach (var (expected, actual) in results["built in"].Clusters.Zip(results["mine"].Clusters))
        {
            Assert.Equal((expected.LifetimeSlots, expected.AlivePercent), (actual.LifetimeSlots, actual.AlivePercent));
            Close.Relatively(expected.WastedPercent, actual.WastedPercent);
            Close.Relatively(expected.BitsPerHz, actual.BitsPerHz);
        }
    }

    private sealed class Rule(Action<ClusterView, double[]> allocate) : IClusterRule
    {
        public void Allocate(ClusterView cluster, double[] weights) => allocate(cluster, weights);
    }

    private sealed class RandomWalk : IClusterRule
    {
        private double share = 0.5;

        public void Allocate(ClusterView cluster, double[] weights)
        {
            share = Math.Clamp(share + 0.1 * (cluster.Random.NextDouble() - 0.5), 0.1, 1);
            Array.Fill(weights, 1);
            Array.Fill(weights, share, 0, cluster.Size / 2);
        }
    }
}
