namespace CbPa;

/// <summary>The nodes of one link, and what is done to all of them at once. One is reused from run to run.</summary>
internal sealed class Cluster
{
    private readonly Aligned<Nodes> storage;
    private readonly Tariff tariff;

    // Summed over the nodes not retired.
    private double neighbours;

    // What follows from the weights last asked for.
    private Doubles reserveJoules, squaredWeights, sendingJoules;
    private bool anyIsLow;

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

    /// <summary>
    /// Long work calls this now and then with the share of it that is done, and may be stopped by it.
    /// </summary>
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

    /// <summary>The nodes alive, as of the weights last asked for.</summary>
    public int Alive { get; set; }

    /// <summary>Those of them that are not asleep.</summary>
    public int Senders { get; set; }

    /// <summary>The power that they put into the base station, by (6).</summary>
    public double SignalWatts { get; set; }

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

    /// <summary>Step 2: asks each node for w_max·q, by (14), and in the same pass adds up what follows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Ask(double scale)
    {
        var prices = tariff;
        Doubles scales = new(scale), squares = default, sending = default, isLow = default;
        var ampleJoules = (reserveJoules = prices.ReserveJoules(scales)) + new Doubles(prices.CheapestSlotJoules);
        Phasors field = default;
        Vector<long> alive = default, senders = default;
        foreach (ref var node in Nodes)
        {
            var wanted = (scales * node.Rounded) & node.Unretired;
            sending += prices.Price(ref node.Bill, wanted, node.UpkeepJoules);
            var weight = node.Bill.Weight;
            squares = Lanes.MultiplyAdd(weight, weight, squares);
            field.Add(weight * node.Gain, node.Carrier);
            isLow |= node.Joules.IsBelow(node.Bill.DrainJoules + ampleJoules) & node.Unretired;
            alive -= Vector.AsVectorInt64(node.Alive); // a mask is −1
            senders -= Vector.AsVectorInt64(wanted.IsPositive());
        }

        (squaredWeights, sendingJoules) = (squares, sending);
        anyIsLow = isLow.Bits() != 0 || Graph is not null;
        SignalWatts = field.PowerOfSum();
        Alive = (int)Vector.Sum(alive);
        Senders = (int)Vector.Sum(senders);
    }

    /// <summary>Step 3. Returns whether any node retired, after which <see cref="Ask"/> must follow.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool Retire()
    {
        var before = Unretired;
        foreach (ref var node in anyIsLow ? Nodes : [])
        {
            var isBroke = node.Joules.IsBelow(CutoffJoules(node)) & node.Unretired;
            if (isBroke.Bits() is not 0 and var bits)
            {
                Unretired -= BitOperations.PopCount(bits);
                neighbours -= (node.Neighbours & isBroke).Sum();
                node.Unretired ^= isBroke;
                node.Alive &= node.Unretired;
                node.UpkeepJoules &= node.Unretired;
            }
        }

        return Unretired < before;
    }

    /// <summary>How many slots, this one included, are sent at the present weights before a node retires.</summary>
    [MethodImpl(AggressiveOptimization)]
    public long SlotsUntilRetirement()
    {
        var slots = new Doubles(double.PositiveInfinity);
        foreach (ref var node in Nodes)
        {
            var spareJoules = (node.Joules - CutoffJoules(node)) & node.Unretired;
            slots = Lanes.Min(spareJoules / node.Bill.DrainJoules, slots);
        }

        return Model.SlotsWithin(slots);
    }

    /// <summary>The SNR (7) of a received power.</summary>
    public double SnrOf(double signalWatts) => signalWatts / (Model.NoiseWatts + InterferenceWatts);

    /// <summary>Step 5, for some slots at the present weights.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Spend(long slots)
    {
        var times = new Doubles(slots);
        foreach (ref var node in Nodes)
        {
            node.Joules = node.JoulesAfter(times);
        }

        Ledger.EnterSlots(slots, squaredWeights, sendingJoules, Unretired, neighbours);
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

    [MethodImpl(AggressiveInlining)]
    private Doubles CutoffJoules(in Nodes node) =>
        tariff.CutoffJoules(node.Bill, Graph is null ? reserveJoules : node.OwnReserveJoules, node.UpkeepJoules);
}
