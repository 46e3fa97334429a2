namespace CbPa;

/// <summary>
/// Reports the progress of a job after each hundredth or each second, and checks for cancellation. It also warns if the
/// job will be long. That estimate comes from the clock, so it never stops the job.
/// </summary>
internal sealed class ProgressMeter(IReadOnlyList<Model> models, RunOptions options)
{
    // The job is counted in whole parts, which threads can add up without a lock.
    private const double Parts = 1e18;
    private const double LongSeconds = 60;
    private readonly double nodeRuns = models.Sum(model => (double)model.Scenario.Runs * model.Scenario.Nodes);
    private readonly long startedAt = Environment.TickCount64;
    private readonly Lock gate = new();
    private long doneParts;
    private int reportedPercent;
    private long reportedSecond;
    private bool isAnnounced;

    private long Second => (Environment.TickCount64 - startedAt) / 1000;

    /// <summary>A callback for one thread, which passes it the number of runs that the thread has done.</summary>
    public Action<double> NewReporter(Model model, Func<double, string>? advice = null)
    {
        var partsOfRun = Parts * model.Scenario.Nodes / nodeRuns;
        var counted = 0L;
        return runs =>
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var parts = (long)(runs * partsOfRun);
            var share = Interlocked.Add(ref doneParts, parts - counted) / Parts;
            counted = parts;
            if (ShouldReport(share))
            {
                Report(Math.Min(share, 0.999), advice);
            }
        };
    }

    private bool ShouldReport(double share) =>
        (int)(100 * Math.Min(share, 0.999)) > reportedPercent || Second > reportedSecond;

    private void Report(double share, Func<double, string>? advice)
    {
        lock (gate)
        {
            if (!ShouldReport(share))
            {
                return;
            }

            reportedPercent = Math.Max((int)(100 * share), reportedPercent);
            reportedSecond = Second;
            var secondsToGo = reportedSecond * (1 - share) / share;
            if (!isAnnounced && reportedSecond > 1 && secondsToGo is > LongSeconds and < double.PositiveInfinity)
            {
                isAnnounced = true;
                options.Warn($"This will take about {Workload.Duration(secondsToGo)}. {advice?.Invoke(secondsToGo)}");
            }

            options.Progress?.Report(Math.Max(share, reportedPercent / 100.0));
        }
    }
}
