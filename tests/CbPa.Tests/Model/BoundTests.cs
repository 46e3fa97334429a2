using Google.OrTools.LinearSolver;

namespace CbPa.Tests;

public class BoundTests
{
    private static readonly Scenario NearFloor = Scenario.Paper with
    {
        Control = ScaleControl.Feedback,
        BackoffDb = 2.99,
    };

    [Theory]
    [InlineData("cc2420", null, 0)]
    [InlineData("cc2420", 0.0008, 0.02)]
    [InlineData("cc1000", null, 0)]
    public void EqualsTheLinearProgrammeForARadio(string name, double? capWatts, double receiveWatts)
    {
        var radio = name == "cc2420" ? Radio.Cc2420 : Radio.Cc1000;
        var settings = radio
            .RadiatedWatts.Zip(radio.DrawnWatts, (radiated, drawn) => (radiated, drawn + receiveWatts))
            .Where(row => !(row.radiated > capWatts));
        AgreesWithSolver(
            Scenario.Paper with
            {
                Radio = radio,
                MaxPowerWatts = capWatts,
                ReceiveCircuitWatts = receiveWatts,
                BatteryJoules = 100,
            },
            [.. settings],
            1e-6
        );
    }

    // The solver gets 150 settings in place of a continuous range, which costs it a little.
    [Theory]
    [InlineData(null, 0, 1)]
    [InlineData(0.0006, 0, 1)]
    [InlineData(null, 0.002, 0.4)]
    [InlineData(0.001, 0.002, 1)]
    public void EqualsTheLinearProgrammeForACapAndCircuits(double? capWatts, double circuitWatts, double efficiency)
    {
        var settings = Enumerable
            .Range(1, 150)
            .Select(i => (capWatts ?? 0.003) * Math.Pow(i / 150.0, 2))
            .Select(watts => (watts, watts / efficiency + circuitWatts));
        AgreesWithSolver(
            Scenario.Paper with
            {
                MaxPowerWatts = capWatts,
                TransmitCircuitWatts = circuitWatts,
                AmplifierEfficiency = efficiency,
            },
            [.. settings],
            2e-4
        );
    }

    [Fact]
    public void NoStrategyBeatsIt() =>
        Scenarios.ForAll(
            CsCheck.Gen.Select(CsCheck.Gen.OneOf<Scenario>(Scenarios.Plain, Scenarios.Any), s =>
                s with
                {
                    JudgeSnr = JudgeSnr.Received,
                    RedrawChannelEvery = s.Seed % 4 == 0 ? 7 : s.RedrawChannelEvery,
                    BackoffDb = s.Control == ScaleControl.Feedback ? s.SnrMarginDb : 0,
                }
            ),
            1500,
            scenario =>
                Assert.All(Experiment.Run(scenario).Clusters, cluster =>
                    Assert.True(cluster.LifetimeSlots <= cluster.LifetimeBoundSlots, cluster.ToString())
                )
        );

    [Fact]
    public void NoStrategyBeatsItWhereFewNodesAreAwake() =>
        Scenarios.ForAll(
            CsCheck.Gen.Select(
                CsCheck.Gen.Int[1, 5],
                CsCheck.Gen.Int[1, 60],
                CsCheck.Gen.OneOf(Radio.Cc2420, Radio.Cc1000, null),
                (nodes, meters, radio) =>
                    NearFloor with
                    {
                        Nodes = nodes,
                        DistanceMeters = meters / 3.0,
                        Radio = radio,
                        ReceiveCircuitWatts = 0.001,
                        BatteryJoules = 5,
                        Strategy = Strategy.Sleep,
                        Runs = 5,
                    }
            ),
            200,
            scenario =>
                Assert.All(Experiment.Run(scenario).Clusters, cluster =>
                    Assert.True(cluster.LifetimeSlots <= cluster.LifetimeBoundSlots, cluster.ToString())
                )
        );

    [Fact]
    public void TheContinuousSquareRootRuleAttainsIt()
    {
        var result = Experiment.Run(
            NearFloor with
            {
                Strategy = Strategy.SquareRoot,
                Levels = 0,
                BackoffDb = 3,
                PhaseErrorDegrees = 0,
                NodeCutoff = NodeCutoff.OwnWeight,
                Runs = 50,
            }
        );
        Assert.All(result.Clusters, cluster =>
            Assert.Equal(Math.Floor(cluster.LifetimeBoundSlots), cluster.LifetimeSlots)
        );
    }

    [Fact]
    public void WithEightLevelsItReaches98Percent()
    {
        var root = Experiment.Run(NearFloor with { Strategy = Strategy.SquareRoot });
        Assert.InRange(root.PercentOfBound.Low, 98, 100);
        Close.Statistically(1406, root.LifetimeBoundSlots, expectedError: 4);
        Assert.Equal(2.2, root.RatioTo(Experiment.Run(Scenario.Paper), cluster => cluster.LifetimeSlots).Mean, 0.1);
    }

    [Theory]
    [InlineData(1, 100)]
    [InlineData(1000, 20_000)]
    public void SleepingReaches95PercentWithTheCc2420(int every, double batteryJoules) =>
        Assert.InRange(
            Experiment
                .Run(
                    NearFloor with
                    {
                        Strategy = Strategy.Sleep,
                        Radio = Radio.Cc2420,
                        BatteryJoules = batteryJoules,
                        ReallocateEvery = every,
                        Runs = 30,
                    }
                )
                .PercentOfBound.Low,
            95,
            100
        );

    // The bounds are from an independent NumPy trial of 12 runs, whose batteries differ by some 2%.
    [Theory]
    [InlineData(1, 2708, 97, 100)]
    [InlineData(10, 2659, 92, 98)]
    [InlineData(100, 2829, 70, 85)]
    public void OnAChangingChannelOpportunisticComesNearIt(
        int every,
        double bound,
        double leastPercent,
        double mostPercent
    )
    {
        var fading = NearFloor with
        {
            Levels = 0,
            BackoffDb = 3,
            NodeCutoff = NodeCutoff.OwnWeight,
            RedrawChannelEvery = every,
            Runs = 24,
        };
        var result = Experiment.Run(fading with { Strategy = Strategy.Opportunistic });
        Close.Statistically(bound, result.LifetimeBoundSlots, expectedError: 50);
        Assert.InRange(result.PercentOfBound.Mean, leastPercent, mostPercent);
    }

    [Fact]
    public void AChannelThatOutlastsTheBatteriesHasTheStaticBound() =>
        Close.Relatively(
            Experiment.Run(NearFloor with { Runs = 5 }).LifetimeBoundSlots.Mean,
            Experiment.Run(NearFloor with { Runs = 5, RedrawChannelEvery = 100_000 }).LifetimeBoundSlots.Mean
        );

    // With no shadowing a new draw changes nothing, wherever in its period the batteries run out.
    [Theory]
    [InlineData(400)]
    [InlineData(1000)]
    public void TheLastDrawOfTheChannelCountsOnlyAsFarAsItIsPaidFor(int redrawEvery)
    {
        var equal = NearFloor with
        {
            InitialEnergy = InitialEnergy.Full,
            ShadowingDb = 0,
            RedrawChannelEvery = redrawEvery,
            Runs = 1,
        };
        Close.Relatively(100 * 100 / LinkBudget.FloorSnr(equal), Experiment.Run(equal).LifetimeBoundSlots.Mean);
    }

    // Ten equal nodes that may all sleep: nine must be alive, and the ninth fullest battery idles for 20 slots.
    [Theory]
    [InlineData(90)]
    [InlineData(81)]
    public void TheLastNodesAliveHaveIdledThroughEverySlot(double minAlivePercent)
    {
        var table = new NodeTable(energyJoules: [0.1, 0.2, 1, 1, 1, 1, 1, 1, 1, 1]);
        var idling = NearFloor with
        {
            NodeTable = table,
            IdleWatts = 0.01,
            MinAlivePercent = minAlivePercent,
            DistanceMeters = 10,
            Runs = 1,
        };
        Close.Relatively(20, Experiment.Run(idling).LifetimeBoundSlots.Mean);
    }

    // The floor needs an amplitude of 2.74, so three nodes of 1 W must be awake, and draw 6 W together.
    [Fact]
    public void NoNodeIsAwakeInPart()
    {
        var few = NearFloor with
        {
            Nodes = 10,
            InitialEnergy = InitialEnergy.Full,
            BatteryJoules = 600,
            ShadowingDb = 0,
            Radio = new("one setting", [1], [2]),
            Runs = 1,
        };
        Close.Relatively(10 * 600 / 6.0, Experiment.Run(few).LifetimeBoundSlots.Mean);
    }

    // Equal nodes share the floor's amplitude equally, and each pays for its idling beside that.
    [Theory]
    [InlineData(0, 1e-9)]
    [InlineData(3, 0.01)]
    public void IdlingAndCircuitsCostASenderTheSame(int redrawEvery, double tolerance)
    {
        var equal = NearFloor with
        {
            InitialEnergy = InitialEnergy.Full,
            ShadowingDb = 0,
            RedrawChannelEvery = redrawEvery,
            Runs = 1,
        };
        var slots = 1 / (LinkBudget.FloorSnr(equal) / 100 / 100 + 0.0005);
        Close.Relatively(slots, Experiment.Run(equal with { IdleWatts = 0.0005 }).LifetimeBoundSlots.Mean, tolerance);
        Close.Relatively(
            slots,
            Experiment.Run(equal with { TransmitCircuitWatts = 0.0005 }).LifetimeBoundSlots.Mean,
            tolerance
        );
    }

    // Maximise τ over the slots that each node spends on each setting.
    private static void AgreesWithSolver(
        Scenario scenario,
        (double Radiated, double Drawn)[] settings,
        double tolerance
    )
    {
        foreach (var cluster in Experiment.Run(scenario with { Runs = 3 }).Clusters)
        {
            var trace = Experiment.Trace(scenario, cluster.Run);
            using var solver = Solver.CreateSolver("GLOP");
            var lifetime = solver.MakeNumVar(0, double.PositiveInfinity, "");
            var signal = solver.MakeConstraint(0, double.PositiveInfinity);
            signal.SetCoefficient(lifetime, -Math.Sqrt(15 * Math.Pow(10, -0.3)));
            foreach (var (gain, joules) in trace.Gains.Zip(trace.At(0).EnergyJoules))
            {
                var (time, battery) = (
                    solver.MakeConstraint(double.NegativeInfinity, 0),
                    solver.MakeConstraint(0, joules)
                );
                time.SetCoefficient(lifetime, -1);
                foreach (var (radiated, drawn) in settings)
                {
                    var slots = solver.MakeNumVar(0, double.PositiveInfinity, "");
                    time.SetCoefficient(slots, 1);
                    battery.SetCoefficient(slots, drawn);
                    signal.SetCoefficient(slots, gain * Math.Sqrt(radiated));
                }
            }

            solver.Maximize(lifetime);
            Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
            Assert.InRange(
                cluster.LifetimeBoundSlots - lifetime.SolutionValue(),
                -1e-6 * cluster.LifetimeBoundSlots,
                tolerance * cluster.LifetimeBoundSlots
            );
        }
    }
}
