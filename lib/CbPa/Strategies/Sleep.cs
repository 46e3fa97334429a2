namespace CbPa;

/// <summary>When being awake is the main cost, few nodes should send, at their thriftiest, and take turns.</summary>
internal sealed class Sleep : IRule
{
    // The nodes, fullest first, and room to put them in order again.
    private Candidate[] order = [];
    private Candidate[] parted = [];

    [MethodImpl(AggressiveOptimization)]
    public void Allocate(Cluster cluster)
    {
        Sort(cluster);
        var gains = Doubles.Zero;
        foreach (ref var node in cluster.Nodes)
        {
            gains += node.UsefulGain;
            node.Wanted = default;
        }

        if (gains.Sum() is > 0 and var totalGain)
        {
            var transmitter = cluster.Model.Transmitter;
            var ifAllSend = cluster.Model.AmplitudeOnAim / totalGain;
            Wake(cluster, transmitter.Emit(Math.Max(transmitter.ThriftiestAmplitude, ifAllSend)).Amplitude);
        }
    }

    // Senders have all drained alike, and so have sleepers. So the last order is two that only need merging.
    [MethodImpl(AggressiveOptimization)]
    private void Sort(Cluster cluster)
    {
        if (order.Length == 0)
        {
            order = [.. Enumerable.Range(0, cluster.Size).Select(node => new Candidate { Node = node })];
            parted = new Candidate[cluster.Size];
        }

        int senders = 0, sleepers = order.Length;
        foreach (var last in order)
        {
            var i = last.Node;
            ref var node = ref cluster[i];
            var joules = node.Unretired.At(i) == 0 ? -1 : node.Joules.At(i);
            parted[last.Sends ? senders++ : --sleepers] = new() { Node = i, Joules = joules };
        }

        var isSorted = true;
        for (int i = 0, sender = 0, sleeper = order.Length - 1; i < order.Length; i++)
        {
            var takesSender = sleeper < senders || (sender < senders && parted[sender].Precedes(parted[sleeper]));
            order[i] = parted[takesSender ? sender++ : sleeper--];
            isSorted &= i == 0 || order[i - 1].Precedes(order[i]);
        }

        if (!isSorted)
        {
            Array.Sort(order, (a, b) => a.Node == b.Node ? 0 : a.Precedes(b) ? -1 : 1);
        }
    }

    // Wakes enough nodes for the aim, or all if they are too few.
    [MethodImpl(AggressiveOptimization)]
    private void Wake(Cluster cluster, double amplitude)
    {
        var (transmitter, onAim) = (cluster.Model.Transmitter, cluster.Model.AmplitudeOnAim);
        var awake = 0;
        var surplus = -onAim * (1 - Ties.Signal / 4); // a sum that is just on aim is enough
        for (; awake < order.Length && surplus < 0; awake++)
        {
            var i = order[awake].Node;
            var gain = cluster[i].UsefulGain;
            surplus += order[awake].Signal = amplitude * gain.At(i);
        }

        // The last node overshoots, and weak nodes can sleep on the surplus.
        for (var i = awake - 1; i >= 0; i--)
        {
            order[i].Sends = order[i].Signal > Math.Max(surplus, 0);
            surplus -= order[i].Sends ? 0 : order[i].Signal;
        }

        // When few are awake, what is still spare may be worth a cheaper setting.
        var softer = transmitter.Emit(amplitude * onAim / (onAim + surplus));
        var sent = surplus > 0 && softer.Watts < transmitter.Emit(amplitude).Watts ? softer.Amplitude : amplitude;
        foreach (var candidate in order.AsSpan(0, awake))
        {
            cluster[candidate.Node].Wanted.At(candidate.Node) = candidate.Sends ? sent : 0;
        }
    }

    private struct Candidate
    {
        public int Node;
        public bool Sends;
        public double Joules, Signal;

        [MethodImpl(AggressiveInlining)]
        public readonly bool Precedes(in Candidate other) => Joules > other.Joules || (Joules == other.Joules && Node < other.Node);
    }
}
