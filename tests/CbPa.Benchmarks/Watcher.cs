namespace CbPa.Benchmarks;

/// <summary>A world that changes nothing, so that the cost of recording one measure in each slot shows.</summary>
internal sealed class Watcher(bool records) : IWorld
{
    public static Scenario Scenario(bool records) =>
        CbPa.Scenario.Paper with
        {
            World = World.From("watcher", () => new Watcher(records)),
            MaxSlots = 1_000_000,
            Runs = 100,
        };

    public bool Survives(WorldView world)
    {
        if (records)
        {
            world.Record("snr", world.Snr);
        }

        return world.MeetsRule;
    }
}
