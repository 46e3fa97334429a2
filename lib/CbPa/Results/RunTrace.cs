namespace CbPa;

/// <summary>One cluster of one run, node by node.</summary>
public sealed class RunTrace
{
    private readonly Position[] positions;
    private readonly double towardDegrees;

    internal RunTrace(Model model, int run, int link, CancellationToken cancellation)
    {
        var (start, nodes) = model.NodesOf(link);
        var draw = new RunDraw(model, cancellation).Draw(run);
        (Scenario, towardDegrees) = (model.Scenario, model.DirectionDegrees(link));
        positions = draw.Positions[start..(start + nodes)];
        Gains = draw.Gain[start..(start + nodes)];
        XMeters = [.. positions.Select(position => position.XMeters)];
        YMeters = [.. positions.Select(position => position.YMeters)];

        var (snapshots, stride, most) = (new List<Snapshot>(), 1L, Math.Clamp(Limits.TraceValues / nodes, 2, 2048));
        void Watch(Link seen, long slot, long slots)
        {
            while (seen.Index == link && snapshots.Count * stride < slot + slots)
            {
                snapshots.Add(new(seen, slot, snapshots.Count * stride - slot, snapshots.LastOrDefault()));
                if (snapshots.Count > most)
                {
                    stride *= 2;
                    snapshots.RemoveAll(snapshot => snapshot.Slot % stride != 0);
                }
            }

            if (seen.Index == link && slots == 0)
            {
                snapshots.Add(new(seen, slot, 0, snapshots.LastOrDefault()));
            }
        }

        Recorder[] recorders = [.. Enumerable.Range(0, Scenario.Links).Select(index => new Recorder(model, index, cancellation))];
        new SlotLoop(model, skip: true) { Watcher = Watch }.Run(draw, recorders);
        (Snapshots, LifetimeSlots, Cause) = (snapshots, recorders[link].Life.Ending.LifetimeSlots, recorders[link].Life.Ending.Cause);
    }

    /// <summary>The scenario that was traced.</summary>
    public Scenario Scenario { get; }

    /// <summary>τ, the number of slots sent.</summary>
    public long LifetimeSlots { get; }

    /// <summary>Why the cluster stopped.</summary>
    public CauseOfDeath Cause { get; }

    /// <summary>Each node's channel gain in slot 0.</summary>
    public IReadOnlyList<double> Gains { get; }

    /// <summary>Each node's x, from the middle of the deployment.</summary>
    public IReadOnlyList<double> XMeters { get; }

    /// <summary>Each node's y, from the middle of the deployment.</summary>
    public IReadOnlyList<double> YMeters { get; }

    /// <summary>Every slot, or at most 2048 evenly spaced ones of a long life; and last, the slot that could not be sent.</summary>
    public IReadOnlyList<Snapshot> Snapshots { get; }

    /// <summary>The last snapshot at or before a slot.</summary>
    public Snapshot At(long slot) => Snapshots.LastOrDefault(snapshot => snapshot.Slot <= slot)
        ?? throw new InputException($"There is no slot {slot}. Slots count from 0.");

    /// <summary>The beampattern of the weights in a slot.</summary>
    public Beampattern BeampatternAt(long slot) => new(positions, [.. At(slot).Weights], Scenario.WavelengthMeters, towardDegrees);
}
