namespace CbPa;

/// <summary>
/// Counts a cluster's work, and refuses a scenario that has too much. It counts steps of one node in place of seconds,
/// so the same scenario is refused or not on every machine.
/// </summary>
internal sealed class Workload(Cluster cluster)
{
    /// <summary>The fixed cost of one pass over a cluster, in steps.</summary>
    public const int OverheadSteps = 25;

    /// <summary>The name of the task of simulating slots. Other tasks are named by the key that causes them.</summary>
    public const string SlotsTask = "slots";

    // About what the cheapest step takes on a fast core.
    private const double StepSeconds = 2e-9;

    // A cluster may die early with full batteries, so its total work is extrapolated only after this many steps.
    private const double MinStepsToExtrapolate = 2e8;
    private const double QuickSeconds = 10;
    private const int FewestAllocations = 20;

    private readonly Scenario scenario = cluster.Scenario;
    private readonly Dictionary<string, double> steps = [];
    private (string Task, double Steps, double LifeSlots) heaviest = (SlotsTask, 0, 0);

    public static string Duration(double seconds) =>
        Sentences.Of(
            seconds switch
            {
                < 120 => $"{seconds:F0} seconds",
                < 2 * 3600 => $"{seconds / 60:F0} minutes",
                < 48 * 3600 => $"{seconds / 3600:F0} hours",
                _ => $"{seconds / 86_400:F0} days",
            }
        );

    public void Start() => steps.Clear();

    /// <summary>Adds steps to a task. Unless it is done once, it is expected to go on at this rate for life.</summary>
    public void Add(string task, double moreSteps, bool isDoneOnce = false)
    {
        var doneShare = isDoneOnce || cluster.Slot == 0 ? 1 : cluster.LifeFraction;
        var soFar = steps.GetValueOrDefault(task) + moreSteps;
        steps[task] = soFar;
        var expectedSteps = soFar / doneShare;
        if (task == heaviest.Task || expectedSteps > heaviest.Steps)
        {
            heaviest = (task, expectedSteps, cluster.Slot / doneShare);
        }

        var seconds =
            (soFar < MinStepsToExtrapolate ? soFar : expectedSteps) * scenario.Runs * scenario.Links * StepSeconds;
        if (seconds > Limits.WorkHours * TimeSpan.SecondsPerHour)
        {
            throw new InputException(
                $"""
                This would take {Duration(seconds)} or more on one core; the limit is {Limits.WorkHours} hours.
                {Advice(seconds)}
                """
            );
        }
    }

    /// <summary>What takes the time, and what would make a job of so many seconds quick.</summary>
    public string Advice(double jobSeconds)
    {
        if (heaviest.Task != SlotsTask)
        {
            return $"Most of it is for {heaviest.Task}. Lower that, or use fewer runs or nodes.";
        }

        // The least round interval that makes the job quick, and still leaves some allocations.
        var quick = Math.Ceiling(Math.Log10(scenario.ReallocateEvery * jobSeconds / QuickSeconds));
        var every = Math.Pow(10, Math.Min(quick, Math.Floor(Math.Log10(heaviest.LifeSlots / FewestAllocations))));
        var skipsAllocations =
            cluster.Model.LevelEdges is not null || scenario.Strategy.DependsOn == Dependence.Channel;
        var couldSkip =
            cluster.Model.Shortcuts.HasFlag(Shortcuts.SlotSkipping)
            && scenario is { RedrawChannelEvery: 0, ResyncEvery: 0 };
        var rarer =
            couldSkip && !skipsAllocations && every > scenario.ReallocateEvery
                ? Sentences.Of($" {scenario.Strategy} steps through every allocation, so try reallocateEvery {every}.")
                : "";
        return Sentences.Of(
            $"""
            Clusters live some {heaviest.LifeSlots:G2} slots.{rarer} Fewer runs or nodes help, and so do smaller
            batteries or maxSlots.
            """
        );
    }
}
