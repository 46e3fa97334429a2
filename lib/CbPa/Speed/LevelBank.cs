using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Doubles = System.Numerics.Vector<double>;

namespace CbPa;

/// <summary>
/// A cluster held level by level. Nodes on one level send and drain alike whatever the transmitter, so a level needs only
/// sums of their gains, and a clock: the joules that one of them has spent. A node's key is the clock reading at which it
/// would be empty. Nothing is updated between events, and the next event is at the front of one of the queues.
/// </summary>
internal sealed class LevelBank
{
    private readonly Model model;
    private readonly Quantizer staircase;
    private readonly int link;

    // The first level that has a lane: 0 if silent nodes go on draining, and otherwise 1.
    private readonly int lowest;
    private readonly RoughSorter sorter;
    private readonly double perJoule;
    private readonly bool fullScale;
    private readonly Aligned<Band> bands;
    private readonly LevelQueue[] queues;

    // The least energy on each level from 0 up; minus infinity where there is no level to fall to.
    private readonly double[] edgeJoules;

    // With interference, what a unit weight on [level] adds at another link's [base station].
    private readonly Complex[][] leaks;
    private RunDraw draw = null!;
    private bool inOrder;
    private double strandedJoules;

    // Sums over slots and nodes, for the ledger.
    private Doubles sendingWatts;
    private Doubles radiatedWatts;
    private double nodeSlots;
    private int unretired;
    private int silentNodes;

    // The levels whose emptiest node is below the edge, and below the cutoff.
    private ulong dueToCross;
    private ulong dueToRetire;

    // The change in retired nodes' levels, which (18) learns of at the next allocation.
    private long lateSum;
    private long lateSquares;

    public LevelBank(Model model, int link, Quantizer staircase)
    {
        this.model = model;
        this.link = link;
        this.staircase = staircase;
        lowest = LowestLevel(model, staircase);
        var lanes = staircase.Levels + 1 - lowest;
        var (start, nodes) = model.NodesOf(link);
        sorter = new(start, nodes, model.Scenario.BatteryJoules);
        perJoule = 1 / model.Scenario.BatteryJoules;
        fullScale = model.Scenario.NodeCutoff == NodeCutoff.FullScale;
        bands = new(Lanes.VectorsFor(lanes));
        edgeJoules = [.. Enumerable.Range(0, 1 + bands.Span.Length * Doubles.Count)
            .Select(level => staircase.LowerEdge(level) * model.Scenario.BatteryJoules)
            .Select(joules => joules > 0 ? joules : double.NegativeInfinity)];
        for (var i = 0; i < bands.Span.Length; i++)
        {
            bands.Span[i] = new(i * Doubles.Count, lowest, staircase.Levels, edgeJoules);
        }

        queues = [.. Enumerable.Range(0, staircase.Levels + 1).Select(_ => new LevelQueue())];
        var stations = model.Scenario.Interference ? model.Scenario.Links : 0;
        leaks = [.. Enumerable.Range(0, stations).Select(_ => new Complex[staircase.Levels + 1])];
    }

    public int Senders => unretired - silentNodes;

    /// <summary>The sum of all nodes' levels, for (18). Dead nodes count, with the energy that they kept.</summary>
    public long LevelSum { get; private set; }

    public long LevelSquares { get; private set; }

    /// <summary>The received power of (7).</summary>
    public double ReceivedWatts { get; private set; }

    /// <summary>How many slots, this one included, are sent before any node is due to cross or to retire.</summary>
    public long SlotsUntilEvent { get; private set; }

    public bool MomentsAreStale => lateSum != 0;

    /// <summary>Whether the levels fit: a set of them is the bits of one integer.</summary>
    public static bool Holds(Model model, Quantizer staircase) => staircase.Levels - LowestLevel(model, staircase) < 64;

    public Ledger Spent()
    {
        var ledger = draw.SetUp[link];
        ledger.Sending = Vector.Sum(sendingWatts) * model.Scenario.SlotSeconds;
        ledger.Radiated = Vector.Sum(radiatedWatts) * model.Scenario.SlotSeconds;
        model.Overhead.Enter(ref ledger, nodeSlots);
        return ledger;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Fill(RunDraw run)
    {
        Clear();
        draw = run;
        foreach (var node in sorter.EmptiestFirst(run.ReadyJoules))
        {
            var joules = run.ReadyJoules[node];
            var level = staircase.LevelOf(joules * perJoule);
            LevelSum += level;
            LevelSquares += level * level;
            Put(node, joules, level);
        }

        SortQueues();
    }

    /// <summary>Step 1: moves each node that has fallen below its level's edge.</summary>
    [MethodImpl(AggressiveInlining)]
    public void CrossLevels()
    {
        LevelSum += lateSum;
        LevelSquares += lateSquares;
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
    }

    /// <summary>Step 2: what each level sends and pays at this w_max², and in the same pass what follows from that.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Ask(double fullScaleWatts)
    {
        if (fullScaleWatts == 0)
        {
            FallSilent();
            return;
        }

        var transmitter = model.Transmitter;
        var seconds = new Doubles(model.Scenario.SlotSeconds);
        var upkeep = new Doubles(model.Overhead.UpkeepJoules);
        transmitter.Emit(new(fullScaleWatts), out var fullDraw);
        var fullCutoff = fullScale ? Vector.MultiplyAddEstimate(fullDraw, seconds, upkeep) : default;
        Doubles inPhase = default, quadrature = default, slots = new(double.PositiveInfinity);
        var broke = 0UL;
        foreach (ref var band in bands.Span)
        {
            var amplitude = transmitter.Emit(fullScaleWatts * band.SquaredShare, out var watts);
            var needed = Vector.MultiplyAddEstimate(watts, seconds, upkeep);
            var drain = needed;
            if (lowest == 0)
            {
                var silent = Vector.Equals<double>(band.Share, default);
                amplitude = Vector.AndNot(amplitude, silent);
                watts = Vector.AndNot(watts, silent);
                drain = Vector.ConditionalSelect(silent, upkeep, drain);
                needed = Vector.ConditionalSelect(silent, upkeep + new Doubles(model.CheapestSlotJoules), needed);
            }

            band.Amplitude = amplitude;
            band.SendingWatts = watts;
            band.DrainJoules = drain;
            var cutoff = band.CutoffJoules = model.JustPays(Vector.MaxNative(needed, fullCutoff));
            var least = band.LeastJoules;
            inPhase = Vector.MultiplyAddEstimate(amplitude, band.InPhase, inPhase);
            quadrature = Vector.MultiplyAddEstimate(amplitude, band.Quadrature, quadrature);
            broke |= Lanes.Bits(Vector.LessThan(least, cutoff)) << band.FirstBit;
            slots = Vector.MinNative(slots, Vector.MinNative(least - band.EdgeJoules, least - cutoff) / drain);
        }

        ReceivedWatts = Power(inPhase, quadrature);
        SlotsUntilEvent = WholeSlots(slots);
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
        Doubles inPhase = default, quadrature = default;
        foreach (ref var band in bands.Span)
        {
            inPhase += band.Share * band.InPhase;
            quadrature += band.Share * band.Quadrature;
        }

        return Power(inPhase, quadrature);
    }

    [MethodImpl(AggressiveOptimization)]
    public double ExpectedSnr()
    {
        Doubles sum = default, squares = default;
        foreach (ref var band in bands.Span)
        {
            sum += band.Amplitude * band.Count;
            squares += band.Amplitude * band.Amplitude * band.Count;
        }

        return model.ExpectedSnr(Vector.Sum(sum), Vector.Sum(squares));
    }

    [MethodImpl(AggressiveOptimization)]
    public double LeakWatts(int station)
    {
        var field = Complex.Zero;
        for (var level = lowest; level < queues.Length; level++)
        {
            field += BandOf(level).Amplitude[LaneOf(level)] * leaks[station][level];
        }

        return field.Real * field.Real + field.Imaginary * field.Imaginary;
    }

    public double LeastShare()
    {
        var least = Doubles.One;
        foreach (ref var band in bands.Span)
        {
            var occupied = Vector.GreaterThan(band.Count * band.Share, Doubles.Zero);
            least = Vector.ConditionalSelect(occupied, Vector.MinNative(least, band.Share), least);
        }

        return Lanes.Min(least);
    }

    /// <summary>How many slots, this one included, are sent before a node is due to cross, or else to retire.</summary>
    [MethodImpl(AggressiveInlining)]
    public long SlotsUntil(bool crossing)
    {
        var slots = new Doubles(double.PositiveInfinity);
        foreach (ref var band in bands.Span)
        {
            var threshold = crossing ? band.EdgeJoules : band.CutoffJoules;
            slots = Vector.MinNative(slots, (band.LeastJoules - threshold) / band.DrainJoules);
        }

        return WholeSlots(slots);
    }

    /// <summary>Step 5.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Spend(long slots)
    {
        var times = new Doubles(slots);
        var (sending, radiated) = (sendingWatts, radiatedWatts);
        var below = 0UL;
        foreach (ref var band in bands.Span)
        {
            var sent = times * band.Count;
            band.Clock = Vector.MultiplyAddEstimate(times, band.DrainJoules, band.Clock);
            sending = Vector.MultiplyAddEstimate(sent, band.SendingWatts, sending);
            radiated = Vector.MultiplyAddEstimate(sent, band.Amplitude * band.Amplitude, radiated);
            below |= Lanes.Bits(Vector.LessThan(band.LeastJoules, band.EdgeJoules)) << band.FirstBit;
        }

        (sendingWatts, radiatedWatts) = (sending, radiated);
        nodeSlots += (double)slots * unretired;
        dueToCross = below;
    }

    public double ResidualJoules()
    {
        var joules = strandedJoules;
        for (var level = lowest; level < queues.Length; level++)
        {
            var clock = BandOf(level).Clock[LaneOf(level)];
            foreach (var key in queues[level].Keys)
            {
                joules += key - clock;
            }
        }

        return joules;
    }

    private static int LowestLevel(Model model, Quantizer staircase) =>
        model.Overhead.UpkeepJoules > 0 && staircase.LevelOf(0) == 0 ? 0 : 1;

    [MethodImpl(AggressiveInlining)]
    private static long WholeSlots(Doubles slots) => Model.Slots(double.MaxNative(Lanes.Min(slots), 0)) + 1;

    // With no sender left, the sums of gains hold only rounding.
    [MethodImpl(AggressiveInlining)]
    private double Power(Doubles inPhase, Doubles quadrature)
    {
        var (real, imaginary) = (Vector.Sum(inPhase), Vector.Sum(quadrature));
        return Senders == 0 ? 0 : real * real + imaginary * imaginary;
    }

    [MethodImpl(AggressiveInlining)]
    private int LaneOf(int level) => (int)((uint)(level - lowest) % Doubles.Count);

    [MethodImpl(AggressiveInlining)]
    private ref Band BandOf(int level) => ref bands.Span[(int)((uint)(level - lowest) / (uint)Doubles.Count)];

    private void FallSilent()
    {
        ReceivedWatts = 0;
        foreach (ref var band in bands.Span)
        {
            band.Amplitude = default;
        }
    }

    private void Clear()
    {
        unretired = silentNodes = 0;
        LevelSum = LevelSquares = lateSum = lateSquares = 0;
        dueToCross = 0;
        strandedJoules = 0;
        sendingWatts = radiatedWatts = default;
        nodeSlots = 0;
        Array.ForEach(queues, queue => queue.Clear());
        Array.ForEach(leaks, Array.Clear);
        foreach (ref var band in bands.Span)
        {
            band.Count = band.InPhase = band.Quadrature = band.Clock = default;
            band.FirstKey = new(double.PositiveInfinity);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void CrossFrom(int level)
    {
        var queue = queues[level];
        var clock = BandOf(level).Clock[LaneOf(level)];
        do
        {
            var joules = double.MaxNative(queue.FirstKey - clock, 0);
            var node = TakeFirst(level, queue);
            var lower = level - 1;
            if (joules < edgeJoules[lower])
            {
                lower = Math.Min(lower, staircase.LevelOf(joules * perJoule));
            }

            LevelSum += lower - level;
            LevelSquares += lower * lower - level * level;
            Put(node, joules, lower);
        }
        while (queue.FirstKey - clock < edgeJoules[level]);
    }

    [MethodImpl(AggressiveOptimization)]
    private void RetireFrom(int level)
    {
        var queue = queues[level];
        var clock = BandOf(level).Clock[LaneOf(level)];
        var cutoffJoules = BandOf(level).CutoffJoules[LaneOf(level)];
        while (queue.FirstKey - clock < cutoffJoules)
        {
            var joules = double.MaxNative(queue.FirstKey - clock, 0);
            var last = Math.Min(level, staircase.LevelOf(joules * perJoule));
            TakeFirst(level, queue);
            lateSum += last - level;
            lateSquares += last * last - level * level;
            strandedJoules += joules;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private int TakeFirst(int level, LevelQueue queue)
    {
        var node = queue.TakeFirst();
        Count(ref BandOf(level), node, level, -1, queue.FirstKey);
        return node;
    }

    // Level 0 is silence, from which no node returns.
    [MethodImpl(AggressiveInlining)]
    private void Put(int node, double joules, int level)
    {
        if (level < lowest)
        {
            strandedJoules += joules;
            return;
        }

        var queue = queues[level];
        ref var band = ref BandOf(level);
        if (!queue.Add(band.Clock[LaneOf(level)] + joules, node))
        {
            inOrder = false;
        }

        Count(ref band, node, level, 1, queue.FirstKey);
    }

    [MethodImpl(AggressiveInlining)]
    private void Count(ref Band band, int node, int level, int sign, double firstKey)
    {
        var lane = Vector.Equals(band.Number, new Vector<long>(level));
        var change = Vector.AsVectorDouble(lane) & new Doubles(sign);
        band.Count += change;
        band.InPhase = Vector.MultiplyAddEstimate(change, new(draw.InPhase[node]), band.InPhase);
        band.Quadrature = Vector.MultiplyAddEstimate(change, new(draw.Quadrature[node]), band.Quadrature);
        band.FirstKey = Vector.ConditionalSelect(lane, new Doubles(firstKey), band.FirstKey);
        unretired += sign;
        if (level == 0)
        {
            silentNodes += sign;
        }

        for (var station = 0; station < leaks.Length; station++)
        {
            var path = draw.CrossChannel[station][node];
            ref var sum = ref leaks[station][level];
            sum = new(sum.Real + sign * path.Real, sum.Imaginary + sign * path.Imaginary);
        }
    }

    private void SortQueues()
    {
        for (var level = lowest; level < queues.Length; level++)
        {
            queues[level].Sort();
            BandOf(level).FirstKey = BandOf(level).FirstKey.WithElement(LaneOf(level), queues[level].FirstKey);
        }

        inOrder = true;
    }

    /// <summary>As many levels as a vector has lanes. Lanes beyond the top level stay empty.</summary>
    private struct Band
    {
        public readonly Vector<long> Number, Lane;
        public readonly Doubles Share, SquaredShare, EdgeJoules;
        public Doubles Count, InPhase, Quadrature, FirstKey, Clock, Amplitude, SendingWatts, DrainJoules, CutoffJoules;

        public Band(int firstLane, int lowestLevel, int levels, double[] edgeJoules)
        {
            var firstLevel = lowestLevel + firstLane;
            Lane = Vector.CreateSequence<long>(firstLane, 1);
            Number = Vector.CreateSequence<long>(firstLevel, 1);
            Share = Vector.ConvertToDouble(Number) / levels;
            SquaredShare = Share * Share;
            EdgeJoules = new(edgeJoules, firstLevel);
        }

        public readonly int FirstBit => (int)Lane[0];

        /// <summary>What each level's emptiest node holds.</summary>
        public readonly Doubles LeastJoules => FirstKey - Clock;
    }
}
