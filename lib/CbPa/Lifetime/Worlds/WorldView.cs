namespace CbPa;

/// <summary>
/// What a world sees of its cluster, and can do to it. The lists are live: copy what you want to remember. A change
/// made in <see cref="IWorld.Survives"/> takes effect in the next slot.
/// </summary>
public sealed partial class WorldView
{
    /// <summary>The scenario that is running.</summary>
    public Scenario Scenario => cluster.Scenario;

    /// <summary>The slot about to be sent, from 0.</summary>
    public long Slot => cluster.Slot;

    /// <summary>The clock time from one slot to the next. A power in watts, times this, is a slot's energy.</summary>
    public double IntervalSeconds => Scenario.IntervalSeconds;

    /// <summary>The run, from 0.</summary>
    public int Run => cluster.Site.Run;

    /// <summary>The link, from 0.</summary>
    public int Link => cluster.LinkIndex;

    /// <summary>The row of the node table at which this cluster starts.</summary>
    public int FirstNode => cluster.FirstNode;

    /// <summary>The number of nodes, dead ones included.</summary>
    public int Size => cluster.Size;

    /// <summary>Each node's residual energy e, before it pays for this slot.</summary>
    public IReadOnlyList<double> EnergyJoules => energies ??= cluster.ToArray((in node) => node.Joules);

    /// <summary>Each node's x, from the middle of the deployment.</summary>
    public IReadOnlyList<double> XMeters => field ??= [.. cluster.Positions.Select(place => place.XMeters)];

    /// <summary>Each node's y, from the middle of the deployment.</summary>
    public IReadOnlyList<double> YMeters => field ??= [.. cluster.Positions.Select(place => place.YMeters)];

    /// <summary>Each node's amplitude gain a. A value that you set stays until it is set or drawn again.</summary>
    public double[] Gains => gains ??= cluster.ToArray((in node) => node.Gain);

    /// <summary>Each node's phase error. A value that you set stays until it is set, drawn or moved again.</summary>
    public double[] PhaseErrorsRadians => phases ??= cluster.ToArray(NodeVector.PhaseErrorRadians);

    /// <summary>In <see cref="IWorld.Survives"/>: the weight w that each node sends in this slot, in √W.</summary>
    public IReadOnlyList<double> Amplitudes => amplitudes ??= cluster.ToArray((in node) => node.Weight);

    /// <summary>In <see cref="IWorld.Survives"/>: this slot's SNR, linear.</summary>
    public double Snr => cluster.Snr;

    /// <summary>In <see cref="IWorld.Survives"/>: whether the cluster would live by the scenario's own rule.</summary>
    public bool MeetsRule { get; private set; }

    /// <summary>Random numbers that depend only on the seed, the run and the link, and not on the strategy.</summary>
    public Random Random => field ??= cluster.NewRandom(RandomStream.Purpose.World);

    /// <summary>Whether a node is alive. One that sleeps is.</summary>
    public bool IsAlive(int node) => cluster.IsAlive(node);

    /// <summary>
    /// Charges a battery, up to its capacity; or with a negative amount drains it, down to 0. A retired node that gains
    /// energy comes back.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void AddEnergy(int node, double joules)
    {
        if ((uint)node >= Size || !double.IsFinite(joules))
        {
            throw AddEnergyError(node, joules);
        }

        if (isJudging)
        {
            postponedEnergy.Add((node, joules));
            return;
        }

        cluster.AddEnergy(node, joules);
        energies?[node] = cluster[node].Joules.At(node);
    }

    /// <summary>Notes a value. The cluster's measure of that name is the mean of all that it notes.</summary>
    public void Record(string name, double value)
    {
        if (string.IsNullOrWhiteSpace(name) || !double.IsFinite(value))
        {
            throw new InputException($"Record needs a name and a finite number, not '{name}' and {value}.");
        }

        if (!records.TryGetValue(name, out var log))
        {
            records[name] = log = new();
        }

        log.Add(Slot, value);
    }

    private InputException AddEnergyError(int node, double joules) =>
        new($"AddEnergy got {joules} J for node {node}. Give a finite amount, to a node from 0 to {Size - 1}.");
}
