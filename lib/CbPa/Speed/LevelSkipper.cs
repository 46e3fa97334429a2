namespace CbPa;

/// <summary>
/// A link whose weights change only when a node crosses a level or retires. Its steps work on levels in place of
/// nodes, so that a step costs the same at any N.
/// </summary>
internal sealed class LevelSkipper(Cluster cluster, Staircase staircase) : Link(cluster, 0), ISenders
{
    private readonly LevelBank bank = new(cluster, staircase);
    private readonly bool feedback = cluster.Scenario.Control == ScaleControl.Feedback;
    private readonly long period = cluster.Scenario.ReallocateEvery;
    private readonly double perLevel = 1.0 / staircase.Levels;
    private double scale;

    public override double ResidualJoules => bank.ResidualJoules;

    /// <summary>
    /// A level skipper where that gives the same answer, and otherwise a link that follows each node.
    /// </summary>
    public static Link WherePossible(Cluster cluster)
    {
        var knowsTheKeys =
            cluster.Model.Shortcuts.HasFlag(Shortcuts.LevelSkipping)
            && cluster.Scenario.Control is ScaleControl.Statistics or ScaleControl.Feedback;
        return knowsTheKeys && cluster.Model.Staircase is { } staircase && LevelBank.Holds(staircase)
            ? new LevelSkipper(cluster, staircase)
            : new NodeLink(cluster);
    }

    public override void Start()
    {
        base.Start();
        bank.Fill();
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Allocate()
    {
        if (Model.NextDue(Cluster.Slot, period) == Cluster.Slot)
        {
            var (sum, squares) = bank.CrossLevels();
            var moments = Equations.MomentsOf(sum * perLevel, squares * (perLevel * perLevel), Cluster.Size);
            scale = Model.OpenLoopScale(Cluster.Size, moments);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void ScaleAndRetire()
    {
        do
        {
            bank.Ask(feedback ? Model.ScaleSearch.OnAim(this) : scale);
        } while (bank.Retire());
    }

    public override double LeakWatts(int station) => bank.LeakWatts(station);

    [MethodImpl(AggressiveOptimization)]
    public override long Listen(long mostSlots)
    {
        if (period == 1)
        {
            return Math.Min(bank.SlotsUntilEvent, mostSlots);
        }

        var quietSlots = bank.MomentsAreStale ? 1 : bank.SlotsUntil(crossing: true);
        var untilNewWeights = Model.NextDue(Cluster.Slot + quietSlots, period) - Cluster.Slot;
        return Math.Min(Math.Min(untilNewWeights, bank.SlotsUntil(crossing: false)), mostSlots);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Spend(long slots) => bank.Spend(slots);

    [MethodImpl(AggressiveOptimization)]
    public double UnitSnr() => Cluster.SnrOf(bank.UnitWatts());

    public double SnrAt(double scale)
    {
        bank.Ask(scale);
        return Cluster.SnrOf(Cluster.SignalWatts);
    }

    public double LeastRounded() => bank.LeastRounded();

    protected override double ExpectedSnr() => bank.ExpectedSnr();
}
