namespace CbPa;

/// <summary>Why a cluster stopped.</summary>
public enum CauseOfDeath
{
    /// <summary>The SNR fell below the floor.</summary>
    SnrBelowFloor,

    /// <summary>Too small a share of the nodes was alive.</summary>
    TooFewNodes,

    /// <summary>Problem (12) or (13) had no solution, and full power did not reach the floor either.</summary>
    Infeasible,

    /// <summary>It has sent <see cref="Scenario.MaxSlots"/> slots. Its lifetime is a lower limit.</summary>
    StillAlive,

    /// <summary>The scenario's world ended it, in a slot that step 4 would have let it send.</summary>
    EndedByWorld,
}
