namespace CbPa;

/// <summary>
/// A counting sort that puts a link's nodes nearly in order, which is much cheaper than sorting each queue.
/// </summary>
internal sealed class RoughSorter(int nodes, double batteryJoules)
{
    private readonly int[] order = new int[nodes];
    private readonly int[] bucketEnds = new int[nodes + 2];
    private readonly double bucketsPerJoule = nodes / batteryJoules;

    [MethodImpl(AggressiveOptimization)]
    public int[] EmptiestFirst(double[] joules)
    {
        var ends = bucketEnds.AsSpan();
        ends.Clear();
        foreach (var energy in joules)
        {
            ends[BucketOf(energy) + 1]++;
        }

        for (var bucket = 1; bucket < ends.Length; bucket++)
        {
            ends[bucket] += ends[bucket - 1];
        }

        for (var i = 0; i < joules.Length; i++)
        {
            order[ends[BucketOf(joules[i])]++] = i;
        }

        return order;
    }

    [MethodImpl(AggressiveInlining)]
    private int BucketOf(double joules) => double.ConvertToIntegerNative<int>(joules * bucketsPerJoule);
}
