using System.Numerics;
using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>Reductions across the lanes of a vector, at whatever width the processor has.</summary>
internal static class Lanes
{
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
