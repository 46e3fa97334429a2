namespace CbPa.Tests;

/// <summary>"Time and the ledger" in docs/model.md.</summary>
internal sealed partial class PlainLink
{
    private double radiatedJoules;
    private double circuitsJoules;
    private double idleJoules;
    private double messagesJoules;
    private double pilotsJoules;
    private double messages;

    private bool PaysForOneAllocation => scenario.Strategy.Name == "cb-epa" || scenario.ReallocateEvery == 0;

    private double AllocationsPerSlot => PaysForOneAllocation ? 0 : 1.0 / scenario.ReallocateEvery;

    private int FeedbackMessagesPerSlot => scenario.Control == ScaleControl.Feedback && !IsCentralised ? 1 : 0;

    private double IntervalSeconds => scenario.ReportIntervalSeconds ?? scenario.SlotSeconds;

    private double IdleJoulesPerSlot => scenario.IdleWatts * IntervalSeconds;

    public void PayBeforeStart()
    {
        messages += trials;
        foreach (var node in nodes)
        {
            pilotsJoules += Take(node, node.TrialAmplitudes.Sum(transmitter.PilotWatts) * scenario.PilotSeconds);
            messagesJoules += Take(node, node.TrialAmplitudes.Count * scenario.MessageJoules);
        }

        if (PaysForOneAllocation)
            PayForAllocation();
    }

    /// <summary>Takes a price from a node, or else all that it has, and returns what it took.</summary>
    private static double Take(PlainNode node, double joules)
    {
        var taken = Math.Min(joules, node.Joules);
        node.Joules -= taken;
        return taken;
    }

    /// <summary>The messages of one allocation: how many are counted, and how many each node pays for.</summary>
    private (int Counted, Func<PlainNode, int> Paid) AllocationMessages()
    {
        var m = Unretired.Count();
        var needsMoments = scenario.Control == ScaleControl.Statistics && scenario.FixedScale is null;
        if (IsCentralised)
            return (2 * m, _ => 2);
        if (scenario.ConsensusRounds is { } rounds)
            return (rounds * m, node => rounds * (1 + Neighbours[node].Length));
        if ((scenario.Strategy.Name is "cb-epa" or "cb-pa" || IsFromOwnEnergy) && !needsMoments)
            return (0, _ => 0);
        if (scenario.Strategy.Name is "cb-epa")
            return (1, _ => 1);
        return (m + 1, _ => 2);
    }

    private double UpkeepMessages(PlainNode node) =>
        FeedbackMessagesPerSlot + AllocationsPerSlot * AllocationMessages().Paid(node);

    private double UpkeepJoules(PlainNode node) => IdleJoulesPerSlot + UpkeepMessages(node) * scenario.MessageJoules;

    private void PayForSlot()
    {
        messages += FeedbackMessagesPerSlot + AllocationsPerSlot * AllocationMessages().Counted;
        foreach (var node in Unretired)
        {
            var radiatedWatts = node.Sent * node.Sent;
            radiatedJoules += Take(node, radiatedWatts * scenario.SlotSeconds);
            circuitsJoules += Take(node, (transmitter.SlotWatts(node.Asked) - radiatedWatts) * scenario.SlotSeconds);
            idleJoules += Take(node, IdleJoulesPerSlot);
            messagesJoules += Take(node, UpkeepMessages(node) * scenario.MessageJoules);
        }

        // A node that only sits out this slot is still switched on.
        foreach (var node in nodes.Where(node => node.Retired && scenario.NodesReturn))
            idleJoules += Take(node, IdleJoulesPerSlot);
    }

    private void PayForAllocation()
    {
        var (counted, paid) = AllocationMessages();
        PayForMessages(counted, paid);
    }

    private void Broadcast() => PayForMessages(1, _ => 1);

    private void PayForMessages(int counted, Func<PlainNode, int> paid)
    {
        messages += counted;
        foreach (var node in Unretired)
            messagesJoules += Take(node, paid(node) * scenario.MessageJoules);
    }

    private void PayForPilots(int count)
    {
        foreach (var node in Unretired)
            pilotsJoules += Take(node, count * transmitter.PilotWatts(node.Asked) * scenario.PilotSeconds);
    }
}
