using System.Runtime.Intrinsics;

namespace CbPa;

/// <summary>
/// Sums over clusters for the curve of one measure. The longest life decides the width of the bins, and is known only
/// at the end. A variance cannot be widened afterwards, so the sums are kept for every width that may be needed.
/// </summary>
internal sealed class MeasureSums
{
    // For each shift and bin, the sums of these over the clusters: 1, the mean slot, the mean value, and its square.
    private readonly List<Vector256<double>[]> sums = [];
    private int neededShift;

    /// <summary>Takes one cluster's log, and uses it up.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Add(MeasureLog log, long maxSlots)
    {
        neededShift = Math.Max(neededShift, log.Shift);
        while (true)
        {
            var totals = BinsOf(log.Shift, (int)log.Bins[^1].Index + 1);
            foreach (var bin in log.Bins)
            {
                var value = bin.ValueSum / bin.Count;
                totals[bin.Index] += Vector256.Create(1, bin.SlotSum / bin.Count, value, value * value);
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
        for (var shift = neededShift; shift < other.sums.Count; shift++)
        {
            var totals = BinsOf(shift, other.sums[shift].Length);
            for (var bin = 0; bin < other.sums[shift].Length; bin++)
            {
                totals[bin] += other.sums[shift][bin];
            }
        }
    }

    /// <summary>The sums of each bin that has records, in the order of time.</summary>
    public IEnumerable<Vector256<double>> Totals() => sums[neededShift].Where(bin => bin[0] > 0);

    private Vector256<double>[] BinsOf(int shift, int count)
    {
        while (sums.Count <= shift)
        {
            sums.Add([]);
        }

        if (sums[shift].Length < count)
        {
            sums[shift] = [.. sums[shift], .. new Vector256<double>[count - sums[shift].Length]];
        }

        return sums[shift];
    }
}
