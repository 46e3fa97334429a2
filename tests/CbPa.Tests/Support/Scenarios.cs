using CsCheck;

namespace CbPa.Tests;

/// <summary>Random small scenarios for the property tests.</summary>
internal static class Scenarios
{
    /// <summary>Checks a property on scenarios from a fixed sequence, so that a failure can be repeated.</summary>
    public static void ForAll(Gen<Scenario> scenarios, int count, Action<Scenario> property)
    {
        var random = new PCG(1, 2014);
        for (var i = 0; i < count; i++)
        {
            var scenario = scenarios.Generate(random, null, out _);
            var error = Record.Exception(() => property(scenario));
            Assert.True(error is null, $"{scenario}\n{error}");
        }
    }

    /// <summary>A scenario from the keys of a file, written with single quotes.</summary>
    public static Scenario Parse(string keys)
    {
        using var scratch = new Scratch();
        return Scenario.Load(scratch.Write("s.json", $"{{{keys.Replace('\'', '"')}}}"));
    }

    /// <summary>Scenarios that the fast engines take: a built-in rule and an ideal transmitter.</summary>
    public static Gen<Scenario> Plain { get; } =
        from nodes in Gen.Int[4, 70]
        from links in Gen.OneOf(1, 1, 2, 3)
        from seed in Gen.Int
        from strategy in Gen.OneOf(
            Strategy.PowerAllocation,
            Strategy.PowerAllocation,
            Strategy.EqualPower,
            Strategy.SquareRoot
        )
        from levels in Gen.OneOf(0, 1, 2, 3, 8, 8, 13, 64)
        from readings in Gen.Select(
            Gen.Enum<Rounding>(),
            Gen.Enum<ScaleFrom>(),
            Gen.Enum<NodeCutoff>(),
            Gen.Enum<JudgeSnr>(),
            Gen.Enum<InitialEnergy>()
        )
        from every in Gen.OneOf(1, 1, 1, 0, 2, 17, 100)
        from control in Gen.Int[0, 3]
        from shares in Gen.Select(Share(0.3, 8), Share(0, 1), Share(0.5, 1), Share(5, 400))
        let drawn = Scenario.Paper with
        {
            Nodes = nodes,
            Links = links,
            Runs = 3,
            Seed = seed,
            Strategy = strategy,
            Levels = levels,
            Rounding = readings.Item1,
            ScaleFrom = readings.Item2,
            NodeCutoff = readings.Item3,
            JudgeSnr = readings.Item4,
            InitialEnergy = readings.Item5,
            ReallocateEvery = every,
            Control = control == 0 ? ScaleControl.Feedback : ScaleControl.Statistics,
            SnrMarginDb = shares.Item1,
            BackoffDb = control == 0 ? shares.Item1 * shares.Item2 : 0,
            AmplifierEfficiency = shares.Item3,
            PhaseErrorDegrees = 40 * shares.Item2,
            SlotSeconds = 2 * shares.Item3,
        }
        let weight = EqualWeight(drawn)
        select drawn with
        {
            BatteryJoules = 2 * weight * weight * shares.Item4,
            FixedScale = control == 1 ? 1.5 * weight : null,
        };

    /// <summary>Those, with up to three of the other features.</summary>
    public static Gen<Scenario> Any { get; } = PlainWith(Gen.Int[0, 21].Array[1, 3]);

    /// <summary>
    /// Those, with what the level skipper takes: hardware, interference, selection, idle drain and messages.
    /// </summary>
    public static Gen<Scenario> Hardware { get; } = PlainWith(Gen.OneOf(0, 1, 2, 10, 14, 15, 19).Array[1, 4]);

    private static Gen<Scenario> PlainWith(Gen<int[]> featureSets) =>
        from plain in Plain
        from features in featureSets
        let scenario = features.Aggregate(plain, With)
        where Record.Exception(() => ScenarioRules.Check(scenario)) is null
        select scenario;

    // CsCheck's own doubles favour round numbers, which would make rounding ties common.
    private static Gen<double> Share(double low, double high) =>
        Gen.UInt.Uniform.Select(bits => double.Lerp(low, high, (bits + 0.5) / 4294967296.0));

    private static double EqualWeight(Scenario s) => new AverageSnr(s).ScaleFor(s.Nodes / s.Links, 1, 0);

    private static Scenario With(Scenario s, int feature)
    {
        var watts = Math.Pow(EqualWeight(s), 2);
        return feature switch
        {
            0 => s with { MaxPowerWatts = 2.1 * watts },
            1 => s with { TransmitCircuitWatts = 0.7 * watts, ReceiveCircuitWatts = 0.2 * watts },
            2 => s with
            {
                AmplifierEfficiency = 1,
                Radio = new("test", [0.11 * watts, 0.9 * watts, 3.3 * watts], [1.13 * watts, 1.9 * watts, 4.7 * watts]),
            },
            3 => s with { Strategy = Strategy.MinPower },
            4 => s with { Strategy = Strategy.MaxGain },
            5 => s with { Strategy = Strategy.Sleep, TransmitCircuitWatts = 3 * watts },
            6 => s with { Control = ScaleControl.Stepped },
            7 => s with { ConsensusRounds = 3 },
            8 => s with { ReallocateOnDriftDb = 0.3 },
            9 => s with { RedrawChannelEvery = 23 },
            10 or 11 => s with { Interference = true },
            12 => s with
            {
                Strategy = Strategy.From("in turns", node =>
                    (node.Slot + node.Index) % 3 == 0 ? 0 : node.EnergyJoules / node.BatteryJoules
                ),
            },
            13 => s with { Strategy = Strategy.FromWeights("by the last SNR", () => new ByLastSnr()) },
            14 => s with { ReportIntervalSeconds = 10, IdleWatts = 0.031 * watts },
            15 => s with { MessageJoules = 0.13 * watts },
            16 => s with { SyncRounds = 150, SyncStepDegrees = 25, PilotSeconds = 0.011 },
            17 => s with { PhaseDriftDegrees = 1.5 },
            18 => s with { ResyncEvery = 13, ResyncRounds = 9, PilotSeconds = 0.07 },
            19 => s with
            {
                Interference = true,
                SelectionThresholdDb = 10 * Math.Log10(s.Nodes * watts),
                SelectionGroupNodes = 4,
                CandidateNodes = 40 + s.Nodes,
                PilotSeconds = 0.01,
            },
            20 => s with { Strategy = Strategy.Opportunistic },
            _ => s with { Strategy = Strategy.From("by channel", (_, gain) => gain / (1 + gain)) },
        };
    }

    private sealed class ByLastSnr : IClusterRule
    {
        public void Allocate(ClusterView cluster, double[] weights)
        {
            var faint = cluster.LastSnr < 0.9 * LinkBudget.TargetSnr(cluster.Scenario);
            for (var i = 0; i < weights.Length; i++)
            {
                weights[i] = faint && cluster.IsAlive(i) ? 1 : 0.3 + 0.5 * cluster.Random.NextDouble();
            }
        }
    }
}
