namespace CbPa;

/// <summary>The semi-distributed form (14): a rule gives each node a normalised weight u, and a common scale does the rest.</summary>
internal abstract class WeightStrategy : IStrategy
{
    public bool SetsAmplitudes => false;

    /// <summary>If so, u = 0 is sleep. Otherwise it is rounded to a level like any other weight.</summary>
    public virtual bool LetsNodesSleep => false;

    public bool IsAllocatedOnce => !LooksAtEnergies;

    /// <summary>If not, it is allocated once, and no node reports its energy.</summary>
    protected virtual bool LooksAtEnergies => true;

    /// <summary>A node must hear of the others' batteries to choose its own u.</summary>
    protected virtual bool LooksAtOtherNodes => true;

    /// <summary>The rule for one cluster.</summary>
    public abstract IClusterRule NewRule(Cluster cluster);

    /// <summary>If q depends only on a node's own charge e/E_max, and in steps: those steps.</summary>
    public virtual Quantizer? Staircase(Scenario scenario) => null;

    public bool IsForeseeable(Scenario scenario)
    {
        var scaleMovesEverySlot = LooksAtEnergies && UsesMoments(scenario) && scenario.ScaleFrom == ScaleFrom.Energy;
        return Staircase(scenario) is not null && !scaleMovesEverySlot;
    }

    public bool Reads(string key) => false;

    public virtual void Check(Scenario scenario)
    {
    }

    public long MessagesPerAllocation(Scenario scenario, int nodes)
    {
        if (scenario.ConsensusRounds is { } rounds)
        {
            return (long)rounds * nodes; // each node broadcasts once a round
        }

        if (!UsesMoments(scenario) && !LooksAtOtherNodes)
        {
            return 0;
        }

        var reports = LooksAtEnergies ? nodes : 0;
        return reports + 1; // and one broadcast
    }

    public virtual string? Caveat(Scenario scenario) => null;

    public Controller Control(Cluster cluster)
    {
        var shares = new Shares(this, cluster);
        return cluster.Model.Scenario switch
        {
            { Control: ScaleControl.Feedback } => new FeedbackScale(shares),
            { Control: ScaleControl.Stepped } => new SteppedScale(shares),
            { ConsensusRounds: { } rounds } => new ConsensusScale(shares, rounds),
            _ => new StatisticsScale(shares),
        };
    }

    protected static bool UsesMoments(Scenario scenario) =>
        scenario.Control == ScaleControl.Statistics && scenario.FixedScale is null;
}
