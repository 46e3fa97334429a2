namespace CbPa.Tests;

/// <summary>Worlds from functions.</summary>
internal static class Worlds
{
    public static World Of(
        Action<WorldView>? change = null,
        Func<WorldView, bool>? survives = null,
        string name = "test"
    ) => World.From(name, () => new Given(change, survives));

    public static Scenario In(
        this Scenario scenario,
        Action<WorldView>? change = null,
        Func<WorldView, bool>? survives = null
    ) => scenario with { World = Of(change, survives), MaxSlots = scenario.MaxSlots ?? 100_000 };

    /// <summary>Gives every node so many joules in each slot.</summary>
    public static Action<WorldView> Harvest(double joules) =>
        world =>
        {
            for (var i = 0; i < world.Size; i++)
            {
                world.AddEnergy(i, joules);
            }
        };

    /// <summary>Records a value in each slot, and leaves death to the scenario.</summary>
    public static Func<WorldView, bool> Recording(string name, Func<WorldView, double> value) =>
        world =>
        {
            world.Record(name, value(world));
            return world.MeetsRule;
        };

    private sealed class Given(Action<WorldView>? change, Func<WorldView, bool>? survives) : IWorld
    {
        public void Change(WorldView world) => change?.Invoke(world);

        public bool Survives(WorldView world) => survives?.Invoke(world) ?? world.MeetsRule;
    }
}
