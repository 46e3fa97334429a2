namespace CbPa;

/// <summary>The energy that one cluster has spent, by purpose, and its count of messages.</summary>
internal sealed class Ledger(EnergyCosts costs)
{
    private Doubles radiatedWattSlots,
        sendingJoules,
        sittingOutJoules,
        eventMessageJoules,
        pilotJoules;
    private double slots,
        nodeSlots,
        neighbourSlots,
        eventMessages,
        lostJoules;

    public double RadiatedJoules => costs.SlotJoules(radiatedWattSlots.Sum());

    /// <summary>All that the senders drew for their slots, the radiated part included.</summary>
    public double SendingJoules => sendingJoules.Sum();

    /// <summary>Idle drain, and the energy that a world took away.</summary>
    public double IdleJoules => nodeSlots * costs.IdleJoules + sittingOutJoules.Sum() + lostJoules;

    public bool HasLostEnergy => lostJoules > 0;

    /// <summary>What the batteries took in from a world.</summary>
    public double GainedJoules { get; private set; }

    public double MessageJoules =>
        eventMessageJoules.Sum()
        + costs.Scenario.MessageJoules
            * (nodeSlots * costs.MessagesPerSlot.Total(1) + neighbourSlots * costs.MessagesPerSlot.FromEachNeighbour);

    public double PilotJoules => pilotJoules.Sum();

    public double TotalJoules => SendingJoules + IdleJoules + MessageJoules + PilotJoules;

    public double Messages =>
        eventMessages + slots * costs.MessagesPerSlot.Broadcasts + nodeSlots * costs.MessagesPerSlot.ForEachNode;

    /// <summary>Records slots that the nodes have paid for. The arguments are sums over the nodes.</summary>
    [MethodImpl(AggressiveInlining)]
    public void RecordSlots(double count, Doubles radiatedWatts, Doubles sending, int nodes, double neighbours)
    {
        radiatedWattSlots += count * radiatedWatts;
        sendingJoules += count * sending;
        slots += count;
        nodeSlots += count * nodes;
        neighbourSlots += count * neighbours;
    }

    public void RecordGain(double joules) => GainedJoules += joules;

    public void RecordLoss(double joules) => lostJoules += joules;

    /// <summary>Counts the messages of an event. Each node then pays for those that it takes part in.</summary>
    public void CountMessages(double messages) => eventMessages += messages;

    public void PayForMessages(ref Doubles batteryJoules, Doubles messages) =>
        eventMessageJoules += Withdraw(ref batteryJoules, costs.MessageJoules(messages));

    public void PayForIdling(ref Doubles batteryJoules, Doubles joules) =>
        sittingOutJoules += Withdraw(ref batteryJoules, joules);

    public void PayForPilots(ref Doubles batteryJoules, Doubles joules) =>
        pilotJoules += Withdraw(ref batteryJoules, joules);

    // A node that cannot pay in full gives what it has.
    private static Doubles Withdraw(ref Doubles batteryJoules, Doubles costJoules)
    {
        var paid = Min(batteryJoules, costJoules);
        batteryJoules -= paid;
        return paid;
    }
}
