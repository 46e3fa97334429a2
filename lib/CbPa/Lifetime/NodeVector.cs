namespace CbPa;

/// <summary>
/// A few nodes that the processor works on together, one in each lane of a SIMD vector. Read code that uses it as code
/// for one node. Lanes past the last node of a cluster are empty and retired.
/// </summary>
internal struct NodeVector
{
    /// <summary>The place among the nodes of all links, which picks a node's random numbers.</summary>
    public Vector<long> RandomIndex;

    /// <summary>Working space for drawing a gain or a phase.</summary>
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

    /// <summary>u, as the strategy set it. A centralised strategy puts the amplitude itself here.</summary>
    public Doubles NormalisedWeight;

    /// <summary>q, which is u rounded to a level. If there is no common w_max, it is the whole weight.</summary>
    public Doubles QuantizedWeight;

    /// <summary>Under consensus: the cost of one slot at the node's own w_max, for the full-scale cutoff.</summary>
    public Doubles OwnReserveJoules;

    /// <summary>The number of its neighbours under consensus.</summary>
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

    /// <summary>a·cos(ψ − ψ₀), the part of the gain that arrives in the reference phase e^(jψ₀).</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Doubles InPhaseGain(Complex reference) =>
        Gain * (reference.Real * Carrier.Real + reference.Imaginary * Carrier.Imaginary);

    /// <summary>g, which the centralised strategies plan with. It is 0 for a node that cannot help.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Doubles PlanningGain(Complex reference) => Max(InPhaseGain(reference), default).Where(Unretired);

    public static Doubles PhaseErrorRadians(in NodeVector node) => node.Carrier.Radians();

    /// <summary>The energy balance (21), after some slots at the present weights.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Doubles JoulesAfter(Doubles slots) =>
        Max(Equations.ResidualJoules(Joules, slots, DrainJoules), default);
}

/// <summary>Picks one quantity of some nodes.</summary>
internal delegate Doubles NodeQuantity(in NodeVector node);
