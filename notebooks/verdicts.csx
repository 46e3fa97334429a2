// The bookkeeping of notebook 07: runs each claim under each reading until its verdict is clear.

/// <summary>The range in which a measure must lie for its claim to hold.</summary>
record Rule(string Text, double Low, double High)
{
    /// <summary>It asks for twice the 95% interval, so that another seed would hardly ever differ.</summary>
    public string Verdict(Estimate ours)
    {
        var (low, high) = (2 * ours.Low - ours.Mean, 2 * ours.High - ours.Mean);
        if (low > Low && high < High) return "holds";
        if (high < Low || low > High) return "fails";
        return "too close";
    }
}

Rule Above(double value) => new(Invariant($"above {value}"), value, double.PositiveInfinity);
Rule Below(double value) => new(Invariant($"below {value}"), double.NegativeInfinity, value);
Rule Within(double percent, double value) =>
    new(Invariant($"within {percent}% of {value}"), value * (1 - percent / 100), value * (1 + percent / 100));

/// <summary>One way to read the paper: the choices that differ from our default.</summary>
record Reading(string[] Choices, Scenario Scenario);

List<Reading> AllReadings(Scenario ours) => Vary.Readings.Values.Cast<string>()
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
    if (!alreadyRun.ContainsKey(scenario))
        alreadyRun[scenario] = Experiment.Run(scenario);
    return alreadyRun[scenario];
}

/// <summary>A statement of the paper, and its measure. A slow one gets a twentieth of the runs.</summary>
record Claim(string Where, string Text, string Paper, Func<Scenario, Estimate> Measure, string Unit, Rule Rule)
{
    public bool IsSlow { get; init; }

    /// <summary>It has no meaning where death is judged by the average SNR.</summary>
    public bool NeedsReceivedSnr { get; init; }

    public string VerdictUnder(Scenario reading, int mostRuns)
    {
        if (NeedsReceivedSnr && reading.JudgeSnr == JudgeSnr.Average) return "does not apply";
        var verdict = "too close";
        for (var runs = 100; runs <= mostRuns / (IsSlow ? 20 : 1) && verdict == "too close"; runs *= 4)
            verdict = Rule.Verdict(Measure(reading with { Runs = runs }));
        return verdict;
    }
}

/// <summary>A claim, its measure under our default, and its verdict under each reading. The first reading is our default.</summary>
record Finding(Claim Claim, Estimate Ours, Dictionary<Reading, string> Verdicts)
{
    public string Verdict => Claim.Rule.Verdict(Ours);

    public string HoldsUnder(IEnumerable<Reading> readings)
    {
        var verdicts = readings.Select(reading => Verdicts[reading]).Where(verdict => verdict != "does not apply").ToList();
        return Invariant($"{verdicts.Count(verdict => verdict == "holds")} of {verdicts.Count}");
    }

    /// <summary>The choice that most often turns holding into failing when it alone is changed.</summary>
    public string DecidedMostBy
    {
        get
        {
            var flips = from reading in Verdicts.Keys
                        from choice in reading.Choices
                        let without = Verdicts.Keys.Single(other => other.Choices.SequenceEqual(reading.Choices.Except([choice])))
                        where (Verdicts[reading], Verdicts[without]) is ("holds", "fails") or ("fails", "holds")
                        group reading by choice;
            return flips.MaxBy(flip => flip.Count())?.Key ?? "";
        }
    }
}

List<Finding> Judge(IEnumerable<Claim> claims, List<Reading> readings, int headlineRuns, int mostRuns) => claims.Select(claim =>
{
    var ours = claim.Measure(readings[0].Scenario with { Runs = headlineRuns / (claim.IsSlow ? 20 : 1) });
    var verdicts = readings.ToDictionary(
        reading => reading,
        reading => reading == readings[0] ? claim.Rule.Verdict(ours) : claim.VerdictUnder(reading.Scenario, mostRuns));
    return new Finding(claim, ours, verdicts);
}).ToList();

/// <summary>A column for each reading, with a row for each choice and then one for each claim.</summary>
Figure PlotVerdicts(List<Finding> findings, List<Reading> columns)
{
    var choices = columns.MaxBy(reading => reading.Choices.Length).Choices;
    Estimate Column(Reading reading) => Estimate.Exact(columns.IndexOf(reading) + 1);
    var taken = from choice in choices from reading in columns where reading.Choices.Contains(choice) select (choice, reading);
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
