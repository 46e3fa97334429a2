namespace CbPa.Tests;

/// <summary>Strategies as a user would write them. <see cref="PlainLink"/> knows each again by its name.</summary>
internal static class UserRules
{
    /// <summary>Lets a different quarter of the nodes sleep in each slot.</summary>
    public static Strategy Shifts { get; } =
        Strategy.From("shifts", node =>
            (node.Index + node.Slot) % 4 == 0
                ? 0
                : 0.31 + 0.67 * (node.EnergyJoules == 0 ? 0 : node.EnergyJoules / node.MaxEnergyJoules)
        );

    public static Strategy GoodChannels { get; } =
        Strategy.From("good channels", (node, gain) =>
            gain
            / (0.43 + gain)
            * (node.InitialEnergyJoules + node.EnergyJoules)
            / (1.07 * node.BatteryJoules + node.InitialEnergyJoules + node.MeanEnergyJoules)
        );

    public static Strategy Lottery { get; } = Strategy.FromWeights("lottery", () => new LotteryRule());

    /// <summary>Steers by the last SNR, and lets nodes with poor channels sleep.</summary>
    public static Strategy Cruise { get; } = Strategy.FromAmplitudes("cruise", () => new CruiseRule());

    /// <summary>Functions of a node's own share of a full battery, for <see cref="Strategy.FromOwnEnergy"/>.</summary>
    public static IReadOnlyDictionary<string, Func<double, double>> OfOwnEnergy { get; } =
        new Dictionary<string, Func<double, double>>
        {
            ["own share"] = share => share,
            ["rising"] = share => 0.13 + 0.83 * share * share,
            ["flat"] = _ => 0.61,
            ["falling"] = share => 0.97 - 0.59 * share,
            ["wavy"] = share => 0.57 + 0.41 * Math.Sin(11 * share),
            ["reserve"] = share => share < 0.23 ? 0 : 0.19 + 0.79 * share,
            ["ramp"] = share => Math.Max(1.13 * share - 0.17, 0),
        };

    public static Strategy FromOwnEnergy(string name) => Strategy.FromOwnEnergy(name, OfOwnEnergy[name]);

    private sealed class LotteryRule : IClusterRule
    {
        public void Allocate(ClusterView cluster, double[] weights)
        {
            var phases = cluster.PhaseErrorsRadians;
            for (var i = 0; i < cluster.Size; i++)
            {
                // A sine is the same on both sides of ±π, where rounding picks the side. So the range is tested apart.
                weights[i] =
                    (0.3 + 0.7 * cluster.Random.NextDouble())
                    * (cluster.IsAlive(i) ? 1 : 0.53)
                    * (cluster.XMeters[i] > cluster.YMeters[i] ? 1 : 0.71)
                    * (0.89 + 0.11 * Math.Sin(phases[i] - phases[0]))
                    * (Math.Abs(phases[i]) <= Math.PI + 1e-9 ? 1 : 0.37);
            }
        }
    }

    private sealed class CruiseRule : IClusterRule
    {
        private double scale = 1;

        public void Allocate(ClusterView cluster, double[] weights)
        {
            var budget = new PlainBudget(cluster.Scenario);
            if (cluster.Slot > 0 && cluster.LastSnr > 0)
                scale *= Math.Pow(budget.AimSnr / cluster.LastSnr, 0.1);

            var amplitude = 1.3 * scale * budget.EqualWeight(cluster.Size);
            for (var i = 0; i < cluster.Size; i++)
            {
                var charge = cluster.InitialEnergyJoules[i] / cluster.Scenario.BatteryJoules;

                // A retired node gets a weight too, which shows once a world brings it back.
                var sleeps = cluster.IsAlive(i) && cluster.InPhaseGains[i] < 0.4;
                weights[i] = sleeps ? 0 : amplitude * Math.Pow(charge, 0.3);
            }
        }
    }
}
