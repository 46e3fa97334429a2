// The figures of notebook 16, and two functions of Math.NET under short names.

double Gaussian(Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, mean: 0, stddev: 1);

double Erfc(double x) => MathNet.Numerics.SpecialFunctions.Erfc(x);

/// <summary>The constellations of some slots, side by side and at one scale.</summary>
Figure PlotConstellations(
    RunTrace cluster,
    int[] slots,
    Func<int, Random, Complex[]> randomSymbols,
    Func<Complex[], int, Random, Complex[]> receive
)
{
    var reach = Math.Sqrt(cluster.At(0).Snr / 2) + 2.5;
    var figure = new Figure("Real part", "Imaginary part") { EqualScales = true, IsDiagram = true };
    for (var panel = 0; panel < slots.Length; panel++)
    {
        var (now, random) = (cluster.At(slots[panel]), new Random(slots[panel]));
        var centre = 2.15 * reach * panel;
        var name = Invariant($"slot {now.Slot}");
        var points = receive(randomSymbols(300, random), slots[panel], random);
        var alive = now.Alive.Count(isAlive => isAlive);
        figure = figure
            .Points(name, points, point => centre + point.Real, point => point.Imaginary)
            .Styled(name, "#0072B2", marker: MarkerShape.Circle)
            .Outline([(centre - reach, 0), (centre + reach, 0)])
            .Outline([(centre, -reach), (centre, reach)])
            .Label(Invariant($"{name}: {alive} nodes\nSNR {LinkBudget.ToDb(now.Snr):F1} dB"), centre, 1.25 * reach);
    }

    return figure.Label("real part", 0.8 * reach, -0.07 * reach).Label("imaginary part", 0, -1.1 * reach);
}

IEnumerable<int> SlotsOf(RunTrace cluster, int stride) =>
    Generate.LinearRangeInt32(0, stride, (int)cluster.LifetimeSlots - 1);

Figure PlotMeasuredSnr(RunTrace cluster, Func<int, double> measuredSnr, double floorSnr) =>
    new Figure("Time (slots)", "SNR (dB)")
        .Line("by (7)", SlotsOf(cluster, 5), slot => slot, slot => LinkBudget.ToDb(cluster.At(slot).Snr))
        .Points("measured", SlotsOf(cluster, 50), slot => slot, slot => LinkBudget.ToDb(measuredSnr(slot)))
        .GuideAtY("SNR floor: the paper stops here", LinkBudget.ToDb(floorSnr));

Figure PlotErrorRate(RunTrace cluster, Func<int, int, int> wrongBits, Func<double, double> errorRate, int bits)
{
    double EbN0Db(int slot) => LinkBudget.ToDb(LinkBudget.EbN0(cluster.At(slot).Snr, bandwidthHz: 1, bitsPerSecond: 2));
    var slots = SlotsOf(cluster, 150).ToList();
    var decibels = Generate.LinearSpaced(60, EbN0Db(slots[^1]) - 0.5, EbN0Db(0) + 0.5);
    return new Figure(Tex("E_b/N_0") + " (dB)", "Share of wrong bits") { LogY = true }
        .Line("formula", decibels, db => db, db => errorRate(LinkBudget.FromDb(db)))
        .Points("counted", slots, EbN0Db, slot => (double)wrongBits(slot, bits) / bits);
}

// One slot is enough to learn where the nodes stand.
List<RunTrace> LayoutsOf(Scenario scenario, int count) =>
    [.. Enumerable.Range(0, count).Select(run => Experiment.Trace(scenario with { MaxSlots = 1 }, run))];

Estimate PercentDelivered(Scenario scenario, Func<RunTrace, double, double> shareOfPower) =>
    Estimate.Of(LayoutsOf(scenario, 200).Select(layout => 100 * shareOfPower(layout, scenario.DistanceMeters)));

Figure PlotNearField(Scenario scenario, Func<RunTrace, double, double> shareOfPower, double farFieldMeters)
{
    var layouts = LayoutsOf(scenario, 200);
    var kilometers = Generate.LogSpaced(25, -0.5, 2.5);
    Estimate Percent(double km) => Estimate.Of(layouts.Select(layout => 100 * shareOfPower(layout, 1000 * km)));
    return new Figure("Distance to the base station (km)", "Power delivered (%)") { LogX = true, YRange = (0, 112) }
        .Line("phases from (2) and (4)", kilometers, km => km, Percent)
        .GuideAtY("perfect phases", 100)
        .GuideAtX("the paper's distance", scenario.DistanceMeters / 1000)
        .GuideAtX("far field begins", farFieldMeters / 1000);
}
