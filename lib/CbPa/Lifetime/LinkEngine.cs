namespace CbPa;

/// <summary>Takes the steps of a slot for one cluster and its base station. <see cref="SlotLoop"/> calls it.</summary>
/// <param name="cluster">Its nodes.</param>
/// <param name="nodesVisitedPerStep">How many of them a step visits. It serves only to estimate the work.</param>
internal abstract class LinkEngine(Cluster cluster, int nodesVisitedPerStep)
{
    private readonly bool judgesAverageSnr = cluster.Scenario.JudgeSnr == JudgeSnr.Average;
    private readonly int minAliveNodes = cluster.MinAlive;

    public Cluster Cluster { get; } = cluster;

    public Recorder Recorder { get; } = new(cluster, nodesVisitedPerStep);

    public LifetimeBound Bound { get; } = new(cluster);

    /// <summary>Why the cluster is dead, or null if it lived when it was last judged.</summary>
    public CauseOfDeath? Cause { get; set; }

    public WorldView? World { get; private set; }

    /// <summary>Step 4 has not finished with this link: it has failed, or its world has not been asked yet.</summary>
    public bool NeedsDecision => World is null ? Cause is not null : !World.HasJudgedThisSlot;

    /// <summary>(22) and (23), once the cluster is dead.</summary>
    public abstract double ResidualJoules { get; }

    /// <summary>What the retired nodes hold, if the engine follows them.</summary>
    public virtual double RetiredJoules => 0;

    protected Model Model { get; } = cluster.Model;

    /// <summary>All that comes before slot 0.</summary>
    public virtual void Start()
    {
        Cluster.Start();
        Bound.Start();
        World = Model.Scenario.World is null ? null : new(Cluster);
        Cluster.Site.Selection?.PayForTrials(Cluster);
        if (Model.Costs.AllocatesOnce)
        {
            Cluster.PayFor(Model.Costs.AllocationMessages);
        }
    }

    /// <summary>Updates the channel and the world, and then takes step 1 if an allocation is due.</summary>
    public abstract void Allocate();

    /// <summary>Steps 2 and 3.</summary>
    public abstract void ScaleAndRetire();

    /// <summary>The power that this cluster puts into another link's base station.</summary>
    public abstract double LeakWatts(int station);

    /// <summary>Step 4, by the scenario's own rule.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Judge()
    {
        Cluster.Snr = Cluster.SnrOf(Cluster.SignalWatts);
        var judgedSnr = judgesAverageSnr ? ExpectedSnr() : Cluster.Snr;
        if (Cluster.Alive < minAliveNodes)
        {
            Cause = CauseOfDeath.TooFewNodes;
        }
        else if (judgedSnr >= Model.SnrFloor)
        {
            Cause = null;
        }
        else
        {
            Cause = Cluster.IsInfeasible ? CauseOfDeath.Infeasible : CauseOfDeath.SnrBelowFloor;
        }
    }

    /// <summary>The base station measures the SNR, and may ask for a step or an allocation in the next.</summary>
    public virtual void ReactToSnr() { }

    /// <summary>How many slots, this one included and at most so many, are sure to be just like this one.</summary>
    public abstract long CountIdenticalSlots(long mostSlots);

    /// <summary>Step 5, for some slots at the present weights.</summary>
    public abstract void Spend(long slots);

    /// <summary>(16), at the present weights.</summary>
    protected abstract double ExpectedSnr();
}
