// The figures and tables of notebook 03.

// Traces are large, so these are made one at a time, and not kept.
IEnumerable<RunTrace> Lives(Scenario scenario) =>
    Enumerable.Range(0, 100).Select(run => Experiment.Trace(scenario, run));

IEnumerable<RunTrace> FirstSlots(Scenario scenario) => Lives(scenario with { MaxSlots = 1 });

Estimate FirstInterference(Scenario scenario) =>
    Estimate.Of(FirstSlots(scenario).Select(life => life.At(0).InterferenceOverNoise));

Figure PlotMeanBeams(params (string Name, Scenario Scenario)[] cases)
{
    var figure = new Figure("Direction (degrees)", "Mean power (dB, peak = 0)");
    foreach (var (name, scenario) in cases)
    {
        var patterns = FirstSlots(scenario).Select(life => life.BeampatternAt(0)).ToList();
        double MeanDb(double phi) => LinkBudget.ToDb(patterns.Average(pattern => pattern.Power(phi)));
        figure = figure.Line(name, Generate.LinearRange(-20, 1, 130), phi => phi, MeanDb);
    }

    return figure.GuideAtX("other base station", cases[0].Scenario.BaseStationDegrees[1]);
}

Figure PlotTrials(Sweep thresholds, Func<double, double> formula)
{
    double Db(Result result) => result.Scenario.SelectionThresholdDb.Value;
    var decibels = Generate.LinearRange(thresholds.Results.Min(Db), 1, thresholds.Results.Max(Db));
    return new Figure("Threshold of interference over noise (dB)", "Trials for one link") { LogY = true }
        .Points("simulated", thresholds.Results, Db, result => result.SelectionTrials)
        .Line("closed form", decibels, db => db, formula);
}

Figure PlotInterference(params (string Name, Scenario Scenario, int LastSlot)[] cases)
{
    var figure = new Figure("Time (slots)", "Interference over noise") { LogY = true };
    foreach (var (name, scenario, lastSlot) in cases)
    {
        var levels =
            from life in Lives(scenario)
            from slot in Generate.LinearRangeInt32(0, 50, lastSlot)
            where slot < life.LifetimeSlots && life.At(slot).InterferenceOverNoise > 0
            group life.At(slot).InterferenceOverNoise by slot;
        figure = figure.Line(name, levels, slot => slot.Key, Estimate.Of);
    }

    return figure;
}

/// <param name="gain">The lifetime of some links over that of one link.</param>
Frame<int, string> GainsLeft(Scenario interfering, Func<Scenario, Estimate> gain, double selectionThresholdDb)
{
    double PercentLeft(Estimate part, Estimate ideal) => Math.Round(100 * (part.Mean - 1) / (ideal.Mean - 1));

    var rows =
        from control in new[] { ScaleControl.Statistics, ScaleControl.Feedback }
        from cutoff in new[] { NodeCutoff.FullScale, NodeCutoff.OwnWeight }
        let links = interfering with
        {
            Control = control,
            NodeCutoff = cutoff,
        }
        let withoutInterference = gain(links with { Interference = false })
        let withInterference = gain(links)
        let withSelection = gain(links with { SelectionThresholdDb = selectionThresholdDb })
        select new
        {
            control,
            cutoff,
            withoutInterference,
            withInterference,
            withSelection,
            gainLeftWithInterferencePercent = PercentLeft(withInterference, withoutInterference),
            gainLeftWithSelectionPercent = PercentLeft(withSelection, withoutInterference),
        };
    return rows.ToFrame();
}
