namespace CbPa;

/// <summary>Runs scenarios: one, several side by side, a grid of them, or a single run in detail.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("ApiDesign", "RS0026", Justification = "No Vary is a list.")]
public static class Experiment
{
    /// <summary>Runs a scenario.</summary>
    /// <exception cref="InputException">The scenario is impossible, or would take too long.</exception>
    public static Result Run(Scenario scenario, RunOptions? options = null) => RunAll([scenario], options)[0];

    /// <summary>Runs named scenarios on the same clusters. The first is the baseline.</summary>
    public static Comparison Compare(params (string Name, Scenario Scenario)[] cases) => Compare(cases, null);

    /// <summary>Runs named scenarios on the same clusters. The first is the baseline.</summary>
    public static Comparison Compare(IEnumerable<(string Name, Scenario Scenario)> cases) => Compare(cases, null);

    /// <summary>Runs named scenarios on the same clusters. The first is the baseline.</summary>
    public static Comparison Compare(IEnumerable<(string Name, Scenario Scenario)> cases, RunOptions? options)
    {
        var list = cases.ToList();
        if (list.Count == 0 || list.DistinctBy(item => item.Name).Count() < list.Count)
        {
            throw new InputException($"A comparison needs at least one scenario, and a different name for each.");
        }

        if (list.DistinctBy(item => (item.Scenario.Runs, item.Scenario.Seed)).Count() > 1)
        {
            throw new InputException(
                $"Compared scenarios must share runs and seed, so that they meet the same clusters."
            );
        }

        var results = RunAll(list.Select(item => item.Scenario), options);
        return new([.. list.Select(item => item.Name).Zip(results)]);
    }

    /// <summary>Runs a scenario at every value of one axis, or at every pair of values of two.</summary>
    public static Sweep Sweep(Scenario scenario, Vary first, Vary? second = null, RunOptions? options = null) =>
        Sweep(scenario, second is null ? [first] : [first, second], options);

    /// <summary>Runs a scenario at every combination of the values of any number of axes.</summary>
    public static Sweep Sweep(Scenario scenario, IEnumerable<Vary> axes, RunOptions? options = null) =>
        CbPa.Sweep.Run(scenario, [.. axes], options);

    /// <summary>
    /// Follows one cluster node by node. It is the same cluster that this run and link are in <see cref="Run"/>.
    /// </summary>
    public static RunTrace Trace(Scenario scenario, int run = 0, int link = 0, RunOptions? options = null)
    {
        // Only one run is simulated, so only one counts toward the limit on work.
        ScenarioRules.Check(scenario);
        var model = new Model(scenario with { Runs = 1 }, Shortcuts.SlotSkipping);
        var meter = new ProgressMeter(
            [model],
            RunOptions.Complete(options ?? new()) with
            {
                Progress = options?.Progress,
            }
        );
        return new(scenario, model, run, link, meter.NewReporter(model));
    }

    // The way to the slots: Job, then MonteCarlo (all threads), then Runner (one thread), then SlotLoop.Live.
    internal static Result[] RunAll(IEnumerable<Scenario> scenarios, RunOptions? options)
    {
        var finishesBounds = options?.FinishesBounds == true;
        Model[] models = [.. scenarios.Select(one => new Model(one) { FinishesBounds = finishesBounds })];
        var job = new Job(models, options);
        return [.. models.Select(job.Run)];
    }
}
