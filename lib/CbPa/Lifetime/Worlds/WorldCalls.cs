namespace CbPa;

// The slot loop's side of a world: calls the user's code, and takes what it changed into the cluster.
public sealed partial class WorldView
{
    // Above this, powers of the SNR could overflow.
    private const double MaxMagnitude = 1e30;

    // A phase that a world only reads comes back with a rounding error, which is far less than this.
    private const double LeastTurnRadians = 1e-9;

    private readonly Cluster cluster;
    private readonly List<(int Node, double Joules)> postponedEnergy = [];
    private readonly Dictionary<string, MeasureLog> records = [];
    private IWorld? world;
    private bool isJudging;
    private bool hasSetPhases;

    // Made when the world first asks for them.
    private double[]? energies,
        gains,
        phases,
        amplitudes;

    internal WorldView(Cluster cluster) => this.cluster = cluster;

    internal bool HasJudgedThisSlot => isJudging;

    internal bool HasSetGains { get; private set; }

    internal bool HasSetChannel => HasSetGains || hasSetPhases;

    /// <summary>The slots that were sent although step 4 would have ended the cluster.</summary>
    internal long OutageSlots { get; set; }

    /// <summary>It has changed nothing and let no failing slot through, so the lifetime bound still applies.</summary>
    internal bool OnlyWatches =>
        !HasSetChannel && OutageSlots == 0 && cluster.Ledger is { GainedJoules: 0, HasLostEnergy: false };

    internal void AddMeasuresTo(CurveSums curves)
    {
        foreach (var (name, log) in records)
        {
            curves.OfMeasure(name).Add(log, cluster.Model.MaxSlots);
        }
    }

    internal Measures? MeasureMeans()
    {
        Measures? means = null;
        foreach (var (name, log) in records)
        {
            means ??= [];
            means[name] = log.Mean;
        }

        return means;
    }

    internal void Change()
    {
        if (cluster.Channel.ChangedInSlot == Slot)
        {
            cluster.CopyTo((in node) => node.Gain, gains);
            cluster.CopyTo(NodeVector.PhaseErrorRadians, phases);
        }

        cluster.CopyTo((in node) => node.Joules, energies);
        isJudging = false;
        postponedEnergy.ForEach(change => AddEnergy(change.Node, change.Joules));
        postponedEnergy.Clear();
        CallWorld();
        CopyChannelToNodes();
    }

    internal bool Survives(bool meetsRule)
    {
        cluster.CopyTo((in node) => node.Joules, energies);
        MeetsRule = meetsRule;
        isJudging = true;
        return CallWorld();
    }

    /// <summary>Gives the nodes the gains and phases that the world has set.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal void CopyChannelToNodes()
    {
        Check("gain", gains, 0, MaxMagnitude);
        Check("phase error", phases, -MaxMagnitude, MaxMagnitude);
        var vector = 0;
        foreach (ref var node in cluster.Nodes)
        {
            if (gains is not null)
            {
                var gain = Load(gains, vector);
                HasSetGains |= gain != node.Gain.Where(node.Exists);
                node.Gain = gain;
            }

            if (phases is not null)
            {
                var carrier = Phasors.Unit(Load(phases, vector));
                var change =
                    Vector.Abs(carrier.Real - node.Carrier.Real)
                    + Vector.Abs(carrier.Imaginary - node.Carrier.Imaginary);
                hasSetPhases |= (node.Exists & (change > new Doubles(LeastTurnRadians))).AnyTrue();
                cluster.Channel.HasCommonPhase |= hasSetPhases;
                node.Carrier = carrier;
            }

            vector++;
        }
    }

    // Calls Survives and returns its answer, or else calls Change.
    private bool CallWorld()
    {
        amplitudes = null;
        try
        {
            world ??= cluster.Model.UserCode.Make(Scenario.World!.NewWorld!);
            if (isJudging)
            {
                return world.Survives(this);
            }

            world.Change(this);
            return true;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw new InputException(
                $"World '{Scenario.World}' failed in {cluster.DescribeSlot()}: {error.Message}",
                error
            );
        }
    }

    private void Check(string what, double[]? values, double least, double most)
    {
        if (FirstOutside(values, least, most) is { } node)
        {
            var place = cluster.DescribeSlot(node);
            throw new InputException(
                $"""
                World '{Scenario.World}' set the {what} {values![node]} in {place}. Set a number from {least} to {most}.
                """
            );
        }
    }
}
