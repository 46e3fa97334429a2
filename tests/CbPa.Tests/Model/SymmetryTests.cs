using CsCheck;

namespace CbPa.Tests;

/// <summary>
/// What has no physical meaning must change nothing. These tests need no second model, so they also catch a fault that
/// the manual and the reference model share.
/// </summary>
public class SymmetryTests
{
    private static readonly Gen<Scenario> All = Gen.OneOf<Scenario>(Scenarios.Plain, Scenarios.Any, Scenarios.Any);

    [Fact]
    public void ACommonPhaseChangesNothing() => Scenarios.ForAll(All, 500, scenario =>
        {
            // The errors of phaseErrorDegrees are relative to the base station, so they leave no symmetry with 0.
            var angle = scenario.PhaseErrorDegrees > 20 ? 0.7 : 0;
            scenario = scenario with { PhaseErrorDegrees = angle > 0 ? scenario.PhaseErrorDegrees : 0 };
            AssertSame(Turned(scenario, angle), Turned(scenario, 2.9));
        });

    [Theory]
    [InlineData("min-power")]
    [InlineData("max-gain")]
    [InlineData("sleep")]
    public void CentralisedStrategiesLiveEquallyLongAtEveryAngle(string strategy)
    {
        var scenario = Scenarios.Parse($"'strategy':'{strategy}','phaseErrorDegrees':0,'runs':5");
        Assert.All([0.3, Math.PI / 2, Math.PI, -2, 40], angle => AssertSame(scenario, Turned(scenario, angle)));
    }

    [Fact]
    public void ARuleSeesTheSameInPhaseGainsAtEveryAngle()
    {
        var scenario = Scenarios.Parse("'phaseDriftDegrees':2,'control':'feedback','runs':3") with
        {
            Strategy = Strategy.FromWeights("by in-phase gain", () => new ByInPhaseGain()),
        };
        AssertSame(scenario, Turned(scenario, 2.2));
    }

    [Fact]
    public void MinPowerAfterSynchronisationLivesNearlyAsLongAsInStep()
    {
        var result = Experiment.Run(Scenarios.Parse("'strategy':'min-power','syncRounds':5000,'runs':150"));
        Close.Statistically(260, result.LifetimeSlots, rounding: 5);
        Assert.Equal(0, result.DeadAtStartPercent.Mean);
    }

    // Drift, synchronisation, redraws and the two rules named here give each node numbers by its place in the order.
    [Fact]
    public void TheOrderOfTheNodesChangesNothing() =>
        Scenarios.ForAll(
            Tabled.Where(s => !s.PhasesMove && s.Strategy.Name is not ("in turns" or "by the last SNR")),
            500,
            scenario =>
            {
                var (model, table) = (new Model(scenario), scenario.NodeTable!);
                var order = Enumerable
                    .Range(0, scenario.Links)
                    .Select(model.NodesOf)
                    .SelectMany(link => Enumerable.Range(link.Start, link.Count).OrderBy(i => table.Gains![i]));
                IEnumerable<double> Sorted(IReadOnlyList<double>? column) => order.Select(i => column![i]);

                // Each node keeps its phase error, and the paths to other base stations have no shadowing.
                static void SetPhases(WorldView world)
                {
                    for (var i = 0; i < world.Size; i++)
                    {
                        world.PhaseErrorsRadians[i] = 0.6 * Math.Sin(1000 * world.Gains[i]);
                    }
                }

                var plain = scenario with { PhaseErrorDegrees = 0, ShadowingDb = 0 };
                var sorted = plain with
                {
                    NodeTable = new(
                        Sorted(table.XMeters),
                        Sorted(table.YMeters),
                        Sorted(table.EnergyJoules),
                        Sorted(table.Gains)
                    ),
                };
                AssertSame(plain, sorted);
                AssertSame(plain.In(SetPhases), sorted.In(SetPhases));
            }
        );

    [Theory]
    [InlineData(49)]
    [InlineData(0.0007)]
    public void EnergiesAndTimeScaledTogetherChangeNothing(double factor) =>
        Scenarios.ForAll(Gen.OneOf<Scenario>(All, Round), 700, s =>
            AssertSame(
                s,
                s with
                {
                    BatteryJoules = factor * s.BatteryJoules,
                    MessageJoules = factor * s.MessageJoules,
                    SlotSeconds = factor * s.SlotSeconds,
                    PilotSeconds = factor * s.PilotSeconds,
                    ReportIntervalSeconds = factor * s.ReportIntervalSeconds,
                }
            )
        );

    // The gains of paths to other base stations are drawn, and a table cannot scale them.
    [Theory]
    [InlineData(37)]
    [InlineData(0.00003)]
    public void GainsAndNoiseScaledTogetherChangeNothing(double factor) =>
        Scenarios.ForAll(Tabled.Where(s => !s.Interference && s.Strategy.Name != "by channel"), 500, s =>
        {
            var table = s.NodeTable!;
            AssertSame(
                s,
                s with
                {
                    NodeTable = new(
                        table.XMeters,
                        table.YMeters,
                        table.EnergyJoules,
                        table.Gains!.Select(a => factor * a)
                    ),
                    NoiseDbw = s.NoiseDbw + 20 * Math.Log10(factor),
                }
            );
        });

    [Fact]
    public void NeighboursOnAGridDoNotDependOnWhereItLies() => Assert.All([0, 0.1, 512_345.67], offset =>
        {
            var line = new NodeTable(Enumerable.Range(0, 21).Select(i => offset + 15.3 * i), new double[21]);
            var scenario = Scenario.Paper with { NodeTable = line, RadioRangeMeters = 15.3 };
            Assert.Equal(1, ConsensusGraph.Of(scenario).Components);
        });

    // Equal nodes and round numbers, which put values exactly on thresholds.
    private static Gen<Scenario> Round =>
        from strategy in Gen.OneOf(
            Strategy.PowerAllocation,
            Strategy.EqualPower,
            Strategy.SquareRoot,
            Strategy.Opportunistic,
            Strategy.MinPower,
            Strategy.MaxGain,
            Strategy.FromOwnEnergy("when full", share => share >= 1 ? 1 : 0.4),
            Strategy.From("above the mean", node => node.EnergyJoules >= node.MeanEnergyJoules ? 1 : 0.4)
        )
        from control in Gen.Enum<ScaleControl>()
        from cutoff in Gen.Enum<NodeCutoff>()
        from nodes in Gen.OneOf(10, 30, 50)
        from levels in Gen.OneOf(0, 4, 8)
        from driftDb in Gen.OneOf<double?>(null, 0.5)
        where !(strategy.SetsAmplitudes && control == ScaleControl.Stepped)
        select Scenario.Paper with
        {
            Strategy = strategy,
            Control = control,
            NodeCutoff = cutoff,
            Nodes = nodes,
            Levels = levels,
            ReallocateOnDriftDb = driftDb,
            InitialEnergy = InitialEnergy.Full,
            ShadowingDb = 0,
            PhaseErrorDegrees = 0,
            Runs = 1,
        };

    // Scenarios whose nodes are given by a table.
    private static Gen<Scenario> Tabled =>
        from scenario in All
        where scenario is { RedrawChannelEvery: 0, SelectionThresholdDb: null }
        let random = new Random((int)scenario.Seed)
        let column = (Func<double, double[]>)(
            most => [.. Enumerable.Range(0, scenario.Nodes).Select(_ => most * random.NextDouble())]
        )
        select scenario with
        {
            NodeTable = new(column(30), column(30), column(scenario.BatteryJoules), column(3)),
            Runs = 1,
        };

    private static Scenario Turned(Scenario scenario, double radians) =>
        scenario.In(world =>
        {
            var period = scenario.PhasesMove ? 0 : scenario.RedrawChannelEvery;
            var phasesAreNew = Model.NextDue(world.Slot, period) == world.Slot;
            for (var i = 0; phasesAreNew && i < world.Size; i++)
            {
                world.PhaseErrorsRadians[i] += radians;
            }
        });

    private static void AssertSame(Scenario one, Scenario other) =>
        Assert.All(Experiment.Run(one).Clusters.Zip(Experiment.Run(other).Clusters), pair =>
        {
            var (a, b) = pair;
            Assert.Equal((a.LifetimeSlots, a.Cause, a.AlivePercent), (b.LifetimeSlots, b.Cause, b.AlivePercent));
            Assert.Equal(a.WastedPercent, b.WastedPercent, 1e-6);
            Close.Relatively(a.FirstSnr, b.FirstSnr, 1e-7);
            Close.Relatively(a.Messages, b.Messages);
            if (other.World is null && one.JudgeSnr == JudgeSnr.Received)
            {
                Close.Relatively(a.LifetimeBoundSlots, b.LifetimeBoundSlots, 1e-7);
            }
        });

    private sealed class ByInPhaseGain : IClusterRule
    {
        public void Allocate(ClusterView cluster, double[] weights)
        {
            for (var i = 0; i < cluster.Size; i++)
            {
                weights[i] = Math.Clamp(cluster.InPhaseGains[i], 0, 1);
            }
        }
    }
}
