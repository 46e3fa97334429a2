using static System.FormattableString;

namespace CbPa;

/// <summary>An engine for a scenario, and its cost on one core, estimated before any work is done.</summary>
internal sealed record WorkPlan(Workload Work, Func<IEngine> NewEngine, double Seconds)
{
    private const double LongSeconds = 60;
    private const double QuickSeconds = 10;

    public Model Model => Work.Model;

    /// <summary>The cheapest plan.</summary>
    public static WorkPlan For(Scenario scenario) => Candidates(new(scenario)).MinBy(plan => plan.Seconds)!;

    /// <summary>A plan for each engine that takes the scenario. The first is the slot loop, which takes all.</summary>
    public static IEnumerable<WorkPlan> Candidates(Model model)
    {
        var work = new Workload(model);
        (Func<IEngine> New, double? Nanoseconds)[] engines =
        [
            (() => new SlotLoop(model, skip: true), work.SlotLoopNanoseconds()),
            (() => new LevelSkipper(model), LevelSkipper.Nanoseconds(work)),
            (() => VectorStepper.For(model), VectorStepper.Nanoseconds(work)),
        ];
        var clusters = (double)model.Scenario.Runs * model.Scenario.Links;
        return from engine in engines
               where engine.Nanoseconds is not null
               let nanoseconds = engine.Nanoseconds.GetValueOrDefault() + work.CommonNanoseconds()
               select new WorkPlan(work, engine.New, 1e-9 * clusters * nanoseconds);
    }

    /// <summary>Refuses work past the limit. For work of over a minute, returns what to tell the user first.</summary>
    public static string? Warning(IReadOnlyList<WorkPlan> plans)
    {
        var seconds = plans.Sum(plan => plan.Seconds);
        if (seconds <= LongSeconds)
        {
            return null;
        }

        var slowest = plans.MaxBy(plan => plan.Seconds)!;
        var advice = slowest.RarerAllocations(slowest.Seconds / seconds);
        if (seconds > 3600 * Limits.WorkHours)
        {
            throw new InputException($"This would take about {Duration(seconds)} on one core, with clusters that live some {slowest.Work.Slots:G2} slots; the limit is {Limits.WorkHours} hours.{advice} Fewer runs, nodes or sweep values also help, and so do smaller batteries.");
        }

        return $"This will take about {Duration(seconds)} on one core.{advice}";
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 120 => Invariant($"{seconds:F0} seconds"),
        < 2 * 3600 => Invariant($"{seconds / 60:F0} minutes"),
        < 48 * 3600 => Invariant($"{seconds / 3600:F0} hours"),
        _ => Invariant($"{seconds / 86_400:F0} days"),
    };

    // The least round interval that makes the whole job quick, or nearly as quick as any can. Empty if none helps.
    private string RarerAllocations(double shareOfJob)
    {
        const int FewestAllocations = 20;
        var options = Enumerable.Range(1, 14)
            .Select(power => (long)Math.Pow(10, power))
            .Where(every => every > Model.Scenario.ReallocateEvery && every <= Work.Slots / FewestAllocations)
            .Select(every => (Every: every, For(Model.Scenario with { ReallocateEvery = every }).Seconds))
            .Where(option => option.Seconds < Seconds / 2)
            .ToList();
        if (options.Count == 0)
        {
            return "";
        }

        var goodEnough = Math.Max(QuickSeconds * shareOfJob, 1.5 * options[^1].Seconds);
        var (every, seconds) = options.First(option => option.Seconds <= goodEnough);
        return Invariant($" Under {Model.Scenario.Strategy}, every allocation must be stepped through.")
            + Invariant($" With reallocateEvery {every} it would take about {Duration(Math.Max(seconds / shareOfJob, 2))},")
            + Invariant($" and a cluster would still be allocated some {Work.Slots / every:F0} times.");
    }
}
