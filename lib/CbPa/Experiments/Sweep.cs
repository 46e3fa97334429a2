namespace CbPa;

/// <summary>
/// The results of a scenario over a grid of values. Every point meets the same clusters, unless the seed is swept.
/// </summary>
public sealed class Sweep
{
    private Sweep(Vary[] axes, (IReadOnlyList<object?> Values, Result Result)[] points) =>
        (Axes, Points) = (axes.AsReadOnly(), points.AsReadOnly());

    /// <summary>What was varied.</summary>
    public IReadOnlyList<Vary> Axes { get; }

    /// <summary>Each point's values, one for each axis, and its result. The last axis changes fastest.</summary>
    public IReadOnlyList<(IReadOnlyList<object?> Values, Result Result)> Points { get; }

    /// <summary>The results alone, in the same order. Each has its scenario.</summary>
    public IReadOnlyList<Result> Results => field ??= [.. Points.Select(point => point.Result)];

    /// <summary>Runs one of several consecutive parts of the grid.</summary>
    internal static Sweep Run(Scenario scenario, Vary[] axes, (int Index, int Count) part, RunOptions? options)
    {
        if (axes is [] || axes.DistinctBy(axis => axis.Key).Count() < axes.Length)
        {
            throw new InputException($"A sweep needs at least one axis, and a different key or name for each.");
        }

        if (scenario.NodeTable is not null && axes.Any(axis => axis.Key == "nodes"))
        {
            throw new InputException($"'nodes' cannot be swept, because the node table sets it. Remove the table.");
        }

        var size = axes.Aggregate(BigInteger.One, (product, axis) => product * axis.Values.Count);
        var (start, end) = (size * part.Index / part.Count, size * (part.Index + 1) / part.Count);
        if (end - start > Limits.SweepPoints || part.Count > size)
        {
            throw new InputException($"""
                This sweep has {size} points in {part.Count} part(s);
                each part must have 1 to {Limits.SweepPoints}. Change the values, or the split with --part.
                """);
        }

        var grid = Enumerable.Range(0, (int)(end - start)).Select(i => ValuesAt(start + i, axes)).ToList();
        var scenarios = grid.Select(values =>
            axes.Zip(values).Aggregate(scenario, (changed, pair) => pair.First.Apply(changed, pair.Second)));
        return new(axes, [.. grid.Zip(Experiment.RunAll(scenarios, options))]);
    }

    // A point's number has a digit for each axis.
    private static object?[] ValuesAt(BigInteger point, Vary[] axes)
    {
        var values = new object?[axes.Length];
        for (var i = axes.Length - 1; i >= 0; i--)
        {
            (point, var digit) = BigInteger.DivRem(point, axes[i].Values.Count);
            values[i] = axes[i].Values[(int)digit];
        }

        return values;
    }
}
