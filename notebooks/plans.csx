// The search of notebook 11, which gives each way to synchronise its best plan.

/// <summary>What an engineer could choose. The round trip uses only the SNR of its beacons.</summary>
record Plan(double SnrDb, int Rounds, double StepDegrees);

IEnumerable<Plan> Near(Plan plan)
{
    var (snrDb, rounds, stepDegrees) = plan;
    return
    [
        new(snrDb - 3, rounds, stepDegrees),
        new(snrDb + 3, rounds, stepDegrees),
        new(snrDb, rounds / 2, stepDegrees),
        new(snrDb, rounds * 2, stepDegrees),
        new(snrDb, rounds, stepDegrees / 1.5),
        new(snrDb, rounds, Math.Min(stepDegrees * 1.5, 180)),
    ];
}

/// <summary>Moves to the best nearby plan, until that gains less than half a percent.</summary>
Plan BestPlan(Func<Plan, Scenario> scenarioFor)
{
    var tried = new Dictionary<Scenario, double>();
    double Life(Plan candidate)
    {
        // Another seed than the one that is reported, so that the plan cannot fit its luck.
        var scenario = scenarioFor(candidate) with { Seed = 2, Runs = 16 };
        if (!tried.ContainsKey(scenario))
            tried[scenario] = Experiment.Run(scenario).LifetimeSlots.Mean;
        return tried[scenario];
    }

    var plan = new Plan(SnrDb: 45, Rounds: 800, StepDegrees: 15);
    var next = Near(plan).MaxBy(Life);
    while (Life(next) > 1.005 * Life(plan))
    {
        plan = next;
        next = Near(plan).MaxBy(Life);
    }

    return plan;
}
