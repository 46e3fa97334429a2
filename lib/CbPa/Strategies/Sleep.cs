namespace CbPa;

/// <summary>When being awake is the main cost, few nodes should send, at their thriftiest, and take turns.</summary>
internal sealed class Sleep : IRule
{
    private double[] joules = [],
        gains = [],
        isAwake = [];

    // The nodes, fullest first, and room to put them in order again.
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

        var totalGain = Doubles.Zero;
        var first = 0;
        foreach (ref var node in cluster.Nodes)
        {
            node.Joules.Where(node.Unretired).CopyTo(joules, first);
            node.InPhaseGain.CopyTo(gains, first);
            totalGain += node.InPhaseGain;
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

    // Senders have all drained alike, and so have sleepers. So the last order is two that only need merging.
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
            partitioned[isAwake[node] > 0 ? senders++ : --sleepers] = node;
        }

        for (int i = 0, sender = 0, sleeper = order.Length - 1; i < order.Length; i++)
        {
            var takesSender =
                sleeper < senders || (sender < senders && Precedes(partitioned[sender], partitioned[sleeper]));
            order[i] = partitioned[takesSender ? sender++ : sleeper--];
        }

        if (!IsSorted())
        {
            Array.Sort(order, (a, b) => a == b ? 0
                : Precedes(a, b) ? -1
                : 1);
        }
    }

    // Wakes enough nodes for the aim, or all if they are too few. Returns the amplitude for them.
    [MethodImpl(AggressiveOptimization)]
    private double WakeNodes(Model model, double ifAllSend)
    {
        var (transmitter, neededAmplitude) = (model.Transmitter, model.NeededAmplitude);
        var (amplitude, watts) = transmitter.Emit(Math.Max(transmitter.MostEfficientAmplitude, ifAllSend));
        var awake = 0;
        var surplus = -neededAmplitude * (1 - Tolerance.Signal / 4); // a sum that is just on aim is enough
        while (awake < order.Length && surplus < 0)
        {
            surplus += amplitude * gains[order[awake++]];
        }

        // The last node overshoots, and weak nodes can sleep on the surplus.
        while (--awake >= 0)
        {
            var signal = amplitude * gains[order[awake]];
            if (signal <= surplus)
            {
                surplus -= signal;
            }
            else if (signal > 0)
            {
                isAwake[order[awake]] = 1;
            }
        }

        // When few are awake, what is still spare may be worth a cheaper setting.
        var reduced = transmitter.Emit(amplitude * neededAmplitude / (neededAmplitude + surplus));
        return surplus > 0 && reduced.Watts < watts ? reduced.Amplitude : amplitude;
    }
}
