namespace CbPa.Notebooks;

/// <summary>The standard figures of comparisons, sweeps and traces.</summary>
public static class Plots
{
    /// <summary>
    /// The share of nodes alive against time, up to the mean lifetime. The legend gives the wasted energy.
    /// </summary>
    public static Figure PlotNodesAlive(this Comparison comparison) =>
        new TimeFigure("Nodes alive (%)", "nodesAlivePercent", point => point.AlivePercent) { ShowsWaste = true }.Of(
            comparison
        );

    /// <summary>
    /// The received SNR against time, averaged in linear units, with the SNR at which a cluster dies.
    /// </summary>
    public static Figure PlotSnr(this Comparison comparison)
    {
        var snr = new TimeFigure("Received SNR (dB)", "snrDb", point => point.Snr) { ToUnit = LinkBudget.ToDb };
        return SnrFloors.AddTo(snr.Of(comparison), new CaseLayout(comparison).Cases);
    }

    /// <summary>
    /// The distribution of the lifetimes: for each case, the share of its clusters that have died by each slot.
    /// </summary>
    public static Figure PlotLifetimes(this Comparison comparison) => LifetimeFigure.Of(comparison);

    /// <summary>What a world recorded under this name, with its interval: a dot for each case.</summary>
    public static Figure PlotMeasure(this Comparison comparison, string name) =>
        new Figure(Headers.Of(name), "").Dots(
            name,
            comparison.Cases,
            item => item.Name,
            item => item.Result.Measure(name)
        );

    /// <summary>What a world recorded under this name, against the first axis.</summary>
    public static Figure PlotMeasure(this Sweep sweep, string name) =>
        sweep.PlotLines(Headers.Of(name), result => result.Measure(name));

    /// <summary>What a world recorded under this name, against time: a line for each case, with its interval.</summary>
    public static Figure PlotMeasureCurve(this Comparison comparison, string name)
    {
        static Point At(MeasurePoint point) => new(point.Slot, point.Value.Mean, point.Value.Low, point.Value.High);
        var styles = Style.OfCases([.. comparison.Cases.Select(item => item.Result.Scenario)]);
        var lines = comparison.Cases.Zip(styles, (item, style) =>
            new Series(item.Name, Mark.Line, style, [.. item.Result.MeasureCurve(name).Select(At)])
            {
                KeepsItsDashes = true,
            }
        );
        return new("Time (slots)", Headers.Of(name))
        {
            Series = [.. lines],
            Footnote =
                "Each point is the mean of the clusters that recorded then, "
                + "so late points leave out those that have died.",
        };
    }

    /// <summary>What a world recorded under this name, against time.</summary>
    public static Figure PlotMeasureCurve(this Result result, string name) =>
        result.AsComparison().PlotMeasureCurve(name);

    /// <summary>Where the energy went: a bar for each case.</summary>
    public static Figure PlotEnergyUse(this Comparison comparison)
    {
        string[] colours = ["#F0C566", "#7B3294", "#1B7770", "#B2182B", "#000000", "#CCCCCC"];
        var shares = comparison.Cases.Select(item => item.Result.EnergyPercent).ToList();
        var bars = EnergyShares.Names.Select(
            (name, part) =>
                new Series(
                    name,
                    Mark.Bars,
                    Style.Grey with
                    {
                        Colour = colours[part],
                    },
                    [.. shares.Select((share, row) => new Point(share[part].Mean, row))]
                )
        );
        return new Figure("Share of the initial energy (%)", "")
        {
            Series = [.. bars.Where(bar => Array.Exists(bar.Points, point => point.X > 0))],
            YNames = [.. comparison.Cases.Select(item => item.Name)],
        };
    }

    /// <summary>Where the energy went.</summary>
    public static Figure PlotEnergyUse(this Result result) => result.AsComparison().PlotEnergyUse();

    /// <summary>The bit rate of all links together against time.</summary>
    public static Figure PlotBitRate(this Comparison comparison)
    {
        var rate = new TimeFigure("Total bit rate (bit/s/Hz)", "bitsPerSecondPerHz", point => point.BitRate);

        // From zero, the area under a curve shows the bits that it delivers.
        return rate.Of(comparison) with
        {
            YStartsAtZero = true,
        };
    }

    /// <summary>
    /// The lifetime, or another measure, against the first axis, with a line for each combination of the others.
    /// </summary>
    public static Figure PlotLines(
        this Sweep sweep,
        string title = "Lifetime (slots)",
        Func<Result, Estimate>? measure = null
    )
    {
        var axis = sweep.Axes[0];
        var numeric = axis.Values.All(CellText.IsNumber);
        var figure = new Figure(KeyLabels.Title(axis.Key), title)
        {
            XNames = numeric ? [] : [.. axis.Values.Select(KeyLabels.Value)],
        };
        double X(int place) => numeric ? CellText.Number(axis.Values[place]!) : place;
        string Name(IEnumerable<object?> values) =>
            string.Join(", ", sweep.Axes.Zip(values, (one, value) => KeyLabels.Legend(one.Key, value)).Skip(1));

        // By place and not by name, since the values of a user's axis may all print alike.
        var lines = sweep.Points.Count / axis.Values.Count;
        foreach (var line in Enumerable.Range(0, lines))
        {
            var name = sweep.Axes.Count > 1 ? Name(sweep.Points[line].Values) : title;
            var places = Enumerable.Range(0, axis.Values.Count);
            figure = figure.Line(name, places, X, place => Measure(measure, sweep.Points[place * lines + line].Result));
        }

        return figure;
    }

    /// <summary>The lifetime, or another measure, over two axes.</summary>
    public static Figure PlotHeatMap(
        this Sweep sweep,
        string title = "Lifetime (slots)",
        Func<Result, Estimate>? measure = null
    )
    {
        if (sweep.Axes is not [var across, var up])
        {
            throw new InputException(
                $"A heat map needs a sweep over two axes, not {sweep.Axes.Count}. Give it two, or use PlotLines."
            );
        }

        var cells = sweep
            .Points.Select(point => Measure(measure, point.Result))
            .Select(
                (value, i) =>
                    new Point(i / up.Values.Count, i % up.Values.Count, value.Low, value.High, value.Mean)
                    {
                        StillAlive = value.StillAlive,
                    }
            );
        var figure = new Figure(KeyLabels.Title(across.Key), KeyLabels.Title(up.Key))
        {
            XNames = [.. across.Values.Select(KeyLabels.Value)],
            YNames = [.. up.Values.Select(KeyLabels.Value)],
        };
        return figure.With(title, Mark.Cells, cells);
    }

    /// <summary>Each node's battery against time, and where it dies. A large cluster shows 100 of its nodes.</summary>
    public static Figure PlotEnergies(this RunTrace trace) => TracePlots.Energies(trace);

    private static Estimate Measure(Func<Result, Estimate>? measure, Result result) =>
        measure?.Invoke(result) ?? result.LifetimeSlots;
}
