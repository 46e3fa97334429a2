namespace CbPa;

/// <summary>
/// A few nodes send at their most efficient amplitude, and take turns. This pays when the circuits draw more than the
/// amplifier.
/// </summary>
internal sealed class Sleep : IRule
{
    private double[] joules = [],
        gains = [],
        isAwake = [];

    // The nodes from the fullest battery down, and working space for sorting them.
    private int[] order = [],
        partitioned = [];

    [MethodImpl(AggressiveOptimization)]
    public void Allocate(Cluster cluster)
    {
        if (order.Length == 0)
        {
            (joules, gains, isAwake) = (
                PaddedArray(cluster.Size),
                PaddedArray(cluster.Size),
                PaddedArray(cluster.Size)
            );
            order = [.. Enumerable.Range(0, cluster.Size)];
            partitioned = new int[cluster.Size];
        }

        var reference = cluster.Channel.ReferencePhase();
        var totalGain = Doubles.Zero;
        var first = 0;
        foreach (ref var node in cluster.Nodes)
        {
            node.Joules.Where(node.Unretired).CopyTo(joules, first);
            var planningGain = node.PlanningGain(reference);
            planningGain.CopyTo(gains, first);
            totalGain += planningGain;
            first += Doubles.Count;
        }

        Sort();
        Array.Clear(isAwake);
        var gain = totalGain.Sum();
        var amplitude = gain > 0 ? WakeNodes(cluster.Model, ifAllSend: cluster.Model.NeededAmplitude / gain) : 0;
        var vector = 0;
        foreach (ref var node in cluster.Nodes)
        {
            node.NormalisedWeight = amplitude * Load(isAwake, vector++);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private bool Precedes(int a, int b) => joules[a] > joules[b] || (joules[a] == joules[b] && a < b);

    [MethodImpl(AggressiveOptimization)]
    private bool IsSorted()
    {
        var i = 1;
        while (i < order.Length && Precedes(order[i - 1], order[i]))
        {
            i++;
        }

        return i == order.Length;
    }

    // All senders have spent the same, and so have all sleepers. So each group is still sorted, and the two only need
    // merging.
    [MethodImpl(AggressiveOptimization)]
    private void Sort()
    {
        if (IsSorted())
        {
            return;
        }

        int senders = 0,
            sleepers = order.Length;
        foreach (var node in order)
        {
            // Senders fill the array from the front, and sleepers from the back.
            var place = isAwake[node] > 0 ? senders++ : --sleepers;
            partitioned[place] = node;
        }

        for (int i = 0, sender = 0, sleeper = order.Length - 1; i < order.Length; i++)
        {
            var takesSender =
                sleeper < senders || (sender < senders && Precedes(partitioned[sender], partitioned[sleeper]));
            order[i] = partitioned[takesSender ? sender++ : sleeper--];
        }

        if (!IsSorted())
        {
            Array.Sort(order, (a, b) => (-joules[a], a).CompareTo((-joules[b], b)));
        }
    }

    // Wakes enough nodes for the aim, or all if they are too few. Returns the amplitude for them.
    [MethodImpl(AggressiveOptimization)]
    private double WakeNodes(Model model, double ifAllSend)
    {
        var (transmitter, neededAmplitude) = (model.Transmitter, model.NeededAmplitude);
        var (amplitude, watts) = transmitter.Emit(Math.Max(transmitter.MostEfficientAmplitude, ifAllSend));
        var awake = 0;
        var surplus = -neededAmplitude * (1 - Tolerance.Signal / 4); // an exact match is enough
        while (awake < order.Length && surplus < 0)
        {
            surplus += amplitude * gains[order[awake++]];
        }

        // The last node adds more signal than is needed, so some weak nodes can go back to sleep.
        for (var i = awake - 1; i >= 0; i--)
        {
            var signal = amplitude * gains[order[i]];
            if (signal <= surplus)
            {
                surplus -= signal;
            }
            else if (signal > 0)
            {
                isAwake[order[i]] = 1;
            }
        }

        // If signal is still to spare, a lower setting may be enough and draw less.
        var reduced = transmitter.Emit(amplitude * neededAmplitude / (neededAmplitude + surplus));
        return surplus > 0 && reduced.Watts < watts ? reduced.Amplitude : amplitude;
    }
}
