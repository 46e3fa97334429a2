namespace CbPa;

/// <summary>
/// Your code for what happens to one cluster. Each cluster gets a new object, so it may keep state in its fields. A
/// method that you leave out changes nothing.
/// </summary>
public interface IWorld
{
    /// <summary>Called at the start of every slot, before the weights are chosen. Set gains, or add energy.</summary>
    void Change(WorldView world) { }

    /// <summary>
    /// Called once a slot, when the weights are chosen. If true, the slot is sent and paid for, whatever its SNR. If
    /// false, the cluster is dead.
    /// </summary>
    bool Survives(WorldView world) => world.MeetsRule;
}

public sealed partial record World
{
    internal Func<IWorld>? NewWorld { get; init; }

    /// <summary><paramref name="newWorld"/> must make a new one each time, as in <c>() => new Sunny()</c>.</summary>
    public static World From(string name, Func<IWorld> newWorld) =>
        new(name) { NewWorld = newWorld ?? throw new ArgumentNullException(nameof(newWorld)) };
}
