namespace CbPa;

/// <summary>Sends the amplitudes that a centralised rule asks for, and asks again whenever a node cannot pay for its own.</summary>
internal sealed class AmplitudeController(AmplitudeStrategy strategy, Cluster cluster) : Controller
{
    private readonly IClusterRule rule = strategy.NewRule(cluster);
    private readonly ClusterView view = new(cluster);
    private readonly double[] amplitudes = new double[cluster.Size];
    private long plannedInSlot;
    private int plannedForNodes;

    public override bool Infeasible => rule is CentralRule { Infeasible: true };

    public override void Allocate()
    {
        do
        {
            rule.Allocate(view, amplitudes);
            for (var i = 0; i < amplitudes.Length; i++)
            {
                cluster.Ask(i, amplitudes[i]);
            }
        }
        while (cluster.Retire());
        plannedInSlot = cluster.Slot;
        plannedForNodes = cluster.CountAlive();
    }

    public override void ScaleAndRetire()
    {
        var senders = cluster.Senders;
        cluster.Retire();
        if (cluster.Senders < senders && strategy.HasNoSnrToSpare)
        {
            cluster.PayForMessages(broadcasts: 0, allocations: 1);
            Allocate();
            ExtraMessages += strategy.MessagesPerAllocation(cluster.Model.Scenario, cluster.Size);
        }
    }

    public override double QuietSlots()
    {
        var sameNodes = cluster.CountAlive() == plannedForNodes;
        var sameChannel = cluster.Model.NextChange(plannedInSlot) > cluster.Slot;
        return sameNodes && sameChannel && strategy.IsForeseeable(cluster.Model.Scenario) ? double.PositiveInfinity : 0;
    }
}
