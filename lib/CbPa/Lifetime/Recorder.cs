using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CbPa;

/// <summary>Takes down what one link sends, and turns it into bits and curves. It works in batches, so that the logarithms are vectorised.</summary>
internal sealed class Recorder(Model model, int link, CancellationToken cancellation)
{
    // Small enough that a huge cluster, whose slots are slow, still notices a cancellation soon.
    private readonly int capacity = model.Scenario.Nodes > 1000 ? 16 : 128;
    private readonly long[] lengths = new long[128];
    private readonly double[] snrs = new double[128], rates = new double[128];
    private readonly int[] alives = new int[128];
    private readonly int nodes = model.NodesOf(link).Count;
    private int count;
    private long slot;
    private double rateSlots;
    private Vector256<double> current;

    public CurveSums? Curves { get; set; }

    /// <summary>Is told now and then which slot the link has reached.</summary>
    public Action<long>? Reached { get; init; }

    public Ending Ending { get; private set; }

    public double BitsPerHz { get; private set; }

    /// <summary>The link sent some slots at this SNR with this many nodes alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long slots, double snr, int alive)
    {
        (lengths[count], snrs[count], alives[count]) = (slots, snr, alive);
        if (++count == capacity)
        {
            Flush();
        }
    }

    public void End(Ending ending)
    {
        Flush();
        (Ending, BitsPerHz) = (ending, rateSlots * model.Scenario.SlotSeconds);
        Curves?.Change(slot, current, default);
        (slot, rateSlots, current) = (0, 0, default);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        for (var i = 0; i < count; i += Vector<double>.Count)
        {
            (Vector.Log(Vector<double>.One + new Vector<double>(snrs, i)) * (1 / Math.Log(2))).CopyTo(rates, i); // (35)
        }

        var (percentPerNode, links, curves, start, before) = (100.0 / nodes, model.Scenario.Links, Curves, slot, current);
        var (end, sum) = (slot, 0.0);
        for (var i = 0; i < count; i++)
        {
            end += lengths[i];
            sum += lengths[i] * rates[i];
        }

        curves?.Reach(end);
        for (var i = 0; i < count && curves is not null; i++)
        {
            var after = CurveSums.Values(alives[i] * percentPerNode, snrs[i], links * rates[i]); // (33)
            curves.Change(start, before, after);
            before = after;
            start += lengths[i];
        }

        (slot, rateSlots, current, count) = (end, rateSlots + sum, before, 0);
        Reached?.Invoke(slot);
    }
}
