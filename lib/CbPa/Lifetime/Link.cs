namespace CbPa;

/// <summary>A cluster with its base station, which decides when the weights are allocated again.</summary>
internal sealed class Link
{
    private readonly Model model;
    private bool allocated, requested;
    private double snrAfterAllocation;
    private long requestMessages;

    public Link(Model model, RunDraw draw, int index)
    {
        this.model = model;
        Cluster = new(model, draw, index);
        Controller = model.Scenario.Strategy.IsCentralised ? new CentralController(model, Cluster) : model.Scenario.Control switch
        {
            ScaleControl.Feedback => new FeedbackController(model, Cluster),
            ScaleControl.Stepped => new SteppedController(model, Cluster),
            _ => new StatisticsController(model, Cluster),
        };
    }

    public Cluster Cluster { get; }

    public Controller Controller { get; }

    public double Snr { get; private set; }

    public int Alive { get; private set; }

    public void AllocateIfDue(long slot)
    {
        var scheduled = model.NextAllocation(slot) == slot;
        if (requested && !scheduled)
        {
            requestMessages += 1 + Overhead.PerAllocation(model.Scenario, Cluster.Size);
        }

        allocated = scheduled || requested;
        if (allocated)
        {
            Controller.Allocate(slot);
        }
    }

    public CauseOfDeath? Judge()
    {
        (Snr, Alive) = (Cluster.Snr(), Cluster.CountAlive());
        var cause = model.Judge(Snr, Alive, Cluster.Size);
        return cause == CauseOfDeath.SnrBelowFloor && Controller.Infeasible ? CauseOfDeath.Infeasible : cause;
    }

    /// <summary>The base station hears the slot, and decides what to ask for before the next.</summary>
    public void Listen()
    {
        snrAfterAllocation = allocated ? Snr : snrAfterAllocation;
        requested = model.Scenario.ReallocateOnDriftDb is { } driftDb && Math.Abs(LinkBudget.ToDb(Snr / snrAfterAllocation)) > driftDb;
        Controller.Hear(Snr);
    }

    /// <summary>How many slots, this one included, are sure to be just like it.</summary>
    public long SteadySlots(long slot)
    {
        if (requested || Controller.IsAdjusting)
        {
            return 1;
        }

        // An allocation that changes no weight still restarts the drift watch, so it cannot be skipped then.
        var quiet = model.Scenario.ReallocateOnDriftDb is null ? Controller.QuietSlots() : 0;
        var change = Math.Min(model.NextAllocation(slot + Model.Slots(Math.Max(quiet, 1))), model.NextChannel(slot + 1));
        return change == slot + 1 ? 1 : Math.Min(change - slot, Model.Slots(Cluster.SlotsUntilRetirement()));
    }

    public Ending End(long slot, CauseOfDeath cause) => new(slot, cause, Alive, Cluster.ResidualJoules, Cluster.SpentJoules)
    {
        ExtraMessages = requestMessages + Controller.ExtraMessages,
        Disconnected = Controller.Disconnected,
    };
}
