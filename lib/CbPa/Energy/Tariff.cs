namespace CbPa;

/// <summary>What nodes send in a slot, what that costs, and the least that they must hold for it.</summary>
internal struct Bill
{
    /// <summary>The amplitude w that is sent.</summary>
    public Doubles Weight;

    public Doubles SendingJoules;

    /// <summary>The sending and the upkeep.</summary>
    public Doubles DrainJoules;

    public Doubles CutoffJoules;
}

/// <summary>The price of all that a node does. Whatever needs a cost asks here, and a <see cref="Ledger"/> takes it.</summary>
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

    public double SlotJoules(double watts) => watts * slotSeconds;

    public Doubles MessageJoules(Doubles messages) => messages * Scenario.MessageJoules;

    /// <summary>A pilot has no symbol to hear first, so it spares the receiver. Its answer is a message.</summary>
    public Doubles PilotJoules(Doubles wanted)
    {
        var watts = Transmitter.Emit(wanted).Watts - new Doubles(Scenario.ReceiveCircuitWatts);
        return (watts * Scenario.PilotSeconds) & wanted.IsPositive();
    }

    /// <summary>What a node not retired pays in a slot, whether it sends or not.</summary>
    public Doubles UpkeepJoules(Doubles neighbours = default) =>
        new Doubles(IdleJoules) + MessageJoules(EachSlot.AtANode(neighbours));

    /// <summary>What the cutoff wants every node to be able to pay, at this w_max.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles ReserveJoules(Doubles scale) => reservesFullScale ? Transmitter.Emit(scale).Watts * slotSeconds : default;

    /// <summary>The bill of one slot, by (8), (9) and (11), for nodes that are asked for these weights.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Price(ref Bill bill, Doubles wanted, Doubles reserveJoules, Doubles upkeepJoules)
    {
        var (weight, watts) = Transmitter.Emit(wanted);
        var sendingJoules = watts * slotSeconds;
        var ownJoules = Vector.ConditionalSelect(wanted.IsPositive(), sendingJoules, new(CheapestSlotJoules));
        bill.Weight = weight;
        bill.SendingJoules = sendingJoules;
        bill.DrainJoules = sendingJoules + upkeepJoules;
        bill.CutoffJoules = JustPays(Lanes.Max(ownJoules, reserveJoules) + upkeepJoules);
    }

    /// <summary>The least that a battery may hold and still pay this cost.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles JustPays(Doubles costJoules) =>
        Lanes.Max(costJoules - new Doubles(tieJoules), costJoules * (1 - MostTieShare));
}
