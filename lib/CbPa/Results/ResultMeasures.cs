using MathNet.Numerics.Statistics;

namespace CbPa;

// What a user's world recorded.
public sealed partial class Result
{
    /// <summary>The names under which the scenario's world recorded anything, in order.</summary>
    public IReadOnlyList<string> MeasureNames => field ??= [.. MeasureSet.Order(StringComparer.Ordinal)];

    internal HashSet<string> MeasureSet => field ??= [.. clusters.SelectMany(cluster => cluster.Measures?.Keys ?? [])];

    internal Dictionary<string, MeasurePoint[]> MeasureCurves { get; init; } = [];

    /// <summary>
    /// A measure against time. A life of up to 512 slots has a point for each slot. In a longer one, each point is the
    /// mean over the slots that it stands for.
    /// </summary>
    public IReadOnlyList<MeasurePoint> MeasureCurve(string name)
    {
        RequireRecorded(name);
        return MeasureCurves.GetValueOrDefault(name)?.AsReadOnly()
            ?? throw new InputException(
                $"Release {PackageVersion} saved no measures over time. Run the scenario again."
            );
    }

    /// <summary>The mean of a measure over the clusters that recorded it.</summary>
    public Estimate Measure(string name) =>
        MeanOfKnown(MeasurePerRun(name), mayBeShare: true).AsLimit(StillAlive.Of(this, one => one.Measure(name)));

    /// <summary>The mean by which a measure exceeds the baseline's, in the runs in which both have it.</summary>
    public Estimate DifferenceFrom(Result baseline, string measure)
    {
        var differences = MeasurePerRun(measure)
            .Zip(RequirePaired(baseline).MeasurePerRun(measure), (ours, theirs) => ours - theirs);
        return MeanOfKnown(differences, mayBeShare: false)
            .AsLimit(LimitOfDifference(baseline, one => one.Measure(measure), 1));
    }

    private static Estimate MeanOfKnown(IEnumerable<double> runs, bool mayBeShare)
    {
        double[] known = [.. runs.Where(double.IsFinite)];
        return Estimate.OfRuns(known, unseenVariance: 0, tailIsKnown: false).AllowingForRareEvents(known, mayBeShare);
    }

    private void RequireRecorded(string name)
    {
        if (!MeasureSet.Contains(name))
        {
            throw new InputException(
                $"""
                Nothing was recorded as '{name}'. Call Record in the scenario's world, or use a name that it did record:
                {string.Join(", ", MeasureNames.DefaultIfEmpty("none"))}.
                """
            );
        }
    }

    private IEnumerable<double> MeasurePerRun(string name)
    {
        RequireRecorded(name);
        return clusters
            .Chunk(Scenario.Links)
            .Select(run => run.Select(c => c.Measure(name)).Where(double.IsFinite).Mean());
    }
}
