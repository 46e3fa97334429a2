using CbPa.Notebooks;

namespace CbPa.Tests;

/// <summary>Nodes that return, the outage, measures over time, and what users' code can see.</summary>
public class OverTimeTests
{
    private static readonly Scenario Fair = Scenario.Paper with
    {
        Control = ScaleControl.Feedback,
        NodeCutoff = NodeCutoff.OwnWeight,
        Runs = 20,
    };

    private static readonly Scenario OneNode = Scenario.Paper with
    {
        NodeTable = new NodeTable(energyJoules: [100], gains: [1]),
        BatteryJoules = 100,
        BitRate = 1,
        NodeCutoff = NodeCutoff.OwnWeight,
        Control = ScaleControl.Feedback,
        Runs = 1,
    };

    [Fact]
    public void AFadeOfFiveSlotsCostsNothingIfNodesReturn()
    {
        var returning = Fair with { NodesReturn = true };
        var faded = Experiment.Run(WithFade(returning, 100, 105));
        Assert.All(Experiment.Run(returning).Clusters.Zip(faded.Clusters), pair =>
        {
            Assert.Equal(pair.First.LifetimeSlots + 5, pair.Second.LifetimeSlots);
            Close.Relatively(500.0 / pair.Second.LifetimeSlots, pair.Second.OutagePercent);
        });
        Assert.Contains(faded.Notes, note => note.Contains("BitsPerHz", StringComparison.Ordinal));
        Assert.DoesNotContain(faded.Notes, note => note.Contains("nodesReturn", StringComparison.Ordinal));

        var retiring = Experiment.Run(WithFade(Fair, 100, 105));
        Assert.All(retiring.Clusters, cluster => Assert.Equal(105, cluster.LifetimeSlots));
        Assert.Contains(retiring.Notes, note => note.Contains("nodesReturn", StringComparison.Ordinal));
        Assert.DoesNotContain(Experiment.Run(Fair with { Nodes = 20, NodeCutoff = NodeCutoff.FullScale }).Notes, note =>
            note.Contains("nodesReturn", StringComparison.Ordinal)
        );
    }

    // The node pays 1 J to send and 3 J to idle. Ten faded slots cost 30 J, which leaves 70 J for 17 slots.
    [Theory]
    [InlineData(10, 27, 81)]
    [InlineData(50, 50, 100)]
    public void ANodeThatSitsOutStillIdlesAsFarAsItsBatteryAllows(int fadeSlots, int lifetime, double idlePercent)
    {
        var result = Experiment.Run(WithFade(OneNode with { NodesReturn = true, IdleWatts = 3 }, 0, fadeSlots));
        Assert.Equal(lifetime, result.Clusters[0].LifetimeSlots);
        Close.Relatively(idlePercent, result.EnergyPercent.Idle.Mean);
        Assert.DoesNotContain(result.Notes, note => note.Contains("AddEnergy", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("'redrawChannelEvery':1,'strategy':'opportunistic','levels':0")]
    [InlineData("'redrawChannelEvery':7,'idleWatts':0.002,'strategy':'square-root'")]
    [InlineData("'idleWatts':0.001,'transmitCircuitWatts':0.002,'strategy':'sleep'")]
    public void TheBoundHoldsWhenNodesReturn(string keys)
    {
        var nearFloor = "'control':'feedback','nodeCutoff':'own-weight','backoffDb':3,'nodes':30,'runs':30";
        var result = Experiment.Run(Scenarios.Parse($"{keys},{nearFloor},'nodesReturn':true"));
        Assert.All(result.Clusters, cluster => Assert.InRange(cluster.LifetimeSlots, 1, cluster.LifetimeBoundSlots));
    }

    [Fact]
    public void OnlyAWorldThatChangesNothingKeepsTheBound()
    {
        var few = Fair with { Runs = 3, RedrawChannelEvery = 50, MaxSlots = 5000 };
        var watched = Experiment.Run(few.In(world => world.Record("x", world.Gains[0] + world.PhaseErrorsRadians[0])));
        Assert.Equal(Experiment.Run(few).LifetimeBoundSlots.Mean, watched.LifetimeBoundSlots.Mean);
        Scenario[] acting =
        [
            few.In(world => world.Gains[0] *= 1.001),
            few.In(world => world.PhaseErrorsRadians[0] += 0.001),
            few.In(world => world.AddEnergy(0, 1e-9)),
            few.In(world => world.AddEnergy(0, -1e-9)),
            few.In(survives: world => world.MeetsRule || world.Slot < 4000),
        ];
        Assert.All(acting, scenario => Assert.Equal(double.NaN, Experiment.Run(scenario).LifetimeBoundSlots.Mean));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(9)]
    public void TheCurveOfTheSlotIsTheLineYEqualsX(double batteryJoules)
    {
        var scenario = (Fair with { BatteryJoules = batteryJoules, Runs = 70 }).In(world =>
            world.Record("slot", world.Slot)
        );
        var result = Experiment.Run(scenario);
        var curve = result.MeasureCurve("slot");
        Assert.All(curve, point => Assert.Equal(point.Slot, point.Value.Mean, 1e-9));
        var longest = result.Clusters.Max(cluster => cluster.LifetimeSlots);
        Assert.InRange(curve.Count, longest <= 512 ? longest + 1 : 257, Math.Min(longest + 1, 513));
        Assert.Equal(curve, Experiment.Run(scenario, new() { Threads = 1 }).MeasureCurve("slot"));
    }

    [Fact]
    public void APointIsTheEstimateOfEachClustersMeanOverItsSlots()
    {
        // Run r lives 300·(r + 1) slots, so only the last run decides that a point stands for four slots.
        static double Value(int run, long slot) => run * run + (slot % 2 == 0 ? 10 : -10);
        var scenario = (Fair with { Runs = 4, BatteryJoules = 100 }).In(
            world => world.Record("x", Value(world.Run, world.Slot)),
            world => world.Slot < 300 * (world.Run + 1) - 1
        );
        var curve = Experiment.Run(scenario).MeasureCurve("x");
        Assert.Equal((300, 1.5), (curve.Count, curve[0].Slot));
        Assert.All([(0, new[] { 0.0, 1, 4, 9 }), (200, [4, 9])], pair =>
        {
            Close.Relatively(Estimate.Of(pair.Item2).Mean, curve[pair.Item1].Value.Mean);
            Close.Relatively(Estimate.Of(pair.Item2).HalfWidth, curve[pair.Item1].Value.HalfWidth);
        });
    }

    [Fact]
    public void CurvesAndOutagesAreSavedAndShown()
    {
        using var scratch = new Scratch();
        var result = Experiment.Run(WithFade(Fair with { NodesReturn = true, Runs = 3 }, 10, 15));
        result.Save(scratch["result.json"]);
        var loaded = Result.Load(scratch["result.json"]);
        Assert.Equal(result.MeasureCurve("snr"), loaded.MeasureCurve("snr"));
        Assert.Equal(result.Clusters, loaded.Clusters);
        Assert.Contains(
            "snr",
            Assert.Throws<InputException>(() => result.MeasureCurve("srn")).Message,
            StringComparison.Ordinal
        );

        var both = Experiment.Compare(("faded", result.Scenario), ("brief", WithFade(result.Scenario, 10, 11)));
        Assert.Equal(
            ["name", "lifetimeSlots", "lifetimeSlotsCi95", "outagePercent"],
            both.ToFrame().ColumnKeys.Take(4)
        );
        Assert.DoesNotContain("outagePercent", Experiment.Compare(("plain", Fair)).ToFrame().ColumnKeys);
        var points = both.Cases.Sum(item => item.Result.MeasureCurve("snr").Count);
        Assert.Equal(points, both.ToMeasureFrame("snr").RowCount);
        Assert.Equal(points, both.PlotMeasureCurve("snr").Series.Sum(series => series.Points.Length));
        Assert.Equal(["slot", "snr", "snrCi95"], result.ToMeasureFrame("snr").ColumnKeys);
    }

    [Fact]
    public void AWorldKnowsItsRunLinkFirstNodeAndClock()
    {
        var scenario = (Fair with { Nodes = 101, Links = 2, Runs = 3, ReportIntervalSeconds = 60, MaxSlots = 1 }).In(
            world =>
                world.Record("all", 1e6 * world.Run + 1e5 * world.Link + 100 * world.FirstNode + world.IntervalSeconds)
        );
        Assert.All(Experiment.Run(scenario).Clusters, one =>
            Assert.Equal(1e6 * one.Run + 105_100 * one.Link + 60, one.Measure("all"))
        );
    }

    [Fact]
    public void ARuleSeesThePhasesOfEachSlot()
    {
        var seen = new List<double>();
        var scenario = Fair with
        {
            Strategy = Strategy.FromWeights("watch", () => new PhaseWatcher(seen)),
            PhaseDriftDegrees = 5,
            MaxSlots = 4,
        };
        var expected = Experiment.Trace(scenario).Snapshots.Take(4).Select(slot => slot.PhaseDegrees[7]).ToList();
        Assert.Distinct(expected);
        Assert.Equal(expected, seen.Select(double.RadiansToDegrees), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [InlineData("'links':2,'nodes':21")]
    [InlineData("'links':2,'nodes':20,'interference':true,'selectionThresholdDb':0,'syncRounds':5,'pilotSeconds':0.01")]
    public void TheExportedNodesAreThoseOfSlot0(string keys)
    {
        var scenario = Scenarios.Parse($"{keys},'runs':2");
        var rows = DrawnNodes.Rows(scenario, TestContext.Current.CancellationToken).ToList();
        Assert.Equal(2 * scenario.Nodes, rows.Count);
        Assert.All(rows, row =>
        {
            var (trace, i) = (Experiment.Trace(scenario, (int)row[0]!, (int)row[1]!), (int)row[2]!);
            Assert.Equal([trace.XMeters[i], trace.YMeters[i], trace.At(0).EnergyJoules[i], trace.Gains[i]], row[3..7]);
            Assert.Equal(trace.At(0).PhaseDegrees[i], double.RadiansToDegrees((double)row[7]!), 1e-9);
        });
        Assert.Equal(DrawnNodes.Columns, scenario.ToNodeFrame().ColumnKeys);
        Assert.Throws<InputException>(() => (scenario with { Runs = 200_000 }).ToNodeFrame());
    }

    [Fact]
    public void TheMemoryOfAMeasureDoesNotGrowWithTheSlots()
    {
        static long BytesFor(long slots)
        {
            var (log, sums) = (new MeasureLog(), new MeasureSums());
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var slot = 0; slot < slots; slot++)
            {
                log.Add(slot, slot);
            }

            sums.Add(log, maxSlots: slots);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(BytesFor(1_000_000), 1, 1.1 * BytesFor(1000));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(10, true)]
    public void ANoteSaysThatARedrawReplacesAWorldsGains(int redrawEvery, bool hasNote)
    {
        var scenario = (Fair with { Runs = 2, RedrawChannelEvery = redrawEvery }).In(world => world.Gains[0] = 0.5);
        Assert.Equal(
            hasNote,
            Experiment.Run(scenario).Notes.Any(note => note.Contains("redrawChannelEvery", StringComparison.Ordinal))
        );
    }

    // All gains are 40 dB lower in these slots, which the cluster bears.
    private static Scenario WithFade(Scenario scenario, int first, int end) =>
        scenario.In(
            world =>
            {
                var factor = (world.Slot == first ? 0.01 : 1) * (world.Slot == end ? 100 : 1);
                for (var i = 0; i < world.Size; i++)
                {
                    world.Gains[i] *= factor;
                }
            },
            world =>
            {
                world.Record("snr", world.Snr);
                return world.MeetsRule || (world.Slot >= first && world.Slot < end);
            }
        );

    private sealed class PhaseWatcher(List<double> seen) : IClusterRule
    {
        public void Allocate(ClusterView cluster, double[] weights)
        {
            seen.Add(cluster.PhaseErrorsRadians[7]);
            Array.Fill(weights, 1);
        }
    }
}
