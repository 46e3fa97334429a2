using MathNet.Numerics.Statistics;

namespace CbPa;

// What a user's world recorded.
public sealed partial class Result
{
    /// <summary>The names under which the scenario's world recorded anything, in order.</summary>
    public IReadOnlyList<string> MeasureNames =>
        field ??= [
            .. clusters.SelectMany(cluster => cluster.Measures?.Keys ?? []).Distinct().Order(StringComparer.Ordinal),
        ];

    /// <summary>The mean of a measure over the clusters that recorded it.</summary>
    public Estimate Measure(string name) => OfKnown(MeasurePerRun(name));

    /// <summary>The mean by which a measure exceeds the baseline's, in the runs in which both have it.</summary>
    public Estimate DifferenceFrom(Result baseline, string measure) =>
        OfKnown(
            MeasurePerRun(measure).Zip(RequirePaired(baseline).MeasurePerRun(measure), (ours, theirs) => ours - theirs)
        );

    private static Estimate OfKnown(IEnumerable<double> runs) =>
        Estimate.OfRuns(runs.Where(double.IsFinite), unseenVariance: 0, tailIsKnown: false);

    private IEnumerable<double> MeasurePerRun(string name) =>
        MeasureNames.Contains(name)
            ? clusters
                .Chunk(Scenario.Links)
                .Select(run => run.Select(c => c.Measure(name)).Where(double.IsFinite).Mean())
            : throw new InputException(
                $"""
                Nothing was recorded as '{name}'. Call Record in the scenario's world, or use a name that it did record:
                {string.Join(", ", MeasureNames.DefaultIfEmpty("none"))}.
                """
            );
}
