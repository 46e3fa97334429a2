namespace CbPa;

/// <summary>A checked scenario, with the constants that follow from it.</summary>
internal sealed class Model
{
    // A user's rule may fall in a narrow range only, so it is sampled more finely than a built-in one.
    private const int BuiltInRuleSamples = 1 << 8;
    private const int CustomRuleSamples = 1 << 16;

    private readonly Lazy<LevelEdges?> levelEdges;

    public Model(Scenario scenario, Shortcuts allowed = Shortcuts.All)
    {
        ScenarioRules.Check(scenario);
        Scenario = scenario;
        Shortcuts = allowed & ShortcutAssumptions.ThatHold();
        foreach (var key in ScenarioKey.ChangedIn(scenario))
        {
            Shortcuts &= key.SupportedBy;
        }

        AverageSnr = new(scenario);
        Costs = new(scenario);
        Quantizer = new(scenario.Levels, scenario.Rounding);
        NoiseWatts = LinkBudget.NoiseWatts(scenario);
        SnrFloor = LinkBudget.FloorSnr(scenario) * (1 - Tolerance.Signal);
        NeededAmplitude = Math.Sqrt(AverageSnr.AimSnr * NoiseWatts);
        levelEdges = new(FindLevelEdges);
    }

    public Scenario Scenario { get; }

    /// <summary>The shortcuts that are valid for this scenario.</summary>
    public Shortcuts Shortcuts { get; }

    /// <summary>The lifetime bounds have been asked for, however long they take.</summary>
    public bool FinishesBounds { get; init; }

    public UserCodeChecks UserCode { get; } = new();

    public AverageSnr AverageSnr { get; }

    public EnergyCosts Costs { get; }

    public Transmitter Transmitter => Costs.Transmitter;

    public Quantizer Quantizer { get; }

    /// <summary>
    /// The energies at which a node changes level. Null if the weights or w_max can also change between them.
    /// </summary>
    public LevelEdges? LevelEdges => levelEdges.Value;

    public long MaxSlots => Scenario.MaxSlots ?? long.MaxValue;

    public ScaleSearch ScaleSearch => field ??= new(this);

    public double NoiseWatts { get; }

    /// <summary>The SNR below which a cluster is dead, less the tolerance for rounding errors.</summary>
    public double SnrFloor { get; }

    /// <summary>The sum Σa·w that gives the SNR aimed for, with no interference.</summary>
    public double NeededAmplitude { get; }

    /// <summary>The number of slots, this one included, that start within the shortest of these times.</summary>
    [MethodImpl(AggressiveInlining)]
    public static long SlotsStartedWithin(Doubles slots) =>
        double.ConvertToIntegerNative<long>(double.ClampNative(slots.Smallest(), 0, 10 * Limits.LifetimeSlots)) + 1;

    /// <summary>The first slot, at or after this one, in which something with this period is due.</summary>
    [MethodImpl(AggressiveInlining)]
    public static long NextDue(long slot, long period)
    {
        if (period == 1 || slot == 0)
        {
            return slot;
        }

        return period == 0 ? long.MaxValue : (slot + period - 1) / period * period;
    }

    /// <summary>A link's nodes. When K does not divide N, the first links get one more.</summary>
    public (int Start, int Count) NodesOf(int link)
    {
        if (link < 0 || link >= Scenario.Links)
        {
            throw new InputException($"There is no link {link}. Choose one from 0 to {Scenario.Links - 1}.");
        }

        var (size, extra) = Math.DivRem(Scenario.Nodes, Scenario.Links);
        return (link * size + Math.Min(link, extra), size + (link < extra ? 1 : 0));
    }

    /// <summary>Toward a link's base station.</summary>
    public Direction DirectionOf(int link) =>
        new(Scenario.BaseStationDegrees?[link] ?? 360.0 * link / Scenario.Links, Scenario.WavelengthMeters);

    /// <summary>w_max without feedback from the base station: fixedScale, or else (18).</summary>
    [MethodImpl(AggressiveInlining)]
    public double OpenLoopScale(int nodes, Moments weight) => Scenario.FixedScale ?? AverageSnr.ScaleFor(nodes, weight);

    private LevelEdges? FindLevelEdges()
    {
        var strategy = Scenario.Strategy;
        if (strategy.DependsOn == Dependence.Nothing)
        {
            return LevelEdges.Constant;
        }

        var scaleMovesEverySlot = Scenario is { UsesMoments: true, ScaleFrom: ScaleFrom.Energy };
        if (strategy.WeightOfEnergy is not { } rule || Scenario.Levels == 0 || scaleMovesEverySlot)
        {
            return null;
        }

        var samples = strategy.IsCustom ? CustomRuleSamples : BuiltInRuleSamples;
        return LevelEdges.Find(Quantizer, joules => rule(Scenario, joules), Scenario.BatteryJoules, samples);
    }
}
