using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CbPa;

/// <summary>Sums for the curves at every 2ᵏ-th slot. When a run outgrows the points, every other one is dropped, so memory is fixed.</summary>
internal sealed class CurveSums
{
    public const int MaxPoints = 512;
    private readonly Sums[] points = new Sums[MaxPoints];
    private int shift;

    /// <summary>One cluster had these values in the slots from <paramref name="start"/> up to, not including, <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long start, long end, double alivePercent, double snr, double bitRate)
    {
        while ((end - 1) >> shift >= MaxPoints)
        {
            Thin();
        }

        var (alive, signal, rate) = (Vector128.Create(alivePercent, alivePercent * alivePercent), Vector128.Create(snr, snr * snr), Vector128.Create(bitRate, bitRate * bitRate));
        for (var i = ((start - 1) >> shift) + 1; i <= (end - 1) >> shift; i++)
        {
            points[i].Add(1, alive, signal, rate);
        }
    }

    /// <summary>Adds another's sums to these and empties it. The other keeps a spacing that these have reached anyway.</summary>
    public void Absorb(CurveSums other)
    {
        while (shift != other.shift)
        {
            (shift < other.shift ? this : other).Thin();
        }

        for (var i = 0; i < MaxPoints; i++)
        {
            ref var sums = ref other.points[i];
            points[i].Add(sums.Count, sums.Alive, sums.Snr, sums.Rate);
            sums = default;
        }
    }

    public CurvePoint[] ToPoints(int clusters) => [.. points.TakeWhile(sums => sums.Count > 0).Select((sums, i) => new CurvePoint
    {
        Slot = (long)i << shift,
        SurvivingPercent = 100.0 * sums.Count / clusters,
        AlivePercent = Mean(sums.Count, sums.Alive),
        Snr = Mean(sums.Count, sums.Snr),
        BitRate = Mean(sums.Count, sums.Rate),
    })];

    private static Estimate Mean(long count, Vector128<double> sums)
    {
        var mean = sums[0] / count;
        var variance = sums[1] / count - mean * mean;
        // Identical values leave only the rounding of that difference, which is not a spread.
        var error = Math.Sqrt((variance > 1e-12 * mean * mean ? variance : 0) / (count - 1));
        return new(mean, error, Estimate.Quantile(count) * error);
    }

    private void Thin()
    {
        for (var i = 0; i < MaxPoints / 2; i++)
        {
            points[i] = points[2 * i];
        }

        Array.Clear(points, MaxPoints / 2, MaxPoints / 2);
        shift++;
    }

    /// <summary>Each vector holds a sum and a sum of squares.</summary>
    private struct Sums
    {
        public Vector128<double> Alive, Snr, Rate;
        public long Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(long count, Vector128<double> alive, Vector128<double> snr, Vector128<double> rate)
        {
            Count += count;
            Alive += alive;
            Snr += snr;
            Rate += rate;
        }
    }
}
