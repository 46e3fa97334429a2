namespace CbPa;

/// <summary>Models that are run one after another, with one progress report for them all.</summary>
internal sealed class Job
{
    private readonly RunOptions options;
    private readonly ProgressMeter meter;
    private readonly Model? last;

    public Job(Model[] models, RunOptions? given)
    {
        options = RunOptions.Complete(given ?? new());
        if (options.Threads is < 1 or > Limits.Threads)
        {
            throw new InputException(
                $"The number of threads must be from 1 to {Limits.Threads}, not {options.Threads}."
            );
        }

        var clusters = models.Sum(model => (long)model.Scenario.Runs * model.Scenario.Links);
        if (clusters > Limits.Clusters)
        {
            throw new InputException(
                $"""
                Together these scenarios have {clusters} clusters;
                the limit is {Limits.Clusters}. Use fewer runs, or split the sweep with --part.
                """
            );
        }

        (meter, last) = (new(models, options), models.LastOrDefault());
    }

    public Result Run(Model model)
    {
        var result = new MonteCarlo(model, meter).Run(options.Threads);
        if (model == last)
        {
            options.Progress?.Report(1);
        }

        return result;
    }
}
