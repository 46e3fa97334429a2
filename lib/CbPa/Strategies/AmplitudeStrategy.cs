namespace CbPa;

/// <summary>A centralised strategy: the base station knows every node, and sets every amplitude w itself.</summary>
internal abstract class AmplitudeStrategy : IStrategy
{
    public bool SetsAmplitudes => true;

    public bool IsAllocatedOnce => false;

    public virtual bool LetsNodesSleep => false;

    /// <summary>If so, a node that runs out between allocations is replaced at once.</summary>
    public virtual bool HasNoSnrToSpare => false;

    /// <summary>If not, only a death or a new channel changes its answer.</summary>
    protected virtual bool LooksAtEnergies => true;

    /// <summary>The rule for one cluster.</summary>
    public abstract IClusterRule NewRule(Cluster cluster);

    public bool IsForeseeable(Scenario scenario) => !LooksAtEnergies;

    public virtual bool Reads(string key) => false;

    public virtual void Check(Scenario scenario)
    {
        var why = $"for {scenario.Strategy}, which sets every weight itself";
        ScenarioRules.Refuse(scenario.ConsensusRounds is not null, "consensusRounds", $"feeds (18), which has no use {why}. Remove it.");
        ScenarioRules.Refuse(scenario.FixedScale is not null, "fixedScale", $"has no meaning {why}. Remove it.");
        ScenarioRules.Refuse(scenario.Control == ScaleControl.Stepped, "control", $"cannot be stepped {why}. Remove it.");
    }

    // A report from each node, and a weight back to each.
    public long MessagesPerAllocation(Scenario scenario, int nodes) => 2L * nodes;

    public string? Caveat(Scenario scenario) => null;

    public Controller Control(Cluster cluster) => new AmplitudeController(this, cluster);
}

/// <summary>A rule that plans with the gains that can help: the in-phase gains of the nodes not retired.</summary>
internal abstract class CentralRule(Cluster cluster) : IClusterRule
{
    /// <summary>The last problem had no solution.</summary>
    public bool Infeasible { get; private set; }

    protected double[] Gains { get; } = new double[cluster.Size];

    protected Cluster Cluster => cluster;

    public void Allocate(ClusterView view, double[] weights)
    {
        for (var i = 0; i < Gains.Length; i++)
        {
            Gains[i] = cluster.Retired[i] ? 0 : Math.Max(cluster.InPhaseGain(i), 0);
        }

        Infeasible = !Solve(weights);
    }

    /// <summary>Returns whether the problem has a solution.</summary>
    protected abstract bool Solve(double[] amplitudes);
}
