namespace CbPa;

/// <summary>
/// Round numbers land exactly on thresholds, and must fall as they do on paper, whichever way the last bits were
/// rounded. So whatever is this near a threshold is taken to be on it.
/// </summary>
internal static class Tolerance
{
    /// <summary>For energies, as a share of the battery. Their errors add up over the steps of a life.</summary>
    public const double Energy = 1e-11;

    /// <summary>For signals, which are worked out afresh in each slot.</summary>
    public const double Signal = 1e-12;
}
