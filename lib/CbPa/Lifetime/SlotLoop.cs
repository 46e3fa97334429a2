namespace CbPa;

/// <summary>
/// The definition of the model: allocate, scale, retire, judge, spend, slot after slot. <see cref="Live"/> is the loop.
/// Where the scenario allows, a stretch of identical slots is spent at once.
/// </summary>
/// <remarks>
/// One of two engines takes the steps for each link, and LevelSkipper.ChooseEngine picks it. <see cref="NodeEngine"/>
/// follows every node, and is the easier to read. It runs every trace, and can run any scenario. The faster
/// LevelSkipper follows groups of nodes with the same weight. It runs wherever it gives the same result, which includes
/// the paper's CB-PA and CB-EPA. Both engines call the functions of <see cref="Equations"/>.
/// </remarks>
internal sealed class SlotLoop
{
    private readonly Model model;
    private readonly Site site;
    private readonly bool interferes;
    private readonly bool skips;

    /// <param name="model">What to simulate.</param>
    /// <param name="newEngine">Chooses the engine for a cluster.</param>
    /// <param name="reportProgress">Receives the share of the run that is done. It may throw to stop the run.</param>
    public SlotLoop(Model model, Func<Cluster, LinkEngine> newEngine, Action<double> reportProgress)
    {
        this.model = model;
        site = new(model, reportProgress);
        interferes = model.Scenario.Interference;
        skips = model.Shortcuts.HasFlag(Shortcuts.SlotSkipping);
        var count = model.Scenario.Links;
        Action<double> ProgressOf(int link) =>
            interferes ? reportProgress : share => reportProgress((link + share) / count);
        Links = [.. Enumerable.Range(0, count).Select(link => newEngine(new(site, link, ProgressOf(link))))];
    }

    /// <summary>After a run, each is as it was in the slot that it could not send.</summary>
    public LinkEngine[] Links { get; }

    /// <summary>Called for each stretch of identical slots with its length, and with 0 when a link dies.</summary>
    public Action<LinkEngine, long>? Observer { get; init; }

    public void Run(int run, CurveSums curves)
    {
        Array.ForEach(Links, link => link.Recorder.Curves = curves);
        site.Draw(run);

        // Links that do not interfere are simulated one after another, which lets each skip more slots.
        foreach (var together in Links.Chunk(interferes ? Links.Length : 1))
        {
            Array.ForEach(together, link => link.Start());
            Live(together);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Live(LinkEngine[] living)
    {
        var maxSlots = model.MaxSlots;
        while (living[0].Cluster.Slot < maxSlots)
        {
            foreach (var link in living)
            {
                link.Allocate(); // step 1
            }

            var settled = ScaleAndRetire(living); // steps 2 and 3
            while (JudgeAndFindNextToDie(living) is { } dead) // step 4
            {
                End(dead);
                living = Without(dead, living);
                if (living.Length == 0)
                {
                    return;
                }

                settled = ScaleAndRetire(living);
            }

            var slots = skips && settled ? maxSlots - living[0].Cluster.Slot : 1;
            foreach (var link in living)
            {
                link.ReactToSnr();
                slots = link.CountIdenticalSlots(slots);
            }

            foreach (var link in living)
            {
                Observer?.Invoke(link, slots);
                link.Recorder.Add(slots);
                link.Spend(slots); // step 5
                link.Cluster.Slot += slots;
            }
        }

        foreach (var link in living)
        {
            link.Cause = CauseOfDeath.StillAlive;
            End(link);
        }
    }

    // Returns whether the weights have settled, so that the next slot would give the same.
    [MethodImpl(AggressiveInlining)]
    private bool ScaleAndRetire(LinkEngine[] living)
    {
        if (interferes)
        {
            return Interference.ScaleAndRetire(living, model);
        }

        living[0].ScaleAndRetire();
        return true;
    }

    // Links die one at a time, because the others may survive without that interference. A world's Survives overrides
    // the scenario's rule.
    [MethodImpl(AggressiveInlining)]
    private static LinkEngine? JudgeAndFindNextToDie(LinkEngine[] living)
    {
        var link = JudgeAllAndFindWorst(living);
        while (link?.World is { } world && world.Survives(meetsRule: link.Cause is null))
        {
            link = JudgeAllAndFindWorst(living);
        }

        link?.Cause ??= CauseOfDeath.EndedByWorld;
        return link;
    }

    // Those that fail come first, from the lowest SNR.
    [MethodImpl(AggressiveInlining)]
    private static LinkEngine? JudgeAllAndFindWorst(LinkEngine[] living)
    {
        static double Rank(LinkEngine link) => link.Cause is null ? double.MaxValue : link.Cluster.Snr;
        LinkEngine? worst = null;
        foreach (var link in living)
        {
            link.Judge();
            if (link.NeedsDecision && (worst is null || Rank(link) < Rank(worst)))
            {
                worst = link;
            }
        }

        return worst;
    }

    private static LinkEngine[] Without(LinkEngine dead, LinkEngine[] living) =>
        Array.FindAll(living, link => link != dead);

    private void End(LinkEngine link)
    {
        link.Recorder.End();
        link.World?.AddMeasuresTo(link.Recorder.Curves);
        Observer?.Invoke(link, 0);
    }
}
