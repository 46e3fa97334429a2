namespace CbPa;

/// <summary>The engine that follows every node. It can run any scenario.</summary>
internal sealed class NodeEngine(Cluster cluster) : LinkEngine(cluster, cluster.Size)
{
    private readonly Scenario scenario = cluster.Scenario;
    private readonly bool channelMoves =
        cluster.Scenario is not { RedrawChannelEvery: 0, PhaseDriftDegrees: 0, ResyncEvery: 0 };
    private readonly bool weightsChangeEverySlot =
        cluster.Model.LevelEdges is null
        && cluster.Scenario is { ReallocateEvery: 1, Strategy.DependsOn: not Dependence.Channel };
    private Controller controller = null!;
    private bool allocated;
    private bool allocationIsRequested;
    private bool stepIsCommanded;
    private double snrAfterAllocation;

    public override double ResidualJoules => Cluster.Sum((in node) => node.Joules);

    public override double RetiredJoules => Cluster.Sum((in node) => node.Joules.Unless(node.Unretired));

    public override void Start()
    {
        base.Start();
        allocationIsRequested = false;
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
            if (World is { OnlyWatches: false })
            {
                Cluster.Channel.Redrawn = null; // the bound no longer applies
            }

            Cluster.Channel.Advance(redraws: IsDue(scenario.RedrawChannelEvery));
            if (IsDue(scenario.ResyncEvery))
            {
                Synchronise(scenario.ResyncRounds);
            }
        }

        World?.Change();
        if (scenario.NodesReturn)
        {
            Cluster.ReturnAllNodes();
        }

        var scheduled = IsDue(scenario.ReallocateEvery);
        if (allocationIsRequested && !scheduled)
        {
            Cluster.PayFor(Model.Costs.AllocationMessages.Times(1, moreBroadcasts: 1));
        }

        allocated = scheduled || allocationIsRequested;
        if (allocated)
        {
            controller.Allocate();
        }
    }

    public override void ScaleAndRetire() => controller.ScaleAndRetire();

    public override double LeakWatts(int station) => Cluster.Channel.Cross!.LeakWatts(station);

    public override void ReactToSnr()
    {
        if (scenario.ReallocateOnDriftDb is { } limitDb)
        {
            snrAfterAllocation = allocated ? Cluster.Snr : snrAfterAllocation;
            var (lower, higher) = (
                Math.Min(Cluster.Snr, snrAfterAllocation),
                Math.Max(Cluster.Snr, snrAfterAllocation)
            );
            allocationIsRequested = Tolerance.Exceeds(higher, lower * LinkBudget.FromDb(limitDb));
        }

        stepIsCommanded = controller.UpdateCommand(Cluster.Snr);
    }

    public override long CountIdenticalSlots(long mostSlots)
    {
        if (allocationIsRequested || stepIsCommanded || weightsChangeEverySlot)
        {
            return 1;
        }

        var slot = Cluster.Slot;
        var newChannel = Model.NextDue(slot + 1, scenario.RedrawChannelEvery);
        var newPhases = Model.NextDue(slot + 1, scenario.ResyncEvery);
        var slots = Math.Min(Math.Min(newChannel, newPhases) - slot, mostSlots);
        if (slots > 1)
        {
            // With reallocateOnDriftDb every allocation resets the reference SNR, so none can be skipped.
            var unchangedSlots = scenario.ReallocateOnDriftDb is null ? controller.SlotsWithSameAllocation() : 1;
            slots = Math.Min(slots, Model.NextDue(slot + unchangedSlots, scenario.ReallocateEvery) - slot);
        }

        return slots == 1 ? 1 : Math.Min(slots, Cluster.SlotsUntilRetirement());
    }

    public override void Spend(long slots)
    {
        Cluster.Spend(slots);
        if (scenario.NodesReturn)
        {
            Cluster.PayForSittingOut();
        }

        if (Cause is not null)
        {
            World!.OutageSlots += slots;
        }
    }

    protected override double ExpectedSnr() =>
        Model.AverageSnr.Expected(
            Cluster.Sum((in node) => node.Weight),
            Cluster.Sum((in node) => node.Weight * node.Weight)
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
