namespace CbPa;

/// <summary>The energy cost of everything that a node does. <see cref="Ledger"/> records what was spent.</summary>
internal sealed class EnergyCosts
{
    // The tolerance is limited to this share of a cost, so that a large battery gets no cheap slot for free.
    private const double MaxToleranceOfCost = 1e-3;
    private readonly double toleranceJoules;
    private readonly double slotSeconds;
    private readonly bool reservesFullScale;

    public EnergyCosts(Scenario scenario)
    {
        Scenario = scenario;
        Transmitter = new(scenario);
        slotSeconds = scenario.SlotSeconds;
        reservesFullScale = scenario is { NodeCutoff: NodeCutoff.FullScale, Strategy.SetsAmplitudes: false };
        toleranceJoules = Tolerance.Energy * (scenario.TableJoules?.Max() ?? scenario.BatteryJoules);
        CheapestSlotJoules = Math.Max(SlotJoules(Transmitter.MinWatts), Math.Max(toleranceJoules, double.Epsilon));
        IdleJoules = scenario.IdleWatts * scenario.IntervalSeconds;
        AllocationMessages = MessageCounts.ForAllocation(scenario);
        AllocatesOnce = scenario.Strategy.DependsOn == Dependence.Nothing || scenario.ReallocateEvery == 0;
        var hearsFeedback = scenario is { Control: ScaleControl.Feedback, Strategy.SetsAmplitudes: false };
        MessagesPerSlot = AllocationMessages.Times(
            AllocatesOnce ? 0 : 1.0 / scenario.ReallocateEvery,
            hearsFeedback ? 1 : 0
        );
    }

    public Scenario Scenario { get; }

    public Transmitter Transmitter { get; }

    /// <summary>The cost of the cheapest slot. A silent node with less could never send, so it retires.</summary>
    public double CheapestSlotJoules { get; }

    /// <summary>What each node not retired pays in a slot for idling.</summary>
    public double IdleJoules { get; }

    public MessageCounts AllocationMessages { get; }

    /// <summary>There is only one allocation, which is paid for before slot 0.</summary>
    public bool AllocatesOnce { get; }

    /// <summary>Feedback, and a slot's share of the scheduled allocations.</summary>
    public MessageCounts MessagesPerSlot { get; }

    public double SlotJoules(double watts) => Equations.SlotJoules(new(watts), slotSeconds)[0];

    public Doubles MessageJoules(Doubles messages) => messages * Scenario.MessageJoules;

    /// <summary>The cost of a pilot. It carries no data, so the receiver is off. The answer is a message.</summary>
    public Doubles PilotJoules(Doubles requested)
    {
        var watts = Transmitter.Emit(requested).Watts - new Doubles(Scenario.ReceiveCircuitWatts);
        return (watts * Scenario.PilotSeconds).Where(requested.IsPositive());
    }

    /// <summary>What a node not retired pays in a slot, whether it sends or not.</summary>
    public Doubles UpkeepJoules(Doubles neighbours = default) =>
        new Doubles(IdleJoules) + MessageJoules(MessagesPerSlot.PerNode(neighbours));

    /// <summary>The energy that the full-scale cutoff requires of every node: one slot at w_max.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles ReserveJoules(Doubles scale) =>
        reservesFullScale ? Equations.SlotJoules(Transmitter.Emit(scale).Watts, slotSeconds) : default;

    /// <summary>The weights that nodes send for those requested, and what that costs by (8), (9) and (11).</summary>
    [MethodImpl(AggressiveInlining)]
    public (Doubles Weight, Doubles Joules) Send(Doubles requested)
    {
        var (weight, watts) = Transmitter.Emit(requested);
        return (weight, Equations.SlotJoules(watts, slotSeconds));
    }

    /// <summary>
    /// Step 3: the least energy with which a node does not retire. That is its own drain, or the reserve and its upkeep
    /// if that is more.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles CutoffJoules(Doubles weight, Doubles drainJoules, Doubles reserveJoules, Doubles upkeepJoules)
    {
        var ifSilent = new Doubles(CheapestSlotJoules).Unless(weight.IsPositive());
        return LessTolerance(Max(drainJoules, Max(reserveJoules, ifSilent) + upkeepJoules));
    }

    /// <summary>The least energy that counts as enough for this cost, allowing for rounding errors.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles LessTolerance(Doubles costJoules) =>
        Max(costJoules - new Doubles(toleranceJoules), costJoules * (1 - MaxToleranceOfCost));
}
