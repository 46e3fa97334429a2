using static System.FormattableString;

namespace CbPa;

/// <summary>Says how long a job will take, and what would make it quick.</summary>
internal static class Forecast
{
    private const double LongSeconds = 60;
    private const double QuickSeconds = 10;
    private const double TrialSeconds = 2;
    private const int MostTrials = 8;
    private const int FewestAllocations = 20;

    /// <summary>Refuses work past the limit. For work of over a minute, returns what to tell the user.</summary>
    /// <param name="models">The job.</param>
    /// <param name="time">Tries a model for at most so many seconds.</param>
    public static string? Warning(IReadOnlyList<Model> models, Func<Model, double, Trial> time)
    {
        // Of a large sweep, the middle point of each eighth stands for the rest.
        var count = Math.Min(models.Count, MostTrials);
        var trials = Enumerable.Range(0, count)
            .Select(i => models[(2 * i + 1) * models.Count / (2 * count)])
            .Select(model => (Model: model, Trial: time(model, TrialSeconds / count)))
            .ToList();
        var seconds = trials.Average(tried => tried.Trial.Seconds) * models.Count;
        if (seconds <= LongSeconds)
        {
            return null;
        }

        var (slowest, trial) = trials.MaxBy(tried => tried.Trial.Seconds);
        var advice = RarerAllocations(slowest, trial, seconds, time);
        return seconds <= TimeSpan.SecondsPerHour * Limits.WorkHours
            ? $"This will take about {Duration(seconds)} on one core.{advice}"
            : throw new InputException($"""
                This would take about {Duration(seconds)} on one core, with clusters that live some {trial.Slots:G2}
                slots; the limit is {Limits.WorkHours} hours.{advice} Fewer runs, nodes or sweep values also help, and
                so do smaller batteries.
                """);
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 120 => Invariant($"{seconds:F0} seconds"),
        < 2 * 3600 => Invariant($"{seconds / 60:F0} minutes"),
        < 48 * 3600 => Invariant($"{seconds / 3600:F0} hours"),
        _ => Invariant($"{seconds / 86_400:F0} days"),
    };

    // The least round interval that should make the whole job quick, if a trial bears out that it helps.
    private static string RarerAllocations(Model model, Trial trial, double jobSeconds, Func<Model, double, Trial> time)
    {
        var scenario = model.Scenario;
        var quick = Math.Ceiling(Math.Log10(scenario.ReallocateEvery * jobSeconds / QuickSeconds));
        var every = (long)Math.Pow(10, Math.Min(quick, Math.Floor(Math.Log10(trial.Slots / FewestAllocations))));
        var skipsAllocations = model.Staircase is not null || scenario.Strategy.Follows == Follows.Channel;
        if (skipsAllocations || every <= scenario.ReallocateEvery)
        {
            return "";
        }

        var share = time(new(scenario with { ReallocateEvery = every }), TrialSeconds / 2).Seconds / trial.Seconds;
        return share > 0.5 ? "" : Sentences.Of($"""
             Under {scenario.Strategy}, every allocation must be stepped through. With reallocateEvery {every} it would
            take about {Duration(Math.Max(share * jobSeconds, 2))}, and a cluster would still be allocated some
            {trial.Slots / every:F0} times.
            """);
    }
}
