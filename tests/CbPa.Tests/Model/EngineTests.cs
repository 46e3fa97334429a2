namespace CbPa.Tests;

public class EngineTests
{
    [Fact]
    public void ShortcutsAgreeWithThePlainLoopRunByRun() =>
        Scenarios.ForAll(Scenarios.Plain, 1500, AgreesWithThePlainLoop);

    [Fact]
    public void SkippingAgreesWithThePlainLoopForEveryFeature() =>
        Scenarios.ForAll(Scenarios.Any, 800, AgreesWithThePlainLoop);

    [Fact]
    public void LevelsAgreeWithThePlainLoopOnRealHardware() =>
        Scenarios.ForAll(Scenarios.Hardware, 500, AgreesWithThePlainLoop);

    [Theory]
    [InlineData(1, 1e-5)]
    [InlineData(40, 1e-4)]
    public void CrowdedLevelsStayInOrder(int every, double batteryJoules) =>
        AgreesWithThePlainLoop(
            Scenario.Paper with
            {
                Nodes = 5000,
                Runs = 2,
                BatteryJoules = batteryJoules,
                ReallocateEvery = every,
                InitialEnergy = InitialEnergy.Gaussian,
                EnergyDeviation = 0.02,
            }
        );

    [Fact]
    public void EnergyIsConservedInEveryRun() =>
        Scenarios.ForAll(CsCheck.Gen.OneOf<Scenario>(Scenarios.Plain, Scenarios.Any), 500, scenario =>
        {
            foreach (var cluster in Experiment.Run(scenario).Clusters)
            {
                var trace = Experiment.Trace(scenario, cluster.Run, cluster.Link);
                var leftJoules = trace.Snapshots[^1].EnergyJoules.Sum();
                Assert.Equal(100, cluster.EnergyPercent.Named.Sum(part => part.Share), 1e-7);
                Assert.All(cluster.EnergyPercent.Named, part => Assert.InRange(part.Share, 0, 100 + 1e-9));
                Assert.Equal(100 * leftJoules / (leftJoules + cluster.SpentJoules), cluster.EnergyPercent.Left, 1e-7);
                Assert.Equal(cluster.LifetimeSlots, trace.LifetimeSlots);
                Assert.DoesNotContain(trace.Snapshots, snapshot =>
                    snapshot.Weights.Any(w => w * w > scenario.MaxPowerWatts * (1 + 1e-9))
                );
            }
        });

    [Fact]
    public void ResultsAreByteIdenticalAtAnyThreadCount()
    {
        byte[] Saved(int threads)
        {
            using var stream = new MemoryStream();
            ResultFile.Write(
                Experiment.Run(
                    Scenario.Paper with
                    {
                        Links = 2,
                        Runs = 700,
                        BatteryJoules = 3,
                    },
                    new() { Threads = threads }
                ),
                stream,
                whole: true
            );
            return stream.ToArray();
        }

        Assert.Equal(Saved(1), Saved(2));
        Assert.Equal(Saved(1), Saved(7));
    }

    [Fact]
    public void ARunDependsOnlyOnTheSeedAndItsNumber()
    {
        Assert.Equal(
            Experiment.Run(Scenario.Paper with { Runs = 5 }).Clusters,
            Experiment.Run(Scenario.Paper).Clusters.Take(5)
        );
        var other = Scenario.Paper with { Strategy = Strategy.SquareRoot, InitialEnergy = InitialEnergy.Gaussian };
        Assert.Equal(Experiment.Trace(Scenario.Paper, 3).Gains, Experiment.Trace(other, 3).Gains);
        Assert.NotEqual(
            Experiment.Trace(Scenario.Paper, 3).Gains,
            Experiment.Trace(Scenario.Paper with { Seed = 2 }, 3).Gains
        );
    }

    [Fact]
    public void CurvesAreMeansOverTheClustersStillAlive()
    {
        var scenario = Scenario.Paper with { Runs = 40, BatteryJoules = 2 };
        var traces = Enumerable.Range(0, 40).Select(run => Experiment.Trace(scenario, run)).ToList();
        var curves = Experiment.Run(scenario).Curves;
        Assert.InRange(traces.Max(trace => trace.LifetimeSlots) - curves[^1].Slot, 1, curves[1].Slot);
        Assert.All(curves, point =>
        {
            var living = traces
                .Where(trace => trace.LifetimeSlots > point.Slot)
                .Select(trace => trace.Snapshots[(int)point.Slot])
                .ToList();
            var snr = Estimate.Of(living.Select(snapshot => snapshot.Snr));
            Assert.Equal(living.Count * 2.5, point.SurvivingPercent);
            Close.Relatively(snr.Mean, point.Snr.Mean);
            Assert.Equal(snr.High, point.Snr.High, 1e-5);
            Close.Relatively(living.Average(snapshot => snapshot.Alive.Count(alive => alive)), point.AlivePercent.Mean);
            Close.Relatively(living.Average(snapshot => Math.Log2(1 + snapshot.Snr)), point.BitRate.Mean);
        });
    }

    [Fact]
    public void CurvesAndTracesStayBoundedOverMillionsOfSlots()
    {
        var real = Scenario.Paper with { BatteryJoules = 20_000, Runs = 50 };
        Assert.InRange(Experiment.Run(real).Curves.Count, 257, 512);
        Assert.InRange(Experiment.Trace(real).Snapshots.Count, 1025, 2049);
    }

    [Theory]
    [InlineData("cb-pa", 8, 1, 0, 600)]
    [InlineData("cb-epa", 8, 1, 0, 100)]
    [InlineData("cb-pa", 8, 1, 0.001, 600)]
    [InlineData("square-root", 8, 1_000_000, 0, 120)]
    [InlineData("cb-pa", 0, 1_000_000, 0.001, 120)]
    [InlineData("min-power", 8, 1, 0, 101)]
    public void MillionsOfSlotsTakeFewSteps(string strategy, int levels, int every, double circuitWatts, int mostSteps)
    {
        var scenario = ScenarioKey.Find("strategy").With(Scenario.Paper, strategy) with
        {
            BatteryJoules = 20_000,
            Levels = levels,
            ReallocateEvery = every,
            TransmitCircuitWatts = circuitWatts,
        };
        var steps = 0;
        var loop = Engines.Watched(scenario, (_, _) => steps++);
        loop.Run(0, new());
        Assert.True(loop.Links[0].Cluster.Slot > 1_000_000);
        Assert.InRange(steps, 1, mostSteps);
    }

    [Fact]
    public void LinksWhoseFeedbackNeverSettlesAreStillSkipped()
    {
        var scenario = Scenarios.Parse(
            "'control':'feedback','links':4,'baseStationDegrees':[0,0,0,0],'interference':true"
        );
        var steps = 0;
        var loop = Engines.Watched(scenario with { BatteryJoules = 1e4 }, (_, _) => Assert.True(++steps < 20_000));
        for (var run = 0; run < 20; run++)
        {
            loop.Run(run, new());
        }
    }

    [Fact]
    public void RealHardwareAndInterferenceStayOnTheLevelSkipper() =>
        Assert.All(
            [
                Scenario.Paper with
                {
                    Strategy = Strategy.EqualPower,
                },
                Scenario.Paper with
                {
                    Radio = Radio.Cc2420,
                    BatteryJoules = 20_000,
                },
                Scenario.Paper with
                {
                    Radio = Radio.Cc2420,
                    Control = ScaleControl.Feedback,
                },
                Scenario.Paper with
                {
                    MaxPowerWatts = 0.002,
                    TransmitCircuitWatts = 0.001,
                    ReceiveCircuitWatts = 0.001,
                },
                Scenario.Paper with
                {
                    Links = 2,
                    Interference = true,
                    SelectionThresholdDb = -15,
                },
                Scenario.Paper with
                {
                    Radio = Radio.Nrf52840,
                    BatteryJoules = 20_000,
                    ReportIntervalSeconds = 60,
                    IdleWatts = 1e-5,
                    MessageJoules = 1e-5,
                },
            ],
            scenario => Assert.IsType<LevelSkipper>(Engines.LinkOf(scenario))
        );

    [Fact]
    public void SteppingAllocatesNothingPerSlot()
    {
        var loop = Engines.Watched(
            Scenario.Paper with
            {
                Strategy = Strategy.SquareRoot,
                BatteryJoules = 100,
            },
            (_, _) => { }
        );
        var curves = new CurveSums();
        loop.Run(0, curves);
        var before = GC.GetAllocatedBytesForCurrentThread();
        loop.Run(0, curves);
        Assert.True(loop.Links[0].Cluster.Slot > 50_000);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5000);
    }

    private static void AgreesWithThePlainLoop(Scenario scenario)
    {
        var plain = Engines.Run(scenario, Engines.All[0]);
        foreach (var fast in Engines.All.Skip(1).Select(engine => Engines.Run(scenario, engine)))
        {
            foreach (var (expected, actual) in plain.Clusters.Zip(fast.Clusters))
            {
                Assert.Equal(
                    (expected.LifetimeSlots, expected.Cause, expected.AlivePercent),
                    (actual.LifetimeSlots, actual.Cause, actual.AlivePercent)
                );
                Close.Relatively(expected.Messages, actual.Messages);
                Assert.Equal(expected.LastSendingPercent, actual.LastSendingPercent);
                Close.Relatively(expected.FirstSnr, actual.FirstSnr);
                Assert.All(expected.EnergyPercent.Named.Zip(actual.EnergyPercent.Named), pair =>
                    Assert.Equal(pair.First.Share, pair.Second.Share, 1e-7)
                );
                Close.Relatively(expected.WastedPercent, actual.WastedPercent);
                Close.Relatively(expected.BitsPerHz, actual.BitsPerHz);
            }

            Assert.Equal(plain.Curves.Count, fast.Curves.Count);
            Assert.All(plain.Curves.Zip(fast.Curves), pair =>
                Close.Relatively(pair.First.Snr.Mean, pair.Second.Snr.Mean)
            );
        }
    }
}
