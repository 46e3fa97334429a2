namespace CbPa;

/// <summary>Runs scenarios: one, several side by side, a grid of them, or a single run in detail.</summary>
public static class Experiment
{
    /// <summary>Runs a scenario.</summary>
    /// <exception cref="InputException">The scenario is impossible, or would take too long.</exception>
    public static Result Run(Scenario scenario, RunOptions? options = null) => RunAll([scenario], options)[0];

    /// <summary>Runs named scenarios on the same clusters. The first is the baseline.</summary>
    public static Comparison Compare(params (string Name, Scenario Scenario)[] cases) => Compare(cases, null);

    /// <summary>Runs named scenarios on the same clusters. The first is the baseline.</summary>
    public static Comparison Compare(IEnumerable<(string Name, Scenario Scenario)> cases, RunOptions? options)
    {
        var list = cases.ToList();
        if (list.Count == 0 || list.DistinctBy(item => item.Name).Count() < list.Count)
        {
            throw new InputException($"A comparison needs at least one scenario, and a different name for each.");
        }

        return list.DistinctBy(item => (item.Scenario.Runs, item.Scenario.Seed)).Count() == 1
            ? new([.. list.Select(item => item.Name).Zip(RunAll([.. list.Select(item => item.Scenario)], options))])
            : throw new InputException($"Compared scenarios must share runs and seed, so that they meet the same clusters.");
    }

    /// <summary>Runs a scenario at every value of one key, or at every pair of values of two.</summary>
    public static Sweep Sweep(Scenario scenario, Vary first, Vary? second = null, RunOptions? options = null) =>
        CbPa.Sweep.Run(scenario, second is null ? [first] : [first, second], (0, 1), options);

    /// <summary>Follows one cluster node by node. It is the same cluster that this run and link are in <see cref="Run"/>.</summary>
    public static RunTrace Trace(Scenario scenario, int run = 0, int link = 0, RunOptions? options = null)
    {
        options = RunOptions.Complete(options ?? new());
        var slotLoop = WorkPlan.Candidates(new(scenario with { Runs = 1 })).First();
        WarnIfLong([slotLoop], options);
        return new(new(scenario), run, link, options.Cancellation);
    }

    internal static Result[] RunAll(IReadOnlyList<Scenario> scenarios, RunOptions? options)
    {
        options = RunOptions.Complete(options ?? new());
        if (options.Threads is < 1 or > Limits.Threads)
        {
            throw new InputException($"The number of threads must be from 1 to {Limits.Threads}, not {options.Threads}.");
        }

        WorkPlan[] plans = [.. scenarios.Select(WorkPlan.For)];
        if (scenarios.Sum(scenario => (long)scenario.Runs * scenario.Links) is > Limits.Clusters and var clusters)
        {
            throw new InputException($"Together these scenarios have {clusters} clusters; the limit is {Limits.Clusters}. Use fewer runs, or split the sweep with --part.");
        }

        WarnIfLong(plans, options);
        var meter = options.Progress is null ? null : new ProgressMeter(plans.Sum(plan => plan.Seconds), options.Progress);
        Result[] results = [.. plans.Select(plan => new MonteCarlo(plan, meter, options.Cancellation).Run(options.Threads))];
        options.Progress?.Report(1);
        return results;
    }

    private static void WarnIfLong(WorkPlan[] plans, RunOptions options)
    {
        if (WorkPlan.Warning(plans) is { } warning)
        {
            options.Warn(warning);
        }
    }
}
