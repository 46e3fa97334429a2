// The beampatterns and other figures of notebook 01.

Figure PlotArrayGain(Func<int, double, Scenario> equalNodes, int[] sizes)
{
    Estimate Received(int nodes, double errorDegrees) =>
        Experiment.Run(equalNodes(nodes, errorDegrees)).Mean(cluster => cluster.FirstSnr);

    return new Figure("Nodes, N", "Received power (one node = 1)") { LogX = true, LogY = true }
        .Points("simulated, in step", sizes, n => n, n => Received(n, 5))
        .Points("simulated, random phases", sizes, n => n, n => Received(n, 180))
        .Line("N²", sizes, n => n, n => n * n)
        .Line("N", sizes, n => n, n => n);
}

List<Beampattern> Layouts(Scenario scenario, int count = 100) =>
    [.. Enumerable.Range(0, count).Select(run => Beampattern.Of(scenario, run))];

double MeanDb(List<Beampattern> patterns, double phi) =>
    LinkBudget.ToDb(patterns.Average(pattern => pattern.Power(phi)));

/// <param name="power">The power of one layout in a direction, where one node gives 1.</param>
Figure PlotBeam(Scenario scenario, Func<RunTrace, double, double> power)
{
    // One slot is enough to learn where the nodes stand.
    var layout = Experiment.Trace(scenario with { MaxSlots = 1 });
    var directions = Generate.LinearRange(-90, 0.5, 90);
    double LayoutDb(double phi) => LinkBudget.ToDb(power(layout, phi) / (scenario.Nodes * scenario.Nodes));
    double AverageDb(double phi) => LinkBudget.ToDb(Beampattern.AveragePower(scenario, phi));
    return new Figure("Direction (degrees)", "Power (dB, peak = 0)") { YRange = (-30, 2) }
        .Line("one layout", directions, phi => phi, LayoutDb)
        .Line("average, by the formula", directions, phi => phi, AverageDb);
}

Figure PlotBeamAndMean(Scenario scenario, Func<RunTrace, double, double> power)
{
    var layouts = Layouts(scenario);
    return PlotBeam(scenario, power)
        .Points("average of 100 layouts", Generate.LinearRange(-90, 5, 90), phi => phi, phi => MeanDb(layouts, phi));
}

Frame<int, string> WidthsAndDirectivities(params Scenario[] scenarios)
{
    var rows =
        from scenario in scenarios
        // The narrow lobes of a wide cluster take long to add up.
        let layouts = Layouts(scenario, scenario.RadiusWavelengths > 100 ? 20 : 100)
        select new
        {
            layout = scenario.Layout,
            radiusWavelengths = scenario.RadiusWavelengths,
            nodes = scenario.Nodes,
            beamwidthDegrees = Estimate.Of(layouts.Select(one => one.BeamwidthDegrees())),
            directivity = Estimate.Of(layouts.Select(one => one.Directivity())),
            directivityBound = Beampattern.AverageDirectivity(scenario),
        };
    return rows.ToFrame();
}

Figure PlotBeamsOverALife(Scenario scenario)
{
    var lives = Enumerable.Range(0, 50).Select(run => Experiment.Trace(scenario, run));
    var patterns = lives.Select(life => (First: life.BeampatternAt(0), Last: life.BeampatternAt(life.LifetimeSlots)));
    var both = patterns.ToList();
    var equalWeights = Layouts(scenario, 50);
    var atFirst = both.ConvertAll(pair => pair.First);
    var atDeath = both.ConvertAll(pair => pair.Last);

    var directions = Generate.LinearRange(0, 1, 120);
    return new Figure("Direction (degrees)", "Mean power (dB, peak = 0)")
        .Line("CB-EPA, first slot", directions, phi => phi, phi => MeanDb(equalWeights, phi))
        .Line("CB-PA, first slot", directions, phi => phi, phi => MeanDb(atFirst, phi))
        .Line("CB-PA, at death", directions, phi => phi, phi => MeanDb(atDeath, phi));
}

Figure PlotTwoBeams(Scenario twoLinks)
{
    var (first, second) = (Beampattern.Of(twoLinks, link: 0), Beampattern.Of(twoLinks, link: 1));
    string Name(int link) => Invariant($"link to {twoLinks.BaseStationDegrees[link]}°");
    var around = Generate.LinearSpaced(361, -45, 135);
    return new Figure("Direction (degrees)", "Power (dB, one link's peak = 0)") { YRange = (-35, 2) }
        .Line(Name(0), around, phi => phi, phi => LinkBudget.ToDb(first.Power(phi)))
        .Line(Name(1), around, phi => phi, phi => LinkBudget.ToDb(second.Power(phi)))
        .Line("both", around, phi => phi, phi => LinkBudget.ToDb(first.Power(phi) + second.Power(phi)));
}
