namespace CbPa;

/// <summary>
/// Where the energy went, in percent of what the cluster really started with and took in. The six add up to 100.
/// </summary>
/// <typeparam name="T">A number for one cluster, or an estimate for a result.</typeparam>
public readonly record struct EnergyShares<T>
{
    internal EnergyShares(Func<int, T> share) =>
        (Radiated, Circuits, Idle, Messages, Pilots, Left) = (
            share(0),
            share(1),
            share(2),
            share(3),
            share(4),
            share(5)
        );

    /// <summary>What left the antennas in the slots sent.</summary>
    public T Radiated { get; }

    /// <summary>What the electronics and the amplifier's loss took in those slots.</summary>
    public T Circuits { get; }

    /// <summary>The drain of <see cref="Scenario.IdleWatts"/>, and what a world took away.</summary>
    public T Idle { get; }

    /// <summary>Control messages sent and heard.</summary>
    public T Messages { get; }

    /// <summary>Pilots for synchronisation, node selection and stepped control.</summary>
    public T Pilots { get; }

    /// <summary>What the batteries still held when the cluster died.</summary>
    public T Left { get; }

    internal T this[int index] =>
        index switch
        {
            0 => Radiated,
            1 => Circuits,
            2 => Idle,
            3 => Messages,
            4 => Pilots,
            _ => Left,
        };

    /// <summary>The shares with their names.</summary>
    internal IEnumerable<(string Name, T Share)> Named =>
        EnergyShares.Names.Zip([Radiated, Circuits, Idle, Messages, Pilots, Left]);
}

internal static class EnergyShares
{
    public const int LeftIndex = 5;

    /// <summary>The names that files and tables give the shares, in order.</summary>
    public static string[] Names { get; } = ["radiated", "circuits", "idle", "messages", "pilots", "left"];

    public static EnergyShares<double> AllLeft { get; } = new(index => index == LeftIndex ? 100 : 0);
}
