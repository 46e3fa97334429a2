namespace CbPa.Tests;

/// <summary>Strategies as a user would write them. <see cref="PlainLink"/> knows each again by its name.</summary>
internal static class UserRules
{
    /// <summary>Lets a different quarter of the nodes sleep in each slot.</summary>
    public static Strategy Shifts { get; } = Strategy.From("shifts", node => (node.Index + node.Slot) % 4 == 0
        ? 0
        : 0.31 + 0.67 * (node.EnergyJoules == 0 ? 0 : node.EnergyJoules / node.MaxEnergyJoules));

    public static Strategy GoodChannels { get; } = Strategy.From("good channels", (node, gain) => gain / (0.43 + gain)
        * (node.InitialEnergyJoules + node.EnergyJoules)
        / (1.07 * node.BatteryJoules + node.InitialEnergyJoules + node.MeanEnergyJoules));

    public static Strategy Lottery { get; } = Strategy.FromWeights("lottery", () => new LotteryRule());

    /// <summary>Steers by the last SNR, and lets nodes with poor channels sleep.</summary>
    public static Strategy Cruise { get; } = Strategy.FromAmplitudes("cruise", () => new CruiseRule());

    private sealed class LotteryRule : IClusterRule
    {
        public void Allocate(ClusterView cluster, double[] weights)
        {
            for (var i = 0; i < cluster.Size; i++)
            {
                weights[i] = (0.3 + 0.7 * cluster.Random.NextDouble())
                    * (cluster.IsAlive(i) ? 1 : 0.53)
                    * (cluster.XMeters[i] > cluster.YMeters[i] ? 1 : 0.71);
            }
        }
    }

    private sealed class CruiseRule : IClusterRule
    {
        private double scale = 1;

        public void Allocate(ClusterView cluster, double[] weights)
        {
            var budget = new PlainBudget(cluster.Scenario);
            if (cluster.Slot > 0)
                scale *= Math.Pow(budget.AimSnr / cluster.LastSnr, 0.1);

            var amplitude = 1.3 * scale * budget.EqualWeight(cluster.Size);
            for (var i = 0; i < cluster.Size; i++)
            {
                var charge = cluster.InitialEnergyJoules[i] / cluster.Scenario.BatteryJoules;
                weights[i] = cluster.InPhaseGains[i] < 0.4 ? 0 : amplitude * Math.Pow(charge, 0.3);
            }
        }
    }
}
