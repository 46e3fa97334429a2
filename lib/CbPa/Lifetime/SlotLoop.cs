namespace CbPa;

/// <summary>
/// The definition of the model: allocate, scale, retire, judge, spend, slot after slot.
/// With <paramref name="skip"/>, a stretch of identical slots is spent at once.
/// </summary>
internal sealed class SlotLoop(Model model, bool skip) : IEngine
{
    private readonly Interference interference = new(model);

    /// <summary>Sees a link in a slot, with the number of slots that will be like it: 0 when it has died.</summary>
    public Action<Link, long, long>? Watcher { get; init; }

    public void Run(RunDraw draw, Recorder[] recorders)
    {
        var links = Enumerable.Range(0, model.Scenario.Links).Select(index => new NodeLink(model, draw, index)).ToList();
        if (model.Scenario.SyncRounds is { } rounds)
        {
            Synchronise(links, draw, rounds);
        }

        if (model.LinksShareTime)
        {
            Live([.. links], draw, recorders);
            return;
        }

        foreach (var link in links)
        {
            Live([link], draw, recorders);
        }
    }

    /// <summary>Steps links side by side until all are dead.</summary>
    public void Live(List<Link> living, RunDraw draw, Recorder[] recorders)
    {
        long slot = 0;
        while (living.Count > 0)
        {
            draw.Reach(slot);
            Allocate(living, slot); // step 1
            bool settled;
            do
            {
                settled = interference.ScaleAndRetire(living, slot); // steps 2 and 3
            }
            while (Judge(living, slot, recorders)); // step 4
            slot += Spend(living, slot, skip && settled, recorders); // step 5
        }
    }

    // The pilots go out at the weights that slot 0 would have if the carriers were in step already.
    private static void Synchronise(List<NodeLink> links, RunDraw draw, int rounds)
    {
        foreach (var link in links)
        {
            link.Allocate(0);
            link.ScaleAndRetire();
        }

        draw.ScramblePhases();
        links.ForEach(link => link.Synchronise(rounds));
    }

    private static void Allocate(List<Link> living, long slot)
    {
        foreach (var link in living)
        {
            link.Allocate(slot);
        }
    }

    // Returns whether a link died. Only the worst does, because its silence may save the others.
    private bool Judge(List<Link> living, long slot, Recorder[] recorders)
    {
        (Link Link, CauseOfDeath Cause)? worst = null;
        foreach (var link in living)
        {
            if (link.Judge() is { } fault && (worst is null || link.Snr < worst.Value.Link.Snr))
            {
                worst = (link, fault);
            }
        }

        if (worst is var (dead, cause))
        {
            recorders[dead.Index].End(dead.End(slot, cause));
            Watcher?.Invoke(dead, slot, 0);
            living.Remove(dead);
        }

        return worst is not null;
    }

    // Returns the number of slots sent.
    private long Spend(List<Link> living, long slot, bool maySkip, Recorder[] recorders)
    {
        var slots = maySkip ? long.MaxValue : 1;
        foreach (var link in living)
        {
            link.Listen();
            if (slots > 1)
            {
                slots = Math.Min(slots, link.SteadySlots(slot));
            }
        }

        foreach (var link in living)
        {
            recorders[link.Index].Add(slots, link.Snr, link.Alive, link.Senders);
            Watcher?.Invoke(link, slot, slots);
            link.Spend(slots);
        }

        return slots;
    }
}
