namespace CbPa.Tests;

/// <summary>The ways in which the library can live through a run.</summary>
internal static class Engines
{
    /// <summary>Slot by slot; skipping identical slots; and by levels, where the scenario allows.</summary>
    public static Shortcuts[] All { get; } = [Shortcuts.Bound, Shortcuts.Bound | Shortcuts.SlotSkipping, Shortcuts.All];

    public static Result Run(Scenario scenario, Shortcuts allowed)
    {
        var model = new Model(scenario, allowed);
        return new MonteCarlo(model, new([model], new())).Run(threads: 1);
    }

    /// <summary>A loop that follows each node, and shows each of its stops.</summary>
    public static SlotLoop Watched(Scenario scenario, Action<LinkEngine, long> watcher) =>
        new(new(scenario), cluster => new NodeEngine(cluster), _ => { }) { Observer = watcher };

    /// <summary>What follows the scenario's first cluster.</summary>
    public static LinkEngine LinkOf(Scenario scenario) => new Runner(new(scenario), _ => { }).Loop.Links[0];
}
