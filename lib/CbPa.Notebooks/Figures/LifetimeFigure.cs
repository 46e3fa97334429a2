namespace CbPa.Notebooks;

/// <summary>
/// The share of clusters dead against time. Unlike a histogram it needs no bins, and has room for those still alive.
/// </summary>
internal static class LifetimeFigure
{
    private const int MostSteps = 200;

    public static Figure Of(Comparison comparison)
    {
        var styles = Style.OfCases([.. comparison.Cases.Select(item => item.Result.Scenario)]);
        var lines = comparison.Cases.Zip(styles, (item, style) =>
            new Series(item.Name, Mark.Line, style, [.. Steps(item.Result)]) { KeepsItsDashes = true }
        );
        var longest = comparison.Cases.SelectMany(item => item.Result.Clusters).Max(cluster => cluster.LifetimeSlots);
        return new("Lifetime (slots)", "Clusters that have died (%)")
        {
            Series = [.. lines],
            XRange = (0, 1.04 * Math.Max(longest, 1)),
            YRange = (-3, 103),
        };
    }

    private static IEnumerable<Point> Steps(Result result)
    {
        var deaths = result
            .Clusters.Where(cluster => cluster.Cause != CauseOfDeath.StillAlive)
            .Select(cluster => cluster.LifetimeSlots)
            .Order();
        var percent = 0.0;
        var dead = 0;
        foreach (var step in deaths.Chunk((result.Clusters.Count - 1) / MostSteps + 1))
        {
            yield return new(step[^1], percent);
            dead += step.Length;
            percent = 100.0 * dead / result.Clusters.Count;
            yield return new(step[^1], percent);
        }

        if (dead < result.Clusters.Count)
        {
            yield return new(result.Scenario.MaxSlots!.Value, percent) { StillAlive = result.LifetimeSlots.StillAlive };
        }
    }
}
