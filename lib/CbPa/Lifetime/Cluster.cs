namespace CbPa;

/// <summary>The nodes of one link, and the steps that act on all of them. It is reused from run to run.</summary>
/// <remarks>
/// Only NodeEngine takes these steps. LevelSkipper copies the nodes into ClusterLevels when a run starts, and does not
/// update their energies or weights here.
/// </remarks>
internal sealed class Cluster
{
    private readonly AlignedArray<NodeVector> storage;
    private readonly EnergyCosts costs;
    private readonly double batteryJoules;

    // The number of consensus neighbours, summed over the nodes not retired.
    private double neighbours;

    // Results of the last ApplyScale, which Retire and Spend use.
    private Doubles reserveJoules,
        radiatedWatts,
        sendingJoules;
    private bool mayRetire;

    public Cluster(Site site, int link, Action<double> reportProgress)
    {
        Site = site;
        Model = site.Model;
        LinkIndex = link;
        ReportProgress = reportProgress;
        (FirstNode, Size) = Model.NodesOf(link);
        costs = Model.Costs;
        batteryJoules = Scenario.BatteryJoules;
        storage = new(VectorsFor(Size));
        Ledger = new(costs);
        Channel = new(this);
        Workload = new(this);
    }

    public Site Site { get; }

    public Model Model { get; }

    public Scenario Scenario => Model.Scenario;

    public int LinkIndex { get; }

    /// <summary>The number of its first node among those of all links.</summary>
    public int FirstNode { get; }

    public int Size { get; }

    /// <summary>Long work calls this with the share that is done. It throws if the job is cancelled.</summary>
    public Action<double> ReportProgress { get; }

    public Span<NodeVector> Nodes
    {
        [MethodImpl(AggressiveInlining)]
        get => storage.Span;
    }

    public Channel Channel { get; }

    public Workload Workload { get; }

    public ConsensusGraph? Graph { get; private set; }

    public Ledger Ledger { get; private set; }

    /// <summary>What all batteries held at first.</summary>
    public double InitialJoules { get; private set; }

    /// <summary>The number of nodes that have not retired for lack of energy.</summary>
    public int Unretired { get; set; }

    /// <summary>The number of nodes that are not retired, and whose weight was not rounded to 0.</summary>
    public int Alive { get; set; }

    /// <summary>With fewer nodes alive than this, the cluster is dead.</summary>
    public int MinAlive => (int)Math.Ceiling(Scenario.MinAlivePercent * Size / 100 * (1 - Tolerance.Signal));

    /// <summary>The number of nodes with a weight above 0.</summary>
    public int Senders { get; set; }

    /// <summary>The signal power at the base station, by (6).</summary>
    public double SignalWatts { get; set; }

    /// <summary>The slot about to be sent.</summary>
    public long Slot { get; set; }

    /// <summary>The received SNR (7), as of the last time that the cluster was judged.</summary>
    public double Snr { get; set; }

    /// <summary>The second term of (31), as a power.</summary>
    public double InterferenceWatts { get; set; }

    /// <summary>The last centralised problem had no solution.</summary>
    public bool IsInfeasible { get; set; }

    /// <summary>An estimate of how much of its life is over, for progress reports and the work limit.</summary>
    public double LifeFraction =>
        Math.Max(
            InitialJoules > 0 ? (Ledger.TotalJoules - Ledger.GainedJoules) / InitialJoules : 0,
            (Slot + 1.0) / (Model.MaxSlots + 1.0)
        );

    public Position[] Positions => Site.Positions[FirstNode..(FirstNode + Size)];

    /// <summary>The vector of nodes that holds this one.</summary>
    public ref NodeVector this[int node]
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
            node.Exists = node.Unretired = Doubles.Indices < new Doubles(Size - vector * Doubles.Count);
            node.DroppedOut = node.Weight = default;
            node.Joules = Load(Site.EnergyJoules.AsSpan(FirstNode, Size), vector);
            joules += node.Joules;
            node.Neighbours = Graph is null ? default : Load(Graph.Neighbours, vector);
            node.UpkeepJoules = costs.UpkeepJoules(node.Neighbours).Where(node.Exists);
            vector++;
        }

        InitialJoules = joules.Sum();
        neighbours = Graph?.Neighbours.Sum() ?? 0;
        Unretired = Alive = Size;
        Ledger = new(costs);
        Slot = 0;
        Snr = double.NaN;
        InterferenceWatts = 0;
        IsInfeasible = false;
        Workload.Start();
        Channel.Start();
    }

    /// <summary>
    /// Step 2: sets each node's weight to w_max·q by (14). The same pass works out each node's cost, and the received
    /// signal.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void ApplyScale(double scale)
    {
        var costs = this.costs; // a local stays in a register
        var scales = new Doubles(scale);
        reserveJoules = costs.ReserveJoules(scales);

        // Step 3 need only look at the nodes if one of them is within this margin of its cost.
        var safeMarginJoules = reserveJoules + new Doubles(costs.CheapestSlotJoules);
        Doubles radiated = default,
            sending = default;
        var senders = 0;
        Bools isLow = default;
        Phasors field = default;
        foreach (ref var node in Nodes)
        {
            var requested = Equations.Weight(scales, node.QuantizedWeight).Where(node.Unretired); // (14)
            var (weight, joules) = costs.Send(requested); // (8), (9), (11)
            var drainJoules = joules + node.UpkeepJoules;
            node.Weight = weight;
            node.DrainJoules = drainJoules;
            sending += joules;
            radiated += Equations.RadiatedWatts(weight);
            field += Equations.Received(weight, node.Gain, node.Carrier); // (6)
            isLow |= node.Unretired & (node.Joules < drainJoules + safeMarginJoules);
            senders += requested.IsPositive().CountTrue();
        }

        radiatedWatts = radiated;
        sendingJoules = sending;
        mayRetire = isLow.AnyTrue() || Graph is not null;
        SignalWatts = field.PowerOfSum();
        Senders = senders;
    }

    /// <summary>Step 3. Returns whether any node retired, after which <see cref="ApplyScale"/> must follow.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool Retire()
    {
        if (!mayRetire)
        {
            return false;
        }

        var before = Unretired;
        foreach (ref var node in Nodes)
        {
            var cannotPay = node.Unretired & (node.Joules < CutoffJoules(node));
            if (cannotPay.AnyTrue())
            {
                SetUnretired(ref node, node.Unretired & !cannotPay);
            }
        }

        return Unretired < before;
    }

    /// <summary>Nodes retire or come back. Only those not retired pay for upkeep.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void SetUnretired(ref NodeVector node, Bools unretired)
    {
        Unretired += unretired.CountTrue() - node.Unretired.CountTrue();
        Alive += unretired.Unless(node.DroppedOut).CountTrue() - node.Alive.CountTrue();
        neighbours += (node.Neighbours.Where(unretired) - node.Neighbours.Where(node.Unretired)).Sum();
        node.Unretired = unretired;
        node.UpkeepJoules = costs.UpkeepJoules(node.Neighbours).Where(unretired);
    }

    /// <summary>With nodesReturn, step 3 judges every node afresh.</summary>
    public void ReturnAllNodes()
    {
        foreach (ref var node in Unretired < Size ? Nodes : [])
        {
            SetUnretired(ref node, node.Exists);
        }
    }

    /// <summary>With nodesReturn, a node that sits out a slot still idles.</summary>
    public void PayForSittingOut()
    {
        foreach (ref var node in Unretired < Size ? Nodes : [])
        {
            Ledger.PayForIdling(ref node.Joules, new Doubles(costs.IdleJoules).Unless(node.Unretired));
        }
    }

    /// <summary>How many slots, this one included, are sent at the present weights before a node retires.</summary>
    [MethodImpl(AggressiveOptimization)]
    public long SlotsUntilRetirement()
    {
        var slots = new Doubles(double.PositiveInfinity);
        foreach (ref var node in Nodes)
        {
            var spareJoules = (node.Joules - CutoffJoules(node)).Where(node.Unretired);
            slots = Min(spareJoules / node.DrainJoules, slots);
        }

        return Model.SlotsStartedWithin(slots);
    }

    /// <summary>The SNR (7) of a received power.</summary>
    public double SnrOf(double signalWatts) => Equations.Snr(signalWatts, Model.NoiseWatts + InterferenceWatts);

    /// <summary>Step 5, for some slots at the present weights.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Spend(long slots)
    {
        var times = new Doubles(slots);
        foreach (ref var node in Nodes)
        {
            node.Joules = node.JoulesAfter(times); // (21)
        }

        Ledger.RecordSlots(slots, radiatedWatts, sendingJoules, Unretired, neighbours);
    }

    /// <summary>A world charges or drains one battery. A retired node that gains energy comes back.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddEnergy(int index, double joules)
    {
        ref var node = ref this[index];
        ref var batteryNow = ref node.Joules.At(index);
        var before = batteryNow;
        batteryNow = double.MinNative(double.MaxNative(before + joules, 0), batteryJoules);
        if (batteryNow <= before)
        {
            Ledger.RecordLoss(before - batteryNow);
            return;
        }

        Ledger.RecordGain(batteryNow - before);
        if (Unretired < Size && !node.Unretired.IsTrueAt(index))
        {
            SetUnretired(ref node, node.Unretired | InOneLane(index));
        }
    }

    /// <summary>The nodes not retired pay for messages that are not part of their upkeep.</summary>
    public void PayFor(MessageCounts messages)
    {
        Ledger.CountMessages(messages.Total(Unretired));
        foreach (ref var node in Nodes)
        {
            Ledger.PayForMessages(ref node.Joules, messages.PerNode(node.Neighbours).Where(node.Unretired));
        }
    }

    /// <summary>The senders pay for pilots at their present weights.</summary>
    public void PayForPilots(long pilots)
    {
        foreach (ref var node in Nodes)
        {
            Ledger.PayForPilots(ref node.Joules, pilots * costs.PilotJoules(node.Weight));
        }
    }

    public bool IsAlive(int node) =>
        (uint)node < Size ? this[node].Alive.IsTrueAt(node) : throw new ArgumentOutOfRangeException(nameof(node));

    /// <summary>The sum of a quantity over the nodes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Sum(NodeQuantity quantity)
    {
        var sum = Doubles.Zero;
        foreach (ref var node in Nodes)
        {
            sum += quantity(node).Where(node.Exists);
        }

        return sum.Sum();
    }

    /// <summary>A quantity of each node.</summary>
    public double[] ToArray(NodeQuantity quantity)
    {
        var values = new double[Size];
        CopyTo(quantity, values);
        return values;
    }

    /// <summary>Copies a quantity of each node into an array, unless the array is null.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void CopyTo(NodeQuantity quantity, double[]? values)
    {
        if (values is null)
        {
            return;
        }

        var vector = 0;
        foreach (ref var node in Nodes)
        {
            quantity(node).Store(values, vector++);
        }
    }

    /// <summary>A stream for a user's code.</summary>
    public Random NewRandom(RandomStream.Purpose purpose) => new StreamRandom(Site.Stream(purpose, LinkIndex));

    /// <summary>Where a user's code went wrong, for a message.</summary>
    public string DescribeSlot(int node = -1) =>
        $"slot {Slot}{(node < 0 ? "" : $" for node {node}")} (run {Site.Run}, link {LinkIndex})";

    [MethodImpl(AggressiveInlining)]
    private Doubles CutoffJoules(in NodeVector node) =>
        costs.CutoffJoules(
            node.Weight,
            node.DrainJoules,
            Graph is null ? reserveJoules : node.OwnReserveJoules,
            node.UpkeepJoules
        );
}
