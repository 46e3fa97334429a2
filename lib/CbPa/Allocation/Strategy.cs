namespace CbPa;

internal enum StrategyKind
{
    PowerAllocation,
    EqualPower,
    SquareRoot,
    Custom,
    MaxGain,
    MinPower,
    Sleep,
}

/// <summary>How the nodes of a cluster choose their weights.</summary>
public sealed record Strategy
{
    private Strategy(string name, StrategyKind kind) => (Name, Kind) = (name, kind);

    /// <summary><c>cb-pa</c>, the paper's rule (15): u = e/E_max.</summary>
    public static Strategy PowerAllocation { get; } = new("cb-pa", StrategyKind.PowerAllocation);

    /// <summary><c>cb-epa</c>, the paper's benchmark (25)–(27): u = 1.</summary>
    public static Strategy EqualPower { get; } = new("cb-epa", StrategyKind.EqualPower);

    /// <summary><c>square-root</c>: u = √(e / max e), which empties all batteries together.</summary>
    public static Strategy SquareRoot { get; } = new("square-root", StrategyKind.SquareRoot);

    /// <summary><c>max-gain</c>: the base station solves (12) for the nodes alive.</summary>
    public static Strategy MaxGain { get; } = new("max-gain", StrategyKind.MaxGain);

    /// <summary><c>min-power</c>: the base station solves (13) for the nodes alive.</summary>
    public static Strategy MinPower { get; } = new("min-power", StrategyKind.MinPower);

    /// <summary><c>sleep</c>: the base station wakes the fullest batteries until the aim is met, and the rest sleep.</summary>
    public static Strategy Sleep { get; } = new("sleep", StrategyKind.Sleep);

    /// <summary>The name used in files, tables and legends.</summary>
    public string Name { get; }

    internal static IReadOnlyList<Strategy> BuiltIn { get; } = [PowerAllocation, EqualPower, SquareRoot, MaxGain, MinPower, Sleep];

    internal StrategyKind Kind { get; }

    internal Func<NodeView, double>? Rule { get; private init; }

    internal Func<NodeView, double, double>? ChannelRule { get; private init; }

    internal bool IsCentralised => Kind is StrategyKind.MaxGain or StrategyKind.MinPower or StrategyKind.Sleep;

    /// <summary>
    /// Your own rule for a node's normalised weight u, from 0 (asleep) to 1. It is quantized and scaled like CB-PA's.
    /// Several threads call it at once, so it should depend on its argument alone.
    /// </summary>
    public static Strategy From(string name, Func<NodeView, double> weight)
    {
        ArgumentNullException.ThrowIfNull(weight);
        return new(name, StrategyKind.Custom) { Rule = weight };
    }

    /// <summary>The same, for a rule that also asks for the node's channel gain a.</summary>
    public static Strategy From(string name, Func<NodeView, double, double> weight)
    {
        ArgumentNullException.ThrowIfNull(weight);
        return new(name, StrategyKind.Custom) { ChannelRule = weight };
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>A user's strategy as a saved result remembers it: by name only.</summary>
    internal static Strategy Remembered(string name) => new(name, StrategyKind.Custom);
}
