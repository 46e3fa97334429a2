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
                node.QuantizedWeight = node.NormalisedWeight;
            }

            Cluster.ApplyScale(Scale);
        } while (Cluster.Retire());
        plannedInSlot = Cluster.Slot;
        plannedForNodes = Cluster.Unretired;
    }

    public override void ScaleAndRetire()
    {
        if (plannedInSlot == Cluster.Slot)
        {
            return;
        }

        var senders = Cluster.Senders;
        base.ScaleAndRetire();
        if (Cluster.Senders < senders && strategy.ReplacesAtOnce)
        {
            Cluster.PayFor(Model.Costs.AllocationMessages);
            Allocate();
        }
    }

    public override long SlotsWithSameAllocation()
    {
        var nothingChanged = Cluster.Unretired == plannedForNodes && Cluster.Channel.ChangedInSlot <= plannedInSlot;
        return nothingChanged && strategy.DependsOn == Dependence.Channel ? (long)Limits.LifetimeSlots : 1;
    }
}
