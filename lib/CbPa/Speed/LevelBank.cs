namespace CbPa;

/// <summary>
/// A cluster held level by level. Nodes on one level send and drain alike whatever the transmitter, so a level needs
/// only sums of their gains, and a gauge that falls from 0 by what one of them spends. A node holds its key plus that
/// gauge. Nothing is updated between events, and the next event is at the front of a queue.
/// </summary>
internal sealed class LevelBank
{
    private readonly Cluster cluster;
    private readonly Tariff tariff;
    private readonly Staircase staircase;
    private readonly double batteryJoules;
    private readonly double upkeepJoules;

    // The level of the first lane.
    private readonly int lowest;
    private readonly Aligned<Band> bands;
    private readonly LevelQueue[] queues;

    // With interference, what a unit weight on [level] adds at another link's [base station].
    private readonly Complex[][] leaks;
    private bool inOrder;
    private double strandedJoules;
    private Doubles sendingJoules;

    // The levels whose emptiest node is below the edge, and below the cutoff.
    private ulong dueToCross;
    private ulong dueToRetire;

    // The sums of all nodes' levels and of their squares, and the change in retired nodes' levels that (18) learns of
    // at the next allocation.
    private long sum,
        squares;
    private long lateSum,
        lateSquares;

    public LevelBank(Cluster cluster, Staircase staircase)
    {
        this.cluster = cluster;
        this.staircase = staircase;
        tariff = cluster.Model.Tariff;
        batteryJoules = cluster.Scenario.BatteryJoules;
        upkeepJoules = tariff.UpkeepJoules()[0];
        lowest = staircase.LowestLevel;
        bands = new(VectorsFor(staircase.Levels + 1 - lowest));
        for (var i = 0; i < bands.Span.Length; i++)
        {
            ref var band = ref bands.Span[i];
            band.Level = Doubles.Indices + new Doubles(lowest + i * Doubles.Count);
            band.Rounded = band.Level / staircase.Levels;
            var edgeJoules = staircase.LowerEdge(band.Rounded) * batteryJoules;
            band.EdgeJoules = Choose(edgeJoules.IsPositive(), edgeJoules, new(double.MinValue));
        }

        queues = [.. Enumerable.Range(0, staircase.Levels + 1).Select(_ => new LevelQueue())];
        var stations = cluster.Scenario.Interference ? cluster.Scenario.Links : 0;
        leaks = [.. Enumerable.Range(0, stations).Select(_ => new Complex[queues.Length])];
    }

    /// <summary>How many slots, this one included, are sent before any node is due to cross or to retire.</summary>
    public long SlotsUntilEvent { get; private set; }

    public bool MomentsAreStale => lateSum != 0;

    public double ResidualJoules =>
        strandedJoules
        + Enumerable
            .Range(lowest, queues.Length - lowest)
            .Sum(level => queues[level].Keys.ToArray().Sum(key => key + BandOf(level).Gauge.At(level - lowest)));

    // Those on level 0 are silent, and do not count as alive.
    private int Senders => cluster.Unretired - queues[0].Keys.Length;

    /// <summary>Whether the levels fit: a set of them is the bits of one integer.</summary>
    public static bool Holds(Staircase staircase) => staircase.Levels - staircase.LowestLevel < 64;

    [MethodImpl(AggressiveOptimization)]
    public void Fill()
    {
        sum = squares = lateSum = lateSquares = 0;
        dueToCross = 0;
        strandedJoules = 0;
        Array.ForEach(queues, queue => queue.Clear());
        Array.ForEach(leaks, Array.Clear);
        foreach (ref var band in bands.Span)
        {
            band.Count = band.Gauge = default;
            band.Field = default;
        }

        for (var node = 0; node < cluster.Size; node++)
        {
            var joules = cluster[node].Joules.At(node);
            var level = LevelOf(joules);
            sum += level;
            squares += level * level;
            Put(node, joules, level);
        }

        SortQueues();
    }

    /// <summary>Step 1: moves each node that has fallen below its level's edge. Returns the sums for (18).</summary>
    [MethodImpl(AggressiveInlining)]
    public (long Sum, long Squares) CrossLevels()
    {
        sum += lateSum;
        squares += lateSquares;
        lateSum = lateSquares = 0;

        // Lowest first, so that a queue has lost its own nodes before it takes in others.
        for (; dueToCross != 0; dueToCross &= dueToCross - 1)
        {
            CrossFrom(BitOperations.TrailingZeroCount(dueToCross) + lowest);
        }

        if (!inOrder)
        {
            SortQueues();
        }

        return (sum, squares);
    }

    /// <summary>Step 2: what each level sends and pays at this w_max, and in the same pass what follows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Ask(double scale)
    {
        Doubles scales = new(scale),
            upkeep = new(upkeepJoules),
            sending = default;
        var slots = new Doubles(double.PositiveInfinity);
        var reserveJoules = tariff.ReserveJoules(scales);
        Phasors field = default;
        var (broke, firstBit) = (0UL, 0);
        foreach (ref var band in bands.Span)
        {
            var wanted = Equations.Weight(scales, band.Rounded); // (14)
            sending += band.Count * tariff.Price(ref band.Bill, wanted, upkeep); // (8), (9), (11)
            band.CutoffJoules = tariff.CutoffJoules(band.Bill, reserveJoules, upkeep);
            field += Equations.Received(band.Bill.Weight, Doubles.One, band.Field); // (6)
            broke |= (band.LeastJoules < band.CutoffJoules).Bits() << firstBit;
            var spareJoules = band.LeastJoules - Max(band.EdgeJoules, band.CutoffJoules);
            slots = Min(spareJoules / band.Bill.DrainJoules, slots);
            firstBit += Doubles.Count;
        }

        sendingJoules = sending;
        cluster.SignalWatts = Power(field);
        cluster.Alive = cluster.Senders = Senders;
        SlotsUntilEvent = Model.SlotsWithin(slots);
        dueToRetire = broke;
    }

    /// <summary>Step 3. Returns whether any node retired, after which <see cref="Ask"/> must follow.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Retire()
    {
        var any = dueToRetire != 0;
        for (; dueToRetire != 0; dueToRetire &= dueToRetire - 1)
        {
            RetireFrom(BitOperations.TrailingZeroCount(dueToRetire) + lowest);
        }

        return any;
    }

    /// <summary>The received power at w_max = 1, if every weight could be sent as asked.</summary>
    [MethodImpl(AggressiveInlining)]
    public double UnitWatts()
    {
        Phasors field = default;
        foreach (ref var band in bands.Span)
        {
            field += Equations.Received(band.Rounded, Doubles.One, band.Field);
        }

        return Power(field);
    }

    [MethodImpl(AggressiveOptimization)]
    public double ExpectedSnr()
    {
        Doubles weights = default,
            squaredWeights = default;
        foreach (ref var band in bands.Span)
        {
            weights += band.Count * band.Bill.Weight;
            squaredWeights += band.Count * band.Bill.Weight * band.Bill.Weight;
        }

        return cluster.Model.AverageSnr.Expected(weights.Sum(), squaredWeights.Sum());
    }

    [MethodImpl(AggressiveOptimization)]
    public double LeakWatts(int station)
    {
        var field = Complex.Zero;
        for (var level = 1; level < queues.Length && Senders > 0; level++)
        {
            field += BandOf(level).Bill.Weight.At(level - lowest) * leaks[station][level];
        }

        return field.Real * field.Real + field.Imaginary * field.Imaginary;
    }

    public double LeastRounded()
    {
        var level = Array.FindIndex(queues, 1, queue => queue.Keys.Length > 0);
        return level < 0 ? 1 : (double)level / staircase.Levels;
    }

    /// <summary>How many slots, this one included, are sent before a node is due to cross, or else to retire.</summary>
    [MethodImpl(AggressiveInlining)]
    public long SlotsUntil(bool crossing)
    {
        var slots = new Doubles(double.PositiveInfinity);
        foreach (ref var band in bands.Span)
        {
            var threshold = crossing ? band.EdgeJoules : band.CutoffJoules;
            slots = Min((band.LeastJoules - threshold) / band.Bill.DrainJoules, slots);
        }

        return Model.SlotsWithin(slots);
    }

    /// <summary>Step 5.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Spend(long slots)
    {
        Doubles times = new(slots),
            radiatedWatts = default;
        var (below, firstBit) = (0UL, 0);
        foreach (ref var band in bands.Span)
        {
            band.Gauge = Equations.ResidualJoules(band.Gauge, times, band.Bill.DrainJoules); // (21)
            radiatedWatts += band.Count * Equations.RadiatedWatts(band.Bill.Weight);
            below |= (band.LeastJoules < band.EdgeJoules).Bits() << firstBit;
            firstBit += Doubles.Count;
        }

        cluster.Ledger.EnterSlots(slots, radiatedWatts, sendingJoules, cluster.Unretired, neighbours: 0);
        dueToCross = below;
    }

    // With no sender left, the sums of gains hold only rounding.
    [MethodImpl(AggressiveInlining)]
    private double Power(Phasors field) => Senders == 0 ? 0 : field.PowerOfSum();

    [MethodImpl(AggressiveInlining)]
    private int LevelOf(double joules) => staircase.LevelOf(Equations.Share(new(joules), batteryJoules)[0]); // (15)

    [MethodImpl(AggressiveInlining)]
    private ref Band BandOf(int level) => ref bands.Span[(int)((uint)(level - lowest) / (uint)Doubles.Count)];

    [MethodImpl(AggressiveOptimization)]
    private void CrossFrom(int level)
    {
        var edgeJoules = BandOf(level).EdgeJoules.At(level - lowest);
        while (TakeBelow(edgeJoules, level) is (>= 0 and var node, var joules))
        {
            var lower = Math.Min(level - 1, LevelOf(joules));
            sum += lower - level;
            squares += lower * lower - level * level;
            Put(node, joules, lower);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void RetireFrom(int level)
    {
        var cutoffJoules = BandOf(level).CutoffJoules.At(level - lowest);
        while (TakeBelow(cutoffJoules, level) is (>= 0, var joules))
        {
            var last = Math.Min(level, LevelOf(joules));
            lateSum += last - level;
            lateSquares += last * last - level * level;
            strandedJoules += joules;
            cluster.Unretired--;
        }
    }

    // Takes a level's emptiest node out if it holds less than a limit; otherwise the node is −1.
    [MethodImpl(AggressiveInlining)]
    private (int Node, double Joules) TakeBelow(double limitJoules, int level)
    {
        var queue = queues[level];
        ref var band = ref BandOf(level);
        var joules = queue.FirstKey + band.Gauge.At(level - lowest);
        if (joules >= limitJoules)
        {
            return (-1, 0);
        }

        var node = queue.TakeFirst();
        Count(ref band, node, level, -1, queue.FirstKey);
        return (node, double.MaxNative(joules, 0));
    }

    [MethodImpl(AggressiveInlining)]
    private void Put(int node, double joules, int level)
    {
        var queue = queues[level];
        ref var band = ref BandOf(level);
        inOrder &= queue.Add(joules - band.Gauge.At(level - lowest), node);
        Count(ref band, node, level, 1, queue.FirstKey);
    }

    // Whole vectors are written, since reading one just after a write to one of its lanes is slow.
    [MethodImpl(AggressiveInlining)]
    private void Count(ref Band band, int node, int level, int sign, double firstKey)
    {
        ref var one = ref cluster[node];
        var lane = Vector.Equals<double>(band.Level, new(level));
        var change = new Doubles(sign).Where(lane);
        var carrier = one.Carrier.At(node);
        band.Count += change;
        band.Field += (change * one.Gain.At(node), new(new(carrier.Real), new(carrier.Imaginary)));
        band.FirstKey = Choose(lane, new(firstKey), band.FirstKey);
        for (var station = 0; station < leaks.Length; station++)
        {
            leaks[station][level] += sign * cluster.Channel.Cross!.Path(node, station);
        }
    }

    private void SortQueues()
    {
        foreach (ref var band in bands.Span)
        {
            band.FirstKey = new(double.PositiveInfinity);
        }

        for (var level = lowest; level < queues.Length; level++)
        {
            queues[level].Sort();
            BandOf(level).FirstKey.At(level - lowest) = queues[level].FirstKey;
        }

        inOrder = true;
    }

    /// <summary>As many levels as a vector has lanes. Lanes beyond the top level stay empty.</summary>
    private struct Band
    {
        public Doubles Level,
            Rounded,
            EdgeJoules,
            Count,
            FirstKey,
            Gauge,
            CutoffJoules;

        /// <summary>What a unit weight at all of a level's nodes adds at the base station.</summary>
        public Phasors Field;

        public Bill Bill;

        /// <summary>What each level's emptiest node holds.</summary>
        public readonly Doubles LeastJoules => FirstKey + Gauge;
    }
}
