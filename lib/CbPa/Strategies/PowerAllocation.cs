namespace CbPa;

/// <summary>CB-PA, the paper's rule (15): u = e/E_max. A node needs to know only its own battery.</summary>
internal sealed class PowerAllocation : IRule
{
    [MethodImpl(AggressiveOptimization)]
    public void Allocate(Cluster cluster)
    {
        var batteryJoules = cluster.Scenario.BatteryJoules;
        foreach (ref var node in cluster.Nodes)
        {
            node.NormalisedWeight = Equations.Share(node.Joules, batteryJoules);
        }
    }
}
