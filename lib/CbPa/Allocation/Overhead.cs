namespace CbPa;

/// <summary>Counts control messages. A report, a command and a broadcast are one each, whatever their length or range.</summary>
internal static class Overhead
{
    /// <summary>The messages that the schedule calls for in the slots that a cluster sent.</summary>
    public static double Scheduled(Scenario s, int nodes, long lifetimeSlots)
    {
        var once = s.ReallocateEvery == 0 || s.Strategy.Kind == StrategyKind.EqualPower;
        var allocations = once ? Math.Min(lifetimeSlots, 1) : (lifetimeSlots + s.ReallocateEvery - 1) / s.ReallocateEvery;
        var feedback = s.Control == ScaleControl.Feedback && !s.Strategy.IsCentralised ? lifetimeSlots : 0;
        return (double)allocations * PerAllocation(s, nodes) + feedback;
    }

    public static long PerAllocation(Scenario s, int nodes)
    {
        if (s.Strategy.IsCentralised)
        {
            return 2L * nodes; // a report from each node, and a weight back to each
        }

        if (s.ConsensusRounds is { } rounds)
        {
            return (long)rounds * nodes; // each node broadcasts once a round
        }

        var usesMoments = s.Control == ScaleControl.Statistics && s.FixedScale is null;
        return s.Strategy.Kind switch
        {
            StrategyKind.EqualPower => usesMoments ? 1 : 0,
            StrategyKind.PowerAllocation when !usesMoments => 0,
            _ => nodes + 1, // an energy report from each node, and one broadcast
        };
    }
}
