namespace CbPa;

/// <summary>A link that follows each node by itself, under any strategy and any scenario.</summary>
internal sealed class NodeLink : Link
{
    private readonly Controller controller;
    private bool allocated;
    private bool requested;
    private double snrAfterAllocation;
    private long extraMessages;

    public NodeLink(Model model, RunDraw draw, int index)
        : base(model, index)
    {
        Cluster = new(model, draw, index);
        controller = model.Strategy.Control(Cluster);
    }

    public Cluster Cluster { get; }

    public override double InterferenceWatts
    {
        get => Cluster.InterferenceWatts;
        set => Cluster.InterferenceWatts = value;
    }

    public override int Alive => Cluster.CountAlive();

    public override int Senders => Cluster.Senders;

    public override void Allocate(long slot)
    {
        var resyncEvery = Model.Scenario.ResyncEvery;
        if (slot > 0 && resyncEvery > 0 && slot % resyncEvery == 0)
        {
            Synchronise(Model.Scenario.ResyncRounds);
        }

        var scheduled = Model.NextAllocation(slot) == slot;
        if (requested && !scheduled)
        {
            extraMessages += 1 + Model.Strategy.MessagesPerAllocation(Model.Scenario, Cluster.Size);
            Cluster.PayForMessages(broadcasts: 1, allocations: 1);
        }

        allocated = scheduled || requested;
        if (allocated)
        {
            controller.Allocate();
        }
    }

    /// <summary>Rounds of the one-bit rule at the present weights. Each is a pilot and a one-bit answer.</summary>
    public void Synchronise(int rounds)
    {
        Cluster.Draw.Synchronise(Cluster, rounds);
        Cluster.PayForPilots(rounds);
        Cluster.PayForMessages(broadcasts: rounds);
        extraMessages += rounds;
    }

    public override void ScaleAndRetire() => controller.ScaleAndRetire();

    public override double LeakWatts(int station) => Cluster.LeakWatts(station);

    public override CauseOfDeath? Judge()
    {
        Snr = Cluster.Snr();
        var cause = Model.Judge(Model.JudgesAverage ? Cluster.ExpectedSnr() : Snr, Alive, Cluster.Size);
        var hadNoSolution = cause == CauseOfDeath.SnrBelowFloor && controller.Infeasible;
        return hadNoSolution ? CauseOfDeath.Infeasible : cause;
    }

    public override void Listen()
    {
        if (allocated)
        {
            snrAfterAllocation = Snr;
        }

        if (Model.Scenario.ReallocateOnDriftDb is { } limitDb)
        {
            requested = Math.Abs(LinkBudget.ToDb(Snr / snrAfterAllocation)) > limitDb;
        }

        Cluster.LastSnr = Snr;
        controller.Hear(Snr);
    }

    public override long SteadySlots(long slot)
    {
        if (requested || controller.IsAdjusting)
        {
            return 1;
        }

        // An allocation that changes no weight still restarts the drift watch, so it cannot be skipped then.
        var watchesDrift = Model.Scenario.ReallocateOnDriftDb is not null;
        var quietSlots = watchesDrift ? 1 : Math.Max(controller.QuietSlots(), 1);
        var newWeights = Model.NextAllocation(slot + Model.Slots(quietSlots));
        var slots = Math.Min(newWeights, Model.NextChange(slot)) - slot;
        return slots == 1 ? 1 : Math.Min(slots, Model.Slots(Cluster.SlotsUntilRetirement()));
    }

    public override void Spend(long slots) => Cluster.Spend(slots);

    public override Ending End(long slot, CauseOfDeath cause) =>
        new(slot, cause, Snr, Alive, Cluster.ResidualJoules, Cluster.Ledger)
        {
            ExtraMessages = extraMessages + controller.ExtraMessages,
            Disconnected = controller.Disconnected,
        };
}
