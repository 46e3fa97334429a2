namespace CbPa;

/// <summary>
/// The amplitude w that nodes send in a slot, and what that and their upkeep take from their batteries.
/// </summary>
internal struct Bill
{
    public Doubles Weight,
        DrainJoules;
}

/// <summary>
/// The price of all that a node does. Whatever needs a cost asks here, and a <see cref="Ledger"/> takes it.
/// </summary>
internal sealed class Tariff
{
    // A tie is never allowed to be worth more of a slot than this.
    private const double MostTieShare = 1e-3;
    private readonly double tieJoules;
    private readonly double slotSeconds;
    private readonly bool reservesFullScale;

    public Tariff(Scenario scenario)
    {
        Scenario = scenario;
        Transmitter = new(scenario);
        slotSeconds = scenario.SlotSeconds;
        reservesFullScale = scenario is { NodeCutoff: NodeCutoff.FullScale, Strategy.SetsAmplitudes: false };
        tieJoules = Ties.Energy * (scenario.TableJoules?.Max() ?? scenario.BatteryJoules);
        CheapestSlotJoules = Math.Max(SlotJoules(Transmitter.LeastWatts), Math.Max(tieJoules, double.Epsilon));
        IdleJoules = scenario.IdleWatts * scenario.IntervalSeconds;
        Allocation = Exchange.OfAllocation(scenario);
        AllocatesOnce = scenario.Strategy.Follows == Follows.Nothing || scenario.ReallocateEvery == 0;
        var hearsFeedback = scenario is { Control: ScaleControl.Feedback, Strategy.SetsAmplitudes: false };
        EachSlot = Allocation.Times(AllocatesOnce ? 0 : 1.0 / scenario.ReallocateEvery, hearsFeedback ? 1 : 0);
    }

    public Scenario Scenario { get; }

    public Transmitter Transmitter { get; }

    /// <summary>A silent node that holds less could never send again, so it retires too.</summary>
    public double CheapestSlotJoules { get; }

    /// <summary>What each node not retired pays in a slot for idling.</summary>
    public double IdleJoules { get; }

    public Exchange Allocation { get; }

    /// <summary>If so, the one allocation is paid for before slot 0.</summary>
    public bool AllocatesOnce { get; }

    /// <summary>Feedback, and a slot's share of the scheduled allocations.</summary>
    public Exchange EachSlot { get; }

    public double SlotJoules(double watts) => Equations.SlotJoules(new(watts), slotSeconds)[0];

    public Doubles MessageJoules(Doubles messages) => messages * Scenario.MessageJoules;

    /// <summary>A pilot has no symbol to hear first, so it spares the receiver. Its answer is a message.</summary>
    public Doubles PilotJoules(Doubles wanted)
    {
        var watts = Transmitter.Emit(wanted).Watts - new Doubles(Scenario.ReceiveCircuitWatts);
        return (watts * Scenario.PilotSeconds).Where(wanted.IsPositive());
    }

    /// <summary>What a node not retired pays in a slot, whether it sends or not.</summary>
    public Doubles UpkeepJoules(Doubles neighbours = default) =>
        new Doubles(IdleJoules) + MessageJoules(EachSlot.AtANode(neighbours));

    /// <summary>What the cutoff wants every node to be able to pay, at this w_max.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles ReserveJoules(Doubles scale) =>
        reservesFullScale ? Equations.SlotJoules(Transmitter.Emit(scale).Watts, slotSeconds) : default;

    /// <summary>
    /// Bills nodes that are asked for these weights, by (8), (9) and (11). Returns the cost of sending.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles Price(ref Bill bill, Doubles wanted, Doubles upkeepJoules)
    {
        var (weight, watts) = Transmitter.Emit(wanted);
        var sendingJoules = Equations.SlotJoules(watts, slotSeconds);
        bill.Weight = weight;
        bill.DrainJoules = sendingJoules + upkeepJoules;
        return sendingJoules;
    }

    /// <summary>Step 3: nodes with this bill retire if they hold less.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles CutoffJoules(in Bill bill, Doubles reserveJoules, Doubles upkeepJoules)
    {
        var ifSilent = new Doubles(CheapestSlotJoules).Unless(bill.Weight.IsPositive());
        return JustPays(Max(bill.DrainJoules, Max(reserveJoules, ifSilent) + upkeepJoules));
    }

    /// <summary>The least that a battery may hold and still pay this cost.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles JustPays(Doubles costJoules) =>
        Max(costJoules - new Doubles(tieJoules), costJoules * (1 - MostTieShare));
}
