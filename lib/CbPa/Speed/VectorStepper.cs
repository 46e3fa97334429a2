using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Doubles = System.Numerics.Vector<double>;

namespace CbPa;

/// <summary>Steps from allocation to allocation with vector instructions, for rules whose weights never stand still.</summary>
internal sealed class VectorStepper : IEngine
{
    private readonly Model model;
    private readonly Scenario scenario;
    private readonly double[] storage;
    private readonly int alignment;
    private readonly bool fullScale, countsSenders;
    private readonly double perBatteryJoule, perLevel, paddingShare;
    private readonly double[] userJoules = [], userWeights = [];
    private UserRule? userRule;
    private int groups, padding;

    // Sums over the senders of q·a·e^(jΔψ), q and q²; and the moments' sums over all nodes.
    private double inPhase, quadrature, sendingSum, sendingSquares, momentSum, momentSquares;
    private double leastJoules;
    private int alive;

    public VectorStepper(Model model)
    {
        (this.model, scenario) = (model, model.Scenario);
        (fullScale, perBatteryJoule, perLevel) = (scenario.NodeCutoff == NodeCutoff.FullScale, 1 / scenario.BatteryJoules, 1.0 / scenario.Levels);
        // The lanes that only pad the last vector have no energy, which may still round up to the first level.
        paddingShare = scenario.ScaleFrom == ScaleFrom.Energy || scenario.Strategy.Kind == StrategyKind.Custom ? 0 : model.Quantizer.Round(0);
        // Counting the senders and summing their q costs time in every slot, and few scenarios need either.
        countsSenders = scenario.JudgeSnr == JudgeSnr.Average || (scenario.Levels > 0 && scenario.Rounding == Rounding.Nearest);
        // A vector that straddles two cache lines is slow, and the runtime aligns arrays to 8 bytes only.
        storage = GC.AllocateArray<double>(GroupsFor(model.NodesOf(0).Count) * Unsafe.SizeOf<Group>() / sizeof(double) + 8, pinned: true);
        alignment = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & 63) / sizeof(double);
        if (scenario.Strategy.Kind == StrategyKind.Custom)
        {
            (userJoules, userWeights) = (new double[model.NodesOf(0).Count + Doubles.Count], new double[model.NodesOf(0).Count + Doubles.Count]);
        }
    }

    private Span<Group> Groups
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<double, Group>(storage.AsSpan(alignment))[..groups];
    }

    public void Run(RunDraw draw, Recorder[] recorders)
    {
        for (var link = 0; link < recorders.Length; link++)
        {
            var (start, nodes) = model.NodesOf(link);
            Fill(draw, start, nodes);
            userRule = scenario.Strategy.Kind == StrategyKind.Custom ? new(model, draw, link) : null;
            recorders[link].End(scenario.Levels > 0 ? Live<Quantized>(nodes, recorders[link]) : Live<Continuous>(nodes, recorders[link]));
        }
    }

    private static int GroupsFor(int nodes) => (nodes + Doubles.Count - 1) / Doubles.Count;

    // The type arguments make the compiler produce a hot loop with no branches for each kind of rule.
    private Ending Live<TLevels>(int nodes, Recorder recorder) => scenario.Strategy.Kind switch
    {
        StrategyKind.PowerAllocation => Live<LinearRule, TLevels>(nodes, recorder),
        StrategyKind.SquareRoot => Live<RootRule, TLevels>(nodes, recorder),
        _ => Live<OwnRule, TLevels>(nodes, recorder),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ending Live<TRule, TLevels>(int nodes, Recorder recorder)
    {
        var (feedback, everySlot) = (scenario.Control == ScaleControl.Feedback, scenario.ReallocateEvery == 1);
        var (joulesPerWatt, perNoise, perNode) = (scenario.SlotSeconds / scenario.AmplifierEfficiency, 1 / model.NoiseWatts, 1.0 / nodes);
        double spentJoules = 0, owed = 0;
        for (long slot = 0; ;)
        {
            if (everySlot || model.NextAllocation(slot) == slot)
            {
                SpendAndAllocate<TRule, TLevels>(owed, slot);
            }
            else
            {
                Spend(owed);
                leastJoules = 0;
            }

            double unitSnr, watts, tick;
            do
            {
                unitSnr = model.SignalWatts(inPhase, quadrature, sendingSum, sendingSquares) * perNoise;
                watts = feedback ? (unitSnr > 0 ? model.AverageSnr.Aim / unitSnr : 0)
                    : scenario.FixedScale is { } scale ? scale * scale
                    : model.AverageSnr.SquaredScale(nodes, momentSum * perNode, momentSquares * perNode);
                tick = watts * joulesPerWatt;
            }
            while (leastJoules < tick && Retire(tick));

            if (model.Judge(watts * unitSnr, alive, nodes) is { } cause)
            {
                return new(slot, cause, alive, ResidualJoules(), spentJoules);
            }

            var slots = everySlot ? 1 : Math.Min(model.NextAllocation(slot + 1) - slot, SlotsUntilRetirement(tick));
            recorder.Add(slots, watts * unitSnr, alive);
            owed = slots * tick;
            spentJoules += owed * sendingSquares;
            slot += slots;
        }
    }

    private void Fill(RunDraw draw, int start, int nodes)
    {
        groups = GroupsFor(nodes);
        (padding, alive) = (groups * Doubles.Count - nodes, -1);
        for (var i = 0; i < groups; i++)
        {
            var first = i * Doubles.Count;
            var exists = Vector.LessThan<double>(Doubles.Indices, new(nodes - first));
            Groups[i] = new()
            {
                Unretired = exists,
                Joules = exists & new Doubles(draw.EnergyJoules, start + first),
                InPhase = exists & new Doubles(draw.InPhase, start + first),
                Quadrature = exists & new Doubles(draw.Quadrature, start + first),
            };
        }
    }

    // The hot loop. All rules but CB-PA must know the other batteries first, so they spend in a pass of their own.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SpendAndAllocate<TRule, TLevels>(double owed, long slot)
    {
        var exactMoments = scenario.ScaleFrom == ScaleFrom.Energy;
        var perJoule = new Doubles(typeof(TRule) == typeof(LinearRule) ? perBatteryJoule : Spend(owed) is > 0 and var most ? 1 / most : 0);
        if (typeof(TRule) == typeof(OwnRule))
        {
            AskUser(slot);
        }

        Doubles count = new(scenario.Levels), offset = new(model.Quantizer.Offset), step = new(perLevel), debit = new(-owed);
        Doubles sum = default, squares = default, real = default, imaginary = default, power = default, least = new(double.MaxValue);
        foreach (ref var group in Groups)
        {
            var joules = typeof(TRule) == typeof(LinearRule) ? group.Spend(debit) : group.Joules;
            var u = typeof(TRule) == typeof(LinearRule) ? joules * perJoule : typeof(TRule) == typeof(RootRule) ? Vector.SquareRoot(joules * perJoule) : group.Share;
            var q = typeof(TLevels) == typeof(Continuous) ? u : Vector.MinNative(Vector.Floor(Vector.MultiplyAddEstimate(u, count, offset)), count) * step;
            q = typeof(TRule) == typeof(OwnRule) ? q & Vector.GreaterThan<double>(u, default) : q; // 0 is sleep
            var input = typeof(TLevels) == typeof(Continuous) || exactMoments ? u : q;
            sum += input;
            squares = Vector.MultiplyAddEstimate(input, input, squares);
            group.Share = q &= group.Unretired;
            real = Vector.MultiplyAddEstimate(q, group.InPhase, real);
            imaginary = Vector.MultiplyAddEstimate(q, group.Quadrature, imaginary);
            power = Vector.MultiplyAddEstimate(q, q, power);
            least = Vector.MinNative(least, Vector.ConditionalSelect(group.Unretired, joules, new Doubles(double.MaxValue)));
        }

        (momentSum, momentSquares) = (Vector.Sum(sum) - padding * paddingShare, Vector.Sum(squares) - padding * paddingShare * paddingShare);
        (inPhase, quadrature, sendingSquares, leastJoules) = (Vector.Sum(real), Vector.Sum(imaginary), Vector.Sum(power), Min(least));
        if (countsSenders || alive < 0)
        {
            SumSenders();
        }
    }

    // Leaves each node's u in Share.
    private void AskUser(long slot)
    {
        var nodes = groups * Doubles.Count - padding;
        for (var i = 0; i < groups; i++)
        {
            Groups[i].Joules.CopyTo(userJoules, i * Doubles.Count);
        }

        userRule!.Ask(slot, userJoules.AsSpan(0, nodes), userWeights);
        Array.Clear(userWeights, nodes, padding);
        for (var i = 0; i < groups; i++)
        {
            Groups[i].Share = new(userWeights, i * Doubles.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumSenders()
    {
        Doubles real = default, imaginary = default, sum = default, squares = default;
        var senders = Vector<long>.Zero;
        foreach (ref var group in Groups)
        {
            var q = group.Share;
            real += q * group.InPhase;
            imaginary += q * group.Quadrature;
            sum += q;
            squares += q * q;
            senders -= userRule is null ? Vector.GreaterThan(q, Doubles.Zero) : Vector.AsVectorInt64(group.Unretired); // sleepers are alive
        }

        (inPhase, quadrature, sendingSum, sendingSquares) = (Vector.Sum(real), Vector.Sum(imaginary), Vector.Sum(sum), Vector.Sum(squares));
        alive = (int)Vector.Sum(senders);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Retire(double tick)
    {
        var any = Doubles.Zero;
        foreach (ref var group in Groups)
        {
            var broke = group.Unretired & Vector.LessThan<double>(group.Joules, group.Cutoff(tick, fullScale));
            (group.Unretired, group.Share) = (Vector.AndNot(group.Unretired, broke), Vector.AndNot(group.Share, broke));
            any |= broke;
        }

        if (!Vector.AnyWhereAllBitsSet(any))
        {
            return false;
        }

        SumSenders();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long SlotsUntilRetirement(double tick)
    {
        var least = new Doubles(double.PositiveInfinity);
        foreach (ref var group in Groups)
        {
            var slots = (group.Joules - group.Cutoff(tick, fullScale)) / (tick * group.Share * group.Share);
            least = Vector.ConditionalSelect(Vector.GreaterThan(group.Share, Doubles.Zero), Vector.MinNative(least, slots), least);
        }

        return Model.Slots(Min(least)) + 1;
    }

    /// <summary>Takes from each node what a full-scale one owes, times its q². Returns the most that any has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Spend(double owed)
    {
        Doubles debit = new(-owed), most = default, other = default;
        foreach (ref var group in Groups)
        {
            // Two running maxima, so that one does not wait for the other.
            (most, other) = (other, Vector.MaxNative(most, group.Spend(debit)));
        }

        return -Min(-Vector.MaxNative(most, other));
    }

    private double ResidualJoules()
    {
        var joules = Doubles.Zero;
        foreach (ref var group in Groups)
        {
            joules += group.Joules;
        }

        return Vector.Sum(joules);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Min(Doubles lanes)
    {
        var least = double.MinNative(lanes[0], lanes[1]);
        for (var i = 2; i < Doubles.Count; i += 2)
        {
            least = double.MinNative(least, double.MinNative(lanes[i], lanes[i + 1]));
        }

        return least;
    }

    private struct LinearRule;

    private struct RootRule;

    private struct OwnRule;

    private struct Quantized;

    private struct Continuous;

    /// <summary>As many nodes as a vector has lanes. Unretired is a mask; Share is q, or 0 once retired.</summary>
    private struct Group
    {
        public Doubles Joules, Share, InPhase, Quadrature, Unretired;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Doubles Spend(Doubles debit) => Joules = Vector.MaxNative(Vector.MultiplyAddEstimate(debit * Share, Share, Joules), Doubles.Zero);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Doubles Cutoff(double tick, bool fullScale) => fullScale ? new(tick) : tick * Share * Share;
    }
}
