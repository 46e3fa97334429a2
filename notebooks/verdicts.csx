// The bookkeeping of notebook 07: runs each claim under each reading until its verdict is clear.

/// <summary>The range in which a measure must lie for its claim to hold.</summary>
record Rule(string Text, double Low, double High)
{
    public string Verdict(Estimate ours) => Verdict([(1, ours)]);

    /// <summary>
    /// Pools batches of runs. It asks for twice the 95% interval, so that another seed would hardly ever differ.
    /// </summary>
    public string Verdict(List<(int Runs, Estimate Ours)> batches)
    {
        double runs = batches.Sum(batch => batch.Runs);
        double Pooled(Func<Estimate, double> side) =>
            Math.Sqrt(batches.Sum(batch => Math.Pow(batch.Runs / runs * side(batch.Ours), 2)));
        var mean = batches.Sum(batch => batch.Runs / runs * batch.Ours.Mean);
        var low = mean - 2 * Pooled(ours => ours.Mean - ours.Low);
        var high = mean + 2 * Pooled(ours => ours.High - ours.Mean);
        if (low > Low && high < High)
            return "holds";
        if (high < Low || low > High)
            return "fails";
        return "too close";
    }
}

Rule Above(double value) => new(Invariant($"above {value}"), value, double.PositiveInfinity);

Rule Below(double value) => new(Invariant($"below {value}"), double.NegativeInfinity, value);

Rule Within(double percent, double value) =>
    new(Invariant($"within {percent}% of {value}"), value * (1 - percent / 100), value * (1 + percent / 100));

/// <summary>One way to read the paper: the choices that differ from our default.</summary>
record Reading(string[] Choices, Scenario Scenario);

List<Reading> AllReadings(Scenario ours) =>
    Vary
        .Readings.Values.Cast<string>()
        .Select(name => new Reading(name == "default" ? [] : name.Split(" + "), Vary.Readings.Apply(ours, name)))
        .ToList();

var alreadyRun = new Dictionary<Scenario, Result>();

Result Run(Scenario scenario)
{
    // Equal power has no rounding and no moments, so those readings can share their runs.
    if (scenario.Strategy == Strategy.EqualPower)
        scenario = scenario with { Rounding = default, ScaleFrom = default };
    if (scenario.InitialEnergy != InitialEnergy.Gaussian)
        scenario = scenario with { EnergyDeviation = Scenario.Paper.EnergyDeviation };
    if (alreadyRun.Count > 300)
        alreadyRun.Clear(); // or a tablet would run out of memory
    if (!alreadyRun.ContainsKey(scenario))
        alreadyRun[scenario] = Experiment.Run(scenario);
    return alreadyRun[scenario];
}

/// <summary>A statement of the paper, and its measure.</summary>
record Claim(string Where, string Text, string Paper, Func<Scenario, Estimate> Measure, string Unit, Rule Rule)
{
    /// <summary>The runs behind the number that is printed for our default.</summary>
    public int Runs { get; init; } = 1600;

    /// <summary>It has no meaning where death is judged by the average SNR.</summary>
    public bool NeedsReceivedSnr { get; init; }

    /// <summary>While the verdict is open, a batch from a new seed doubles the runs.</summary>
    public string VerdictUnder(Scenario reading, int mostRuns)
    {
        if (NeedsReceivedSnr && reading.JudgeSnr == JudgeSnr.Average)
            return "does not apply";
        var batches = new List<(int, Estimate)>();
        for (var done = 0; done < mostRuns; done = Math.Max(50, 2 * done))
        {
            var runs = Math.Max(50, done);
            batches.Add((runs, Measure(reading with { Runs = runs, Seed = reading.Seed + batches.Count })));
            if (Rule.Verdict(batches) != "too close")
                break;
        }

        return Rule.Verdict(batches);
    }
}

/// <summary>
/// A claim, its measure under our default, and its verdict under each reading. The first reading is our default.
/// </summary>
record Finding(Claim Claim, Estimate Ours, Dictionary<Reading, string> Verdicts)
{
    public string Verdict => Claim.Rule.Verdict(Ours);

    public string HoldsUnder(IEnumerable<Reading> readings)
    {
        var verdicts = readings
            .Select(reading => Verdicts[reading])
            .Where(verdict => verdict != "does not apply")
            .ToList();
        return Invariant($"{verdicts.Count(verdict => verdict == "holds")} of {verdicts.Count}");
    }

    /// <summary>The choice that most often turns holding into failing when it alone is changed.</summary>
    public string DecidedMostBy
    {
        get
        {
            var flips =
                from reading in Verdicts.Keys
                from choice in reading.Choices
                let without = Verdicts.Keys.Single(other =>
                    other.Choices.SequenceEqual(reading.Choices.Except([choice]))
                )
                where (Verdicts[reading], Verdicts[without]) is ("holds", "fails") or ("fails", "holds")
                group reading by choice;
            return flips.MaxBy(flip => flip.Count())?.Key ?? "";
        }
    }
}

List<Finding> Judge(List<Claim> claims, List<Reading> readings, int mostRuns)
{
    var findings = new List<Finding>();
    foreach (var claim in claims)
    {
        var ours = claim.Measure(readings[0].Scenario with { Runs = claim.Runs });
        findings.Add(new(claim, ours, new() { [readings[0]] = claim.Rule.Verdict(ours) }));
    }

    // A reading at a time, since its claims share their runs.
    foreach (var reading in readings.Skip(1))
    {
        foreach (var finding in findings)
        {
            finding.Verdicts[reading] = finding.Claim.VerdictUnder(reading.Scenario, mostRuns);
        }
    }

    return findings;
}

/// <summary>A column for each reading, with a row for each choice and then one for each claim.</summary>
Figure PlotVerdicts(List<Finding> findings, List<Reading> columns)
{
    var choices = columns.MaxBy(reading => reading.Choices.Length).Choices;
    Estimate Column(Reading reading) => Estimate.Exact(columns.IndexOf(reading) + 1);
    var taken =
        from choice in choices
        from reading in columns
        where reading.Choices.Contains(choice)
        select (choice, reading);
    var cells = (from finding in findings from reading in columns select (finding, reading)).ToList();
    var figure = new Figure("Reading (1 is our default)", "")
        .Rows([.. choices, "", .. findings.Select(finding => finding.Claim.Text)])
        .Dots("reading takes this choice", taken, cell => cell.choice, cell => Column(cell.reading));
    foreach (var verdict in new[] { "holds", "fails", "too close" })
    {
        var matching = cells.Where(cell => cell.finding.Verdicts[cell.reading] == verdict);
        figure = figure.Dots(verdict, matching, cell => cell.finding.Claim.Text, cell => Column(cell.reading));
    }

    return figure;
}
