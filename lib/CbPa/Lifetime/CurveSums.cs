using System.Runtime.Intrinsics;

namespace CbPa;

/// <summary>
/// Sums for the curves at every 2ᵏ-th slot. Each point holds the change since the one before, so an event costs the
/// same however long it lasts. When a run outgrows the points, they are merged in pairs, so memory is fixed.
/// </summary>
internal sealed class CurveSums
{
    public const int MaxPoints = 512;
    private readonly Sums[] changes = new Sums[MaxPoints + 1];
    private int shift;

    /// <summary>The sums for the curve of each measure that a world recorded.</summary>
    public Dictionary<string, MeasureSums> Measures { get; } = [];

    public MeasureSums OfMeasure(string name) =>
        Measures.TryGetValue(name, out var sums) ? sums : Measures[name] = new();

    /// <summary>Widens the spacing of the points until they cover a slot.</summary>
    public void ExtendTo(long slot)
    {
        if (slot > Limits.LifetimeSlots)
        {
            throw new InputException(
                $"""
                A cluster would live at least {(double)slot:G2} slots; the limit is {Limits.LifetimeSlots:G1}.
                Use fewer nodes, a smaller batteryJoules or a longer slotSeconds.
                """
            );
        }

        while (slot > (long)MaxPoints << shift)
        {
            HalveResolution();
        }
    }

    /// <summary>What one living cluster adds to the sums. A dead one adds zeros.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Values(double alivePercent, double snr, double bitRate) =>
        Vector256.Create(1, alivePercent, snr, bitRate);

    /// <summary>Records that one cluster has new values from a slot on. The points must cover that slot.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Change(long slot, Vector256<double> before, Vector256<double> after)
    {
        ref var change = ref changes[((slot - 1) >> shift) + 1];
        change.Values += after - before;
        change.Squares += after * after - before * before;
    }

    /// <summary>Adds other sums to these. The finer of the two first loses resolution to match.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Add(CurveSums other)
    {
        while (shift != other.shift)
        {
            (shift < other.shift ? this : other).HalveResolution();
        }

        for (var i = 0; i < changes.Length; i++)
        {
            changes[i] += other.changes[i];
        }

        foreach (var (name, sums) in other.Measures)
        {
            OfMeasure(name).Add(sums);
        }
    }

    /// <summary>The sums at each point, for as long as any cluster lives.</summary>
    public IEnumerable<(long Slot, Sums Sums)> Totals()
    {
        var sums = changes[0];
        for (var point = 0; sums.Values[0] > 0; point++)
        {
            yield return ((long)point << shift, sums);
            sums += changes[point + 1];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void HalveResolution()
    {
        for (var i = 1; i <= MaxPoints / 2; i++)
        {
            changes[i] = changes[2 * i - 1] + changes[2 * i];
        }

        Array.Clear(changes, MaxPoints / 2 + 1, MaxPoints / 2);
        shift++;
    }

    internal struct Sums
    {
        public Vector256<double> Values,
            Squares;

        [MethodImpl(AggressiveInlining)]
        public static Sums operator +(in Sums a, in Sums b) =>
            new() { Values = a.Values + b.Values, Squares = a.Squares + b.Squares };
    }
}
