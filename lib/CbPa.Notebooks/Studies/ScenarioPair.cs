namespace CbPa.Notebooks;

/// <summary>A scenario and the baseline that it is set against.</summary>
internal sealed record ScenarioPair(Scenario Scenario, Scenario Baseline)
{
    /// <summary>Why one of the two cannot run; null if both can.</summary>
    public string? Refusal
    {
        get
        {
            try
            {
                ScenarioRules.Check(Scenario);
                ScenarioRules.Check(Baseline);
                return null;
            }
            catch (InputException error)
            {
                return error.Message;
            }
        }
    }

    /// <summary>Each pair's lifetime over its baseline's. They run as one job, with one progress bar.</summary>
    public static List<Estimate> Ratios(IReadOnlyList<ScenarioPair> pairs)
    {
        var scenarios = pairs.SelectMany(pair => new[] { pair.Scenario, pair.Baseline }).Distinct().ToList();
        var results = scenarios.Zip(Experiment.RunAll(scenarios, options: null)).ToDictionary();
        return [.. pairs.Select(pair => results[pair.Scenario].LifetimeOver(results[pair.Baseline]))];
    }

    /// <summary>A key in which the two differ is the very thing compared, so it is never made the same.</summary>
    public ScenarioPair After(Change change)
    {
        var (scenario, baseline) = (change.Apply(Scenario), change.Apply(Baseline));
        foreach (var key in ScenarioKey.All)
        {
            var wasLevelled =
                !Equals(key.Get(Scenario), key.Get(Baseline)) && Equals(key.Get(scenario), key.Get(baseline));
            if (wasLevelled)
            {
                scenario = key.With(scenario, key.Get(Scenario));
                baseline = key.With(baseline, key.Get(Baseline));
            }
        }

        return new(scenario, baseline);
    }
}
