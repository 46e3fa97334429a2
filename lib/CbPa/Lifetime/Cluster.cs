namespace CbPa;

/// <summary>The nodes of one link, and what is done to all of them at once. One is reused from run to run.</summary>
internal sealed class Cluster
{
    private readonly Aligned<Nodes> storage;
    private readonly Tariff tariff;

    // Summed over the nodes not retired.
    private double neighbours;

    public Cluster(Site site, int link, Action<double> pulse)
    {
        Site = site;
        Model = site.Model;
        Link = link;
        Pulse = pulse;
        (First, Size) = Model.NodesOf(link);
        tariff = Model.Tariff;
        storage = new(Lanes.VectorsFor(Size));
        Ledger = new(tariff);
        Channel = new(this);
    }

    public Site Site { get; }

    public Model Model { get; }

    public Scenario Scenario => Model.Scenario;

    public int Link { get; }

    /// <summary>The number of its first node among those of all links.</summary>
    public int First { get; }

    public int Size { get; }

    /// <summary>Long work calls this now and then with the share of it that is done, and may be stopped by it.</summary>
    public Action<double> Pulse { get; }

    public Span<Nodes> Nodes
    {
        [MethodImpl(AggressiveInlining)]
        get => storage.Span;
    }

    public Channel Channel { get; }

    public ConsensusGraph? Graph { get; private set; }

    public Ledger Ledger { get; private set; }

    /// <summary>What all batteries held at first.</summary>
    public double InitialJoules { get; private set; }

    public int Unretired { get; set; }

    /// <summary>The slot about to be sent.</summary>
    public long Slot { get; set; }

    /// <summary>The received SNR (7), as of the last time that the cluster was judged.</summary>
    public double Snr { get; set; }

    /// <summary>The second term of (31), as a power.</summary>
    public double InterferenceWatts { get; set; }

    /// <summary>The last centralised problem had no solution.</summary>
    public bool IsInfeasible { get; set; }

    public double SpentShare => InitialJoules > 0 ? Ledger.TotalJoules / InitialJoules : 1;

    public Position[] Positions => Site.Positions[First..(First + Size)];

    /// <summary>The vector of nodes that holds this one.</summary>
    public ref Nodes this[int node]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Nodes[(int)((uint)node / (uint)Doubles.Count)];
    }

    /// <summary>Takes the nodes of the run that the site has drawn.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Start()
    {
        Graph = Scenario.ConsensusRounds is null ? null : new(Positions, Scenario.RadioRangeMeters);
        var joules = Doubles.Zero;
        var vector = 0;
        foreach (ref var node in Nodes)
        {
            node.Exists = node.Unretired = node.Alive = Doubles.Indices.IsBelow(new(Size - vector * Doubles.Count));
            joules += node.Joules = Lanes.Load(Site.EnergyJoules.AsSpan(First, Size), vector);
            node.Neighbours = Graph is null ? default : Lanes.Load(Graph.Neighbours, vector);
            node.UpkeepJoules = tariff.UpkeepJoules(node.Neighbours) & node.Exists;
            node.Bill = default;
            vector++;
        }

        InitialJoules = joules.Sum();
        neighbours = Graph?.Neighbours.Sum() ?? 0;
        Unretired = Size;
        Ledger = new(tariff);
        Slot = 0;
        Snr = double.NaN;
        InterferenceWatts = 0;
        IsInfeasible = false;
        Channel.Start();
    }

    /// <summary>Step 2: asks each node for w_max·q, by (14).</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Ask(double scale)
    {
        var scales = new Doubles(scale);
        var reserveJoules = tariff.ReserveJoules(scales);
        foreach (ref var node in Nodes)
        {
            node.Ask(tariff, scales * node.Rounded, reserveJoules);
        }
    }

    /// <summary>Step 3. Returns whether any node retired.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool Retire()
    {
        var before = Unretired;
        foreach (ref var node in Nodes)
        {
            var isBroke = node.Joules.IsBelow(node.Bill.CutoffJoules) & node.Unretired;
            if (isBroke.Bits() is not 0 and var bits)
            {
                Unretired -= BitOperations.PopCount(bits);
                neighbours -= (node.Neighbours & isBroke).Sum();
                node.Unretired ^= isBroke;
                node.Alive &= node.Unretired;
                node.UpkeepJoules &= node.Unretired;
                node.Bill.Weight &= node.Unretired;
                node.Bill.SendingJoules &= node.Unretired;
                node.Bill.DrainJoules &= node.Unretired;
            }
        }

        return Unretired < before;
    }

    /// <summary>The SNR (7) of a received power.</summary>
    public double SnrOf(double signalWatts) => signalWatts / (Model.NoiseWatts + InterferenceWatts);

    /// <summary>What the base station hears of the present weights, by (6), and from how many nodes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public (double Snr, int Alive, int Senders) Hear()
    {
        Phasors field = default;
        int alive = 0, senders = 0;
        foreach (ref var node in Nodes)
        {
            field += node.Bill.Weight * node.Gain * node.Carrier;
            alive += BitOperations.PopCount(node.Alive.Bits());
            senders += BitOperations.PopCount(node.Bill.Weight.IsPositive().Bits());
        }

        return (SnrOf(field.PowerOfSum()), alive, senders);
    }

    /// <summary>Step 5, for some slots at the present weights.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Spend(long slots)
    {
        Doubles times = new(slots), squares = default, sending = default;
        foreach (ref var node in Nodes)
        {
            node.Joules = node.JoulesAfter(times);
            squares += node.Bill.Weight * node.Bill.Weight;
            sending += node.Bill.SendingJoules;
        }

        Ledger.EnterSlots(slots, squares, sending, Unretired, neighbours);
    }

    /// <summary>The nodes not retired take part in messages outside the schedule.</summary>
    public void PayFor(Exchange messages)
    {
        Ledger.CountMessages(messages.Count(Unretired));
        foreach (ref var node in Nodes)
        {
            Ledger.PayForMessages(ref node.Joules, messages.AtANode(node.Neighbours) & node.Unretired);
        }
    }

    /// <summary>The senders pay for pilots at their present weights.</summary>
    public void PayForPilots(long pilots)
    {
        foreach (ref var node in Nodes)
        {
            Ledger.PayForPilots(ref node.Joules, pilots * tariff.PilotJoules(node.Bill.Weight));
        }
    }

    /// <summary>The sum of a quantity over the nodes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Sum(Quantities quantity)
    {
        var sum = Doubles.Zero;
        foreach (ref var node in Nodes)
        {
            sum += quantity(node) & node.Exists;
        }

        return sum.Sum();
    }

    /// <summary>A quantity of each node.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double[] Each(Quantities quantity)
    {
        var values = Lanes.Room(Size);
        for (var i = 0; i < Size; i += Doubles.Count)
        {
            quantity(this[i]).CopyTo(values, i);
        }

        Array.Resize(ref values, Size);
        return values;
    }
}
