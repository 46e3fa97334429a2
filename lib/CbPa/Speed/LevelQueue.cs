namespace CbPa;

/// <summary>
/// The nodes on one weight level, emptiest first. They all drain alike, so only newcomers disturb the order.
/// </summary>
internal sealed class LevelQueue
{
    private const int MaxInsertionShift = 24;
    private double[] keys = new double[64];
    private int[] nodes = new int[64];
    private int head,
        tail,
        sortedTail;

    /// <summary>
    /// Infinite when the queue is empty: that value always follows the last key, so that no test is needed.
    /// </summary>
    public double FirstKey
    {
        [MethodImpl(AggressiveInlining)]
        get => keys[head];
    }

    public int Count => tail - head;

    public ReadOnlySpan<double> Keys => keys.AsSpan(head, tail - head);

    public void Clear()
    {
        head = tail = sortedTail = 0;
        keys[0] = double.PositiveInfinity;
    }

    public int RemoveFirst() => nodes[head++];

    /// <summary>
    /// Adds a node. Returns false if it belongs far from the end, in which case <see cref="Sort"/> must follow.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool Add(double key, int node)
    {
        if (tail + 1 == this.keys.Length)
        {
            MakeRoom();
        }

        var (keys, nodes) = (this.keys, this.nodes);
        var place = tail++;
        var inOrder = sortedTail == place;
        if (inOrder)
        {
            var limit = place - MaxInsertionShift;
            while (place > head && keys[place - 1] > key)
            {
                if (place == limit)
                {
                    inOrder = false;
                    break;
                }

                keys[place] = keys[place - 1];
                nodes[place] = nodes[place - 1];
                place--;
            }

            sortedTail = inOrder ? tail : place;
        }

        keys[place] = key;
        nodes[place] = node;
        keys[tail] = double.PositiveInfinity;
        return inOrder;
    }

    /// <summary>Sorts the newcomers in, touching only the end of the queue that they overlap.</summary>
    public void Sort()
    {
        var least = double.PositiveInfinity;
        foreach (var key in keys.AsSpan(sortedTail, tail - sortedTail))
        {
            least = Math.Min(least, key);
        }

        var from = sortedTail;
        while (from > head && keys[from - 1] > least)
        {
            from--;
        }

        Array.Sort(keys, nodes, from, tail - from);
        sortedTail = tail;
    }

    private void MakeRoom()
    {
        var count = tail - head;
        var (newKeys, newNodes) =
            count > keys.Length / 2 ? (new double[2 * keys.Length], new int[2 * keys.Length]) : (keys, nodes);
        Array.Copy(keys, head, newKeys, 0, count);
        Array.Copy(nodes, head, newNodes, 0, count);
        (keys, nodes) = (newKeys, newNodes);
        sortedTail -= head;
        tail = count;
        head = 0;
    }
}
