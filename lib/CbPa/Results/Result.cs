namespace CbPa;

/// <summary>
/// What a scenario gave. Means are over clusters; intervals treat each run as one sample, since its links may
/// interfere.
/// </summary>
public sealed partial class Result
{
    private readonly ClusterOutcome[] clusters;

    internal Result(Scenario scenario, ClusterOutcome[] clusters, CurvePoint[] curves, string packageVersion) =>
        (Scenario, this.clusters, Curves, PackageVersion) = (scenario, clusters, curves.AsReadOnly(), packageVersion);

    /// <summary>The scenario, seed included.</summary>
    public Scenario Scenario { get; }

    /// <summary>The version of CbPa that ran it.</summary>
    public string PackageVersion { get; }

    /// <summary>Every cluster's outcome, by run and then by link.</summary>
    public IReadOnlyList<ClusterOutcome> Clusters => clusters.AsReadOnly();

    /// <summary>The curves over time, at no more than 512 evenly spaced slots.</summary>
    public IReadOnlyList<CurvePoint> Curves { get; }

    /// <summary>The lifetime τ.</summary>
    public Estimate LifetimeSlots => MeanOf(cluster => cluster.LifetimeSlots).ClampedFromZeroTo();

    /// <summary>
    /// The lifetime on the clock. It is NaN unless the scenario has <see cref="Scenario.ReportIntervalSeconds"/>.
    /// </summary>
    public Estimate LifetimeDays =>
        LifetimeSlots.Times((Scenario.ReportIntervalSeconds ?? double.NaN) / TimeSpan.SecondsPerDay);

    /// <summary>The share of the slots sent that a world let through although the cluster failed in them.</summary>
    public Estimate OutagePercent =>
        Scenario.World is null ? Estimate.Exact(0) : MeanOf(cluster => cluster.OutagePercent).ClampedFromZeroTo(100);

    /// <summary>Where the energy went.</summary>
    public EnergyShares<Estimate> EnergyPercent =>
        new(index => MeanOf(cluster => cluster.EnergyPercent[index]).ClampedFromZeroTo(100));

    /// <summary>The trials that node selection took for one link.</summary>
    public Estimate SelectionTrials => MeanOf(cluster => cluster.SelectionTrials);

    /// <summary>The wasted energy (24).</summary>
    public Estimate WastedPercent => MeanOf(cluster => cluster.WastedPercent).ClampedFromZeroTo();

    /// <summary>The share of nodes alive when a cluster dies.</summary>
    public Estimate AlivePercent => MeanOf(cluster => cluster.AlivePercent).AsPercentage();

    /// <summary>
    /// The share of nodes that sent in a cluster's last slot. Under feedback, all of them may retire in the next.
    /// </summary>
    public Estimate LastSendingPercent => MeanOf(cluster => cluster.LastSendingPercent).AsPercentage();

    /// <summary>What all links together delivered.</summary>
    public Estimate BitsPerHz => MeanOf(cluster => cluster.BitsPerHz).ClampedFromZeroTo().Times(Scenario.Links);

    /// <summary>The control messages of all links together.</summary>
    public Estimate Messages => MeanOf(cluster => cluster.Messages).ClampedFromZeroTo().Times(Scenario.Links);

    /// <summary>The share of clusters that could not send even one slot.</summary>
    public Estimate DeadAtStartPercent => PercentWhere(cluster => cluster.LifetimeSlots == 0);

    /// <summary>
    /// The share of clusters that reached <see cref="Scenario.MaxSlots"/>. Above 0, the lifetime is a lower limit.
    /// </summary>
    public Estimate StillAlivePercent =>
        PercentWhere(cluster => cluster.Cause == CauseOfDeath.StillAlive).AsLimit(default);

    /// <summary>
    /// The lifetime that no schedule can exceed. Where it does not apply it is NaN, and <see cref="Notes"/> says why.
    /// If it takes far longer than the simulation, it is worked out when it is first read.
    /// </summary>
    public Estimate LifetimeBoundSlots => MeanOf(cluster => cluster.LifetimeBoundSlots);

    /// <summary>The mean lifetime as a share of the mean bound.</summary>
    public Estimate PercentOfBound =>
        Estimate
            .Ratio(
                PerRun(cluster => cluster.LifetimeSlots),
                PerRun(cluster => cluster.LifetimeBoundSlots),
                Risk.VarianceAgainstBound,
                Risk.IsFitted
            )
            .Times(100)
            .AsPercentage()
            .AsLimit(LifetimeSlots.StillAlive);

    /// <summary>What a reader should know before trusting the numbers, in plain sentences.</summary>
    public IReadOnlyList<string> Notes => [.. ResultNotes.Of(WithoutPendingBounds)];

    /// <summary>For showing and saving: a copy in which postponed bounds are NaN, so that none is computed.</summary>
    internal Result WithoutPendingBounds =>
        Array.Exists(clusters, cluster => cluster.WithBounds?.IsValueCreated == false)
            ? new(Scenario, [.. clusters.Select(one => one with { WithBounds = null })], [.. Curves], PackageVersion)
            {
                RunNotes = RunNotes,
                MeasureCurves = MeasureCurves,
            }
            : this;

    /// <summary>The notes that only the run itself could give. The others follow from the outcomes.</summary>
    internal string[] RunNotes { get; set; } = [];

    internal bool HasOutage =>
        Scenario.World is not null && Array.Exists(clusters, cluster => cluster.OutagePercent > 0);

    internal StartFailureRisk Risk => field ??= new(Scenario, clusters);

    internal static string CurrentVersion { get; } = typeof(Result).Assembly.GetName().Version!.ToString(3);

    /// <summary>The mean of any quantity over the clusters.</summary>
    public Estimate Mean(Func<ClusterOutcome, double> quantity) =>
        MeanOf(quantity).AllowingForRareEvents(PerRun(quantity));

    /// <summary>The share of clusters that pass a test, with an interval made for proportions.</summary>
    public Estimate PercentWhere(Func<ClusterOutcome, bool> test)
    {
        // Links that interfere fail together, so they are not trials of their own.
        var trials = Scenario.Interference ? Scenario.Runs : clusters.Length;
        double Passes(ClusterOutcome cluster) => test(cluster) ? 1 : 0;
        return Estimate.Of(PerRun(Passes)).AsProportion(trials).Times(100).AsLimit(StillAlive.Of(this, Passes));
    }

    /// <summary>The mean by which a quantity exceeds the baseline's, paired run by run.</summary>
    public Estimate DifferenceFrom(Result baseline, Func<ClusterOutcome, double> quantity) =>
        DifferenceFromMultiple(baseline, quantity, 1);

    /// <summary>A quantity's mean over the baseline's, paired run by run.</summary>
    public Estimate RatioTo(Result baseline, Func<ClusterOutcome, double> quantity)
    {
        var (ours, theirs) = (PerRun(quantity), RequirePaired(baseline).PerRun(quantity));
        var ratio = Estimate.Ratio(
            ours,
            theirs,
            factor => StartFailureRisk.PairedVariance(this, baseline, quantity, factor, 0),
            Risk.IsFitted && baseline.Risk.IsFitted
        );
        var limit = LimitOfDifference(baseline, quantity, ratio.Mean);
        return ratio.AsLimit(theirs.Sum() < 0 ? limit.Reversed : limit);
    }

    /// <summary>The mean lifetime over the baseline's, paired run by run.</summary>
    public Estimate LifetimeOver(Result baseline) => RatioTo(baseline, cluster => cluster.LifetimeSlots);

    /// <summary>The mean waste over the baseline's, paired run by run.</summary>
    public Estimate WasteOver(Result baseline) => RatioTo(baseline, cluster => cluster.WastedPercent);

    internal IEnumerable<(string Name, double Percent)> CausePercents() =>
        Enum.GetValues<CauseOfDeath>()
            .Select(cause =>
                (ScenarioKey.Text(cause), 100.0 * clusters.Count(cluster => cluster.Cause == cause) / clusters.Length)
            );

    internal double[] PerRun(Func<ClusterOutcome, double> quantity)
    {
        var sums = new double[Scenario.Runs];
        foreach (var cluster in clusters)
        {
            sums[cluster.Run] += quantity(cluster) / Scenario.Links;
        }

        return sums;
    }

    internal Result RequirePaired(Result other) =>
        other.Scenario.Runs == Scenario.Runs && other.Scenario.Seed == Scenario.Seed
            ? other
            : throw new InputException(
                $"Results can be paired only if they share runs and seed. Give both scenarios the same."
            );

    /// <summary>The mean by which a quantity exceeds a multiple of the baseline's.</summary>
    internal Estimate DifferenceFromMultiple(Result baseline, Func<ClusterOutcome, double> quantity, double factor)
    {
        var differences = PerRun(quantity)
            .Zip(RequirePaired(baseline).PerRun(quantity), (ours, theirs) => ours - factor * theirs)
            .ToList();
        var unseenVariance = StartFailureRisk.PairedVariance(this, baseline, quantity, factor, differences.Average());
        return Estimate
            .OfRuns(differences, unseenVariance, Risk.IsFitted && baseline.Risk.IsFitted)
            .AsLimit(LimitOfDifference(baseline, quantity, factor));
    }

    private Estimate MeanOf(Func<ClusterOutcome, double> quantity)
    {
        var samples = PerRun(quantity);
        return Estimate
            .OfRuns(samples, Risk.Variance(quantity, samples.Average()), Risk.IsFitted)
            .AsLimit(StillAlive.Of(this, quantity));
    }

    // Which way this result's quantity less a multiple of the baseline's could still move.
    private StillAlive LimitOfDifference(Result baseline, Func<ClusterOutcome, double> quantity, double factor)
    {
        var theirs = StillAlive.Of(baseline, quantity);
        return StillAlive.Of(this, quantity).And(factor < 0 ? theirs : theirs.Reversed);
    }
}
