using System.Numerics;
using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>
/// Jumps from event to event when the weights change only as a node crosses a level or retires. A node on level q drains
/// q² times a clock that all share, Σ w_max²·T. Its key is the clock reading at which it would be empty, so nothing is
/// updated between events, and the next event is at the front of one of the L queues.
/// </summary>
internal sealed class LevelSkipper : IEngine
{
    public const int MaxLevels = 64;
    private readonly Model model;
    private readonly Scenario scenario;
    private readonly Quantizer quantizer;
    private readonly LevelQueue[] queues;
    private readonly double perJoule;

    // By level − 1, padded to whole vectors: the first key; q²; 1/q²; and how long before its key a node crosses, or retires (per tick).
    private readonly double[] firstKeys, squares, inverseSquares, crossingLead, cutoffLead;

    // Sums of levels over all nodes, for (18); their change that waits for the next allocation; and sums over the senders.
    private long levelSum, squareSum, lateLevelSum, lateSquareSum, sendingSum, sendingSquareSum;
    private double inPhase, quadrature, clock, strandedJoules;
    private double[] inPhaseGains = [], quadratureGains = [];
    private int alive;

    public LevelSkipper(Model model)
    {
        (this.model, scenario) = (model, model.Scenario);
        quantizer = scenario.Strategy.Kind == StrategyKind.EqualPower ? new(1, Rounding.Up) : model.Quantizer;
        perJoule = 1 / scenario.BatteryJoules;
        queues = [.. Enumerable.Range(0, quantizer.Levels).Select(_ => new LevelQueue())];
        var levels = Enumerable.Range(1, (quantizer.Levels + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count).ToArray();
        firstKeys = [.. levels.Select(_ => double.PositiveInfinity)];
        squares = [.. levels.Select(level => Math.Pow((double)level / quantizer.Levels, 2))];
        inverseSquares = [.. squares.Select(square => 1 / square)];
        crossingLead = [.. levels.Select(level => quantizer.LowerEdge(level) > 0
            ? quantizer.LowerEdge(level) * scenario.BatteryJoules * inverseSquares[level - 1] : double.NegativeInfinity)];
        cutoffLead = [.. inverseSquares.Select(inverse => scenario.NodeCutoff == NodeCutoff.FullScale ? inverse : 1)];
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
        var (feedback, everySlot) = (scenario.Control == Control.Feedback, scenario.ReallocateEvery == 1);
        var (perLevel, joulesPerWatt) = (1.0 / quantizer.Levels, scenario.SlotSeconds / scenario.AmplifierEfficiency);
        var (perLevelAndNode, snrPerSignal) = (perLevel / nodes, perLevel * perLevel / model.NoiseWatts);
        double spentJoules = 0, nextCrossing = Earliest(crossingLead, 1);
        for (long slot = 0; ;)
        {
            if (everySlot || model.NextAllocation(slot) == slot)
            {
                (levelSum, squareSum, lateLevelSum, lateSquareSum) = (levelSum + lateLevelSum, squareSum + lateSquareSum, 0, 0);
                for (; nextCrossing < clock; nextCrossing = Earliest(crossingLead, 1))
                {
                    CrossLevels();
                }
            }

            double unitSnr, watts, tick, nextRetirement;
            while (true)
            {
                unitSnr = alive == 0 ? 0 : model.SignalWatts(inPhase, quadrature, sendingSum, sendingSquareSum) * snrPerSignal;
                watts = feedback ? (unitSnr > 0 ? model.AverageSnr.Aim / unitSnr : 0)
                    : scenario.FixedScale is { } scale ? scale * scale
                    : model.AverageSnr.SquaredScale(nodes, levelSum * perLevelAndNode, squareSum * perLevel * perLevelAndNode);
                tick = watts * joulesPerWatt;
                nextRetirement = Earliest(cutoffLead, tick);
                if (!(nextRetirement < clock))
                {
                    break;
                }

                Retire(tick);
                nextCrossing = Earliest(crossingLead, 1);
            }

            if (model.Judge(watts * unitSnr, alive, nodes) is { } cause)
            {
                return new(slot, cause, alive, ResidualJoules(), spentJoules);
            }

            var slots = everySlot ? TicksUntil(double.MinNative(nextCrossing, nextRetirement), tick)
                : Math.Min(TicksUntil(nextRetirement, tick), model.NextAllocation(slot + (lateLevelSum != 0 ? 1 : TicksUntil(nextCrossing, tick))) - slot);
            recorder.Add(slots, watts * unitSnr, alive);
            spentJoules += slots * tick * sendingSquareSum * perLevel * perLevel;
            clock += slots * tick;
            slot += slots;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TicksUntil(double reading, double tick) => Model.Slots(double.MaxNative((reading - clock) / tick, 0)) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Earliest(double[] leads, double factor)
    {
        var earliest = new Vector<double>(double.PositiveInfinity);
        for (var i = 0; i < firstKeys.Length; i += Vector<double>.Count)
        {
            earliest = Vector.MinNative(earliest, new Vector<double>(firstKeys, i) - factor * new Vector<double>(leads, i));
        }

        return Lanes.Min(earliest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(double[] energyJoules, int start, int nodes)
    {
        levelSum = squareSum = lateLevelSum = lateSquareSum = sendingSum = sendingSquareSum = 0;
        inPhase = quadrature = clock = strandedJoules = 0;
        alive = nodes;
        Array.ForEach(queues, queue => queue.Clear());
        for (var node = start; node < start + nodes; node++)
        {
            Move(node, energyJoules[node], 0, quantizer.LevelOf(energyJoules[node] * perJoule));
        }

        SortQueues();
    }

    // From the lowest level up, so that no node is taken from a queue that waits to be sorted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CrossLevels()
    {
        var inOrder = true;
        for (var i = 0; i < queues.Length; i++)
        {
            while (firstKeys[i] - crossingLead[i] < clock)
            {
                var node = TakeFirst(i, out var joules);
                inOrder &= Move(node, joules, i + 1, Math.Min(i, quantizer.LevelOf(joules * perJoule)));
            }
        }

        if (!inOrder)
        {
            SortQueues();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Retire(double tick)
    {
        for (var i = 0; i < queues.Length; i++)
        {
            while (firstKeys[i] - tick * cutoffLead[i] < clock)
            {
                var node = TakeFirst(i, out var joules);
                long level = i + 1, lastLevel = Math.Min(level, quantizer.LevelOf(joules * perJoule));
                lateLevelSum += lastLevel - level;
                lateSquareSum += lastLevel * lastLevel - level * level;
                ChangeSender(node, level, 0);
                strandedJoules += joules;
                alive--;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeFirst(int index, out double joules)
    {
        joules = double.MaxNative(firstKeys[index] - clock, 0) * squares[index];
        var node = queues[index].TakeFirst();
        firstKeys[index] = queues[index].FirstKey;
        return node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Move(int node, double joules, int from, int to)
    {
        levelSum += to - from;
        squareSum += to * to - from * from;
        ChangeSender(node, from, to);
        if (to == 0)
        {
            strandedJoules += joules;
            alive--;
            return true;
        }

        var inOrder = queues[to - 1].Add(clock + joules * inverseSquares[to - 1], node);
        firstKeys[to - 1] = queues[to - 1].FirstKey;
        return inOrder;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChangeSender(int node, long from, long to)
    {
        sendingSum += to - from;
        sendingSquareSum += to * to - from * from;
        inPhase += (to - from) * inPhaseGains[node];
        quadrature += (to - from) * quadratureGains[node];
    }

    private void SortQueues()
    {
        for (var i = 0; i < queues.Length; i++)
        {
            queues[i].Sort();
            firstKeys[i] = queues[i].FirstKey;
        }
    }

    private double ResidualJoules()
    {
        var joules = strandedJoules;
        for (var i = 0; i < queues.Length; i++)
        {
            foreach (var key in queues[i].Keys)
            {
                joules += (key - clock) * squares[i];
            }
        }

        return joules;
    }
}
