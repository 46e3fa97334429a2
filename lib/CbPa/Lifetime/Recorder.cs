using System.Runtime.Intrinsics;

namespace CbPa;

/// <summary>Turns what one link sends into bits and curves. It works in batches, to vectorise the logarithms.</summary>
internal sealed class Recorder(Cluster cluster, int nodesVisitedPerStep)
{
    private const int Batch = 128;

    // Small enough that a huge cluster, whose slots are slow, still notices a cancellation soon.
    private readonly int capacity = cluster.Scenario.Nodes > 1000 ? 16 : Batch;
    private readonly (long Slot, long Slots, int Alive)[] stretches = new (long, long, int)[Batch];
    private readonly double[] snrs = new double[Batch];
    private readonly double[] rates = new double[Batch];
    private int count;
    private Vector256<double> current;

    public CurveSums Curves { get; set; } = null!;

    public double FirstSnr { get; private set; }

    /// <summary>The senders of the last slot that was sent.</summary>
    public int LastSenders { get; private set; }

    public double BitsPerHz { get; private set; }

    /// <summary>The link sends some slots at its present SNR.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(long slots)
    {
        stretches[count] = (cluster.Slot, slots, cluster.Alive);
        snrs[count] = cluster.Snr;
        LastSenders = cluster.Senders;
        if (++count == capacity)
        {
            Flush();
        }
    }

    public void End()
    {
        // It died before it sent anything.
        if (cluster.Slot == 0)
        {
            (FirstSnr, LastSenders, BitsPerHz) = (cluster.Snr, 0, 0);
        }

        Flush();
        Curves.Change(cluster.Slot, current, default);
        current = default;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Flush()
    {
        cluster.Workload.Add(Workload.SlotsTask, (double)count * (nodesVisitedPerStep + Workload.OverheadSteps));
        cluster.ReportProgress(cluster.LifeFraction);
        if (count == 0)
        {
            return;
        }

        // A new run has begun, and the recorder is used again.
        if (stretches[0].Slot == 0)
        {
            (FirstSnr, BitsPerHz) = (snrs[0], 0);
        }

        for (var i = 0; i < count; i += Doubles.Count)
        {
            Equations.BitRate(new(snrs, i)).CopyTo(rates, i); // (35)
        }

        var (curves, before) = (Curves, current);
        var (links, percentPerNode) = (cluster.Scenario.Links, 100.0 / cluster.Size);
        var rateSlots = 0.0;
        curves.ExtendTo(stretches[count - 1].Slot + stretches[count - 1].Slots);
        for (var i = 0; i < count; i++)
        {
            var (slot, slots, alive) = stretches[i];
            var after = CurveSums.Values(alive * percentPerNode, snrs[i], links * rates[i]); // (33)
            curves.Change(slot, before, after);
            before = after;
            rateSlots += slots * rates[i];
        }

        BitsPerHz += rateSlots * cluster.Scenario.SlotSeconds;
        current = before;
        count = 0;
    }
}
