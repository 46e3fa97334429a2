namespace CbPa;

/// <summary>Rounds a normalised weight to one of L levels (section V-D).</summary>
internal readonly struct Quantizer(int levels, Rounding rounding)
{
    // What is added to L·u before it is rounded down.
    private readonly double offset = (rounding == Rounding.Up ? 1 : 0.5) + levels * Tolerance.Energy;
    private readonly Doubles top = new(levels);
    private readonly double step = 1.0 / levels;

    public int Levels => levels;

    public int LevelOf(double u) => (int)Math.Round(Round(new(u))[0] * levels);

    [MethodImpl(AggressiveInlining)]
    public Doubles Round(Doubles u) =>
        levels == 0 ? u : Min(Vector.Floor(MultiplyAdd(u, top, new(offset))), top) * step;
}
