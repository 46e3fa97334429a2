using System.Runtime.InteropServices;

namespace CbPa;

/// <summary>What a world recorded for one cluster under one name, summed over bins of 2^Shift slots.</summary>
internal sealed class MeasureLog
{
    // In the order of time. A bin in which nothing was recorded is left out.
    private readonly List<Bin> bins = [];
    private double sum;
    private long count;

    public int Shift { get; private set; }

    public double Mean => sum / count;

    public ReadOnlySpan<Bin> Bins => CollectionsMarshal.AsSpan(bins);

    [MethodImpl(AggressiveOptimization)]
    public void Add(long slot, double value)
    {
        sum += value;
        count++;
        while (slot >> Shift > CurveSums.MaxPoints)
        {
            DoubleTheBins();
        }

        if (bins.Count == 0 || bins[^1].Index != slot >> Shift)
        {
            bins.Add(new() { Index = slot >> Shift });
        }

        CollectionsMarshal.AsSpan(bins)[^1].Add(1, slot, value);
    }

    /// <summary>Joins the bins in pairs.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void DoubleTheBins()
    {
        var all = CollectionsMarshal.AsSpan(bins);
        var kept = 0;
        foreach (var bin in all)
        {
            if (kept == 0 || all[kept - 1].Index != bin.Index / 2)
            {
                all[kept++] = new() { Index = bin.Index / 2 };
            }

            all[kept - 1].Add(bin.Count, bin.SlotSum, bin.ValueSum);
        }

        CollectionsMarshal.SetCount(bins, kept);
        Shift++;
    }

    internal struct Bin
    {
        public long Index;
        public double Count;
        public double SlotSum;
        public double ValueSum;

        public void Add(double count, double slots, double values)
        {
            Count += count;
            SlotSum += slots;
            ValueSum += values;
        }
    }
}
