namespace CbPa;

/// <summary>
/// Follows a job on all its threads. It reports each hundredth, or else once a second, and heeds a cancellation.
/// If the job proves not to be quick, it has the job's time forecast.
/// </summary>
internal sealed class ProgressMeter(IReadOnlyList<Model> models, RunOptions options)
{
    // The job is counted in whole parts, which threads can add up without a lock.
    private const double Parts = 1e18;
    private const double QuickSeconds = 20;
    private readonly double nodeRuns = models.Sum(model => (double)model.Scenario.Runs * model.Scenario.Nodes);
    private readonly long startedAt = Environment.TickCount64;
    private readonly Lock gate = new();
    private long doneParts;
    private int reportedPercent;
    private long reportedSecond;
    private bool isForecast;
    private InputException? refusal;

    private long Second => (Environment.TickCount64 - startedAt) / 1000;

    /// <summary>A pulse for one thread, to be told how many of the model's runs that thread has done.</summary>
    public Action<double> Follow(Model model)
    {
        var partsOfRun = Parts * model.Scenario.Nodes / nodeRuns;
        var counted = 0L;
        return runs =>
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var parts = (long)(runs * partsOfRun);
            var share = Interlocked.Add(ref doneParts, parts - counted) / Parts;
            counted = parts;
            if (IsNews(share))
            {
                Report(Math.Min(share, 0.999));
            }

            if (refusal is not null)
            {
                throw refusal;
            }
        };
    }

    private bool IsNews(double share) =>
        (int)(100 * Math.Min(share, 0.999)) > reportedPercent || Second > reportedSecond;

    private void Report(double share)
    {
        lock (gate)
        {
            if (!IsNews(share))
            {
                return;
            }

            reportedPercent = Math.Max((int)(100 * share), reportedPercent);
            reportedSecond = Second;
            if (!isForecast && reportedSecond > 0 && reportedSecond > QuickSeconds * share)
            {
                isForecast = true;
                WarnIfLong();
            }

            options.Progress?.Report(Math.Max(share, reportedPercent / 100.0));
        }
    }

    private void WarnIfLong()
    {
        try
        {
            Trial Time(Model model, double seconds) => Trial.Time(model, seconds, options.Cancellation);
            if (Forecast.Warning(models, Time) is { } warning)
            {
                options.Warn(warning);
            }
        }
        catch (InputException error)
        {
            refusal = error;
        }
    }
}
