namespace CbPa;

/// <summary>
/// The results of a scenario over a grid of values. Every point meets the same clusters, unless the seed is swept.
/// </summary>
public sealed class Sweep
{
    internal Sweep(Vary[] axes, (IReadOnlyList<object?> Values, Result Result)[] points) =>
        (Axes, Points) = (axes.AsReadOnly(), points.AsReadOnly());

    /// <summary>What was varied.</summary>
    public IReadOnlyList<Vary> Axes { get; }

    /// <summary>Each point's values, one for each axis, and its result. The last axis changes fastest.</summary>
    public IReadOnlyList<(IReadOnlyList<object?> Values, Result Result)> Points { get; }

    /// <summary>The results alone, in the same order. Each has its scenario.</summary>
    public IReadOnlyList<Result> Results => field ??= [.. Points.Select(point => point.Result)];

    internal static Sweep Run(Scenario scenario, Vary[] axes, RunOptions? options)
    {
        var points = SweepPoint.Grid(scenario, axes, (0, 1), finishesBounds: false);
        var job = new Job([.. points.Select(point => point.Model)], options);
        return new(axes, [.. points.Select(point => (point.Values, point.Run(job)))]);
    }
}
