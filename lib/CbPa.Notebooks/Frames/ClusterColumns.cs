namespace CbPa.Notebooks;

/// <summary>The columns of a table of clusters, in frames and in files alike.</summary>
internal static class ClusterColumns
{
    public static IReadOnlyList<(string Name, Func<ClusterOutcome, object?> Cell)> All { get; } =
    [
        ("run", cluster => cluster.Run),
        ("link", cluster => cluster.Link),
        ("lifetimeSlots", cluster => cluster.LifetimeSlots),
        ("cause", cluster => cluster.Cause),
        ("wastedPercent", cluster => cluster.WastedPercent),
        ("spentJoules", cluster => cluster.SpentJoules),
        ("alivePercent", cluster => cluster.AlivePercent),
        ("bitsPerHz", cluster => cluster.BitsPerHz),
        ("messages", cluster => cluster.Messages),
        ("lifetimeBoundSlots", cluster => cluster.LifetimeBoundSlots),
        ("lastSendingPercent", cluster => cluster.LastSendingPercent),
        ("firstSnr", cluster => cluster.FirstSnr),
        ("selectionTrials", cluster => cluster.SelectionTrials),
        .. EnergyShares.Names.Select((name, part) => (name + "Percent", (Func<ClusterOutcome, object?>)(cluster => cluster.EnergyPercent[part]))),
    ];
}
