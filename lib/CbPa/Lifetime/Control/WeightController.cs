namespace CbPa;

/// <summary>
/// The semi-distributed form (14): each node rounds its own u to q, and a common scale does the rest.
/// </summary>
internal abstract class WeightController(Cluster cluster) : Controller(cluster)
{
    private readonly bool takesExactMoments = cluster.Scenario.ScaleFrom == ScaleFrom.Energy;
    private Moments moments;

    [MethodImpl(AggressiveOptimization)]
    public override void Allocate()
    {
        Rule.Allocate(Cluster);
        var quantizer = Model.Quantizer;
        var strategy = Model.Scenario.Strategy;
        var maySleep = InAllLanes(strategy.LetsNodesSleep);

        // Under FromOwnEnergy an empty node is not asleep, so that share => share is exactly CB-PA.
        var maySleepEmpty = InAllLanes(strategy.DependsOn != Dependence.OwnEnergy);
        var maySilence = Model.Scenario is not { Levels: > 0, Rounding: Rounding.Up, Strategy.LetsNodesSleep: false };
        Doubles inputs = default,
            inputSquares = default;
        var droppedOut = 0;
        foreach (ref var node in Cluster.Nodes)
        {
            var rounded = quantizer.Round(node.NormalisedWeight);
            if (maySilence)
            {
                // A node that chooses 0 sleeps and is alive. One that is rounded to 0 has dropped out.
                var isAsleep =
                    maySleep & !node.NormalisedWeight.IsPositive() & (maySleepEmpty | node.Joules.IsPositive());
                rounded = rounded.Unless(isAsleep);
                var dropsOut = !(rounded.IsPositive() | isAsleep);
                node.DroppedOut = dropsOut;
                droppedOut += (dropsOut & node.Unretired).CountTrue();
            }

            node.QuantizedWeight = rounded;
            var input = MomentInput(node);
            inputs += input;
            inputSquares = MultiplyAdd(input, input, inputSquares);
        }

        Cluster.Alive = Cluster.Unretired - droppedOut;
        moments = Equations.MomentsOf(inputs.Sum(), inputSquares.Sum(), Cluster.Size); // (19), (20)
    }

    [MethodImpl(AggressiveOptimization)]
    public override long SlotsWithSameAllocation()
    {
        if (Model.LevelEdges is not { } levelEdges)
        {
            return 1;
        }

        var slots = new Doubles(double.PositiveInfinity);
        foreach (ref var node in Cluster.Nodes)
        {
            var edgeJoules =
                levelEdges.LowerEdge(Model.Quantizer.Round(node.NormalisedWeight)) * Model.Scenario.BatteryJoules;
            var untilEdge = Min((node.Joules - edgeJoules) / node.Bill.DrainJoules, slots);
            slots = Choose(edgeJoules.IsPositive(), untilEdge, slots);
        }

        return Model.SlotsStartedWithin(slots);
    }

    /// <summary>What goes into the moments (19)–(20). Retired nodes count, with the energy that they kept.</summary>
    [MethodImpl(AggressiveInlining)]
    protected Doubles MomentInput(in NodeVector node) =>
        (takesExactMoments ? node.NormalisedWeight : node.QuantizedWeight).Where(node.Exists);

    [MethodImpl(AggressiveInlining)]
    protected double OpenLoopScale() => Model.OpenLoopScale(Cluster.Size, moments);

    /// <summary>The smallest q of any sender; 1 if there is none.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double SmallestQuantizedWeight()
    {
        var least = Doubles.One;
        foreach (ref var node in Cluster.Nodes)
        {
            var sends = node.QuantizedWeight.IsPositive() & node.Unretired;
            least = Choose(sends, Min(least, node.QuantizedWeight), least);
        }

        return least.Smallest();
    }
}

/// <summary>Sets the scale at each allocation: by (18) from the exact moments, or to a predetermined value.</summary>
internal sealed class StatisticsScale(Cluster cluster) : WeightController(cluster)
{
    protected override double Scale => OpenLoopScale();
}
