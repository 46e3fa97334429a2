namespace CbPa;

/// <summary>The most slots that any schedule could keep a cluster above the floor.</summary>
internal sealed class LifetimeBound(Cluster cluster)
{
    private readonly Scenario scenario = cluster.Scenario;
    private readonly double idleJoules = cluster.Model.Costs.IdleJoules;

    // A schedule could retire a node early to spare it the idle drain, but not in a slot in which it sends.
    private readonly Transmitter transmitter = new(
        cluster.Scenario with
        {
            ReceiveCircuitWatts =
                cluster.Scenario.ReceiveCircuitWatts + cluster.Model.Costs.IdleJoules / cluster.Scenario.SlotSeconds,
        }
    );

    // The sum Σa·w that a slot needs, with the same tolerance as the SNR floor.
    private readonly double neededAmplitude =
        Math.Sqrt(LinkBudget.FloorSnr(cluster.Scenario) * cluster.Model.NoiseWatts) * (1 - Tolerance.Signal);

    private double staticSlots = double.NaN;
    private ChangingChannelBound? changing;

    /// <summary>Must be called before the cluster has spent any energy.</summary>
    public void Start()
    {
        if (!cluster.Model.Shortcuts.HasFlag(Shortcuts.Bound))
        {
            return;
        }

        var idleSlots = SlotsOfIdling();
        staticSlots = Math.Min(new StaticChannelBound(cluster, transmitter, neededAmplitude).Slots(), idleSlots);
        var channelOutlastsIt = staticSlots < Model.NextDue(1, scenario.RedrawChannelEvery);
        changing =
            channelOutlastsIt || scenario.RedrawChannelEvery == 0
                ? null
                : new(cluster, transmitter, neededAmplitude, idleSlots);
        cluster.Channel.Redrawn = changing is null ? null : changing.PayForChannel;
    }

    /// <summary>The bound, once the cluster is dead. NaN if it does not apply, or is postponed.</summary>
    public double Slots() => changing?.Finish() ?? staticSlots;

    // The nodes that are alive in the last slot have idled through every one.
    private double SlotsOfIdling()
    {
        if (idleJoules == 0)
        {
            return double.PositiveInfinity;
        }

        var joules = cluster.ToArray((in node) => node.Joules);
        Array.Sort(joules);
        return joules[^Math.Max(cluster.MinAlive, 1)] * (1 + Tolerance.Energy) / idleJoules;
    }
}
