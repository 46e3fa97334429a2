// The figures of notebook 17, which set a student's results beside the library's for the same random clusters.

/// <summary>The nodes that the library draws for one run of a scenario.</summary>
Nodes NodesOf(Scenario scenario, int run = 0)
{
    var trace = Experiment.Trace(scenario with { MaxSlots = 1 }, run);
    var channel = new AverageSnr(scenario);
    return new()
    {
        Joules = [.. trace.At(0).EnergyJoules],
        Gains = [.. trace.Gains],
        PhasesDegrees = [.. trace.At(0).PhaseDegrees],
        Retired = new bool[trace.Gains.Count],
        GainMean = channel.GainMean,
        GainMeanSquare = channel.GainVariance + channel.GainMean * channel.GainMean,
    };
}

void SayWhoseSteps(params int[] numbers)
{
    var steps = numbers.Select(number => Steps.All[number - 1]).ToList();
    var ours = steps.Where(step => checkedSteps.Contains((step, ExerciseVerdict.Unanswered))).ToList();
    if (ours.Count > 0)
        Say($"These steps still use our version: {string.Join(", ", ours.Select(step => step.Number))}.");
    foreach (var warning in WarningsAbout(steps))
        Say(warning);
}

T Plainly<T>(Func<T> studentsCode)
{
    try
    {
        return studentsCode();
    }
    catch (Exception error) when (error is not (InputException or OperationCanceledException))
    {
        throw new StudentsProblem($"Your code stopped, so there is no figure. {Call.Explain(error)}");
    }
}

Figure DrawBeam(Func<double[], double[], double, double> beampatternDb, Scenario scenario)
{
    SayWhoseSteps(1, 2);
    var cluster = Experiment.Trace(scenario with { MaxSlots = 1 });
    double[] InWavelengths(IEnumerable<double> meters) => [.. meters.Select(one => one / scenario.WavelengthMeters)];
    double Yours(double phi) => beampatternDb(InWavelengths(cluster.XMeters), InWavelengths(cluster.YMeters), phi);

    var library = Beampattern.Of(scenario);
    var figure = new Figure("Direction (degrees)", "Power (dB, peak = 0)")
    {
        YRange = (-30, 2),
        Caption = "The beampattern of one cluster. If steps 1 and 2 are right, your points lie on the library's line.",
    }.Line("the library", Generate.LinearRange(-90, 0.5, 90), phi => phi, phi => LinkBudget.ToDb(library.Power(phi)));
    return Plainly(() => figure.Points("your code", Generate.LinearRange(-90, 2, 90), phi => phi, Yours));
}

/// <summary>A student's functions, run on the clusters that the library draws.</summary>
record Simulator(
    Func<Nodes, Func<double, double>, double, double> OneSlot,
    Func<Nodes, Func<double, double>, double, int> Lifetime,
    double NeededWatts
);

/// <summary>For each run, the percentage of nodes alive in each slot of its life.</summary>
List<double[]> Lives(Simulator yours, Func<double, double> rule, Scenario scenario)
{
    double Level(double joules) =>
        rule(joules) is var level && level is >= 0 and <= 1
            ? level
            : throw new StudentsProblem(
                $"A rule must give a level from 0 to 1, but for {Call.Text(joules)} J it gives {Call.Text(level)}."
            );

    double[] Life(int run)
    {
        var nodes = NodesOf(scenario, run);
        var limited = Call.Limited(Level, nodes.Joules.Length, mostSlots: 20_000);
        var alivePercent = new double[yours.Lifetime(Call.Copy(nodes), limited, yours.NeededWatts)];
        for (var slot = 0; slot < alivePercent.Length; slot++)
        {
            yours.OneSlot(nodes, rule, yours.NeededWatts);
            alivePercent[slot] = 100.0 * nodes.Retired.AsSpan().Count(false) / nodes.Retired.Length;
        }

        return alivePercent;
    }

    return Plainly(() => Enumerable.Range(0, scenario.Runs).Select(Life).ToList());
}

// As in Figure 2, a curve is the mean of the clusters that are still alive, and ends at the mean lifetime.
List<CurvePoint> CurveOf(Result result) => [.. result.Curves.Where(point => point.Slot < result.LifetimeSlots.Mean)];

Figure WithLibrarys(Figure figure, string name, Result result, string colour) =>
    figure
        .Line($"{name}, the library", CurveOf(result), point => point.Slot, point => point.AlivePercent.Mean)
        .Styled($"{name}, the library", colour, LineDash.Solid);

int LastSlotOf(List<double[]> lives) => (int)Math.Ceiling(lives.Average(life => life.Length)) - 1;

Figure WithYours(Figure figure, string name, List<double[]> lives, int lastSlot, string colour, MarkerShape marker)
{
    var stride = lastSlot > 2000 ? 160 : 32;
    var slots = Enumerable.Range(0, lastSlot + 1).Where(slot => slot % stride == 0 || slot == lastSlot);
    double Alive(int slot) => lives.Where(life => slot < life.Length).Average(life => life[slot]);
    return figure.Points(name, slots, slot => slot, Alive).Styled(name, colour, marker: marker);
}

Figure DrawFigure2(Simulator yours, Func<double, double> cbEpa, Func<double, double> cbPa, Scenario scenario)
{
    SayWhoseSteps(1, 3, 4, 5, 6, 7, 8);
    var cases = new[]
    {
        (Name: "CB-EPA", Rule: cbEpa, Strategy: Strategy.EqualPower, Colour: "#D55E00", Marker: MarkerShape.Square),
        (Name: "CB-PA", Rule: cbPa, Strategy: Strategy.PowerAllocation, Colour: "#0072B2", Marker: MarkerShape.Circle),
    };
    var figure = new Figure("Time (slots)", "Nodes alive (%)");
    foreach (var (name, rule, strategy, colour, marker) in cases)
    {
        var library = Experiment.Run(scenario with { Strategy = strategy });
        var lives = Lives(yours, rule, scenario);
        var same = lives.Zip(library.Clusters).Count(pair => pair.First.Length == pair.Second.LifetimeSlots);
        Say($"{name}: your code gives the library's lifetime for {same} of {lives.Count} clusters.");
        figure = WithLibrarys(figure, name, library, colour);

        // The library does not record every slot, so equal curves could otherwise end at different ones.
        var lastSlot = same == lives.Count && CurveOf(library) is [.., var end] ? (int)end.Slot : LastSlotOf(lives);
        figure = WithYours(figure, $"{name}, your code", lives, lastSlot, colour, marker);
    }

    return figure;
}

Figure DrawIdea(Simulator yours, Func<double, double> idea, Scenario scenario)
{
    SayWhoseSteps(1, 3, 4, 5, 6, 7, 8);
    var library = Experiment.Run(scenario);
    var lives = Lives(yours, idea, scenario);
    if (Array.FindIndex(Generate.LinearSpaced(10, 0.1, 1), joules => idea(joules) == 0) is var tenth and >= 0)
        Say($"Your idea gives the level 0 for {(tenth + 1) / 10.0} J. If you did not mean that, note that 1 / 2 is 0.");

    var ratio = Estimate.Ratio(
        [.. lives.Select(life => (double)life.Length)],
        [.. library.Clusters.Select(cluster => (double)cluster.LifetimeSlots)]
    );
    Say($"On the same {lives.Count} clusters, your idea lives {ratio} times as long as the library's CB-PA.");

    var figure = new Figure("Time (slots)", "Nodes alive (%)")
    {
        Caption = "Nodes alive against time, for your idea and for CB-PA. Each curve ends at its mean lifetime.",
    };
    figure = WithLibrarys(figure, "CB-PA", library, "#0072B2");
    return WithYours(figure, "your idea", lives, LastSlotOf(lives), "#009E73", MarkerShape.Diamond);
}
