namespace CbPa;

/// <summary>
/// The level of a node's weight against its share e/E_max, for a rule that rises with that share alone. Such a weight
/// changes only when the share falls past an edge, so the slots in between can be skipped.
/// </summary>
/// <param name="quantizer">The levels.</param>
/// <param name="edges">The least share that reaches each level; none if u is the share itself, as in (15).</param>
internal sealed class LevelEdges(Quantizer quantizer, double[]? edges = null)
{
    private const int Probes = 1 << 16;

    public int Levels => quantizer.Levels;

    /// <summary>0 if weights can be rounded to silence, and otherwise 1.</summary>
    public int LowestLevel => quantizer.LevelOf(0);

    /// <summary>That of a user's rule; null if the rule falls anywhere, or fails, or puts a node to sleep.</summary>
    public static LevelEdges? Of(Quantizer quantizer, Func<double, double> rule)
    {
        bool RisesAfter(int probe)
        {
            var (before, after) = (rule((double)probe / Probes), rule((probe + 1.0) / Probes));
            return before >= 0 && before <= after && after is > 0 and <= 1;
        }

        double Edge(int level) => LeastShare(share => quantizer.LevelOf(rule(share)) >= level);
        try
        {
            var rises = Enumerable.Range(0, Probes).All(RisesAfter);
            return rises ? new(quantizer, [.. Enumerable.Range(0, quantizer.Levels + 1).Select(Edge)]) : null;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return null; // if a node ever gets there, the slot loop says which
        }
    }

    [MethodImpl(AggressiveInlining)]
    public int LevelOf(double share) =>
        edges is null ? quantizer.LevelOf(share) : edges.LastIndexOfAnyInRange(double.MinValue, share);

    /// <summary>The least share that keeps each rounded weight q. It is below 0 if an empty battery would.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles LowerEdge(Doubles rounded) =>
        edges is null ? quantizer.LowerEdge(rounded) : Lookup(edges, Vector.Round(rounded * Levels));

    private static double LeastShare(Predicate<double> isEnough)
    {
        var (tooLow, enough) = (0.0, 1.0);
        while (enough - tooLow > 1e-15)
        {
            var middle = (tooLow + enough) / 2;
            (tooLow, enough) = isEnough(middle) ? (tooLow, middle) : (middle, enough);
        }

        return isEnough(0) ? -1
            : isEnough(1) ? enough
            : 2;
    }
}
