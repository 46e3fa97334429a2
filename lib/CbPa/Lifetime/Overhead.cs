namespace CbPa;

/// <summary>
/// What running a cluster costs besides its reports: idle drain and control messages.
/// The cost of scheduled allocations is spread evenly over the slots between them.
/// </summary>
internal sealed class Overhead
{
    private readonly Scenario scenario;
    private readonly int feedbackPerSlot;

    public Overhead(Scenario scenario)
    {
        this.scenario = scenario;
        var strategy = scenario.Strategy.Behaviour;
        Period = strategy.IsAllocatedOnce ? 0 : scenario.ReallocateEvery;
        feedbackPerSlot = scenario.Control == ScaleControl.Feedback && !strategy.SetsAmplitudes ? 1 : 0;
        IdleJoules = scenario.IdleWatts * scenario.IntervalSeconds;

        // The messages of a cluster of one node are those that each node takes part in, its neighbours' apart.
        AllocationJoules = scenario.MessageJoules * strategy.MessagesPerAllocation(scenario, nodes: 1);
        MessageJoules = scenario.MessageJoules * feedbackPerSlot + (Period > 0 ? AllocationJoules / Period : 0);
        UpkeepJoules = IdleJoules + MessageJoules;
    }

    /// <summary>Slots between the allocations that cost messages; 0 if there is only the first.</summary>
    public long Period { get; }

    /// <summary>What a node pays for the messages of one allocation.</summary>
    public double AllocationJoules { get; }

    /// <summary>What each node not retired pays in a slot for idling.</summary>
    public double IdleJoules { get; }

    /// <summary>And for scheduled messages.</summary>
    public double MessageJoules { get; }

    /// <summary>And for both.</summary>
    public double UpkeepJoules { get; }

    /// <summary>The messages that the schedule calls for in so many slots.</summary>
    public double ScheduledMessages(int nodes, long slots)
    {
        var allocations = Period == 0 ? Math.Min(slots, 1) : (slots + Period - 1) / Period;
        var perAllocation = scenario.Strategy.Behaviour.MessagesPerAllocation(scenario, nodes);
        return (double)allocations * perAllocation + feedbackPerSlot * slots;
    }

    /// <summary>Enters the upkeep of so many nodes, each counted once for each slot.</summary>
    public void Enter(ref Ledger ledger, double nodeSlots)
    {
        ledger.Idle += nodeSlots * IdleJoules;
        ledger.Messages += nodeSlots * MessageJoules;
    }
}
