namespace CbPa;

/// <summary>Steps 1 to 3 of a slot: decides what each node of one cluster is asked to send.</summary>
internal abstract class Controller(Cluster cluster)
{
    protected Cluster Cluster { get; } = cluster;

    protected Model Model { get; } = cluster.Model;

    protected IRule Rule { get; } = cluster.Scenario.Strategy.NewRule!();

    /// <summary>w_max, or 1 if the nodes have no common scale.</summary>
    protected virtual double Scale => 1;

    /// <summary>Step 1: calls the strategy for each node's weight.</summary>
    public abstract void Allocate();

    /// <summary>Steps 2 and 3: asks each node for its weight, and retires those that cannot pay.</summary>
    public virtual void ScaleAndRetire()
    {
        do
        {
            Cluster.ApplyScale(Scale);
        } while (Cluster.Retire());
    }

    /// <summary>Takes a slot's SNR. Returns whether the base station commands a step for the next slot.</summary>
    public virtual bool UpdateCommand(double snr) => false;

    /// <summary>For how many slots, this one included, a new allocation is sure to give the present one.</summary>
    public abstract long SlotsWithSameAllocation();
}
