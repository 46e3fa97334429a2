using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>Rounds a normalised weight to one of L levels (section V-D).</summary>
internal readonly struct Quantizer(int levels, Rounding rounding)
{
    public int Levels => levels;

    /// <summary>What is added to L·u before it is rounded down.</summary>
    public double Offset { get; } = (rounding == Rounding.Up ? 1 : 0.5) + levels * Ties.Energy;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LevelOf(double u) => Math.Min(double.ConvertToIntegerNative<int>(levels * u + Offset), levels);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Round(double u) => levels == 0 ? u : (double)LevelOf(u) / levels;

    /// <summary>The lowest u that still rounds to a level.</summary>
    public double LowerEdge(int level) => (level - Offset) / levels;
}
