using CsCheck;

namespace CbPa.Tests;

/// <summary>With round numbers, every engine must give what exact fractions give.</summary>
public class TieTests
{
    // At 10 m the noise is 0.0001 W, and a margin of 0, 10 or 20 dB keeps the floor a fraction too.
    private static readonly Scenario Exact = Scenario.Paper with
    {
        DistanceMeters = 10,
        PhaseErrorDegrees = 0,
        Runs = 1,
    };

    private static Gen<Scenario> RoundTables { get; } =
        from battery in Gen.OneOf(1.0, 2.0, 0.5)
        from nodes in Gen.Select(Gen.OneOf(1, 1, 0.9, 0.75, 0.6, 0.5, 0.3, 0.25), Gen.OneOf(1, 1, 0.5, 2)).Array[1, 5]
        from strategy in Gen.OneOf(
            Strategy.PowerAllocation,
            Strategy.PowerAllocation,
            Strategy.EqualPower,
            Strategy.SquareRoot
        )
        from levels in Gen.OneOf(1, 2, 4, 5, 8, 10)
        from readings in Gen.Select(Gen.Enum<Rounding>(), Gen.Enum<NodeCutoff>())
        from every in Gen.OneOf(1, 1, 0, 10, 100)
        from scale in Gen.OneOf(0.1, 0.2, 0.05, 0)
        from link in Gen.Select(Gen.OneOf(1, 2, 4), Gen.OneOf(0, 10, 20))
        from hardware in Gen.Int[0, 5]
        select Exact with
        {
            BatteryJoules = battery,
            NodeTable = new(
                energyJoules: nodes.Select(node => node.Item1 * battery),
                gains: nodes.Select(node => node.Item2)
            ),
            Strategy = strategy,
            Levels = levels,
            Rounding = readings.Item1,
            NodeCutoff = readings.Item2,
            ReallocateEvery = every,
            FixedScale = scale > 0 ? scale : null,
            Control = scale > 0 ? ScaleControl.Statistics : ScaleControl.Feedback,
            DistanceMeters = scale > 0 ? 10 : 100,
            BitRate = link.Item1,
            SnrMarginDb = link.Item2,
            TransmitCircuitWatts = hardware == 0 ? 0.01 : 0,
            MaxPowerWatts = hardware == 1 && scale > 0 ? 0.0025 : null,
            Radio = hardware == 2 && scale > 0 ? new("round", [0.0025, 0.01, 0.04], [0.005, 0.02, 0.05]) : null,
        };

    [Fact]
    public void EqualBatteriesAreAllOnTheirMean()
    {
        var scenario = Scenarios.Parse("'initialEnergy':'full','control':'stepped','pilotSeconds':0.01,'runs':20");
        long[] Lives(Func<NodeView, double> rule) =>
            [
                .. Experiment
                    .Run(scenario with { Strategy = Strategy.From("rule", rule) })
                    .Clusters.Select(c => c.LifetimeSlots),
            ];
        Assert.Equal(Lives(_ => 1), Lives(node => node.EnergyJoules >= node.MeanEnergyJoules ? 1 : 0.4));
        Assert.Equal(Lives(_ => 1), Lives(node => node.EnergyJoules <= node.MeanEnergyJoules ? 1 : 0.4));
    }

    [Fact]
    public void AFullBatteryHasTheShareOne()
    {
        var scenario = Scenarios.Parse("'initialEnergy':'full','batteryJoules':49,'control':'feedback','runs':2") with
        {
            Strategy = Strategy.FromOwnEnergy("when full", share => share >= 1 ? 1 : 0),
        };
        Assert.Equal(1, Experiment.Run(scenario).LifetimeSlots.Mean);
    }

    [Fact]
    public void ADriftOfExactlyTheLimitRequestsNoAllocation()
    {
        var scenario = Scenarios.Parse("'control':'stepped','stepDb':0.5,'reallocateEvery':20,'runs':200");
        double Messages(double limitDb) =>
            Experiment.Run(scenario with { ReallocateOnDriftDb = limitDb }).Messages.Mean;
        Assert.Equal(Messages(0.5 + 1e-9), Messages(0.5));
        Assert.NotEqual(Messages(0.5 - 1e-9), Messages(0.5));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(1.5)]
    [InlineData(3)]
    public void AnSnrExactlyHalfAStepFromTheAimGetsNoCommand(double stepDb) =>
        Assert.All([-stepDb / 2, stepDb / 2], offsetDb =>
        {
            var equal = Scenarios.Parse(
                "'strategy':'cb-epa','control':'stepped','shadowingDb':0,'phaseErrorDegrees':0"
            );
            var scale = Math.Sqrt(15 * LinkBudget.FromDb(offsetDb)) / 100;
            var trace = Experiment.Trace(
                equal with
                {
                    StepDb = stepDb,
                    FixedScale = scale,
                    InitialEnergy = InitialEnergy.Full,
                }
            );
            Assert.Equal(scale, trace.At(5).Weights[0]);
        });

    [Fact]
    public void ExactlyTheLeastShareOfNodesIsEnough()
    {
        // In floating point, 64.4% of 250 is a little more than 161.
        var table = new NodeTable(energyJoules: Enumerable.Range(0, 250).Select(i => i < 161 ? 1.0 : 0));
        var scenario = Scenarios.Parse("'minAlivePercent':64.4,'control':'feedback','distanceMeters':100,'runs':1");
        Assert.NotEqual(0, Experiment.Run(scenario with { NodeTable = table }).LifetimeSlots.Mean);
    }

    [Fact]
    public void ABatteryThatPaysExactlyIsUsedToTheEnd()
    {
        var one = Exact with
        {
            NodeTable = new(energyJoules: [2], gains: [1]),
            BatteryJoules = 2,
            Levels = 4,
            ReallocateEvery = 100,
            FixedScale = 0.1,
        };
        Assert.Equal(200, Experiment.Run(one).LifetimeSlots.Mean);
        Assert.Equal(0, Experiment.Run(one with { ReallocateEvery = 0 }).WastedPercent.Mean);
        Assert.Equal(2e9, Experiment.Run(one with { ReallocateEvery = 0, SlotSeconds = 1e-7 }).LifetimeSlots.Mean);
    }

    [Fact]
    public void EveryEngineGivesWhatFractionsGive() => Scenarios.ForAll(RoundTables, 400, scenario =>
        {
            var expected = LifetimeOnPaper(scenario);
            Assert.All(Engines.All, engine =>
                Assert.Equal(expected, Engines.Run(scenario, engine).Clusters[0].LifetimeSlots)
            );
        });

    // The five steps of docs/model.md, written again with no floating point.
    private static long LifetimeOnPaper(Scenario s)
    {
        Fraction[] joules = [.. s.NodeTable!.EnergyJoules!.Select(Fraction.Of)],
            gains = [.. s.NodeTable.Gains!.Select(Fraction.Of)];
        var (shares, retired) = (new Fraction[joules.Length], new bool[joules.Length]);
        var noise = Fraction.Of(s.DistanceMeters * s.DistanceMeters / 1e6);
        Fraction target = (1 << (int)s.BitRate) - 1;
        for (long slot = 0; ; slot++)
        {
            if (s.ReallocateEvery == 0 ? slot == 0 : slot % s.ReallocateEvery == 0)
            {
                shares = [.. joules.Select(own => new Fraction(Level(s, own, joules.Max()), s.Levels))];
            }

            List<int> senders;
            Fraction signalWatts;
            Func<Fraction, Fraction> cost;
            do
            {
                senders = [.. Enumerable.Range(0, joules.Length).Where(i => !retired[i] && shares[i] > 0)];
                if (senders.Count == 0)
                {
                    return slot;
                }

                Fraction Power(Func<Fraction, Fraction> amplitude) =>
                    Square(senders.Aggregate((Fraction)0, (sum, i) => sum + amplitude(shares[i]) * gains[i]));
                if (s.FixedScale is { } scale)
                {
                    cost = share => Emit(s, share * Fraction.Of(scale)).Watts;
                    signalWatts = Power(share => Emit(s, share * Fraction.Of(scale)).Amplitude);
                }
                else
                {
                    var fullWatts = target * noise / Power(share => share);
                    cost = share => fullWatts * Square(share) + Fraction.Of(s.TransmitCircuitWatts);
                    signalWatts = target * noise;
                }

                Fraction Cutoff(Fraction share) =>
                    s.NodeCutoff == NodeCutoff.FullScale ? cost(1)
                    : share > 0 ? cost(share)
                    : 0;
                retired = [.. retired.Select((already, i) => already || joules[i] < Cutoff(shares[i]))];
            } while (senders.Exists(i => retired[i]));

            if (signalWatts / noise < target / (int)Math.Pow(10, s.SnrMarginDb / 10))
            {
                return slot;
            }

            senders.ForEach(i => joules[i] -= cost(shares[i]));
        }
    }

    private static int Level(Scenario s, Fraction joules, Fraction fullest)
    {
        var offset = s.Rounding == Rounding.Up ? 1 : new Fraction(1, 2);
        bool Reaches(int level)
        {
            var edge = (level - offset) / s.Levels;
            return s.Strategy == Strategy.EqualPower
                || !(
                    s.Strategy == Strategy.SquareRoot
                        ? joules < Square(edge) * fullest
                        : joules < edge * Fraction.Of(s.BatteryJoules)
                );
        }

        return Enumerable.Range(1, s.Levels).Count(Reaches);
    }

    private static (Fraction Amplitude, Fraction Watts) Emit(Scenario s, Fraction wanted)
    {
        if (s.Radio is { } radio)
        {
            var settings = radio
                .RadiatedWatts.Zip(radio.DrawnWatts, (sent, drawn) =>
                    (Fraction.Of(Math.Sqrt(sent)), Fraction.Of(drawn))
                )
                .ToList();
            return settings.First(setting => !(setting.Item1 < wanted));
        }

        var amplitude = new[] { wanted, Fraction.Of(Math.Sqrt(s.MaxPowerWatts ?? 1)) }.Min();
        return (amplitude, Square(amplitude) + Fraction.Of(s.TransmitCircuitWatts));
    }

    private static Fraction Square(Fraction value) => value * value;
}
