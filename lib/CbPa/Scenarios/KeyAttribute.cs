namespace CbPa;

/// <summary>
/// The methods that avoid simulating every node in every slot. Each is turned off for a scenario that changes a key
/// that it does not support. So a new key can make a run slow, but not wrong.
/// </summary>
[Flags]
internal enum Shortcuts
{
    None = 0,

    /// <summary>Spending a stretch of identical slots at once.</summary>
    SlotSkipping = 1,

    /// <summary>Following levels in place of nodes.</summary>
    LevelSkipping = 2,

    /// <summary>The lifetime bound.</summary>
    Bound = 4,

    All = SlotSkipping | LevelSkipping | Bound,
}

/// <summary>
/// Declares a key: the shortcuts that support it, and its range, ends included. Its name gives its unit.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class KeyAttribute(Shortcuts supportedBy, double min = double.NaN, double max = double.NaN) : Attribute
{
    public Shortcuts SupportedBy => supportedBy;

    public (double Min, double Max)? Range => double.IsNaN(min) ? null : (min, max);

    /// <summary>It has an effect only with one of these: a key that is set, or a key and its value.</summary>
    public string[] Needs { get; init; } = [];

    /// <summary>It has no effect with one of these.</summary>
    public string[] ReplacedBy { get; init; } = [];
}
