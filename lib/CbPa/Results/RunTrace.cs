namespace CbPa;

/// <summary>One cluster of one run, node by node.</summary>
public sealed class RunTrace
{
    private readonly Position[] positions;
    private readonly Direction aim;

    internal RunTrace(Scenario scenario, Model model, int run, int link, Action<double> reportProgress)
    {
        var most = Math.Clamp(Limits.TraceValues / model.NodesOf(link).Count, 2, 2048);
        var snapshots = new List<Snapshot>();
        var stride = 1L;
        void Watch(LinkEngine seen, long slots)
        {
            var cluster = seen.Cluster;
            if (cluster.LinkIndex != link)
            {
                return;
            }

            if (cluster.Slot == 0)
            {
                Gains = cluster.ToArray((in node) => node.Gain);
            }

            while (snapshots.Count * stride < cluster.Slot + slots)
            {
                snapshots.Add(new(cluster, snapshots.Count * stride, snapshots.LastOrDefault()));
                if (snapshots.Count > most)
                {
                    stride *= 2;
                    snapshots.RemoveAll(snapshot => snapshot.Slot % stride != 0);
                }
            }

            if (slots == 0)
            {
                snapshots.Add(new(cluster, cluster.Slot, snapshots.LastOrDefault()));
            }
        }

        var loop = new SlotLoop(model, cluster => new NodeEngine(cluster), reportProgress) { Observer = Watch };
        loop.Run(run, new());
        Scenario = scenario;
        Snapshots = snapshots;
        SlotsBetweenSnapshots = stride;
        LifetimeSlots = snapshots[^1].Slot;
        Cause = loop.Links[link].Cause!.Value;
        aim = model.DirectionOf(link);
        positions = loop.Links[link].Cluster.Positions;
        XMeters = [.. positions.Select(position => position.XMeters)];
        YMeters = [.. positions.Select(position => position.YMeters)];
    }

    /// <summary>The scenario that was traced.</summary>
    public Scenario Scenario { get; }

    /// <summary>τ, the number of slots sent. It is a lower limit if the cluster is still alive.</summary>
    public long LifetimeSlots { get; }

    /// <summary>Why the cluster stopped.</summary>
    public CauseOfDeath Cause { get; }

    /// <summary>Each node's channel gain in slot 0.</summary>
    public IReadOnlyList<double> Gains { get; private set; } = [];

    /// <summary>Each node's x, from the middle of the deployment.</summary>
    public IReadOnlyList<double> XMeters { get; }

    /// <summary>Each node's y, from the middle of the deployment.</summary>
    public IReadOnlyList<double> YMeters { get; }

    /// <summary>
    /// Every slot, or at most 2048 evenly spaced ones of a long life; and last, the slot that could not be sent.
    /// </summary>
    public IReadOnlyList<Snapshot> Snapshots { get; }

    /// <summary>1, unless the snapshots are thinned. A world can <see cref="WorldView.Record"/> every slot.</summary>
    public long SlotsBetweenSnapshots { get; }

    /// <summary>The last snapshot at or before a slot. Read its <c>Slot</c>, since snapshots may be thinned.</summary>
    public Snapshot At(long slot) =>
        Snapshots.LastOrDefault(snapshot => snapshot.Slot <= slot)
        ?? throw new InputException($"There is no slot {slot}. Slots count from 0.");

    /// <inheritdoc/>
    public override string ToString() =>
        Sentences.Of($"A trace of {LifetimeSlots} slots")
        + (Cause == CauseOfDeath.StillAlive ? " (lower limit: still alive at maxSlots)" : "")
        + (SlotsBetweenSnapshots > 1 ? Sentences.Of($", thinned to 1 in {SlotsBetweenSnapshots}") : "");

    /// <summary>The beampattern of the weights in a slot.</summary>
    public Beampattern BeampatternAt(long slot) => new(positions, [.. At(slot).Weights], aim);
}
