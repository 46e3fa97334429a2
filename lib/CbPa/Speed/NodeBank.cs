using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Doubles = System.Numerics.Vector<double>;

namespace CbPa;

/// <summary>What a node owes for some slots: the first times its q², and the second if it is not retired.</summary>
internal readonly record struct Bill(double FullScaleJoules, double UpkeepJoules);

/// <summary>A cluster held in vectors of nodes, with the sums over them that the scale and the SNR need.</summary>
internal sealed class NodeBank<TLaw>(Model model)
    where TLaw : struct, IEnergyLaw
{
    private readonly Scenario scenario = model.Scenario;
    private readonly Aligned<Group> storage = new(Lanes.VectorsFor(model.NodesOf(0).Count));
    private readonly bool fullScale = model.Scenario.NodeCutoff == NodeCutoff.FullScale;
    private readonly double perBatteryJoule = 1 / model.Scenario.BatteryJoules;
    private readonly double perLevel = 1.0 / model.Scenario.Levels;
    private readonly double upkeepJoules = model.Overhead.UpkeepJoules;
    private readonly bool maySleep = model.Strategy.LetsNodesSleep;

    // Counting the senders and summing their q costs time in every slot, and few scenarios need either.
    private readonly bool countsSenders =
        model.Scenario.JudgeSnr == JudgeSnr.Average || model.Scenario is { Levels: > 0, Rounding: Rounding.Nearest };

    private RuleAsker? asker;
    private int groups;
    private double paddingSum, paddingSquares;

    // No node that is not retired holds less.
    private double leastJoules;

    /// <summary>The sum over the senders of q·a·cos Δψ.</summary>
    public double InPhase { get; private set; }

    public double Quadrature { get; private set; }

    /// <summary>The sum of q over the senders.</summary>
    public double ShareSum { get; private set; }

    public double ShareSquares { get; private set; }

    /// <summary>The sum over all nodes for (19).</summary>
    public double MomentSum { get; private set; }

    public double MomentSquares { get; private set; }

    public int Alive { get; private set; }

    public int Unretired { get; private set; }

    public int Senders { get; private set; }

    private static bool AsksTheRule => typeof(TLaw) == typeof(VectorStepper.AskTheRule);

    private Span<Group> Groups
    {
        [MethodImpl(AggressiveInlining)]
        get => storage.Span[..groups];
    }

    public void Fill(RunDraw draw, int link)
    {
        var (start, nodes) = model.NodesOf(link);
        groups = Lanes.VectorsFor(nodes);
        asker = AsksTheRule ? new(model, draw, link) : null;
        for (var i = 0; i < groups; i++)
        {
            var first = i * Doubles.Count;
            var exists = Vector.LessThan<double>(Doubles.Indices, new(nodes - first));
            Groups[i] = new()
            {
                Unretired = exists,
                Joules = exists & new Doubles(draw.ReadyJoules, start + first),
                InPhase = exists & new Doubles(draw.InPhase, start + first),
                Quadrature = exists & new Doubles(draw.Quadrature, start + first),
            };
        }

        // The lanes that only pad the last vector are empty nodes, whose weight must be taken out of the moments.
        var u = AsksTheRule ? 0 : TLaw.Weights(Doubles.Zero)[0];
        var input = scenario.ScaleFrom == ScaleFrom.Energy || (maySleep && u == 0) ? u : model.Quantizer.Round(u);
        paddingSum = (groups * Doubles.Count - nodes) * input;
        paddingSquares = paddingSum * input;
    }

    /// <summary>Steps 5 and 1: the hot loop. A rule that must know the other batteries first spends in a pass of its own.</summary>
    [MethodImpl(AggressiveInlining)]
    public void SpendAndAllocate(Bill owed, long slot, double lastSnr)
    {
        // Type arguments give each common case a loop with nothing in it that the case does not need.
        if (upkeepJoules > 0)
        {
            SpendAndAllocate<AnyCase>(owed, slot, lastSnr);
        }
        else if (scenario.Levels == 0)
        {
            SpendAndAllocate<Continuous>(owed, slot, lastSnr);
        }
        else
        {
            SpendAndAllocate<Quantized>(owed, slot, lastSnr);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void SpendAndAllocate<TCase>(Bill owed, long slot, double lastSnr)
    {
        var spendsFirst = AsksTheRule || TLaw.IsRelativeToFullest;
        var mostJoules = spendsFirst ? Spend<TCase>(owed) : 0;
        if (AsksTheRule)
        {
            AskRule(slot, lastSnr);
        }

        var perJoule = new Doubles(!spendsFirst ? perBatteryJoule : mostJoules > 0 ? 1 / model.Fullest(mostJoules) : 0);
        var continuous = typeof(TCase) == typeof(AnyCase) ? scenario.Levels == 0 : typeof(TCase) == typeof(Continuous);
        var exactMoments = scenario.ScaleFrom == ScaleFrom.Energy;
        Doubles debit = new(-owed.FullScaleJoules), upkeep = new(owed.UpkeepJoules);
        Doubles levels = new(scenario.Levels), offset = new(model.Quantizer.Offset), step = new(perLevel);
        Doubles sum = default, squares = default, real = default, imaginary = default, power = default;
        Doubles never = new(double.MaxValue), least = never;
        var senders = Vector<long>.Zero;
        foreach (ref var group in Groups)
        {
            var joules = spendsFirst ? group.Joules : group.Spend<TCase>(debit, upkeep);
            var u = AsksTheRule ? group.Share : TLaw.Weights(joules * perJoule);
            var q = u;
            if (!continuous)
            {
                q = Vector.MinNative(Vector.Floor(Vector.MultiplyAddEstimate(u, levels, offset)), levels) * step;
                q = AsksTheRule && maySleep ? q & Vector.GreaterThan<double>(u, default) : q;
            }

            var input = continuous || exactMoments ? u : q;
            sum += input;
            squares = Vector.MultiplyAddEstimate(input, input, squares);
            group.Share = q &= group.Unretired;
            real = Vector.MultiplyAddEstimate(q, group.InPhase, real);
            imaginary = Vector.MultiplyAddEstimate(q, group.Quadrature, imaginary);
            power = Vector.MultiplyAddEstimate(q, q, power);
            least = Vector.MinNative(least, Vector.ConditionalSelect(group.Unretired, joules, never));
            senders -= AsksTheRule ? Vector.GreaterThan(q, Doubles.Zero) : default; // a mask is −1
        }

        MomentSum = Vector.Sum(sum) - paddingSum;
        MomentSquares = Vector.Sum(squares) - paddingSquares;
        InPhase = Vector.Sum(real);
        Quadrature = Vector.Sum(imaginary);
        ShareSquares = Vector.Sum(power);
        leastJoules = Lanes.Min(least);
        Senders = AsksTheRule ? (int)Vector.Sum(senders) : Senders;
        if (countsSenders || slot == 0)
        {
            SumSenders();
        }
    }

    /// <summary>Step 5 alone.</summary>
    public void Spend(Bill owed) => Spend<AnyCase>(owed);

    // Returns the most that any node has left.
    [MethodImpl(AggressiveOptimization)]
    private double Spend<TCase>(Bill owed)
    {
        Doubles debit = new(-owed.FullScaleJoules), upkeep = new(owed.UpkeepJoules);
        Doubles most = default, other = default;
        foreach (ref var group in Groups)
        {
            // Two running maxima, so that one does not wait for the other.
            (most, other) = (other, Vector.MaxNative(most, group.Spend<TCase>(debit, upkeep)));
        }

        leastJoules = 0;
        return Lanes.Max(Vector.MaxNative(most, other));
    }

    /// <summary>Step 3, given the cost of a slot at full scale. Returns whether any node retired.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Retire(double slotJoules) =>
        leastJoules < double.MaxNative(slotJoules, model.CheapestSlotJoules) + upkeepJoules && RetireThoseShort(slotJoules);

    [MethodImpl(AggressiveOptimization)]
    public long SlotsUntilRetirement(double slotJoules)
    {
        var least = new Doubles(double.PositiveInfinity);
        foreach (ref var group in Groups)
        {
            var drain = slotJoules * group.Share * group.Share + (new Doubles(upkeepJoules) & group.Unretired);
            var slots = (group.Joules - Cutoff(group, slotJoules)) / drain;
            least = Vector.ConditionalSelect(Vector.GreaterThan(drain, Doubles.Zero), Vector.MinNative(least, slots), least);
        }

        return Model.Slots(Lanes.Min(least)) + 1;
    }

    public double ResidualJoules()
    {
        var joules = Doubles.Zero;
        foreach (ref var group in Groups)
        {
            joules += group.Joules;
        }

        return Vector.Sum(joules);
    }

    [MethodImpl(AggressiveInlining)]
    private Doubles Cutoff(in Group group, double slotJoules)
    {
        var needed = fullScale ? new(slotJoules) : slotJoules * group.Share * group.Share;
        var silent = Vector.Equals<double>(group.Share, Doubles.Zero);
        needed = Vector.MaxNative(needed, silent & new Doubles(model.CheapestSlotJoules));
        return model.JustPays(needed + new Doubles(upkeepJoules));
    }

    // Leaves each node's u in Share.
    [MethodImpl(AggressiveOptimization)]
    private void AskRule(long slot, double lastSnr)
    {
        var all = Groups;
        var joules = Lanes.Whole(asker!.Cluster.EnergyJoules);
        var lastJoules = Lanes.Rest(asker.Cluster.EnergyJoules);
        for (var i = 0; i < joules.Length; i++)
        {
            joules[i] = all[i].Joules;
        }

        for (var lane = 0; lane < lastJoules.Length; lane++)
        {
            lastJoules[lane] = all[^1].Joules[lane];
        }

        asker.Ask(slot, lastSnr);
        var weights = Lanes.Whole(asker.Weights);
        var lastWeights = Lanes.Rest(asker.Weights);
        for (var i = 0; i < weights.Length; i++)
        {
            all[i].Share = weights[i];
        }

        for (var lane = 0; lane < lastWeights.Length; lane++)
        {
            all[^1].Share = all[^1].Share.WithElement(lane, lastWeights[lane]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private bool RetireThoseShort(double slotJoules)
    {
        var any = false;
        var all = Groups;
        for (var i = 0; i < all.Length; i++)
        {
            ref var group = ref all[i];
            var broke = group.Unretired & Vector.LessThan<double>(group.Joules, Cutoff(group, slotJoules));
            if (Vector.AnyWhereAllBitsSet(broke))
            {
                any = true;
                group.Unretired = Vector.AndNot(group.Unretired, broke);
                group.Share = Vector.AndNot(group.Share, broke);
                asker?.Retire(i * Doubles.Count, Vector.AsVectorInt64(broke));
            }
        }

        if (any)
        {
            SumSenders();
        }

        return any;
    }

    [MethodImpl(AggressiveOptimization)]
    private void SumSenders()
    {
        Doubles real = default, imaginary = default, sum = default, squares = default;
        Vector<long> senders = default, unretired = default;
        foreach (ref var group in Groups)
        {
            var q = group.Share;
            real += q * group.InPhase;
            imaginary += q * group.Quadrature;
            sum += q;
            squares += q * q;
            senders -= Vector.GreaterThan(q, Doubles.Zero);
            unretired -= Vector.AsVectorInt64(group.Unretired);
        }

        InPhase = Vector.Sum(real);
        Quadrature = Vector.Sum(imaginary);
        ShareSum = Vector.Sum(sum);
        ShareSquares = Vector.Sum(squares);
        Senders = (int)Vector.Sum(senders);
        Unretired = (int)Vector.Sum(unretired);
        Alive = maySleep ? Unretired : Senders;
    }

    /// <summary>As many nodes as a vector has lanes. Unretired is a mask; Share is q, or 0 once retired.</summary>
    private struct Group
    {
        public Doubles Joules, Share, InPhase, Quadrature, Unretired;

        [MethodImpl(AggressiveInlining)]
        public Doubles Spend<TCase>(Doubles debit, Doubles upkeep)
        {
            var afterUpkeep = typeof(TCase) == typeof(AnyCase) ? Joules - (upkeep & Unretired) : Joules;
            return Joules = Vector.MaxNative(Vector.MultiplyAddEstimate(debit * Share, Share, afterUpkeep), Doubles.Zero);
        }
    }

    private struct Continuous;

    private struct Quantized;

    private struct AnyCase;
}
