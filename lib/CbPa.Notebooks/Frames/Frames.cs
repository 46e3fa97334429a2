using Deedle;

namespace CbPa.Notebooks;

/// <summary>
/// Results as tidy Deedle frames. An estimate x is two columns: its mean x, and xCi95, the half-width of its 95%
/// interval. A share's interval may be lopsided, and then xCi95 is its longer side, and xLow95 and xHigh95 are its
/// ends. If clusters that are still alive make x only a limit, xLimit says so.
/// </summary>
public static class Frames
{
    /// <summary>
    /// A row for each item and a column for each property, as in <c>items.Select(i => new { … }).ToFrame()</c>.
    /// </summary>
    public static Frame<int, string> ToFrame<T>(this IEnumerable<T> rows)
    {
        var items = rows.ToList();
        return Build(
            typeof(T)
                .GetProperties()
                .Where(property => property.GetIndexParameters().Length == 0)
                .Select(property => (property.Name, items.Select(item => property.GetValue(item))))
        );
    }

    /// <summary>A row for each case.</summary>
    public static Frame<int, string> ToFrame(this Comparison comparison)
    {
        var results = comparison.Cases.Select(item => item.Result).ToList();
        return Build([
            ("name", comparison.Cases.Select(item => (object?)item.Name)),
            .. ResultColumns.OfComparison(results),
        ]);
    }

    /// <summary>A row for each cluster of each run.</summary>
    public static Frame<int, string> ToFrame(this Result result) => Build(ResultColumns.OfClusters([result]));

    /// <summary>A row for each cluster of each case, with the case's name in the first column.</summary>
    public static Frame<int, string> ToClusterFrame(this Comparison comparison) =>
        Build([
            ("name", comparison.Cases.SelectMany(item => item.Result.Clusters, (item, _) => (object?)item.Name)),
            .. ResultColumns.OfClusters([.. comparison.Cases.Select(item => item.Result)]),
        ]);

    /// <summary>A row for each point of a measure's curve over time.</summary>
    public static Frame<int, string> ToMeasureFrame(this Result result, string name)
    {
        var curve = result.MeasureCurve(name);
        return Build([
            ("slot", curve.Select(point => (object?)point.Slot)),
            (name, curve.Select(point => (object?)point.Value)),
        ]);
    }

    /// <summary>The same for each case, with the case's name in the first column.</summary>
    public static Frame<int, string> ToMeasureFrame(this Comparison comparison, string name)
    {
        var rows = comparison
            .Cases.SelectMany(item => item.Result.MeasureCurve(name), (item, point) => (item.Name, point))
            .ToList();
        return Build([
            ("name", rows.Select(row => (object?)row.Name)),
            ("slot", rows.Select(row => (object?)row.point.Slot)),
            (name, rows.Select(row => (object?)row.point.Value)),
        ]);
    }

    /// <summary>A row for each node of each run, as it is just before slot 0. Nothing is simulated.</summary>
    public static Frame<int, string> ToNodeFrame(this Scenario scenario)
    {
        var rows = DrawnNodes.Rows(scenario, RunOptions.Complete(new()).Cancellation).ToList();
        return Build(DrawnNodes.Columns.Select((name, column) => (name, rows.Select(row => row[column]))));
    }

    /// <summary>Where the energy went, in percent: a row for each case.</summary>
    public static Frame<int, string> EnergyUse(this Comparison comparison)
    {
        var shares = comparison.Cases.Select(item => item.Result.EnergyPercent).ToList();
        return Build([
            ("name", comparison.Cases.Select(item => (object?)item.Name)),
            .. EnergyShares.Names.Select((name, part) => (name, shares.Select(share => (object?)share[part]))),
        ]);
    }

    /// <summary>Where the energy went, in percent.</summary>
    public static Frame<int, string> EnergyUse(this Result result) => result.AsComparison().EnergyUse();

    /// <summary>
    /// Each case less the first, paired run by run. An interval that leaves out 0 marks a real difference.
    /// </summary>
    public static Frame<int, string> Differences(this Comparison comparison)
    {
        var (baselineName, baseline) = comparison.Cases[0];
        var others = comparison.Cases.Skip(1).ToList();
        return Build([
            ("name", others.Select(item => (object?)$"{item.Name} − {baselineName}")),
            .. ResultColumns.OfDifferences(others.ConvertAll(item => item.Result), baseline),
        ]);
    }

    /// <summary>A row for each point of the grid, with a column for each axis.</summary>
    public static Frame<int, string> ToFrame(this Sweep sweep)
    {
        static object? Cell(Vary axis, object? value) => axis.Values.Contains(null) ? ScenarioKey.Text(value) : value;
        return Build(
            [
                .. sweep.Axes.Select(
                    (axis, i) => (axis.Key, sweep.Points.Select(point => Cell(axis, point.Values[i])))
                ),
                .. ResultColumns.OfSweep(sweep),
            ],
            withEnds: false
        ); // the parts of a sweep must all have the same columns
    }

    /// <summary>A row for each node in each snapshot. Those of a long life are thinned.</summary>
    public static Frame<int, string> ToFrame(this RunTrace trace) =>
        trace
            .Snapshots.SelectMany(snapshot =>
                trace.Gains.Select(
                    (gain, node) =>
                        new
                        {
                            slot = snapshot.Slot,
                            node,
                            gain,
                            energyJoules = snapshot.EnergyJoules[node],
                            weight = snapshot.Weights[node],
                            alive = snapshot.Alive[node],
                            snrDb = LinkBudget.ToDb(snapshot.Snr),
                        }
                )
            )
            .ToFrame();

    internal static Comparison AsComparison(this Result result) =>
        new([(KeyLabels.Value(result.Scenario.Strategy), result)]);

    internal static Frame<int, string> Build(
        IEnumerable<(string Name, IEnumerable<object?> Cells)> columns,
        bool withEnds = true
    )
    {
        var built = new List<KeyValuePair<string, ISeries<int>>>();
        var names = new HashSet<string>();
        var estimates = new List<Estimate?[]>();
        void Add<T>(string name, IEnumerable<T> cells)
        {
            built.Add(new(name, cells.ToOrdinalSeries()));
            names.Add(name);
        }

        foreach (var (wanted, cells) in columns.Select(column => (column.Name, column.Cells.ToList())))
        {
            // A user's axis or measure may have the name of one of our columns.
            var name = wanted;
            while (names.Contains(name))
            {
                name += "′";
            }

            bool All<T>() => cells.TrueForAll(cell => cell is T);
            if (cells.Exists(cell => cell is Estimate))
            {
                estimates.Add([.. cells.Select(cell => cell as Estimate?)]);
                Add(name, cells.Select(cell => (cell as Estimate?)?.Mean ?? double.NaN));
                Add(name + Table.IntervalSuffix, cells.Select(cell => (cell as Estimate?)?.HalfWidth ?? double.NaN));
                if (withEnds && cells.Exists(cell => cell is Estimate { IsSymmetric: false }))
                {
                    Add(name + Table.LowSuffix, cells.Select(cell => (cell as Estimate?)?.Low ?? double.NaN));
                    Add(name + Table.HighSuffix, cells.Select(cell => (cell as Estimate?)?.High ?? double.NaN));
                }

                if (cells.Exists(cell => cell is Estimate estimate && estimate.StillAlive != default))
                {
                    Add(name + Table.LimitSuffix, cells.Select(cell => $"{(cell as Estimate?)?.StillAlive}"));
                }
            }
            else if (cells.TrueForAll(CellText.IsInteger))
            {
                Add(name, cells.Select(cell => Convert.ToInt64(cell, null)));
            }
            else if (All<bool>())
            {
                Add(name, cells.Cast<bool>());
            }
            else if (cells.TrueForAll(cell => cell is null || CellText.IsNumber(cell)))
            {
                Add(name, cells.Select(cell => cell is null ? double.NaN : cell as double? ?? CellText.Number(cell)));
            }
            else
            {
                Add(name, cells.Select(cell => cell is null ? "" : CellText.Exact(cell)));
            }
        }

        if (built is [])
        {
            throw new InputException(
                $"""
                These items have no properties to make columns of.
                Select them into {"new { name = …, value = … }"} first.
                """
            );
        }

        // Deedle's simpler constructors copy the frame for each column, which takes quadratic time.
        var vectors = new Series<string, IVector>(built.Select(one => one.Key), built.Select(one => one.Value.Vector));
        var first = built[0].Value;
        var frame = new Frame<int, string>(
            first.Index,
            vectors.Index,
            vectors.Vector,
            first.Index.Builder,
            first.VectorBuilder
        );
        OriginalEstimates.Attach(frame, [.. estimates]);
        return frame;
    }
}
