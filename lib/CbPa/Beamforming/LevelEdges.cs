namespace CbPa;

/// <summary>
/// The energies at which a node changes its level, for a rule whose weight rises with the node's own energy alone. The
/// weight stays the same between two edges, so the slots in between can be skipped. The edges are found from the rule
/// itself, so they follow any edit to it or to equation (15).
/// </summary>
/// <param name="edgeJoules">The least energy that reaches each level, from level 0 up.</param>
internal sealed class LevelEdges(double[] edgeJoules)
{
    // The edge of a level that even an empty battery reaches.
    private const double NoEdge = double.MinValue;

    /// <summary>For a weight that is always 1.</summary>
    public static LevelEdges Constant { get; } = new([NoEdge, NoEdge]);

    public int Levels => edgeJoules.Length - 1;

    /// <summary>0 if a weight can be rounded to 0, and otherwise 1.</summary>
    public int LowestLevel => Math.Min(LevelOf(0), 1);

    /// <summary>Finds the edges by bisection. Null if the rule falls, fails or gives 0 at any of the samples.</summary>
    public static LevelEdges? Find(Quantizer quantizer, Func<double, double> rule, double batteryJoules, int samples)
    {
        double EdgeOf(int level) => LeastJoules(joules => quantizer.LevelOf(rule(joules)) >= level, batteryJoules);
        try
        {
            return Rises(rule, batteryJoules, samples)
                ? new([.. Enumerable.Range(0, quantizer.Levels + 1).Select(EdgeOf)])
                : null;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // If a node ever has that energy, the slot loop reports the error with its slot and node.
            return null;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public int LevelOf(double joules)
    {
        var level = -1;
        foreach (var edge in edgeJoules)
        {
            level += joules >= edge ? 1 : 0;
        }

        return level;
    }

    /// <summary>The level of a node that has lost energy since it was on the given level.</summary>
    [MethodImpl(AggressiveInlining)]
    public int LevelAfterFall(double joules, int level)
    {
        while (joules < edgeJoules[level])
        {
            level--;
        }

        return level;
    }

    /// <summary>The least energy that keeps each quantized weight. It is negative if an empty battery does.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles LowerEdgeJoules(Doubles quantized) => Lookup(edgeJoules, Vector.Round(quantized * Levels));

    private static bool Rises(Func<double, double> rule, double batteryJoules, int samples)
    {
        var previous = rule(0);
        for (var sample = 1; sample <= samples; sample++)
        {
            var weight = rule(batteryJoules * sample / samples);
            if (!(previous >= 0 && weight >= previous && weight is > 0 and <= 1))
            {
                return false;
            }

            previous = weight;
        }

        return true;
    }

    private static double LeastJoules(Predicate<double> isEnough, double batteryJoules)
    {
        if (isEnough(0))
        {
            return NoEdge;
        }

        if (!isEnough(batteryJoules))
        {
            return 2 * batteryJoules;
        }

        var (tooLow, enough) = (0.0, batteryJoules);
        while (enough - tooLow > 3e-16 * batteryJoules)
        {
            var middle = (tooLow + enough) / 2;
            (tooLow, enough) = isEnough(middle) ? (tooLow, middle) : (middle, enough);
        }

        return enough;
    }
}
