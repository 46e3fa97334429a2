using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CbPa;

/// <summary>What one link did, from its first slot to the one that it could not send.</summary>
internal readonly record struct Life(Ending Ending, double FirstSnr, int LastSenders, double BitsPerHz);

/// <summary>
/// Takes down what one link sends, and turns it into bits and curves. It works in batches, so that the logarithms are vectorised.
/// </summary>
internal sealed class Recorder(Model model, int link, CancellationToken cancellation)
{
    private const int Batch = 128;

    // Small enough that a huge cluster, whose slots are slow, still notices a cancellation soon.
    private readonly int capacity = model.Scenario.Nodes > 1000 ? 16 : Batch;
    private readonly long[] lengths = new long[Batch];
    private readonly double[] snrs = new double[Batch];
    private readonly double[] rates = new double[Batch];
    private readonly int[] alives = new int[Batch];
    private readonly double percentPerNode = 100.0 / model.NodesOf(link).Count;
    private int count;
    private long slot;
    private double rateSlots;
    private double firstSnr;
    private int lastSenders;
    private Vector256<double> current;

    public CurveSums? Curves { get; set; }

    /// <summary>Is told now and then which slot the link has reached.</summary>
    public Action<long>? Reached { get; init; }

    public Life Life { get; private set; }

    /// <summary>The link sent some slots at this SNR. Sleepers are alive, but are not senders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long slots, double snr, int alive, int senders)
    {
        lengths[count] = slots;
        snrs[count] = snr;
        alives[count] = alive;
        lastSenders = senders;
        if (++count == capacity)
        {
            Flush();
        }
    }

    public void End(Ending ending)
    {
        Flush();
        Life = new(ending, slot > 0 ? firstSnr : ending.Snr, lastSenders, rateSlots * model.Scenario.SlotSeconds);
        Curves?.Change(slot, current, default);
        slot = 0;
        rateSlots = 0;
        lastSenders = 0;
        current = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        firstSnr = slot == 0 ? snrs[0] : firstSnr;
        for (var i = 0; i < count; i += Vector<double>.Count)
        {
            var nats = Vector.Log(Vector<double>.One + new Vector<double>(snrs, i));
            (nats * (1 / Math.Log(2))).CopyTo(rates, i); // (35)
        }

        var end = slot;
        var sum = 0.0;
        for (var i = 0; i < count; i++)
        {
            end += lengths[i];
            sum += lengths[i] * rates[i];
        }

        if (Curves is { } curves)
        {
            curves.Reach(end);
            AddToCurves(curves);
        }

        slot = end;
        rateSlots += sum;
        count = 0;
        Reached?.Invoke(slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToCurves(CurveSums curves)
    {
        var links = model.Scenario.Links;
        var start = slot;
        var before = current;
        for (var i = 0; i < count; i++)
        {
            var after = CurveSums.Values(alives[i] * percentPerNode, snrs[i], links * rates[i]); // (33)
            curves.Change(start, before, after);
            before = after;
            start += lengths[i];
        }

        current = before;
    }
}
