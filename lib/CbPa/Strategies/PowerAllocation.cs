namespace CbPa;

/// <summary>CB-PA, the paper's rule (15): u = e/E_max. A node needs to know only its own battery.</summary>
internal sealed class PowerAllocation : IRule
{
    /// <summary>The rule for one node, from which the level skipper finds its edges.</summary>
    public static double WeightOfEnergy(Scenario scenario, double joules) =>
        Weights(new(joules), scenario.BatteryJoules)[0];

    [MethodImpl(AggressiveOptimization)]
    public void Allocate(Cluster cluster)
    {
        var batteryJoules = cluster.Scenario.BatteryJoules;
        foreach (ref var node in cluster.Nodes)
        {
            node.NormalisedWeight = Weights(node.Joules, batteryJoules);
        }
    }

    private static Doubles Weights(Doubles joules, double batteryJoules) => Equations.Share(joules, batteryJoules);
}
