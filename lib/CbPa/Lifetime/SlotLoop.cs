namespace CbPa;

/// <summary>
/// The definition of the model: allocate, scale, retire, judge, spend, slot after slot. With <paramref name="skip"/>,
/// a stretch of identical slots is spent at once.
/// </summary>
internal sealed class SlotLoop(Model model, bool skip) : IEngine
{
    private const int MaxFeedbackRounds = 200;

    /// <summary>Sees a link in a slot, with the number of slots that will be like it: 0 when it has died.</summary>
    public Action<Link, long, long>? Watcher { get; init; }

    public void Run(RunDraw draw, Recorder[] recorders)
    {
        var living = Enumerable.Range(0, model.Scenario.Links).Select(index => new Link(model, draw, index)).ToList();
        if (model.Scenario.Interference || model.Scenario.RedrawChannelEvery > 0)
        {
            Live(living, draw, recorders);
            return;
        }

        // Links that share nothing need not stop for each other's events.
        living.ForEach(link => Live([link], draw, recorders));
    }

    private void Live(List<Link> living, RunDraw draw, Recorder[] recorders)
    {
        for (long slot = 0; living.Count > 0;)
        {
            if (slot > 0 && model.NextChannel(slot) == slot)
            {
                draw.DrawChannel(slot);
            }

            // Steps 1 and 2: allocate and scale.
            foreach (var link in living)
            {
                link.AllocateIfDue(slot);
            }

            // Steps 3 and 4: retire and judge. A dead link falls silent, which may save the others.
            var settled = SetWeights(living);
            while (WorstFailure(living) is var (dead, cause))
            {
                recorders[dead.Cluster.Link].End(dead.End(slot, cause));
                Watcher?.Invoke(dead, slot, 0);
                living.Remove(dead);
                settled = SetWeights(living);
            }

            var slots = skip && settled ? long.MaxValue : 1;
            foreach (var link in living)
            {
                link.Listen();
                slots = slots > 1 ? Math.Min(slots, link.SteadySlots(slot)) : 1;
            }

            // Step 5: spend.
            foreach (var link in living)
            {
                recorders[link.Cluster.Link].Add(slots, link.Snr, link.Alive);
                Watcher?.Invoke(link, slot, slots);
                link.Cluster.Spend(slots);
            }

            slot += slots;
        }
    }

    private static (Link, CauseOfDeath)? WorstFailure(List<Link> living)
    {
        (Link Link, CauseOfDeath)? worst = null;
        foreach (var link in living)
        {
            if (link.Judge() is { } cause && !(worst?.Link.Snr <= link.Snr))
            {
                worst = (link, cause);
            }
        }

        return worst;
    }

    // Under feedback, each link answers the others' interference until none has reason to move.
    // Returns whether doing it again would give the same weights.
    private bool SetWeights(List<Link> living)
    {
        var answers = model.Scenario.Interference && model.Scenario.Control == ScaleControl.Feedback;
        var alive = answers ? living.Sum(link => link.Cluster.CountAlive()) : 0;
        if (answers)
        {
            // From silence the powers only rise, so no node retires at a power that is not needed.
            living.ForEach(link => link.Cluster.InterferenceWatts = 0);
        }

        for (var round = 0; round < MaxFeedbackRounds; round++)
        {
            foreach (var link in living)
            {
                link.Controller.SetWeights();
            }

            if (!model.Scenario.Interference || !UpdateInterference(living) || !answers)
            {
                return true;
            }
        }

        return living.Sum(link => link.Cluster.CountAlive()) == alive;
    }

    // The second term of (31). The links' symbols are independent, so their powers add. Returns whether it moved.
    private bool UpdateInterference(List<Link> living)
    {
        var moved = false;
        foreach (var link in living)
        {
            var watts = 0.0;
            foreach (var other in living)
            {
                watts += other == link ? 0 : other.Cluster.LeakWatts(link.Cluster.Link);
            }

            moved |= Math.Abs(watts - link.Cluster.InterferenceWatts) > 1e-13 * (model.NoiseWatts + watts);
            link.Cluster.InterferenceWatts = watts;
        }

        return moved;
    }
}
