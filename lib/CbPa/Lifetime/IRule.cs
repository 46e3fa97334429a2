namespace CbPa;

/// <summary>A strategy at work in one cluster.</summary>
internal interface IRule
{
    /// <summary>Sets <see cref="NodeVector.NormalisedWeight"/> for every node.</summary>
    void Allocate(Cluster cluster);
}

public sealed partial record Strategy
{
    /// <summary>Each cluster gets a new rule.</summary>
    internal Func<IRule>? NewRule { get; init; }
}
