namespace CbPa;

/// <summary>
/// The lifetime bound on a channel that changes. Weigh each node's joules by λᵢ = 1/√eᵢ. Every slot then has a least
/// weighted cost, and the batteries have the budget Σλᵢeᵢ. No schedule, even one that knows the future, can send more
/// slots than that budget pays for. The bound uses the gains of the simulation while the cluster lives, so that no gain
/// is drawn twice.
/// </summary>
internal sealed class ChangingChannelBound
{
    // The bound is postponed if it needs the gains of this many more lifetimes, and would be slow.
    private const double MaxLifetimes = 30;
    private const double QuickClusterSteps = 1e7,
        QuickJobSteps = 1e9;

    // Drawing a gain takes about as long as this many plain steps.
    private const double DrawSteps = 3;

    private readonly Cluster cluster;
    private readonly Transmitter transmitter;
    private readonly double neededAmplitude;

    // 1/λ, which is 0 for an empty node.
    private readonly double[] rootJoules;
    private readonly double signalPrice;
    private readonly double initialBudget;
    private double budget;
    private long paidSlots;

    // The best bound that is known so far.
    private double boundSlots;

    public ChangingChannelBound(Cluster cluster, Transmitter transmitter, double neededAmplitude, double boundSlots)
    {
        this.cluster = cluster;
        this.transmitter = transmitter;
        this.neededAmplitude = neededAmplitude;
        this.boundSlots = boundSlots;
        rootJoules = cluster.ToArray((in node) => Vector.SquareRoot(node.Joules));
        budget = initialBudget = rootJoules.Sum();
        signalPrice = transmitter.IsIdeal ? 0 : BestSignalPrice();
        PayForChannel();
    }

    /// <summary>Takes from the budget the least cost of the slots until the next redraw.</summary>
    public void PayForChannel()
    {
        if (paidSlots >= boundSlots)
        {
            return;
        }

        var period = cluster.Scenario.RedrawChannelEvery;
        var slotCost = LeastCostWatts(signalPrice) * cluster.Scenario.SlotSeconds;
        if (slotCost * period > budget)
        {
            boundSlots = Math.Min(paidSlots + budget / slotCost, boundSlots);
        }

        budget -= slotCost * period;
        paidSlots += period;
    }

    /// <summary>Continues after the cluster's death, until the budget is spent. NaN if that is postponed.</summary>
    public double Finish()
    {
        var scenario = cluster.Scenario;
        var slotsToGo = Math.Min(paidSlots * budget / (initialBudget - budget), boundSlots - paidSlots);
        var steps = DrawSteps * slotsToGo / scenario.RedrawChannelEvery * (cluster.Size + Workload.OverheadSteps);
        var isSlow = steps > Math.Max(QuickClusterSteps, QuickJobSteps / scenario.Runs / scenario.Links);
        if (isSlow && slotsToGo > MaxLifetimes * paidSlots && !cluster.Model.FinishesBounds)
        {
            return double.NaN;
        }

        cluster.Workload.Add("the bound, which grows with snrMarginDb", isSlow ? steps : 0, isDoneOnce: true);
        while (paidSlots < boundSlots)
        {
            cluster.ReportProgress(1 - budget / initialBudget);
            cluster.Channel.DrawGains(paidSlots);
            PayForChannel();
        }

        return boundSlots;
    }

    // By Cauchy–Schwarz for the ideal amplifier, which no real one beats. Infinite if the floor is out of reach.
    [MethodImpl(AggressiveOptimization)]
    private double LeastCostWatts(double price)
    {
        Doubles strength = default,
            gains = default;
        var vector = 0;
        foreach (ref var node in cluster.Nodes)
        {
            var root = Load(rootJoules, vector++);
            strength += node.Gain * node.Gain * root;
            gains += node.Gain.Where(root.IsPositive());
        }

        var ideal = neededAmplitude * neededAmplitude / (cluster.Scenario.AmplifierEfficiency * strength.Sum());
        if (price == 0)
        {
            return ideal;
        }

        var isOutOfReach = gains.Sum() * transmitter.MaxAmplitude < neededAmplitude;
        return isOutOfReach ? double.PositiveInfinity : Math.Max(ideal, DualWatts(price));
    }

    // The Lagrange dual, a lower bound on a slot's cost. It holds for any multiplier (the price of signal), and is
    // nearly tight for the one that is best in the first slot.
    [MethodImpl(AggressiveOptimization)]
    private double DualWatts(double price)
    {
        var profit = Doubles.Zero;
        var vector = 0;
        foreach (ref var node in cluster.Nodes)
        {
            var root = Load(rootJoules, vector++);
            profit += (transmitter.BestProfitWatts(price * node.Gain * root) / root).Where(root.IsPositive());
        }

        return price * neededAmplitude - profit.Sum();
    }

    // The dual is concave and starts from 0, so climb from the ideal amplifier's price until it falls.
    private double BestSignalPrice()
    {
        const double Step = 1.1;
        var price = Math.Min(LeastCostWatts(0) / neededAmplitude, double.MaxValue);
        for (var i = 0; i < 500 && DualWatts(price * Step) > DualWatts(price); i++)
        {
            price *= Step;
        }

        return price;
    }
}
