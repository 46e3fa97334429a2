using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Doubles = System.Numerics.Vector<double>;

namespace CbPa;

/// <summary>Steps from allocation to allocation with vector instructions, for built-in rules whose weights never stand still.</summary>
internal sealed class VectorStepper : IEngine
{
    private readonly Model model;
    private readonly Scenario scenario;
    private readonly Group[] storage;
    private int groups;

    // Sums over the senders of q·a·e^(jΔψ), q, q² and 1; and the moments' sums over all nodes.
    private double inPhase, quadrature, sendingSum, sendingSquares, momentSum, momentSquares;
    private int alive;
    private double mostJoules;

    public VectorStepper(Model model)
    {
        (this.model, scenario) = (model, model.Scenario);
        storage = new Group[GroupsFor(model.NodesOf(0).Count)];
    }

    private Span<Group> Groups => storage.AsSpan(0, groups);

    public void Run(RunDraw draw, Recorder[] recorders)
    {
        for (var link = 0; link < recorders.Length; link++)
        {
            var (start, nodes) = model.NodesOf(link);
            Fill(draw, start, nodes);
            recorders[link].End(Live(nodes, recorders[link]));
        }
    }

    private static int GroupsFor(int nodes) => (nodes + Doubles.Count - 1) / Doubles.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ending Live(int nodes, Recorder recorder)
    {
        var (feedback, everySlot) = (scenario.Control == Control.Feedback, scenario.ReallocateEvery == 1);
        var (joulesPerWatt, perNoise, perNode) = (scenario.SlotSeconds / scenario.AmplifierEfficiency, 1 / model.NoiseWatts, 1.0 / nodes);
        var spentJoules = 0.0;
        for (long slot = 0; ;)
        {
            if (everySlot || model.NextAllocation(slot) == slot)
            {
                Allocate();
            }

            double unitSnr, watts;
            do
            {
                SumSenders();
                unitSnr = model.SignalWatts(inPhase, quadrature, sendingSum, sendingSquares) * perNoise;
                watts = feedback ? (unitSnr > 0 ? model.AverageSnr.Aim / unitSnr : 0)
                    : scenario.FixedScale is { } scale ? scale * scale
                    : model.AverageSnr.SquaredScale(nodes, momentSum * perNode, momentSquares * perNode);
            }
            while (Retire(watts * joulesPerWatt));

            if (model.Judge(watts * unitSnr, alive, nodes) is { } cause)
            {
                return new(slot, cause, alive, ResidualJoules(), spentJoules);
            }

            var tick = watts * joulesPerWatt;
            var slots = everySlot ? 1 : Math.Min(model.NextAllocation(slot + 1) - slot, SlotsUntilRetirement(tick));
            recorder.Add(slots, watts * unitSnr, alive);
            spentJoules += slots * tick * sendingSquares;
            Spend(slots * tick);
            slot += slots;
        }
    }

    private void Fill(RunDraw draw, int start, int nodes)
    {
        groups = GroupsFor(nodes);
        for (var i = 0; i < groups; i++)
        {
            var first = i * Doubles.Count;
            var exists = Vector.LessThan<double>(Doubles.Indices, new(nodes - first));
            storage[i] = new()
            {
                Exists = exists,
                Unretired = exists,
                Joules = exists & new Doubles(draw.EnergyJoules, start + first),
                InPhase = exists & new Doubles(draw.InPhase, start + first),
                Quadrature = exists & new Doubles(draw.Quadrature, start + first),
            };
        }

        Spend(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Allocate()
    {
        var (root, levels) = (scenario.Strategy.Kind == StrategyKind.SquareRoot, model.Quantizer.Levels);
        var exactMoments = scenario.ScaleFrom == ScaleFrom.Energy;
        var perJoule = new Doubles(!root ? 1 / scenario.BatteryJoules : mostJoules > 0 ? 1 / mostJoules : 0);
        Doubles count = new(levels), perLevel = new(1.0 / levels), offset = new(model.Quantizer.Offset), sum = default, squares = default;
        foreach (ref var group in Groups)
        {
            var u = root ? Vector.SquareRoot(group.Joules * perJoule) : group.Joules * perJoule;
            var q = levels == 0 ? u : group.Exists & (Vector.MinNative(Vector.Floor(u * count + offset), count) * perLevel);
            group.Share = q & group.Unretired;
            var input = exactMoments ? u : q;
            sum += input;
            squares += input * input;
        }

        (momentSum, momentSquares) = (Vector.Sum(sum), Vector.Sum(squares));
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
            senders -= Vector.GreaterThan(q, Doubles.Zero);
        }

        (inPhase, quadrature, sendingSum, sendingSquares) = (Vector.Sum(real), Vector.Sum(imaginary), Vector.Sum(sum), Vector.Sum(squares));
        alive = (int)Vector.Sum(senders);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Retire(double tick)
    {
        var (any, fullScale) = (false, scenario.NodeCutoff == NodeCutoff.FullScale);
        foreach (ref var group in Groups)
        {
            var broke = group.Unretired & Vector.LessThan<double>(group.Joules, group.Cutoff(tick, fullScale));
            if (Vector.AnyWhereAllBitsSet(broke))
            {
                (group.Unretired, group.Share) = (Vector.AndNot(group.Unretired, broke), Vector.AndNot(group.Share, broke));
                any = true;
            }
        }

        return any;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long SlotsUntilRetirement(double tick)
    {
        var least = new Doubles(double.PositiveInfinity);
        foreach (ref var group in Groups)
        {
            var slots = (group.Joules - group.Cutoff(tick, scenario.NodeCutoff == NodeCutoff.FullScale)) / (tick * group.Share * group.Share);
            least = Vector.ConditionalSelect(Vector.GreaterThan(group.Share, Doubles.Zero), Vector.MinNative(least, slots), least);
        }

        return Model.Slots(Lanes.Min(least)) + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spend(double fullScaleJoules)
    {
        var most = Doubles.Zero;
        foreach (ref var group in Groups)
        {
            group.Joules = Vector.MaxNative(group.Joules - fullScaleJoules * group.Share * group.Share, Doubles.Zero);
            most = Vector.MaxNative(most, group.Joules);
        }

        mostJoules = Lanes.Max(most);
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

    /// <summary>As many nodes as a vector has lanes. Exists and Unretired are masks; Share is q, or 0 once retired.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Group
    {
        public Doubles Joules, Share, InPhase, Quadrature, Exists, Unretired;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Doubles Cutoff(double tick, bool fullScale) => fullScale ? new(tick) : tick * Share * Share;
    }
}
