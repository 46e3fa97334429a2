namespace CbPa;

/// <summary>Rounds a normalised weight to one of L levels (section V-D).</summary>
internal readonly struct Quantizer(int levels, Rounding rounding)
{
    // What is added to L·u before it is rounded down.
    private readonly double offset = (rounding == Rounding.Up ? 1 : 0.5) + levels * Tolerance.Energy;
    private readonly Doubles top = new(levels);
    private readonly double step = 1.0 / levels;

    public int Levels => levels;

    [MethodImpl(AggressiveInlining)]
    public int LevelOf(double u) => Math.Min(double.ConvertToIntegerNative<int>(levels * u + offset), levels);

    [MethodImpl(AggressiveInlining)]
    public Doubles Round(Doubles u) =>
        levels == 0 ? u : Min(Vector.Floor(MultiplyAdd(u, top, new(offset))), top) * step;

    /// <summary>The lowest u that still rounds to q. It is below 0 for the lowest level.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles LowerEdge(Doubles q) => q - new Doubles(offset * step);
}
