namespace CbPa;

/// <summary>
/// As many nodes as a vector has lanes. The model is written for one of these, as the equations are for one node.
/// Lanes past a cluster's last node are empty and retired.
/// </summary>
internal struct NodeVector
{
    /// <summary>The place among the nodes of all links, which picks a node's random numbers.</summary>
    public Vector<long> RandomIndex;

    /// <summary>Random numbers on their way to a gain or a phase.</summary>
    public (Doubles First, Doubles Second) RandomPair;

    /// <summary>A node has dropped out if its weight was rounded to 0 in the last allocation.</summary>
    public Bools Exists,
        Unretired,
        DroppedOut;

    /// <summary>e, the residual energy.</summary>
    public Doubles Joules;

    /// <summary>a, the amplitude gain to the node's own base station.</summary>
    public Doubles Gain;

    /// <summary>e^(jψ) for the phase error ψ, which all of a node's paths share.</summary>
    public Phasors Carrier;

    /// <summary>What the strategy asked for: u, or the amplitude itself.</summary>
    public Doubles NormalisedWeight;

    /// <summary>
    /// What w_max multiplies: q, which is u rounded to a level. Where none is shared, the weight itself.
    /// </summary>
    public Doubles QuantizedWeight;

    /// <summary>What the cutoff wants it to be able to pay, where each node has a w_max of its own.</summary>
    public Doubles OwnReserveJoules;

    /// <summary>The nodes that it hears under consensus.</summary>
    public Doubles Neighbours;

    public Doubles UpkeepJoules;

    /// <summary>w, the amplitude that it sends in this slot.</summary>
    public Doubles Weight;

    /// <summary>What this slot takes from its battery: sending and upkeep.</summary>
    public Doubles DrainJoules;

    public readonly Bools Alive
    {
        [MethodImpl(AggressiveInlining)]
        get => Unretired.Unless(DroppedOut);
    }

    /// <summary>What a base station can plan with: the part of the gain that arrives in phase, if any does.</summary>
    public readonly Doubles InPhaseGain
    {
        [MethodImpl(AggressiveInlining)]
        get => Max(Gain * Carrier.Real, default).Where(Unretired);
    }

    public static Doubles PhaseErrorRadians(in NodeVector node) => node.Carrier.Radians();

    /// <summary>The energy balance (21), after some slots at the present bill.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Doubles JoulesAfter(Doubles slots) =>
        Max(Equations.ResidualJoules(Joules, slots, DrainJoules), default);
}

/// <summary>Picks one quantity of some nodes.</summary>
internal delegate Doubles NodeQuantity(in NodeVector node);
