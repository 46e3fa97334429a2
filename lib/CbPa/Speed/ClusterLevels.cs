namespace CbPa;

/// <summary>
/// A cluster whose nodes are grouped by weight level. All nodes of a level send the same weight and spend the same
/// energy. So a level needs only the sum of their terms in (6), and one energy offset that falls as they spend. Each
/// node has a fixed key in the level's queue, and its energy is that key plus the offset. The node at the front of the
/// queue is the next to change level or retire.
/// </summary>
internal sealed class ClusterLevels
{
    private readonly Cluster cluster;
    private readonly EnergyCosts costs;
    private readonly LevelEdges levelEdges;

    private readonly double upkeepJoules;

    // The level of the first lane.
    private readonly int lowestLevel;
    private readonly AlignedArray<LevelVector> levelVectors;
    private readonly LevelQueue[] queues;

    // Each node's term of (6) at the weight 1.
    private readonly Complex[] unitFields;

    // With interference, what a unit weight on [level] adds at another link's [base station].
    private readonly Complex[][] leaks;
    private bool inOrder;
    private double retiredJoules;
    private Doubles sendingJoules;

    // Sets of levels, one bit each: those whose emptiest node is below the edge, and below the cutoff.
    // Spend sets the first for the next CrossLevels, and ApplyScale sets the second for Retire.
    private ulong dueToCross;
    private ulong dueToRetire;

    // The sums of all nodes' levels and of their squares, for (19) and (20). A retired node counts at the
    // level of the energy that it kept. If that is a new level, the change is pending until the next allocation.
    private long levelSum,
        levelSquares;
    private long pendingSum,
        pendingSquares;

    public ClusterLevels(Cluster cluster, LevelEdges levelEdges)
    {
        this.cluster = cluster;
        this.levelEdges = levelEdges;
        costs = cluster.Model.Costs;

        upkeepJoules = costs.UpkeepJoules()[0];
        lowestLevel = levelEdges.LowestLevel;
        levelVectors = new(VectorsFor(levelEdges.Levels + 1 - lowestLevel));
        for (var i = 0; i < levelVectors.Span.Length; i++)
        {
            ref var levels = ref levelVectors.Span[i];
            levels.Level = Doubles.Indices + new Doubles(lowestLevel + i * Doubles.Count);
            levels.QuantizedWeight = levels.Level / levelEdges.Levels;
            levels.EdgeJoules = levelEdges.LowerEdgeJoules(levels.QuantizedWeight);
        }

        queues = [.. Enumerable.Range(0, levelEdges.Levels + 1).Select(_ => new LevelQueue())];
        unitFields = new Complex[cluster.Size];
        var stations = cluster.Scenario.Interference ? cluster.Scenario.Links : 0;
        leaks = [.. Enumerable.Range(0, stations).Select(_ => new Complex[queues.Length])];
    }

    /// <summary>How many slots, this one included, are sent before any node is due to cross or to retire.</summary>
    public long SlotsUntilEvent { get; private set; }

    public bool MomentsAreStale => pendingSum != 0;

    public double ResidualJoules =>
        retiredJoules
        + Enumerable
            .Range(lowestLevel, queues.Length - lowestLevel)
            .Sum(level =>
                queues[level].Keys.ToArray().Sum(key => key + VectorOf(level).EnergyOffset.At(level - lowestLevel))
            );

    // Those on level 0 are silent, and do not count as alive.
    private int Senders
    {
        [MethodImpl(AggressiveInlining)]
        get => cluster.Unretired - queues[0].Count;
    }

    /// <summary>
    /// At most 64 levels are supported, because a set of levels is stored as the bits of one integer.
    /// </summary>
    public static bool Supports(LevelEdges levelEdges) => levelEdges.Levels - levelEdges.LowestLevel < 64;

    [MethodImpl(AggressiveOptimization)]
    public void Fill()
    {
        levelSum = levelSquares = pendingSum = pendingSquares = 0;
        dueToCross = 0;
        retiredJoules = 0;
        Array.ForEach(queues, queue => queue.Clear());
        Array.ForEach(leaks, Array.Clear);
        foreach (ref var levels in levelVectors.Span)
        {
            levels.NodeCount = levels.EnergyOffset = default;
            levels.UnitField = default;
        }

        for (var node = 0; node < cluster.Size; node++)
        {
            ref var vector = ref cluster[node];
            unitFields[node] = Equations.Received(Doubles.One, vector.Gain, vector.Carrier).At(node);
            var joules = vector.Joules.At(node);
            var level = levelEdges.LevelOf(joules);
            levelSum += level;
            levelSquares += level * level;
            AddNode(node, joules, level);
        }

        SortQueues();
    }

    /// <summary>Step 1: moves each node that has fallen below its level's edge. Returns the sums for (18).</summary>
    [MethodImpl(AggressiveInlining)]
    public (long Sum, long Squares) CrossLevels()
    {
        levelSum += pendingSum;
        levelSquares += pendingSquares;
        pendingSum = pendingSquares = 0;

        // Lowest first, so that a queue has lost its own nodes before it takes in others.
        while (dueToCross != 0)
        {
            CrossFrom(PopLowestLevel(ref dueToCross));
        }

        if (!inOrder)
        {
            SortQueues();
        }

        return (levelSum, levelSquares);
    }

    /// <summary>Step 2: each level's weight and cost at this w_max, the received signal, and the next event.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void ApplyScale(double scale)
    {
        Doubles scales = new(scale),
            upkeep = new(upkeepJoules),
            sending = default;
        var slots = new Doubles(double.PositiveInfinity);
        var reserveJoules = costs.ReserveJoules(scales);
        Phasors field = default;
        var (cannotPay, firstBit) = (0UL, 0);
        foreach (ref var levels in levelVectors.Span)
        {
            var requested = Equations.Weight(scales, levels.QuantizedWeight); // (14)
            (levels.Weight, var joules) = costs.Send(requested); // (8), (9), (11)
            levels.DrainJoules = joules + upkeep;
            levels.CutoffJoules = costs.CutoffJoules(levels.Weight, levels.DrainJoules, reserveJoules, upkeep);
            sending += levels.NodeCount * joules;
            field += levels.Weight * levels.UnitField; // (6)
            cannotPay |= (levels.EmptiestJoules < levels.CutoffJoules).Bits() << firstBit;
            var spareJoules = levels.EmptiestJoules - Max(levels.EdgeJoules, levels.CutoffJoules);
            slots = Min(spareJoules / levels.DrainJoules, slots);
            firstBit += Doubles.Count;
        }

        sendingJoules = sending;
        cluster.SignalWatts = Power(field);
        cluster.Alive = cluster.Senders = Senders;
        SlotsUntilEvent = Model.SlotsStartedWithin(slots);
        dueToRetire = cannotPay;
    }

    /// <summary>Step 3. Returns whether any node retired, after which <see cref="ApplyScale"/> must follow.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Retire()
    {
        var any = dueToRetire != 0;
        while (dueToRetire != 0)
        {
            RetireFrom(PopLowestLevel(ref dueToRetire));
        }

        return any;
    }

    /// <summary>The received power at w_max = 1, if every weight could be sent as asked.</summary>
    [MethodImpl(AggressiveInlining)]
    public double UnitWatts()
    {
        Phasors field = default;
        foreach (ref var levels in levelVectors.Span)
        {
            field += levels.QuantizedWeight * levels.UnitField;
        }

        return Power(field);
    }

    [MethodImpl(AggressiveOptimization)]
    public double ExpectedSnr()
    {
        Doubles weights = default,
            squaredWeights = default;
        foreach (ref var levels in levelVectors.Span)
        {
            weights += levels.NodeCount * levels.Weight;
            squaredWeights += levels.NodeCount * levels.Weight * levels.Weight;
        }

        return cluster.Model.AverageSnr.Expected(weights.Sum(), squaredWeights.Sum());
    }

    [MethodImpl(AggressiveOptimization)]
    public double LeakWatts(int station)
    {
        var field = Complex.Zero;
        for (var level = 1; level < queues.Length && Senders > 0; level++)
        {
            field += VectorOf(level).Weight.At(level - lowestLevel) * leaks[station][level];
        }

        return field.Real * field.Real + field.Imaginary * field.Imaginary;
    }

    public double SmallestQuantizedWeight()
    {
        var level = Array.FindIndex(queues, 1, queue => queue.Count > 0);
        return level < 0 ? 1 : (double)level / levelEdges.Levels;
    }

    /// <summary>
    /// How many slots, this one included, are sent before a node is due to change level. If crossing is false, before
    /// one is due to retire.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public long SlotsUntil(bool crossing)
    {
        var slots = new Doubles(double.PositiveInfinity);
        foreach (ref var levels in levelVectors.Span)
        {
            var threshold = crossing ? levels.EdgeJoules : levels.CutoffJoules;
            slots = Min((levels.EmptiestJoules - threshold) / levels.DrainJoules, slots);
        }

        return Model.SlotsStartedWithin(slots);
    }

    /// <summary>Step 5.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Spend(long slots)
    {
        Doubles times = new(slots),
            radiatedWatts = default;
        var (below, firstBit) = (0UL, 0);
        foreach (ref var levels in levelVectors.Span)
        {
            levels.EnergyOffset = Equations.ResidualJoules(levels.EnergyOffset, times, levels.DrainJoules); // (21)
            radiatedWatts += levels.NodeCount * Equations.RadiatedWatts(levels.Weight);
            below |= (levels.EmptiestJoules < levels.EdgeJoules).Bits() << firstBit;
            firstBit += Doubles.Count;
        }

        cluster.Ledger.RecordSlots(slots, radiatedWatts, sendingJoules, cluster.Unretired, neighbours: 0);
        dueToCross = below;
    }

    // With no sender left, the sums of gains hold only rounding.
    [MethodImpl(AggressiveInlining)]
    private double Power(Phasors field) => Senders == 0 ? 0 : field.PowerOfSum();

    [MethodImpl(AggressiveInlining)]
    private int PopLowestLevel(ref ulong levelBits)
    {
        var level = lowestLevel + BitOperations.TrailingZeroCount(levelBits);
        levelBits &= levelBits - 1;
        return level;
    }

    [MethodImpl(AggressiveInlining)]
    private ref LevelVector VectorOf(int level) =>
        ref levelVectors.Span[(int)((uint)(level - lowestLevel) / (uint)Doubles.Count)];

    [MethodImpl(AggressiveOptimization)]
    private void CrossFrom(int level)
    {
        var edgeJoules = VectorOf(level).EdgeJoules.At(level - lowestLevel);
        while (EmptiestJoules(level) < edgeJoules)
        {
            var (node, joules) = RemoveEmptiestNode(level);
            var lower = levelEdges.LevelAfterFall(joules, level - 1);
            levelSum += lower - level;
            levelSquares += lower * lower - level * level;
            AddNode(node, joules, lower);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void RetireFrom(int level)
    {
        var cutoffJoules = VectorOf(level).CutoffJoules.At(level - lowestLevel);
        while (EmptiestJoules(level) < cutoffJoules)
        {
            var (_, joules) = RemoveEmptiestNode(level);
            var last = levelEdges.LevelAfterFall(joules, level);
            pendingSum += last - level;
            pendingSquares += last * last - level * level;
            retiredJoules += joules;
            cluster.Unretired--;
        }
    }

    // Infinite if the level has no node.
    [MethodImpl(AggressiveInlining)]
    private double EmptiestJoules(int level) =>
        queues[level].FirstKey + VectorOf(level).EnergyOffset.At(level - lowestLevel);

    [MethodImpl(AggressiveInlining)]
    private (int Node, double Joules) RemoveEmptiestNode(int level)
    {
        var joules = double.MaxNative(EmptiestJoules(level), 0);
        var queue = queues[level];
        var node = queue.RemoveFirst();
        UpdateSums(ref VectorOf(level), node, level, -1, queue.FirstKey);
        return (node, joules);
    }

    [MethodImpl(AggressiveInlining)]
    private void AddNode(int node, double joules, int level)
    {
        var queue = queues[level];
        ref var levels = ref VectorOf(level);
        inOrder &= queue.Add(joules - levels.EnergyOffset.At(level - lowestLevel), node);
        UpdateSums(ref levels, node, level, 1, queue.FirstKey);
    }

    // Whole vectors are written, since reading one just after a write to one of its lanes is slow.
    [MethodImpl(AggressiveInlining)]
    private void UpdateSums(ref LevelVector levels, int node, int level, int sign, double firstKey)
    {
        var lane = Vector.Equals<double>(levels.Level, new(level));
        var change = new Doubles(sign).Where(lane);

        levels.NodeCount += change;
        levels.UnitField += change * new Phasors(new(unitFields[node].Real), new(unitFields[node].Imaginary));
        levels.FirstKey = Choose(lane, new(firstKey), levels.FirstKey);
        for (var station = 0; station < leaks.Length; station++)
        {
            leaks[station][level] += sign * cluster.Channel.Cross!.Path(node, station);
        }
    }

    private void SortQueues()
    {
        foreach (ref var levels in levelVectors.Span)
        {
            levels.FirstKey = new(double.PositiveInfinity);
        }

        for (var level = lowestLevel; level < queues.Length; level++)
        {
            queues[level].Sort();
            VectorOf(level).FirstKey.At(level - lowestLevel) = queues[level].FirstKey;
        }

        inOrder = true;
    }

    /// <summary>A few levels, one in each lane of a SIMD vector. Lanes beyond the top level stay empty.</summary>
    private struct LevelVector
    {
        public Doubles Level;
        public Doubles NodeCount;

        /// <summary>q, which is the level over the number of levels.</summary>
        public Doubles QuantizedWeight;

        /// <summary>w, the amplitude that each of the level's nodes sends in this slot.</summary>
        public Doubles Weight;

        /// <summary>What this slot takes from each of their batteries.</summary>
        public Doubles DrainJoules;

        /// <summary>A node that holds less moves to a lower level.</summary>
        public Doubles EdgeJoules;

        /// <summary>A node that holds less retires.</summary>
        public Doubles CutoffJoules;

        /// <summary>Add this to a key in the level's queue to get that node's energy.</summary>
        public Doubles EnergyOffset;

        /// <summary>The key of the level's emptiest node.</summary>
        public Doubles FirstKey;

        /// <summary>The sum (6) over the level's nodes, if each sent the weight 1.</summary>
        public Phasors UnitField;

        /// <summary>What each level's emptiest node holds.</summary>
        public readonly Doubles EmptiestJoules => FirstKey + EnergyOffset;
    }
}
