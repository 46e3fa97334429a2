namespace CbPa;

/// <summary>Jumps from event to event, when weights change only as a node crosses a level or retires.</summary>
internal sealed class LevelSkipper : IEngine
{
    private readonly Model model;
    private readonly LevelLink[] links;
    private readonly SlotLoop sideBySide;

    public LevelSkipper(Model model)
    {
        this.model = model;
        var staircase = Staircase(model)!.Value;
        links = [.. Enumerable.Range(0, model.Scenario.Links).Select(index => new LevelLink(model, index, staircase))];
        sideBySide = new(model, skip: true);
    }

    public static KnownKeys Keys { get; } = new(
        "maxPowerWatts", "transmitCircuitWatts", "receiveCircuitWatts", "radio",
        "interference", "selectionThresholdDb", "selectionGroupNodes", "candidateNodes", "pilotSeconds");

    /// <summary>The rough cost of one cluster, or null if this engine does not take the scenario.</summary>
    public static double? Nanoseconds(Workload work)
    {
        var (model, scenario) = (work.Model, work.Model.Scenario);
        if (!Keys.Cover(scenario) || Staircase(model) is not { } staircase || !LevelBank.Holds(model, staircase))
        {
            return null;
        }

        var events = work.Nodes + work.Crossings;
        var stopNanoseconds = (40 + 4 * staircase.Levels) * work.ProbesPerStop;
        return 60 * events + Math.Min(events, work.Slots) * stopNanoseconds;
    }

    public void Run(RunDraw draw, Recorder[] recorders)
    {
        foreach (var link in links)
        {
            link.Start(draw);
        }

        if (model.LinksShareTime)
        {
            sideBySide.Live([.. links], draw, recorders);
            return;
        }

        foreach (var link in links)
        {
            link.LiveAlone(recorders[link.Index]);
        }
    }

    private static Quantizer? Staircase(Model model) =>
        model.Strategy is WeightStrategy strategy && strategy.IsForeseeable(model.Scenario)
            ? strategy.Staircase(model.Scenario)
            : null;
}
