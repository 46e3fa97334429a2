namespace CbPa.Tests;

/// <summary>
/// A whole run, slot by slot: "One slot" and "Interference" in docs/model.md. The reference model was written from
/// that page alone, and shares only the random streams with the library. Keep it so: change the page first.
/// </summary>
internal sealed class PlainRun
{
    private const int MostRounds = 200;
    private readonly Scenario scenario;
    private readonly PlainBudget budget;
    private readonly PlainDraws draws;
    private readonly PlainNode[] nodes;
    private readonly List<PlainLink> living;

    public PlainRun(Scenario scenario, int run)
    {
        this.scenario = scenario;
        budget = new(scenario);
        draws = new(scenario, run);
        (nodes, var trials) = draws.Site();
        living = [.. trials.Select((count, link) => new PlainLink(scenario, draws, link, ClusterOf(link), count))];
        Outcomes = new PlainOutcome[scenario.Links];
        Records = new IReadOnlyList<PlainRecord>[scenario.Links];

        Prepare();
        for (long slot = 0; living.Count > 0; slot++)
            Step(slot);
    }

    public PlainOutcome[] Outcomes { get; }

    /// <summary>All that the world of each link recorded.</summary>
    public IReadOnlyList<PlainRecord>[] Records { get; }

    /// <summary>
    /// Whether rounding errors may have decided this run: interference never settled, or the one-bit rule compared
    /// fields that are equal on paper. No scenario shows that beforehand.
    /// </summary>
    public bool HangsOnLastBit { get; private set; }

    public static bool IsDue(long slot, long every) => slot > 0 && every > 0 && slot % every == 0;

    private PlainNode[] ClusterOf(int link) => [.. nodes.Skip(budget.FirstNode(link)).Take(budget.Size(link))];

    private void Prepare()
    {
        living.ForEach(link => link.PayBeforeStart());
        if (scenario.SyncMethod == SyncMethod.RoundTrip)
            living.ForEach(link => link.SynchroniseByRoundTrip(slot: 0));
        if (scenario.SyncRounds is not { } rounds)
            return;

        living.ForEach(link => link.BeginSlot(0));
        living.ForEach(link => link.ScaleAndRetire());
        draws.DrawPhases(nodes, slot: 0, withinDegrees: 180);
        living.ForEach(link => link.SynchroniseByOneBit(slot: 0, rounds));
    }

    private void Step(long slot)
    {
        living.ForEach(link => link.CatchUpChannel());
        if (IsDue(slot, scenario.RedrawChannelEvery))
            draws.RedrawChannel(nodes, slot);
        if (slot > 0)
            draws.Drift(nodes, slot);
        if (IsDue(slot, scenario.ResyncEvery))
            living.ForEach(link => link.Resynchronise(slot));

        living.ForEach(link => link.LetWorldChange(slot));
        if (scenario.NodesReturn)
            living.ForEach(link => link.LetNodesReturn());

        living.ForEach(link => link.BeginSlot(slot));
        Settle(slot);
        Judge(slot);
        living.ForEach(link => link.Spend());
        if (slot + 1 == scenario.MaxSlots)
            living.ToList().ForEach(link => End(link, CauseOfDeath.StillAlive, slot + 1));
    }

    private void Judge(long slot)
    {
        // Those that fail come first, so without a world no link is passed before the last death.
        var waiting = living.ToList();
        while (waiting.Count > 0)
        {
            var link = waiting.Where(each => each.Failure is not null).MinBy(each => each.Snr) ?? waiting[0];
            waiting.Remove(link);
            if (link.Survives())
                continue;

            End(link, link.Failure ?? CauseOfDeath.EndedByWorld, slot);
            if (scenario.Interference)
                Settle(slot);
        }
    }

    private void End(PlainLink link, CauseOfDeath cause, long slotsSent)
    {
        Outcomes[link.Number] = link.Outcome(cause, slotsSent);
        Records[link.Number] = link.Records;
        living.Remove(link);
    }

    private void Settle(long slot)
    {
        var trains = scenario.Control == ScaleControl.Stepped && slot == 0;
        var repeats = scenario.Control == ScaleControl.Feedback || trains;
        if (repeats)
            living.ForEach(link => link.InterferenceWatts = 0);

        for (var round = 0; round < MostRounds; round++)
        {
            living.ForEach(link => link.ScaleAndRetire());
            var changed = scenario.Interference && UpdateInterference();
            if (!repeats || !changed)
                return;
        }

        HangsOnLastBit = true;
    }

    private bool UpdateInterference()
    {
        var changed = false;
        foreach (var link in living)
        {
            var watts = living.Where(other => other != link).Sum(other => other.LeakWatts(link));
            changed |= Math.Abs(watts - link.InterferenceWatts) > 1e-13 * (budget.NoiseWatts + watts);
            link.InterferenceWatts = watts;
        }

        return changed;
    }
}
