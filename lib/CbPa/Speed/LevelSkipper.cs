using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>
/// Jumps from event to event when the weights change only as a node crosses a level or retires. A node on level q drains
/// q² times a clock that all share, Σ w_max²·T. Its key is the clock reading at which it would be empty, so nothing is
/// updated between events, and the next event is at the front of one of the L queues.
/// </summary>
internal sealed class LevelSkipper : IEngine
{
    /// <summary>A power of two, because a level's index rides in the last bits of its next crossing.</summary>
    public const int MaxLevels = 64;
    private readonly Model model;
    private readonly Scenario scenario;
    private readonly Quantizer quantizer;
    private readonly Level[] levels;
    private readonly double perJoule;
    private readonly int[] order, bucketEnds;

    // When each level's first node crosses down, padded to a multiple of four.
    private readonly double[] crossings;

    // Sums of levels over the senders; over the others, for (18); and the others' change that waits for the next allocation.
    private long sendingSum, sendingSquares, idleSum, idleSquares, lateSum, lateSquares;
    private double inPhase, quadrature, strandedJoules;
    private double[] inPhaseGains = [], quadratureGains = [];
    private int alive;

    public LevelSkipper(Model model)
    {
        (this.model, scenario) = (model, model.Scenario);
        quantizer = scenario.Strategy.Kind == StrategyKind.EqualPower ? new(1, Rounding.Up) : model.Quantizer;
        perJoule = 1 / scenario.BatteryJoules;
        levels = [.. Enumerable.Range(1, quantizer.Levels).Select(level => new Level(level, quantizer, scenario))];
        crossings = [.. Enumerable.Repeat(double.MaxValue, (levels.Length + 3) / 4 * 4)];
        (order, bucketEnds) = (new int[model.NodesOf(0).Count], new int[model.NodesOf(0).Count + 2]);
    }

    public void Run(RunDraw draw, Recorder[] recorders)
    {
        (inPhaseGains, quadratureGains) = (draw.InPhase, draw.Quadrature);
        for (var link = 0; link < recorders.Length; link++)
        {
            var (start, nodes) = model.NodesOf(link);
            Fill(draw.EnergyJoules, start, nodes);
            recorders[link].End(Live(nodes, recorders[link]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ending Live(int nodes, Recorder recorder)
    {
        var (feedback, everySlot) = (scenario.Control == ScaleControl.Feedback, scenario.ReallocateEvery == 1);
        var (perLevel, joulesPerWatt) = (1.0 / levels.Length, scenario.SlotSeconds / scenario.AmplifierEfficiency);
        var (perLevelAndNode, snrPerSignal) = (perLevel / nodes, perLevel * perLevel / model.NoiseWatts);
        double clock = 0, spent = 0, nextCrossing = NextCrossing();
        for (long slot = 0; ;)
        {
            if (everySlot || model.NextAllocation(slot) == slot)
            {
                (idleSum, idleSquares, lateSum, lateSquares) = (idleSum + lateSum, idleSquares + lateSquares, 0, 0);
                nextCrossing = nextCrossing < clock ? CrossLevels(nextCrossing, clock) : nextCrossing;
            }

            double unitSnr, watts, tick, nextRetirement;
            while (true)
            {
                unitSnr = alive == 0 ? 0 : model.SignalWatts(inPhase, quadrature, sendingSum, sendingSquares) * snrPerSignal;
                watts = feedback ? (unitSnr > 0 ? model.AverageSnr.Aim / unitSnr : 0)
                    : scenario.FixedScale is { } scale ? scale * scale
                    : model.AverageSnr.SquaredScale(nodes, (sendingSum + idleSum) * perLevelAndNode, (sendingSquares + idleSquares) * (perLevel * perLevelAndNode));
                tick = watts * joulesPerWatt;
                nextRetirement = NextRetirement(tick, everySlot);
                if (!(nextRetirement < clock))
                {
                    break;
                }

                Retire(tick, clock);
                nextCrossing = NextCrossing();
            }

            if (model.Judge(watts * unitSnr, alive, nodes) is { } cause)
            {
                return new(slot, cause, alive, ResidualJoules(clock), spent * perLevel * perLevel);
            }

            var slots = everySlot ? Ticks(double.MinNative(nextCrossing, nextRetirement) - clock, tick)
                : Math.Min(Ticks(nextRetirement - clock, tick), model.NextAllocation(slot + (lateSum != 0 ? 1 : Ticks(nextCrossing - clock, tick))) - slot);
            recorder.Add(slots, watts * unitSnr, alive);
            spent += slots * tick * sendingSquares;
            clock += slots * tick;
            slot += slots;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Ticks(double gap, double tick) => Model.Slots(double.MaxNative(gap / tick, 0)) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NextCrossing()
    {
        var earliest = double.MaxValue;
        for (ReadOnlySpan<double> rest = crossings; rest.Length >= 4; rest = rest[4..])
        {
            earliest = double.MinNative(earliest, double.MinNative(double.MinNative(rest[0], rest[1]), double.MinNative(rest[2], rest[3])));
        }

        return earliest;
    }

    // With an allocation in every slot, a node leaves its level before it could retire there, unless a slot costs more than the level's edge.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NextRetirement(double tick, bool everySlot)
    {
        var earliest = double.PositiveInfinity;
        foreach (var level in levels)
        {
            if (everySlot && level.EdgeJoules > tick)
            {
                break;
            }

            earliest = double.MinNative(earliest, level.Queue.FirstKey - tick * level.CutoffLead);
        }

        return earliest;
    }

    // Tagging the reading with its level lets one minimum give both, with no branch to mispredict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Refresh(int index)
    {
        var reading = double.MinNative(levels[index].Queue.FirstKey - levels[index].CrossingLead, double.MaxValue);
        crossings[index] = BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(reading) & -MaxLevels) + index);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CrossLevels(double next, double clock)
    {
        var inOrder = true;
        do
        {
            var index = (int)BitConverter.DoubleToInt64Bits(next) & (MaxLevels - 1);
            var node = TakeFirst(index, clock, out var joules);
            var to = index > 0 && joules >= levels[index - 1].EdgeJoules ? index : Math.Min(index, quantizer.LevelOf(joules * perJoule));
            inOrder &= Move(node, joules, index + 1, to, clock);
            next = NextCrossing();
            if (!inOrder && !(next < clock))
            {
                (inOrder, next) = (true, SortQueues());
            }
        }
        while (next < clock);
        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Retire(double tick, double clock)
    {
        for (var i = 0; i < levels.Length; i++)
        {
            while (levels[i].Queue.FirstKey - tick * levels[i].CutoffLead < clock)
            {
                var node = TakeFirst(i, clock, out var joules);
                int level = i + 1, last = Math.Min(level, quantizer.LevelOf(joules * perJoule));
                (idleSum, idleSquares) = (idleSum + level, idleSquares + level * level);
                (lateSum, lateSquares) = (lateSum + last - level, lateSquares + last * last - level * level);
                Move(node, joules, level, 0, clock);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeFirst(int index, double clock, out double joules)
    {
        var level = levels[index];
        joules = double.MaxNative(level.Queue.FirstKey - clock, 0) * level.Square;
        var node = level.Queue.TakeFirst();
        Refresh(index);
        return node;
    }

    /// <summary>Level 0 is silence, from which no node returns. Returns whether the queues are still in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Move(int node, double joules, int from, int to, double clock)
    {
        sendingSum += to - from;
        sendingSquares += to * to - from * from;
        inPhase += (to - from) * inPhaseGains[node];
        quadrature += (to - from) * quadratureGains[node];
        if (to == 0)
        {
            strandedJoules += joules;
            alive--;
            return true;
        }

        var inOrder = levels[to - 1].Queue.Add(clock + joules * levels[to - 1].InverseSquare, node);
        Refresh(to - 1);
        return inOrder;
    }

    // A counting sort hands the nodes over nearly in order, which is much cheaper than sorting each queue.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(double[] energyJoules, int start, int nodes)
    {
        sendingSum = sendingSquares = idleSum = idleSquares = lateSum = lateSquares = 0;
        (inPhase, quadrature, strandedJoules, alive) = (0, 0, 0, nodes);
        Array.ForEach(levels, level => level.Queue.Clear());
        Array.Clear(bucketEnds);
        var bucketsPerJoule = nodes * perJoule;
        for (var node = start; node < start + nodes; node++)
        {
            bucketEnds[double.ConvertToIntegerNative<int>(energyJoules[node] * bucketsPerJoule) + 1]++;
        }

        for (var bucket = 1; bucket <= nodes; bucket++)
        {
            bucketEnds[bucket] += bucketEnds[bucket - 1];
        }

        for (var node = start; node < start + nodes; node++)
        {
            order[bucketEnds[double.ConvertToIntegerNative<int>(energyJoules[node] * bucketsPerJoule)]++] = node;
        }

        foreach (var node in order.AsSpan(0, nodes))
        {
            Move(node, energyJoules[node], 0, quantizer.LevelOf(energyJoules[node] * perJoule), 0);
        }

        SortQueues();
    }

    private double SortQueues()
    {
        for (var i = 0; i < levels.Length; i++)
        {
            levels[i].Queue.Sort();
            Refresh(i);
        }

        return NextCrossing();
    }

    private double ResidualJoules(double clock)
    {
        var joules = strandedJoules;
        foreach (var level in levels)
        {
            foreach (var key in level.Queue.Keys)
            {
                joules += (key - clock) * level.Square;
            }
        }

        return joules;
    }

    /// <summary>A lead is how long before its key a node crosses down, or (for each unit of tick) retires.</summary>
    private sealed class Level
    {
        public readonly LevelQueue Queue = new();
        public readonly double Square, InverseSquare, EdgeJoules, CrossingLead, CutoffLead;

        public Level(int number, Quantizer quantizer, Scenario scenario)
        {
            Square = Math.Pow((double)number / quantizer.Levels, 2);
            InverseSquare = 1 / Square;
            EdgeJoules = quantizer.LowerEdge(number) * scenario.BatteryJoules;
            CrossingLead = EdgeJoules > 0 ? EdgeJoules * InverseSquare : double.NegativeInfinity;
            CutoffLead = scenario.NodeCutoff == NodeCutoff.FullScale ? InverseSquare : 1;
        }
    }
}
