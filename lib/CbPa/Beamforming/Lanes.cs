using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CbPa;

/// <summary>What <see cref="Vector"/> lacks.</summary>
internal static class Lanes
{
    /// <summary>The number of vectors that hold so many values.</summary>
    public static int VectorsFor(int values) => (values + Vector<double>.Count - 1) / Vector<double>.Count;

    /// <summary>The whole vectors at the start of an array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Whole(double[] values) => MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());

    /// <summary>The values after those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Rest(double[] values) => values.AsSpan(values.Length & -Vector<double>.Count);

    /// <summary>A bit for each lane of a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bits(Vector<long> mask) => Vector<long>.Count switch
    {
        2 => mask.AsVector128().ExtractMostSignificantBits(),
        4 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => mask.AsVector512().ExtractMostSignificantBits(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Min(Vector<double> lanes)
    {
        var least = double.MinNative(lanes[0], lanes[1]);
        for (var i = 2; i < Vector<double>.Count; i += 2)
        {
            least = double.MinNative(least, double.MinNative(lanes[i], lanes[i + 1]));
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(Vector<double> lanes) => -Min(-lanes);
}
