namespace CbPa;

/// <summary>A strategy's code and state for one cluster.</summary>
internal interface IRule
{
    /// <summary>Sets <see cref="NodeVector.NormalisedWeight"/> for every node.</summary>
    void Allocate(Cluster cluster);
}

public sealed partial record Strategy
{
    /// <summary>Each cluster gets a new rule.</summary>
    internal Func<IRule>? NewRule { get; init; }

    /// <summary>u from a node's energy in joules, if the rule needs nothing else.</summary>
    internal Func<Scenario, double, double>? WeightOfEnergy { get; init; }
}
