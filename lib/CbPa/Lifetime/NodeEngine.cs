namespace CbPa;

/// <summary>A link that follows each node by itself, under any strategy and any key.</summary>
internal sealed class NodeEngine(Cluster cluster) : LinkEngine(cluster, cluster.Size)
{
    private readonly Scenario scenario = cluster.Scenario;
    private readonly bool channelMoves =
        cluster.Scenario is not { RedrawChannelEvery: 0, PhaseDriftDegrees: 0, ResyncEvery: 0 };
    private Controller controller = null!;
    private bool allocated;
    private bool requested;
    private double snrAfterAllocation;

    public override double ResidualJoules => Cluster.Sum((in node) => node.Joules);

    public override void Start()
    {
        base.Start();
        requested = false;
        controller = scenario switch
        {
            { Strategy.SetsAmplitudes: true } => new AmplitudeController(Cluster),
            { Control: ScaleControl.Feedback } => new FeedbackScale(Cluster),
            { Control: ScaleControl.Stepped } => new SteppedScale(Cluster),
            { ConsensusRounds: not null } => new ConsensusScale(Cluster),
            _ => new StatisticsScale(Cluster),
        };
        if (scenario.SyncRounds is not null)
        {
            // The pilots go out at the weights that slot 0 would have if the carriers were in step already.
            controller.Allocate();
            controller.ScaleAndRetire();
            Cluster.Channel.DrawPhases(halfWidthDegrees: 180);
        }

        if (scenario.StartsOutOfStep)
        {
            Synchronise(scenario.SyncRounds ?? 0);
        }
    }

    public override void Allocate()
    {
        var slot = Cluster.Slot;
        bool IsDue(long period) => Model.NextDue(slot, period) == slot;
        if (slot > 0 && channelMoves)
        {
            World?.CopyChannelToNodes(); // what it set while it judged the last slot
            Cluster.Channel.Advance(redraws: IsDue(scenario.RedrawChannelEvery));
            if (IsDue(scenario.ResyncEvery))
            {
                Synchronise(scenario.ResyncRounds);
            }
        }

        World?.Change();
        var scheduled = IsDue(scenario.ReallocateEvery);
        if (requested && !scheduled)
        {
            Cluster.PayFor(Model.Costs.AllocationMessages.Times(1, moreBroadcasts: 1));
        }

        allocated = scheduled || requested;
        if (allocated)
        {
            controller.Allocate();
        }
    }

    public override void ScaleAndRetire() => controller.ScaleAndRetire();

    public override double LeakWatts(int station) => Cluster.Channel.Cross!.LeakWatts(station);

    public override long Listen(long mostSlots)
    {
        var (slot, snr) = (Cluster.Slot, Cluster.Snr);
        snrAfterAllocation = allocated ? snr : snrAfterAllocation;
        var watchesDrift = scenario.ReallocateOnDriftDb is not null;
        requested = watchesDrift && Math.Abs(LinkBudget.ToDb(snr / snrAfterAllocation)) > scenario.ReallocateOnDriftDb;
        var commands = controller.UpdateCommand(snr);
        var newChannel = Model.NextDue(slot + 1, scenario.RedrawChannelEvery);
        var newPhases = Model.NextDue(slot + 1, scenario.ResyncEvery);
        var slots = requested || commands ? 1 : Math.Min(Math.Min(newChannel, newPhases) - slot, mostSlots);
        if (slots > 1)
        {
            // An allocation that changes no weight still restarts the drift watch, so it cannot be skipped then.
            var unchangedSlots = watchesDrift ? 1 : controller.SlotsWithSameAllocation();
            slots = Math.Min(slots, Model.NextDue(slot + unchangedSlots, scenario.ReallocateEvery) - slot);
        }

        return slots == 1 ? 1 : Math.Min(slots, Cluster.SlotsUntilRetirement());
    }

    public override void Spend(long slots) => Cluster.Spend(slots);

    protected override double ExpectedSnr() =>
        Model.AverageSnr.Expected(
            Cluster.Sum((in node) => node.Bill.Weight),
            Cluster.Sum((in node) => node.Bill.Weight * node.Bill.Weight)
        );

    private void Synchronise(int rounds)
    {
        if (scenario.SyncMethod == SyncMethod.RoundTrip)
        {
            RoundTrip.Synchronise(Cluster);
        }
        else
        {
            OneBitRule.Synchronise(Cluster, rounds);
        }

        Cluster.Channel.ChangedInSlot = Cluster.Slot;
    }
}
