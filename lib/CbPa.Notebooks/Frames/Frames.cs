using Deedle;

namespace CbPa.Notebooks;

/// <summary>Results as tidy Deedle frames. An estimate x is two columns: its mean x, and xCi95, the half-width of its 95% interval.
/// A share's interval may be lopsided, and then xCi95 is its longer side, and xLow95 and xHigh95 are its ends.</summary>
public static class Frames
{
    /// <summary>A row for each item and a column for each property, as in <c>items.Select(i => new { … }).ToFrame()</c>.</summary>
    public static Frame<int, string> ToFrame<T>(this IEnumerable<T> rows)
    {
        var items = rows.ToList();
        return Build(typeof(T).GetProperties().Where(property => property.GetIndexParameters().Length == 0)
            .Select(property => (property.Name, items.Select(item => property.GetValue(item)))));
    }

    /// <summary>A row for each case.</summary>
    public static Frame<int, string> ToFrame(this Comparison comparison) => comparison.Cases.Select(item => new
    {
        name = item.Name,
        lifetimeSlots = item.Result.LifetimeSlots,
        wastedPercent = item.Result.WastedPercent,
        alivePercent = item.Result.AlivePercent,
        bitsPerHz = item.Result.BitsPerHz,
        percentOfBound = item.Result.PercentOfBound,
        lastSendingPercent = item.Result.LastSendingPercent,
    }).ToFrame();

    /// <summary>A row for each cluster of each run.</summary>
    public static Frame<int, string> ToFrame(this Result result) =>
        Build(OutcomeColumn.All.Select(column => (column.Name, result.Clusters.Select(column.Cell))));

    /// <summary>A row for each cluster of each case, with the case's name in the first column.</summary>
    public static Frame<int, string> ToClusterFrame(this Comparison comparison)
    {
        var rows = comparison.Cases.SelectMany(item => item.Result.Clusters, (item, cluster) => (item.Name, Cluster: cluster)).ToList();
        return Build([
            ("name", rows.Select(row => (object?)row.Name)),
            .. OutcomeColumn.All.Select(column => (column.Name, rows.Select(row => column.Cell(row.Cluster))))]);
    }

    /// <summary>Where the energy went, in percent: a row for each case.</summary>
    public static Frame<int, string> EnergyUse(this Comparison comparison)
    {
        var shares = comparison.Cases.Select(item => item.Result.EnergyPercent).ToList();
        return Build([
            ("name", comparison.Cases.Select(item => (object?)item.Name)),
            .. EnergyShares.Names.Select((name, part) => (name, shares.Select(share => (object?)share[part])))]);
    }

    /// <summary>Where the energy went, in percent.</summary>
    public static Frame<int, string> EnergyUse(this Result result) => result.Alone().EnergyUse();

    /// <summary>Each case less the first, paired run by run. An interval that leaves out 0 marks a real difference.</summary>
    public static Frame<int, string> Differences(this Comparison comparison)
    {
        var (baselineName, baseline) = comparison.Cases[0];
        return comparison.Cases.Skip(1).Select(item => new
        {
            name = $"{item.Name} − {baselineName}",
            lifetimeSlots = item.Result.DifferenceFrom(baseline, cluster => cluster.LifetimeSlots),
            wastedPercent = item.Result.DifferenceFrom(baseline, cluster => cluster.WastedPercent),
            bitsPerHz = item.Result.DifferenceInBits(baseline),
            lifetimeRatio = item.Result.RatioTo(baseline, cluster => cluster.LifetimeSlots),
        }).ToFrame();
    }

    /// <summary>A row for each point of the grid, with a column for each key that was varied.</summary>
    public static Frame<int, string> ToFrame(this Sweep sweep)
    {
        List<(string Name, Func<Result, Estimate> Of)> measures =
        [
            ("lifetimeSlots", r => r.LifetimeSlots), ("wastedPercent", r => r.WastedPercent), ("alivePercent", r => r.AlivePercent),
            ("bitsPerHz", r => r.BitsPerHz), ("messages", r => r.Messages), ("lifetimeBoundSlots", r => r.LifetimeBoundSlots),
            ("lastSendingPercent", r => r.LastSendingPercent),
        ];
        bool Sets(string key) => sweep.Axes.Any(axis => axis.Key == key) || ScenarioKey.Find(key).Get(sweep.Points[0].Result.Scenario) is not (null or 0.0);
        if (Sets("reportIntervalSeconds"))
        {
            measures.Add(("lifetimeDays", r => r.LifetimeDays));
        }

        if (Sets("selectionThresholdDb"))
        {
            measures.Add(("selectionTrials", r => r.SelectionTrials));
        }

        if (Sets("idleWatts") || Sets("messageJoules") || Sets("pilotSeconds"))
        {
            measures.AddRange(EnergyShares.Names.Select((name, part) => (name + "Percent", (Func<Result, Estimate>)(r => r.EnergyPercent[part]))));
        }

        static object? Cell(Vary axis, object? value) => axis.Values.Contains(null) ? ScenarioKey.Text(value) : value;
        return Build([
            .. sweep.Axes.Select((axis, i) => (axis.Key, sweep.Points.Select(point => Cell(axis, point.Values[i])))),
            .. measures.Select(measure => (measure.Name, sweep.Points.Select(point => (object?)measure.Of(point.Result))))],
            withEnds: false); // the parts of a sweep must all have the same columns
    }

    /// <summary>A row for each node in each snapshot.</summary>
    public static Frame<int, string> ToFrame(this RunTrace trace) => trace.Snapshots.SelectMany(snapshot => trace.Gains.Select((gain, node) => new
    {
        slot = snapshot.Slot,
        node,
        gain,
        energyJoules = snapshot.EnergyJoules[node],
        weight = snapshot.Weights[node],
        alive = snapshot.Alive[node],
        snrDb = LinkBudget.ToDb(snapshot.Snr),
    })).ToFrame();

    internal static Comparison Alone(this Result result) => new([(Words.Value(result.Scenario.Strategy), result)]);

    // A note that all cases share is given once.
    internal static IEnumerable<string> Notes(this Comparison comparison) =>
        from item in comparison.Cases
        from note in item.Result.Notes
        group item.Name by note into names
        orderby names.Count() descending
        select names.Count() == comparison.Cases.Count && comparison.Cases.Count > 1 ? names.Key : $"{string.Join("; ", names)}: {names.Key}";

    internal static IEnumerable<string> Notes(this Sweep sweep) =>
        from point in sweep.Points
        from note in point.Result.Notes
        group point.Values by note into places
        let isEverywhere = places.Count() == sweep.Points.Count
        let first = sweep.Axes.Zip(places.First(), (axis, value) => $"{axis.Key} {ScenarioKey.Text(value)}")
        orderby isEverywhere descending
        select isEverywhere ? places.Key : $"At {string.Join(", ", first)}: {places.Key}";

    internal static Frame<int, string> Build(IEnumerable<(string Name, IEnumerable<object?> Cells)> columns, bool withEnds = true)
    {
        Frame<int, string>? frame = null;
        void Add<T>(string name, IEnumerable<T> cells)
        {
            var series = cells.ToOrdinalSeries();
            frame ??= Frame.FromRowKeys(series.Keys);
            frame.AddColumn(name, series);
        }

        foreach (var (name, cells) in columns.Select(column => (column.Name, column.Cells.ToList())))
        {
            bool All<T>() => cells.TrueForAll(cell => cell is T);
            if (cells.Exists(cell => cell is Estimate))
            {
                Add(name, cells.Select(cell => (cell as Estimate?)?.Mean ?? double.NaN));
                Add(name + Table.IntervalSuffix, cells.Select(cell => (cell as Estimate?)?.HalfWidth ?? double.NaN));
                if (withEnds && cells.Exists(cell => cell is Estimate { IsSymmetric: false }))
                {
                    Add(name + Table.LowSuffix, cells.Select(cell => (cell as Estimate?)?.Low ?? double.NaN));
                    Add(name + Table.HighSuffix, cells.Select(cell => (cell as Estimate?)?.High ?? double.NaN));
                }
            }
            else if (cells.TrueForAll(IsWhole))
            {
                Add(name, cells.Select(cell => Convert.ToInt64(cell, null)));
            }
            else if (All<bool>())
            {
                Add(name, cells.Cast<bool>());
            }
            else if (cells.TrueForAll(cell => cell is null or double or float or decimal or ulong or Half || IsWhole(cell)))
            {
                Add(name, cells.Select(cell => cell is null ? double.NaN : cell as double? ?? Cells.Number(cell)));
            }
            else
            {
                Add(name, cells.Select(cell => cell is null ? "" : Cells.Whole(cell)));
            }
        }

        return frame ?? throw new InputException($"These items have no properties to make columns of. Select them into new {{ name = …, value = … }} first.");
    }

    private static bool IsWhole(object? cell) => cell is sbyte or byte or short or ushort or int or uint or long;
}
