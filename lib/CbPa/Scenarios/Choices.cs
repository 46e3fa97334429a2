namespace CbPa;

/// <summary>How a normalised weight u is rounded to one of L levels.</summary>
public enum Rounding
{
    /// <summary>min(⌊L·u⌋ + 1, L)/L, as in the authors' 2011 code.</summary>
    Up,

    /// <summary>⌊L·u + ½⌋/L. A node rounded to level 0 is silent and does not count as alive.</summary>
    Nearest,
}

/// <summary>Which moments go into (18).</summary>
public enum ScaleFrom
{
    /// <summary>Those of the quantized weights, so that (17) holds for what is sent.</summary>
    Weights,

    /// <summary>Those of the weights before quantization, as (19)–(20) print them.</summary>
    Energy,
}

/// <summary>When a node counts as out of energy.</summary>
public enum NodeCutoff
{
    /// <summary>When it could not pay for one slot at w_max, as in the authors' 2011 code.</summary>
    FullScale,

    /// <summary>When it cannot pay for one slot at its own weight.</summary>
    OwnWeight,
}

/// <summary>Which SNR is held against the floor.</summary>
public enum JudgeSnr
{
    /// <summary>The SNR (7) on the run's own channel.</summary>
    Received,

    /// <summary>Its expectation over gains and phase errors, given the weights. It decides only death.</summary>
    Average,
}

/// <summary>The distribution of the initial energies.</summary>
public enum InitialEnergy
{
    /// <summary>Uniform from empty to full.</summary>
    Uniform,

    /// <summary>Normal around half full, redrawn until it fits the battery.</summary>
    Gaussian,

    /// <summary>Every battery starts full.</summary>
    Full,
}

/// <summary>How the common scale w_max is set.</summary>
public enum ScaleControl
{
    /// <summary>From (18), with no word from the base station.</summary>
    Statistics,

    /// <summary>By the base station, in every slot, to give exactly the SNR aimed for.</summary>
    Feedback,

    /// <summary>By the base station, at most one step up or down a slot (section IV-A).</summary>
    Stepped,
}

/// <summary>How the nodes are scattered.</summary>
public enum NodeLayout
{
    /// <summary>Uniformly over a disk.</summary>
    Disk,

    /// <summary>Normally in both coordinates.</summary>
    Gaussian,
}

/// <summary>How the carriers are brought in step.</summary>
public enum SyncMethod
{
    /// <summary>By trial and one bit of feedback a round, in as many rounds as the scenario gives.</summary>
    OneBit,

    /// <summary>By passing the base station's beacon along the nodes and back.</summary>
    RoundTrip,
}
