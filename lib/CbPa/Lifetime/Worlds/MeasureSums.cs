using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CbPa;

/// <summary>
/// Sums over clusters for the curve of one measure. The longest life decides the width of the bins, and is known only
/// at the end. A variance cannot be widened afterwards, so the sums are kept for every width that may be needed.
/// </summary>
internal sealed class MeasureSums
{
    // For each shift and bin, the sums of these over the clusters: 1, the mean slot, the mean value, and its square.
    private readonly Dictionary<long, Vector256<double>> sums = [];
    private int neededShift;

    /// <summary>Takes one cluster's log, and uses it up.</summary>
    public void Add(MeasureLog log, long maxSlots)
    {
        neededShift = Math.Max(neededShift, log.Shift);
        while (true)
        {
            foreach (var bin in log.Shift < neededShift ? [] : log.Bins)
            {
                var value = bin.ValueSum / bin.Count;
                At(KeyOf(log.Shift, bin.Index)) += Vector256.Create(1, bin.SlotSum / bin.Count, value, value * value);
            }

            if (maxSlots >> log.Shift <= CurveSums.MaxPoints)
            {
                return;
            }

            log.DoubleTheBins();
        }
    }

    public void Add(MeasureSums other)
    {
        neededShift = Math.Max(neededShift, other.neededShift);
        foreach (var (key, value) in other.sums)
        {
            At(key) += value;
        }
    }

    /// <summary>The sums of each bin, in the order of time.</summary>
    public IEnumerable<Vector256<double>> Totals() =>
        from bin in sums
        where bin.Key >= KeyOf(neededShift, 0) && bin.Key < KeyOf(neededShift + 1, 0)
        orderby bin.Key
        select bin.Value;

    private static long KeyOf(int shift, long bin) => shift * (CurveSums.MaxPoints + 1) + bin;

    private ref Vector256<double> At(long key) => ref CollectionsMarshal.GetValueRefOrAddDefault(sums, key, out _);
}
