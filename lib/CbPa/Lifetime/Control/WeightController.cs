namespace CbPa;

/// <summary>
/// The semi-distributed form (14): each node rounds its own u to q, and sends w_max·q. The subclasses differ in how
/// they set w_max.
/// </summary>
internal abstract class WeightController(Cluster cluster) : Controller(cluster)
{
    private readonly bool takesExactMoments = cluster.Scenario.ScaleFrom == ScaleFrom.Energy;
    private readonly bool weightCanBeZero =
        cluster.Scenario is not { Levels: > 0, Rounding: Rounding.Up, Strategy.LetsNodesSleep: false };
    private readonly Bools maySleep = InAllLanes(cluster.Scenario.Strategy.LetsNodesSleep);

    // Under FromOwnEnergy an empty node is not asleep, so that share => share is exactly CB-PA.
    private readonly Bools maySleepEmpty = InAllLanes(cluster.Scenario.Strategy.DependsOn != Dependence.OwnEnergy);
    private readonly LevelEdges? levelEdges = cluster.Model.LevelEdges;
    private Doubles[]? lowerEdges;
    private Moments moments;

    [MethodImpl(AggressiveOptimization)]
    public override void Allocate()
    {
        Rule.Allocate(Cluster);
        var quantizer = Model.Quantizer;

        Doubles inputs = default,
            inputSquares = default;
        var droppedOut = 0;
        foreach (ref var node in Cluster.Nodes)
        {
            var quantized = quantizer.Round(node.NormalisedWeight);
            node.DroppedOut = default;
            if (weightCanBeZero && (!Min(quantized, node.NormalisedWeight).IsPositive()).AnyTrue())
            {
                // A node that chooses 0 is asleep, and counts as alive. One that is rounded to 0 has dropped out.
                var isAsleep =
                    maySleep & !node.NormalisedWeight.IsPositive() & (maySleepEmpty | node.Joules.IsPositive());
                quantized = quantized.Unless(isAsleep);
                node.DroppedOut = !(quantized.IsPositive() | isAsleep);
                droppedOut += (node.DroppedOut & node.Unretired).CountTrue();
            }

            node.QuantizedWeight = quantized;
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
        if (levelEdges is null)
        {
            return 1;
        }

        lowerEdges ??= [.. Enumerable.Repeat(new Doubles(double.MaxValue), Cluster.Nodes.Length)];
        var slots = new Doubles(double.PositiveInfinity);
        var vector = 0;
        foreach (ref var node in Cluster.Nodes)
        {
            // Energies only fall, so an edge needs looking up again only when a node has passed it.
            ref var edgeJoules = ref lowerEdges[vector++];
            if ((node.Joules < edgeJoules).AnyTrue())
            {
                edgeJoules = levelEdges.LowerEdgeJoules(Model.Quantizer.Round(node.NormalisedWeight));
            }

            slots = Min((node.Joules - edgeJoules) / node.DrainJoules, slots);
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
