namespace CbPa;

/// <summary>When being awake is the main cost, few nodes should send, at their thriftiest, and take turns.</summary>
internal sealed class Sleep : IRule
{
    private double[] joules = [],
        gains = [],
        isAwake = [];

    // The nodes, fullest first, and room to put them in order again.
    private int[] order = [],
        parted = [];

    [MethodImpl(AggressiveOptimization)]
    public void Allocate(Cluster cluster)
    {
        if (order.Length == 0)
        {
            (joules, gains, isAwake) = (Room(cluster.Size), Room(cluster.Size), Room(cluster.Size));
            order = [.. Enumerable.Range(0, cluster.Size)];
            parted = new int[cluster.Size];
        }

        var totalGain = Doubles.Zero;
        var first = 0;
        foreach (ref var node in cluster.Nodes)
        {
            node.Joules.Where(node.Unretired).CopyTo(joules, first);
            node.UsefulGain.CopyTo(gains, first);
            totalGain += node.UsefulGain;
            first += Doubles.Count;
        }

        Sort();
        Array.Clear(isAwake);
        var gain = totalGain.Sum();
        var amplitude = gain > 0 ? Wake(cluster.Model, ifAllSend: cluster.Model.AmplitudeOnAim / gain) : 0;
        var vector = 0;
        foreach (ref var node in cluster.Nodes)
        {
            node.Wanted = amplitude * Load(isAwake, vector++);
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
            parted[isAwake[node] > 0 ? senders++ : --sleepers] = node;
        }

        for (int i = 0, sender = 0, sleeper = order.Length - 1; i < order.Length; i++)
        {
            var takesSender = sleeper < senders || (sender < senders && Precedes(parted[sender], parted[sleeper]));
            order[i] = parted[takesSender ? sender++ : sleeper--];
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
    private double Wake(Model model, double ifAllSend)
    {
        var (transmitter, onAim) = (model.Transmitter, model.AmplitudeOnAim);
        var (amplitude, watts) = transmitter.Emit(Math.Max(transmitter.ThriftiestAmplitude, ifAllSend));
        var awake = 0;
        var surplus = -onAim * (1 - Ties.Signal / 4); // a sum that is just on aim is enough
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
        var softer = transmitter.Emit(amplitude * onAim / (onAim + surplus));
        return surplus > 0 && softer.Watts < watts ? softer.Amplitude : amplitude;
    }
}
