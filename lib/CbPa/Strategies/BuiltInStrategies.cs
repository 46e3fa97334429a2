namespace CbPa;

// The list of strategies, with what each one is. Files, sweeps and messages find them here.
public sealed partial record Strategy
{
    /// <summary><c>cb-pa</c>, the paper's rule (15): u = e/E_max.</summary>
    public static Strategy PowerAllocation { get; } =
        new("cb-pa")
        {
            NewRule = () => new PowerAllocation(),
            WeightOfEnergy = CbPa.PowerAllocation.WeightOfEnergy,
            DependsOn = Dependence.OwnEnergy,
        };

    /// <summary><c>cb-epa</c>, the paper's benchmark (25)–(27): u = 1.</summary>
    public static Strategy EqualPower { get; } =
        new("cb-epa") { NewRule = () => new EqualPower(), DependsOn = Dependence.Nothing };

    /// <summary><c>square-root</c>: u = √(e / max e), which empties all batteries together.</summary>
    public static Strategy SquareRoot { get; } = new("square-root") { NewRule = () => new SquareRoot() };

    /// <summary><c>max-gain</c>: the base station solves (12) for the nodes alive.</summary>
    public static Strategy MaxGain { get; } =
        new("max-gain")
        {
            NewRule = () => new Optimum(fixPower: true),
            SetsAmplitudes = true,
            DependsOn = Dependence.Channel,
        };

    /// <summary><c>min-power</c>: the base station solves (13) for the nodes alive.</summary>
    public static Strategy MinPower { get; } =
        new("min-power")
        {
            NewRule = () => new Optimum(fixPower: false),
            SetsAmplitudes = true,
            SteersSnr = true,
            DependsOn = Dependence.Channel,
        };

    /// <summary><c>sleep</c>: the base station wakes the fullest batteries until the aim is met.</summary>
    public static Strategy Sleep { get; } =
        new("sleep")
        {
            NewRule = () => new Sleep(),
            SetsAmplitudes = true,
            SteersSnr = true,
            LetsNodesSleep = true,
            ReplacesAtOnce = true,
        };

    /// <summary><c>opportunistic</c>: u = a·√e / max a·√e, for a channel that changes quickly.</summary>
    public static Strategy Opportunistic { get; } =
        new("opportunistic") { NewRule = () => new Opportunistic(), FavoursGoodChannels = true };
}
