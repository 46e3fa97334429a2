namespace CbPa.Notebooks;

/// <summary>
/// Every node of every run, as it is just before slot 0. Another program can check a result from them.
/// </summary>
internal static class DrawnNodes
{
    public static readonly string[] Columns =
    [
        "run",
        "link",
        "node",
        "xMeters",
        "yMeters",
        "energyJoules",
        "gain",
        "phaseErrorRadians",
    ];

    /// <summary>Refuses at once if there are too many. The rows are then made as they are read.</summary>
    public static IEnumerable<object?[]> Rows(Scenario scenario, CancellationToken cancellation)
    {
        var model = new Model(scenario, Shortcuts.None);
        var count = (long)scenario.Runs * scenario.Nodes;
        return count <= Limits.ExportedNodes
            ? Draw(model, cancellation)
            : throw new InputException(
                $"""
                These runs have {count} nodes in all, and an export can have {Limits.ExportedNodes} rows.
                Lower runs. The first runs draw the same nodes, however many follow.
                """
            );
    }

    private static IEnumerable<object?[]> Draw(Model model, CancellationToken cancellation)
    {
        var loop = new SlotLoop(
            model,
            cluster => new NodeEngine(cluster),
            _ => cancellation.ThrowIfCancellationRequested()
        );
        for (var run = 0; run < model.Scenario.Runs; run++)
        {
            cancellation.ThrowIfCancellationRequested();
            loop.Links[0].Cluster.Site.Draw(run);
            foreach (var link in loop.Links)
            {
                link.Start();
                var cluster = link.Cluster;
                var phases = cluster.ToArray(NodeVector.PhaseErrorRadians);
                foreach (var (i, (x, y)) in cluster.Positions.Index())
                {
                    yield return
                    [
                        run,
                        cluster.LinkIndex,
                        i,
                        x,
                        y,
                        cluster[i].Joules.At(i),
                        cluster[i].Gain.At(i),
                        phases[i],
                    ];
                }
            }
        }
    }
}
