namespace CbPa;

/// <summary>
/// The shares of clusters that maxSlots stopped, if their longer life could have raised an estimate, or lowered it.
/// </summary>
internal readonly record struct StillAlive(double RaisingPercent, double LoweringPercent = 0)
{
    private const int Trials = 2048;

    private static readonly CauseOfDeath[] Causes =
    [
        .. Enum.GetValues<CauseOfDeath>().Except([CauseOfDeath.StillAlive]),
    ];

    /// <summary>The same for the negative of the estimate.</summary>
    public StillAlive Reversed => new(LoweringPercent, RaisingPercent);

    /// <summary>
    /// Which way a quantity could still move. Every estimate asks here. The quantity may be any function, so it is
    /// tried on many ends that the living clusters could come to.
    /// </summary>
    public static StillAlive Of(Result result, Func<ClusterOutcome, double> quantity)
    {
        var living = result.Clusters.Where(cluster => cluster.Cause == CauseOfDeath.StillAlive);
        var count = living.Count();
        var random = new StreamRandom(default);
        bool canRise = false,
            canFall = false;
        foreach (var cluster in living)
        {
            var now = quantity(cluster);
            for (var trial = 0; trial <= Trials / count && !(canRise && canFall); trial++)
            {
                var later = PossibleEnd(cluster, result.Scenario, random).Evaluate(quantity);
                var isUnknown = double.IsNaN(later) != double.IsNaN(now);
                canRise |= later > now || isUnknown;
                canFall |= later < now || isUnknown;
            }
        }

        var percent = 100.0 * count / result.Clusters.Count;
        return new(canRise ? percent : 0, canFall ? percent : 0);
    }

    /// <summary>For an estimate that rises with both.</summary>
    public StillAlive And(StillAlive other) =>
        new(Math.Max(RaisingPercent, other.RaisingPercent), Math.Max(LoweringPercent, other.LoweringPercent));

    public override string ToString() =>
        this switch
        {
            (0, 0) => "",
            (var share, 0) => Sentences.Of($"lower limit: {share:G3}% still alive"),
            (0, var share) => Sentences.Of($"upper limit: {share:G3}% still alive"),
            var (up, down) when up == down => Sentences.Of($"open either way: {up:G3}% still alive"),
            var (up, down) => Sentences.Of($"open either way: {up:G3}% and {down:G3}% still alive"),
        };

    // Totals only grow. What the batteries hold and the nodes alive only fall, unless a world brings them back. A node
    // that was rounded to 0 can come back by itself.
    private static ClusterOutcome PossibleEnd(ClusterOutcome now, Scenario scenario, Random random)
    {
        // Half of these factors are below 1, and a few are above 10¹⁰.
        double AnyFactor() => Math.Pow(1 / random.NextDouble() - 1, 4);
        double Grown(double total) => total + Math.Max(total, 1) * AnyFactor();
        double Fallen(double percent) =>
            random.NextDouble() * (scenario.World is null ? percent : Math.Max(percent, 100));
        double Risen(double value) => value * (AnyFactor() + (scenario.World is null ? 1 : 0));
        var nodesCanRevive = scenario.NodesReturn || scenario.Rounding != Rounding.Up;
        var shares = now.EnergyPercent;
        return now with
        {
            LifetimeSlots = (long)Math.Min(Grown(now.LifetimeSlots), Limits.LifetimeSlots),
            BitsPerHz = Grown(now.BitsPerHz),
            Messages = Grown(now.Messages),
            SpentJoules = Grown(now.SpentJoules),
            Cause = Causes[random.Next(Causes.Length)],
            WastedPercent = Fallen(now.WastedPercent),
            AlivePercent = Math.Floor(Fallen(nodesCanRevive ? 100 : now.AlivePercent)),
            OutagePercent = scenario.World is null ? 0 : 100 * random.NextDouble(),
            LastSendingPercent = random.Next(101),
            EnergyPercent = new(i => i == EnergyShares.LeftIndex ? Fallen(shares[i]) : Risen(shares[i])),
            Measures = new() { Default = random.Next(2) == 0 ? AnyFactor() : -AnyFactor() },
        };
    }
}
