namespace CbPa.Notebooks;

/// <summary>The notes of a comparison or a sweep. A note that all its cases share is given once.</summary>
internal static class CaseNotes
{
    public static IEnumerable<string> Notes(this Comparison comparison)
    {
        var ofCases =
            from item in comparison.Cases
            from note in item.Result.Notes
            group item.Name by note into names
            orderby names.Count() descending
            let isShared = names.Count() == comparison.Cases.Count && comparison.Cases.Count > 1
            select isShared ? names.Key : $"{string.Join("; ", names)}: {names.Key}";
        return CasesThatAgree(comparison).Concat(ofCases);
    }

    public static IEnumerable<string> Notes(this Sweep sweep)
    {
        var points = sweep.Points.Select(point => (SweepPoint.NameOf(sweep.Axes, point.Values), point.Result.Notes));
        return AxesWithoutEffect(sweep).Concat(OfPoints([.. points]));
    }

    public static IEnumerable<string> OfPoints(List<(string Name, IReadOnlyList<string> Notes)> points) =>
        from point in points
        from note in point.Notes
        group point.Name by note into places
        let isEverywhere = places.Count() == points.Count
        orderby isEverywhere descending
        select isEverywhere ? places.Key : $"At {places.First()}: {places.Key}";

    private static bool HaveSameOutcomes(Result one, Result other) =>
        one.WithoutPendingBounds.Clusters.SequenceEqual(other.WithoutPendingBounds.Clusters);

    // A discarded "with", or a loop variable that the cases share, gives such cases.
    private static IEnumerable<string> CasesThatAgree(Comparison comparison)
    {
        foreach (var (index, (name, result)) in comparison.Cases.Index())
        {
            var earlier = comparison.Cases.Take(index).Where(item => HaveSameOutcomes(item.Result, result));
            if (earlier.Select(item => item.Name).FirstOrDefault() is { } twin)
            {
                yield return $"'{twin}' and '{name}' had exactly the same outcome in every cluster.";
            }
        }
    }

    private static IEnumerable<string> AxesWithoutEffect(Sweep sweep)
    {
        foreach (var (index, axis) in sweep.Axes.Index().Where(axis => axis.Item.Values.Distinct().Count() > 1))
        {
            // A line of the grid holds the points that differ only in the value of this axis.
            string Line(IEnumerable<object?> values) =>
                SweepPoint.NameOf(sweep.Axes, values.Select((value, at) => at == index ? null : value));
            var lines = sweep.Points.GroupBy(point => Line(point.Values), point => point.Result).ToList();
            if (lines.TrueForAll(line => line.All(result => result.Scenario == line.First().Scenario)))
            {
                yield return $"The axis '{axis.Key}' gives the same scenario at every value. "
                    + "Its function must return a changed copy, as in scenario with { … }.";
            }
            else if (lines.TrueForAll(line => line.All(result => HaveSameOutcomes(result, line.First()))))
            {
                yield return $"The axis '{axis.Key}' changed the outcome of no cluster.";
            }
        }
    }
}
