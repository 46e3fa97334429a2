namespace CbPa;

/// <summary>Sends the amplitudes that a centralised rule asks for, and asks again whenever a node cannot pay.</summary>
internal sealed class AmplitudeController(Cluster cluster) : Controller(cluster)
{
    private readonly Strategy strategy = cluster.Scenario.Strategy;
    private long plannedInSlot = -1;
    private int plannedForNodes;

    [MethodImpl(AggressiveOptimization)]
    public override void Allocate()
    {
        do
        {
            Rule.Allocate(Cluster);
            foreach (ref var node in Cluster.Nodes)
            {
                node.Ask(Model.Tariff, node.Wanted, reserveJoules: default);
            }
        }
        while (Cluster.Retire());
        plannedInSlot = Cluster.Slot;
        plannedForNodes = Cluster.Unretired;
    }

    public override void ScaleAndRetire()
    {
        var anyRetired = plannedInSlot < Cluster.Slot && Cluster.Retire();
        if (anyRetired && strategy.ReplacesAtOnce && Cluster.Sum((in node) => Vector.AndNot(node.Wanted, node.Unretired)) > 0)
        {
            Cluster.PayFor(Model.Tariff.Allocation);
            Allocate();
        }
    }

    public override long QuietSlots()
    {
        var nothingChanged = Cluster.Unretired == plannedForNodes && Cluster.Channel.ChangedInSlot <= plannedInSlot;
        return nothingChanged && strategy.Follows == Follows.Channel ? (long)Limits.LifetimeSlots : 1;
    }
}
