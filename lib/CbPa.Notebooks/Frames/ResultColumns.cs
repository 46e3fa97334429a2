using NamedCells = (string Name, System.Collections.Generic.IEnumerable<object?> Cells);

namespace CbPa.Notebooks;

/// <summary>Which numbers each frame of results has.</summary>
internal static class ResultColumns
{
    public static IEnumerable<NamedCells> OfComparison(IReadOnlyList<Result> results)
    {
        List<(string, Func<Result, object?>)> columns =
        [
            ("lifetimeSlots", r => r.LifetimeSlots),
            .. IfThereIsAnOutage(results, r => r.OutagePercent),
            ("wastedPercent", r => r.WastedPercent),
            ("alivePercent", r => r.AlivePercent),
            ("bitsPerHz", r => r.BitsPerHz),
            ("percentOfBound", r => r.WithoutPendingBounds.PercentOfBound),
            ("lastSendingPercent", r => r.LastSendingPercent),
        ];
        return Filled([.. columns, .. Recorded(results)], results);
    }

    public static IEnumerable<NamedCells> OfDifferences(IReadOnlyList<Result> results, Result baseline)
    {
        // Results may differ in their links, and this is what all links together delivered.
        Estimate Bits(Result r) =>
            r.DifferenceFromMultiple(
                    baseline,
                    cluster => cluster.BitsPerHz,
                    (double)baseline.Scenario.Links / r.Scenario.Links
                )
                .Times(r.Scenario.Links);
        List<(string, Func<Result, object?>)> columns =
        [
            ("lifetimeSlots", r => r.DifferenceFrom(baseline, cluster => cluster.LifetimeSlots)),
            .. IfThereIsAnOutage([baseline, .. results], r => r.DifferenceFrom(baseline, one => one.OutagePercent)),
            ("wastedPercent", r => r.DifferenceFrom(baseline, cluster => cluster.WastedPercent)),
            ("bitsPerHz", r => Bits(r)),
            ("lifetimeRatio", r => r.LifetimeOver(baseline)),
        ];
        foreach (var name in baseline.MeasureNames)
        {
            columns.Add((name, r => r.MeasureSet.Contains(name) ? r.DifferenceFrom(baseline, name) : null));
        }

        return Filled(columns, results);
    }

    public static IEnumerable<NamedCells> OfSweep(Sweep sweep)
    {
        List<(string, Func<Result, object?>)> columns =
        [
            ("lifetimeSlots", r => r.LifetimeSlots),
            .. IfThereIsAnOutage(sweep.Results, r => r.OutagePercent),
            ("wastedPercent", r => r.WastedPercent),
            ("alivePercent", r => r.AlivePercent),
            ("bitsPerHz", r => r.BitsPerHz),
            ("messages", r => r.Messages),
            ("lifetimeBoundSlots", r => r.WithoutPendingBounds.LifetimeBoundSlots),
            ("lastSendingPercent", r => r.LastSendingPercent),
        ];

        // An axis counts whatever its values are, so that all parts of a sweep have the same columns.
        bool Sets(string key) =>
            sweep.Axes.Any(axis => axis.Key == key)
            || sweep.Results.Any(result => ScenarioKey.Find(key).Get(result.Scenario) is not (null or 0.0));
        if (Sets("reportIntervalSeconds"))
        {
            columns.Add(("lifetimeDays", r => r.LifetimeDays));
        }

        if (Sets("selectionThresholdDb"))
        {
            columns.Add(("selectionTrials", r => r.SelectionTrials));
        }

        if (Sets("idleWatts") || Sets("messageJoules") || Sets("pilotSeconds"))
        {
            foreach (var (part, name) in EnergyShares.Names.Index())
            {
                columns.Add((name + "Percent", r => r.EnergyPercent[part]));
            }
        }

        if (Sets("maxSlots"))
        {
            columns.Add(("stillAlivePercent", r => r.StillAlivePercent.Mean));
        }

        return Filled([.. columns, .. Recorded(sweep.Results)], sweep.Results);
    }

    public static IEnumerable<NamedCells> OfClusters(IReadOnlyList<Result> results)
    {
        var clusters = results.SelectMany(result => result.WithoutPendingBounds.Clusters).ToList();
        return
        [
            .. OutcomeColumn.All.Select(column => (column.Name, clusters.Select(column.Cell))),
            .. MeasureNames(results).Select(name => (name, clusters.Select(cluster => (object?)cluster.Measure(name)))),
        ];
    }

    private static (string, Func<Result, object?>)[] IfThereIsAnOutage(
        IEnumerable<Result> results,
        Func<Result, object?> cell
    ) => results.Any(result => result.HasOutage) ? [("outagePercent", cell)] : [];

    private static IEnumerable<string> MeasureNames(IEnumerable<Result> results) =>
        results.SelectMany(result => result.MeasureNames).Distinct();

    private static IEnumerable<(string, Func<Result, object?>)> Recorded(IEnumerable<Result> results) =>
        MeasureNames(results)
            .Select(name => (name, (Func<Result, object?>)(r => r.MeasureSet.Contains(name) ? r.Measure(name) : null)));

    private static IEnumerable<NamedCells> Filled(
        List<(string Name, Func<Result, object?> Of)> columns,
        IReadOnlyList<Result> results
    ) => columns.Select(column => (column.Name, results.Select(column.Of)));
}
