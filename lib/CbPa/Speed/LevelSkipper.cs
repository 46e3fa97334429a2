namespace CbPa;

/// <summary>
/// The fast engine, which runs the paper's scenario. It needs weights that change only when a node changes level or
/// retires. It takes the same steps as <see cref="NodeEngine"/>, but on levels in place of nodes, so a step costs the
/// same for any number of nodes.
/// </summary>
internal sealed class LevelSkipper(Cluster cluster, LevelEdges levelEdges)
    : LinkEngine(cluster, nodesVisitedPerStep: 0),
        ISenders
{
    private readonly ClusterLevels levels = new(cluster, levelEdges);
    private readonly bool feedback = cluster.Scenario.Control == ScaleControl.Feedback;
    private readonly long reallocateEvery = cluster.Scenario.ReallocateEvery;
    private readonly double perLevel = 1.0 / levelEdges.Levels;
    private double scale;

    public override double ResidualJoules => levels.ResidualJoules;

    /// <summary>
    /// The level skipper if it gives the same result, and otherwise the engine that follows every node.
    /// </summary>
    public static LinkEngine ChooseEngine(Cluster cluster)
    {
        var supportsScenario =
            cluster.Model.Shortcuts.HasFlag(Shortcuts.LevelSkipping)
            && cluster.Scenario.Control is ScaleControl.Statistics or ScaleControl.Feedback;
        return supportsScenario && cluster.Model.LevelEdges is { } levelEdges && ClusterLevels.Supports(levelEdges)
            ? new LevelSkipper(cluster, levelEdges)
            : new NodeEngine(cluster);
    }

    public override void Start()
    {
        base.Start();
        levels.Fill();
    }

    /// <summary>
    /// Step 1. Rule (15) and the rounding are built into the edges of the levels, so an allocation only moves nodes to
    /// lower levels. The new moments give w_max by (18).
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public override void Allocate()
    {
        if (Model.NextDue(Cluster.Slot, reallocateEvery) == Cluster.Slot)
        {
            var (sum, squares) = levels.CrossLevels();
            var moments = Equations.MomentsOf(sum * perLevel, squares * (perLevel * perLevel), Cluster.Size);
            scale = Model.OpenLoopScale(Cluster.Size, moments);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void ScaleAndRetire()
    {
        do
        {
            levels.ApplyScale(feedback ? Model.ScaleSearch.FindScale(this) : scale);
        } while (levels.Retire());
    }

    public override double LeakWatts(int station) => levels.LeakWatts(station);

    [MethodImpl(AggressiveOptimization)]
    public override long CountIdenticalSlots(long mostSlots)
    {
        if (reallocateEvery == 1)
        {
            return Math.Min(levels.SlotsUntilEvent, mostSlots);
        }

        var unchangedSlots = levels.MomentsAreStale ? 1 : levels.SlotsUntil(crossing: true);
        var untilNewWeights = Model.NextDue(Cluster.Slot + unchangedSlots, reallocateEvery) - Cluster.Slot;
        return Math.Min(Math.Min(untilNewWeights, levels.SlotsUntil(crossing: false)), mostSlots);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Spend(long slots) => levels.Spend(slots);

    [MethodImpl(AggressiveOptimization)]
    public double UnitSnr() => Cluster.SnrOf(levels.UnitWatts());

    public double SnrAt(double scale)
    {
        levels.ApplyScale(scale);
        return Cluster.SnrOf(Cluster.SignalWatts);
    }

    public double SmallestQuantizedWeight() => levels.SmallestQuantizedWeight();

    protected override double ExpectedSnr() => levels.ExpectedSnr();
}
