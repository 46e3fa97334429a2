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
        WorkPlan.RefuseIfTooLong([WorkPlan.Candidates(new(scenario with { Runs = 1 })).First()]);
        return new(new(scenario), run, link, RunOptions.Complete(options ?? new()).Cancellation);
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

        WorkPlan.RefuseIfTooLong(plans);
        var meter = options.Progress is null ? null : new ProgressMeter(plans.Sum(plan => plan.Seconds), options.Progress);
        Result[] results = [.. plans.Select(plan => new MonteCarlo(
            plan.Model, plan.NewEngine, meter is null ? null : () => meter.Advance(plan.Seconds / plan.Model.Scenario.Runs), options.Cancellation).Run(options.Threads))];
        options.Progress?.Report(1);
        return results;
    }

    private sealed class ProgressMeter(double total, IProgress<double> progress)
    {
        private readonly Lock gate = new();
        private double done;
        private int reportedPercent;
        private long reportedAt = Environment.TickCount64;

        public void Advance(double work)
        {
            lock (gate)
            {
                done += work;
                var share = Math.Min(done / total, 0.999);
                if ((int)(100 * share) > reportedPercent || Environment.TickCount64 - reportedAt > 1000)
                {
                    (reportedPercent, reportedAt) = ((int)(100 * share), Environment.TickCount64);
                    progress.Report(share);
                }
            }
        }
    }
}
