namespace CbPa.Notebooks;

/// <summary>
/// Remembers the mean for which each interval in our frames was made. A frame holds only numbers, so nothing else can
/// tell that a user has changed a column and left its interval behind. Intervals of the user's own making are trusted.
/// </summary>
internal static class KnownIntervals
{
    private const int MostKept = 500_000;

    private static readonly HashSet<double> Parts = [];
    private static readonly HashSet<(double Part, double Mean)> Pairs = [];

    public static void Add(Estimate estimate)
    {
        lock (Parts)
        {
            if (Pairs.Count > MostKept)
            {
                Parts.Clear();
                Pairs.Clear();
            }

            // A short number such as 0 or 0.5 could be anyone's.
            double[] parts = estimate.IsSymmetric
                ? [estimate.HalfWidth]
                : [estimate.HalfWidth, estimate.Low, estimate.High];
            foreach (var part in parts.Where(part => double.IsFinite(part) && !Digits.IsTyped(part)))
            {
                Parts.Add(part);
                Pairs.Add((part, estimate.Mean));
            }
        }
    }

    /// <summary>Whether we made this half-width or end, and for another mean.</summary>
    public static bool WasLeftBehind(object? part, object? mean)
    {
        lock (Parts)
        {
            return part is double known
                && Parts.Contains(known)
                && mean is not null
                && !(mean is double number && Pairs.Contains((known, number)));
        }
    }
}
