namespace CbPa;

// The list of strategies. Files, sweeps and messages find them here.
public sealed partial record Strategy
{
    /// <summary><c>cb-pa</c>, the paper's rule (15): u = e/E_max.</summary>
    public static Strategy PowerAllocation { get; } = new("cb-pa", new PowerAllocation());

    /// <summary><c>cb-epa</c>, the paper's benchmark (25)–(27): u = 1.</summary>
    public static Strategy EqualPower { get; } = new("cb-epa", new EqualPower());

    /// <summary><c>square-root</c>: u = √(e / max e), which empties all batteries together.</summary>
    public static Strategy SquareRoot { get; } = new("square-root", new SquareRoot());

    /// <summary><c>max-gain</c>: the base station solves (12) for the nodes alive.</summary>
    public static Strategy MaxGain { get; } = new("max-gain", new MaxGain());

    /// <summary><c>min-power</c>: the base station solves (13) for the nodes alive.</summary>
    public static Strategy MinPower { get; } = new("min-power", new MinPower());

    /// <summary><c>sleep</c>: the base station wakes the fullest batteries until the aim is met, and the rest sleep.</summary>
    public static Strategy Sleep { get; } = new("sleep", new Sleep());

    /// <summary><c>opportunistic</c>: u = a·√e / max a·√e, for a channel that changes quickly.</summary>
    public static Strategy Opportunistic { get; } = new("opportunistic", new Opportunistic());
}
