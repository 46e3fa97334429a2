using Deedle;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>
/// Does a win survive? A scenario's lifetime over a baseline's, paired run by run: as given, under each of the paper's
/// 32 readings, and with one setting changed at a time. Each change is made to both, and leaves alone the keys in
/// which they differ.
/// </summary>
public sealed class Robustness
{
    private const string Wins = "wins",
        Loses = "loses",
        TooClose = "too close";
    private const int MostLossesShown = 4;

    private readonly Estimate asGiven;
    private readonly List<Trial> trials = [];
    private readonly List<(Change Change, string Message)> failures = [];
    private readonly List<string> notes = [];

    private Robustness(Scenario scenario, Scenario baseline, Vary[] moreSettings)
    {
        var given = Experiment.Compare(("scenario", scenario), ("baseline", baseline));
        asGiven = given["scenario"].LifetimeOver(given["baseline"]);
        if (!double.IsFinite(asGiven.Mean))
        {
            throw new InputException(
                $"The baseline sends no slot, so there is no ratio. {string.Join(' ', given["baseline"].Notes)}"
            );
        }

        var pair = new ScenarioPair(scenario, baseline);
        var readings = Vary.Readings.Values.Select(value => new Change(Vary.Readings.Key, $"{value}", s =>
            Vary.Readings.Apply(s, value)
        ));
        var own =
            from axis in moreSettings
            from value in axis.Values
            select new Change(axis.Key, KeyLabels.Value(value), s => Vary.ApplyAll(s, [(axis, value)]))
            {
                IsOwn = true,
            };
        RunTrials(pair, [.. readings, .. UsualChanges.For(given["baseline"]), .. own]);
        notes.Add(
            Invariant(
                $"Each ratio is of {scenario.Runs} paired runs. A win or a loss needs its 95% interval to leave out 1."
            )
        );
        notes.AddRange(given.Cases.SelectMany(one => one.Result.RunNotes).Distinct());
        foreach (var failed in failures.GroupBy(failure => failure.Message, failure => failure.Change))
        {
            var more = failed.Count() > 1 ? Invariant($" and {failed.Count() - 1} more") : "";
            notes.Add($"Left out: {failed.First()}{more}, since {failed.Key}");
        }
    }

    internal IEnumerable<string> Notes => notes;

    private IEnumerable<Trial> Readings => trials.Where(trial => trial.Change.IsReading);

    private IEnumerable<Trial> Settings => trials.Where(trial => !trial.Change.IsReading);

    /// <summary>
    /// Tries a scenario against a baseline. Axes of your own are tried too, one value at a time. If such an axis sets
    /// what the two differ in, such as the strategy, it changes the scenario, and the baseline keeps its own. A trial
    /// that fails is left out, and named in a note.
    /// </summary>
    public static Robustness Of(Scenario scenario, Scenario baseline, params Vary[] moreSettings) =>
        new(scenario, baseline, moreSettings);

    /// <summary>A row for each reading and each change.</summary>
    public Frame<int, string> ToFrame() =>
        trials
            .Select(trial => new
            {
                setting = trial.Change.Setting,
                value = trial.Change.Value,
                lifetimeRatio = trial.Ratio,
                verdict = VerdictOf(trial.Ratio),
            })
            .ToFrame();

    /// <summary>
    /// The short table that a cell shows: how often the win holds, and the changes that cost it most.
    /// </summary>
    public Frame<int, string> Summary()
    {
        IEnumerable<(string Case, string Verdict, Estimate Ratio)> Rows(string group, List<Trial> tried, int mostShown)
        {
            var worstFirst = tried
                .OrderBy(trial => double.IsNaN(trial.Ratio.Mean))
                .ThenBy(trial => trial.Ratio.Mean)
                .ToList();
            var counts = tried
                .CountBy(trial => VerdictOf(trial.Ratio))
                .OrderByDescending(count => count.Key, StringComparer.Ordinal);
            var tally = string.Join(", ", counts.Select(count => Invariant($"{count.Key}: {count.Value}")));
            yield return (Invariant($"{tried.Count} {group}"), tally, Estimate.Exact(double.NaN));
            var losses = worstFirst.Count(trial => VerdictOf(trial.Ratio) != Wins);
            foreach (var trial in worstFirst.Take(Math.Clamp(losses, 1, mostShown)))
            {
                yield return ($"worst: {trial.Change}", VerdictOf(trial.Ratio), trial.Ratio);
            }
        }

        (string Case, string Verdict, Estimate Ratio)[] rows =
        [
            ("As given", VerdictOf(asGiven), asGiven),
            .. Rows("readings", [.. Readings], mostShown: 1),
            .. Rows("changes of one setting", [.. Settings], MostLossesShown),
        ];
        return rows.Select(row => new
            {
                tried = row.Case,
                verdict = row.Verdict,
                lifetimeRatio = double.IsNaN(row.Ratio.Mean) ? (Estimate?)null : row.Ratio,
            })
            .ToFrame();
    }

    /// <summary>The ratio under each change, with the changes that move it most at the top.</summary>
    public Figure Plot()
    {
        double Effect(Trial trial) => Math.Abs(trial.Ratio.Mean - asGiven.Mean);
        var allReadings = Invariant($"the {Readings.Count()} readings");
        string Row(Trial trial) =>
            trial.Change.IsReading ? allReadings : KeyLabels.Setting(trial.Change.Setting, trial.Change.Value);
        var shown = trials.FindAll(trial => double.IsFinite(trial.Ratio.Mean));
        return new Figure("Lifetime over the baseline's", "")
            .Rows(shown.OrderByDescending(Effect).Select(Row))
            .Dots("one setting changed", shown.Where(trial => !trial.Change.IsReading), Row, trial => trial.Ratio)
            .Dots("a reading of the paper", shown.Where(trial => trial.Change.IsReading), Row, trial => trial.Ratio)
            .GuideAtX("a tie", 1)
            .GuideAtX("as given", asGiven.Mean);
    }

    // All trials run as one job, with one progress bar. A scenario that several trials share runs once.
    private void RunTrials(ScenarioPair given, Change[] changes)
    {
        var models = new Dictionary<Scenario, Model>();
        var runnable = new List<(Change Change, Model Ours, Model Theirs)>();
        Model ModelOf(Scenario one) => models.TryGetValue(one, out var known) ? known : models[one] = new(one);
        foreach (var change in changes)
        {
            LeaveOutIfItFails(change, () =>
            {
                var pair = given.After(change);
                if (pair != given || change.IsReading || change.IsOwn)
                {
                    runnable.Add((change, ModelOf(pair.Scenario), ModelOf(pair.Baseline)));
                }
            });
        }

        Model[] needed = [.. runnable.SelectMany(trial => new[] { trial.Ours, trial.Theirs }).Distinct()];
        var job = new Job(needed, null);
        var results = needed.ToDictionary(model => model, model => new Lazy<Result>(() => job.Run(model)));
        foreach (var (change, ours, theirs) in runnable)
        {
            LeaveOutIfItFails(change, () =>
                trials.Add(new(change, results[ours].Value.LifetimeOver(results[theirs].Value)))
            );
        }
    }

    private void LeaveOutIfItFails(Change change, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            failures.Add((change, error.Message));
        }
    }

    // A limit decides only in its own direction.
    private static string VerdictOf(Estimate ratio) =>
        ratio switch
        {
            { Mean: double.PositiveInfinity } or { Low: > 1, StillAlive.LoweringPercent: 0 } => Wins,
            { High: < 1, StillAlive.RaisingPercent: 0 } => Loses,
            { Mean: double.NaN } => "neither starts",
            _ => ratio.StillAlive == default ? TooClose : "open",
        };

    private sealed record Trial(Change Change, Estimate Ratio);
}
