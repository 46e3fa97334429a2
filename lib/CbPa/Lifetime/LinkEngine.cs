namespace CbPa;

/// <summary>A cluster with its base station, as <see cref="SlotLoop"/> takes it through the steps of a slot.</summary>
/// <param name="cluster">Its nodes.</param>
/// <param name="followedNodes">How many of them a step passes over.</param>
internal abstract class LinkEngine(Cluster cluster, int followedNodes)
{
    public Cluster Cluster { get; } = cluster;

    public Recorder Recorder { get; } = new(cluster, followedNodes);

    public LifetimeBound Bound { get; } = new(cluster);

    /// <summary>Why the cluster is dead, or null if it lived when it was last judged.</summary>
    public CauseOfDeath? Cause { get; set; }

    public WorldView? World { get; private set; }

    /// <summary>Step 4 has still to end it, or to ask its world.</summary>
    public bool NeedsDecision => World is null ? Cause is not null : !World.HasJudgedThisSlot;

    /// <summary>(22) and (23), once the cluster is dead.</summary>
    public abstract double ResidualJoules { get; }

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

    /// <summary>What happens before a slot; then step 1, if an allocation is due.</summary>
    public abstract void Allocate();

    /// <summary>Steps 2 and 3.</summary>
    public abstract void ScaleAndRetire();

    /// <summary>The power that this cluster puts into another link's base station.</summary>
    public abstract double LeakWatts(int station);

    /// <summary>Step 4, by the scenario's own rule.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Judge()
    {
        var snr = Cluster.Snr = Cluster.SnrOf(Cluster.SignalWatts);
        var judged = Model.Scenario.JudgeSnr == JudgeSnr.Average ? ExpectedSnr() : snr;
        Cause =
            Cluster.Alive * 100.0 < Model.Scenario.MinAlivePercent * Cluster.Size ? CauseOfDeath.TooFewNodes
            : judged >= Model.SnrFloor ? null
            : Cluster.IsInfeasible ? CauseOfDeath.Infeasible
            : CauseOfDeath.SnrBelowFloor;
    }

    /// <summary>
    /// The base station hears the slot. Returns how many slots, this one included and at most so many, are sure to be
    /// just like it.
    /// </summary>
    public abstract long Listen(long mostSlots);

    /// <summary>Step 5, for some slots at the present weights.</summary>
    public abstract void Spend(long slots);

    /// <summary>(16), at the present weights.</summary>
    protected abstract double ExpectedSnr();
}
