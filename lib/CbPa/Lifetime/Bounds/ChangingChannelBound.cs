namespace CbPa;

/// <summary>
/// The lifetime bound on a channel that changes. Put a price λᵢ = 1/√eᵢ on each node's joules. Every slot then has a
/// least cost, and no schedule, even one that knows the future, can send more slots than the batteries' worth Σλᵢeᵢ
/// pays for. It follows the cluster's own channel while the cluster lives, so that no gain is drawn twice.
/// </summary>
internal sealed class ChangingChannelBound
{
    // The bound waits to be asked for if it has so many of the cluster's lives to go, and would not be quick.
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

    /// <summary>Pays for the slots that the present gains will last.</summary>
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

    /// <summary>Goes on after the cluster's death, until the worth is gone. NaN if that had better wait.</summary>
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
        return price == 0 ? ideal
            : gains.Sum() * transmitter.MaxAmplitude < neededAmplitude ? double.PositiveInfinity
            : Math.Max(ideal, DualWatts(price));
    }

    // Lagrange's lower bound on the cost: pay the nodes for their signal, and take off the most that they could profit.
    // It holds at any price, and is nearly tight at the first slot's best.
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
