namespace CbPa.Lab;

/// <summary>
/// Runs every key and strategy briefly, so that their methods are compiled ahead of time. A method that this misses is
/// interpreted, which gives the same result more slowly.
/// </summary>
internal static class Training
{
    // Short lives, on a number of nodes that does not fill the last vector.
    private static readonly Scenario Brief = Scenario.Paper with
    {
        Runs = 2,
        Nodes = 41,
        BatteryJoules = 0.1,
        MaxSlots = 30,
    };

    private static readonly Strategy[] UsersStrategies =
    [
        Strategy.From("node", node =>
            node.EnergyJoules / (node.MaxEnergyJoules + node.MeanEnergyJoules + node.BatteryJoules)
        ),
        Strategy.From("gain", (node, gain) => Math.Min(gain, 1)),
        Strategy.FromOwnEnergy("rising", Math.Sqrt),
        Strategy.FromOwnEnergy("falling", share => 1 - share / 2),
        Strategy.FromWeights("weights", () => new ConstantRule()),
        Strategy.FromAmplitudes("amplitudes", () => new ConstantRule()),
    ];

    public static void Run()
    {
        // Each takes another way through the slot loop and its shortcuts.
        Scenario[] starts =
        [
            Brief,
            Brief with
            {
                Links = 2,
                Interference = true,
                BatteryJoules = 0.3,
            },
            Brief with
            {
                Strategy = Strategy.EqualPower,
                Control = ScaleControl.Stepped,
            },
            Brief with
            {
                SyncRounds = 3,
                ResyncEvery = 3,
                ResyncRounds = 3,
                PhaseDriftDegrees = 1,
                SnrMarginDb = 60,
            },
            Brief with
            {
                Control = ScaleControl.Feedback,
                NodeCutoff = NodeCutoff.OwnWeight,
                MaxPowerWatts = 0.02,
            },
            Brief with
            {
                Control = ScaleControl.Feedback,
                Radio = Radio.Cc1000,
                BatteryJoules = 1,
            },
            Brief with
            {
                Strategy = Strategy.SquareRoot,
                Levels = 0,
                RedrawChannelEvery = 1,
                TransmitCircuitWatts = 0.001,
            },
        ];
        foreach (var key in ScenarioKey.All)
        {
            var trials = starts.SelectMany(start => ValuesOf(key), (start, value) => With(start, key, value));
            if (trials.Where(TryRun).ToList() is [])
            {
                throw new InvalidOperationException(
                    $"No trial of the key '{key.Name}' ran. Give it a value in Training.ValuesOf."
                );
            }
        }

        var result = Experiment.Run(Brief with { Runs = 40, MaxSlots = null, InitialEnergy = InitialEnergy.Gaussian });
        _ = (
            result.LifetimeOver(result),
            result.WasteOver(result),
            result.Summary(),
            Array.ConvertAll(starts, start => Experiment.Trace(start).At(0))
        );
        _ = Planning.FewestNodes(Brief with { Runs = 40, MaxSlots = null }, 0.01, 60, 0.5);
        _ = TryRun(starts[1] with { SelectionThresholdDb = -5, Control = ScaleControl.Feedback });
        _ = TryRun(Brief with { SyncMethod = SyncMethod.RoundTrip, ResyncEvery = 3, Control = ScaleControl.Stepped });
        _ = ConsensusGraph.Of(Brief).SpectralRadius();
        var compact = Brief with { RadiusWavelengths = 2 };
        var pattern = Experiment.Trace(compact).BeampatternAt(0);
        _ = (pattern.BeamwidthDegrees(), pattern.Directivity(), Beampattern.AverageDirectivity(compact));
    }

    private static IEnumerable<object?> ValuesOf(ScenarioKey key) =>
        key.Name switch
        {
            "strategy" => [.. key.Choices, .. UsersStrategies],
            "world" => [World.From("fading", () => new FadingWorld())],
            "nodeTable" => [new NodeTable([0, 1, 2], [0, 2, 1], [0.1, 0.2, 0.3], [20, 20, 30])],
            "baseStationDegrees" => [new[] { 0.0, 90 }],
            _ when key.Range is var (min, max) =>
            [
                .. (key.IsWhole ? [3, 100] : new[] { 0.001, 3 }).Select(one => Math.Clamp(one, min, max)),
            ],
            _ when key.IsWhole => [3],
            _ => key.Type == typeof(bool) ? [true] : key.Choices,
        };

    // A key has an effect only beside what it needs, which is a key, or a key and its value.
    private static Scenario With(Scenario scenario, ScenarioKey key, object? value)
    {
        if (key.Needs is [var first, ..] && first.Split(' ') is var words)
        {
            var needed = ScenarioKey.Find(words[0]);
            scenario = With(scenario, needed, words.ElementAtOrDefault(1) ?? ValuesOf(needed).First());
        }

        return key.With(scenario, key.Accept(value));
    }

    private static bool TryRun(Scenario scenario)
    {
        try
        {
            _ = Experiment.Run(scenario);
            return true;
        }
        catch (InputException)
        {
            return false; // not every key goes with every start
        }
    }

    private sealed class ConstantRule : IClusterRule
    {
        public void Allocate(ClusterView cluster, double[] weights)
        {
            _ = (
                cluster.EnergyJoules[0],
                cluster.Gains[0],
                cluster.InPhaseGains[0],
                cluster.IsAlive(0),
                cluster.Random.Next()
            );
            Array.Fill(weights, 0.1);
        }
    }

    // It also calls what users' worlds commonly do.
    private sealed class FadingWorld : IWorld
    {
        public void Change(WorldView world)
        {
            var fade = new System.Numerics.Complex(MathNet.Numerics.Distributions.Normal.Sample(world.Random, 0, 1), 1);
            world.Gains[0] = (fade * fade / fade + fade).Magnitude;
            world.PhaseErrorsRadians[0] = 0.1;
            world.AddEnergy(0, 0.001);
        }

        public bool Survives(WorldView world)
        {
            world.Record("snr", world.Snr);
            return world.MeetsRule;
        }
    }
}
