using System.Numerics;

namespace CbPa;

/// <summary>A formula for u from a node's charge, written for a vector of nodes so that an engine can inline it.</summary>
internal interface IEnergyLaw
{
    /// <summary>The charge is e / max e if so, and e/E_max if not.</summary>
    static abstract bool IsRelativeToFullest { get; }

    static abstract Vector<double> Weights(Vector<double> charges);
}

/// <summary>A strategy that is nothing but an energy law.</summary>
internal abstract class EnergyLawStrategy : WeightStrategy
{
    /// <summary>The struct that is its <see cref="IEnergyLaw"/>.</summary>
    public abstract Type Law { get; }
}

/// <inheritdoc/>
internal abstract class EnergyLawStrategy<TLaw> : EnergyLawStrategy, IClusterRule
    where TLaw : struct, IEnergyLaw
{
    public override Type Law => typeof(TLaw);

    protected override bool LooksAtOtherNodes => TLaw.IsRelativeToFullest;

    public override IClusterRule NewRule(Cluster cluster) => this;

    public void Allocate(ClusterView cluster, double[] weights)
    {
        var joules = cluster.State.EnergyJoules;
        var fullJoules = TLaw.IsRelativeToFullest ? cluster.State.Model.Fullest(joules.Max()) : cluster.Scenario.BatteryJoules;
        for (var i = 0; i < weights.Length; i++)
        {
            var charge = fullJoules > 0 ? joules[i] / fullJoules : 0;
            weights[i] = TLaw.Weights(new(charge))[0];
        }
    }
}
