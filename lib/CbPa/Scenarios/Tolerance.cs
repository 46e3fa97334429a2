namespace CbPa;

/// <summary>
/// With round inputs, values land exactly on thresholds, and rounding errors must not decide the outcome. A value that
/// is this close to a threshold counts as equal to it.
/// </summary>
internal static class Tolerance
{
    /// <summary>For energies, as a share of the battery. Their errors add up over the steps of a life.</summary>
    public const double Energy = 1e-11;

    /// <summary>For signals, which are worked out afresh in each slot.</summary>
    public const double Signal = 1e-12;

    /// <summary>For distances between nodes, which may be differences of large map coordinates.</summary>
    public const double Distance = 1e-9;

    /// <summary>Whether one signal or scale is above another by more than a rounding error.</summary>
    public static bool Exceeds(double value, double limit) => value > limit * (1 + Signal);
}
