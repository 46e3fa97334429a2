namespace CbPa;

/// <summary>Answers in a planner's units. One report is one slot.</summary>
public static class Planning
{
    private const int MaxRunsFactor = 64;

    /// <summary>
    /// The lifetime in days, at one report every so many seconds. With idle drain, that must be the scenario's
    /// interval.
    /// </summary>
    public static Estimate LifetimeDays(this Result result, double reportIntervalSeconds) =>
        result.LifetimeSlots.Times(DaysPerSlot(result.Scenario, reportIntervalSeconds));

    /// <summary>The bits that all links deliver in their life, at the Shannon rate (35) over this bandwidth.</summary>
    public static Estimate BitsDelivered(this Result result, double bandwidthHz) =>
        bandwidthHz > 0
            ? result.BitsPerHz.Times(bandwidthHz)
            : throw new InputException($"The bandwidth must be above 0 Hz, not {bandwidthHz}.");

    /// <summary>The probability that every link lasts so many days, at the scenario's own report interval.</summary>
    public static Estimate ChanceOfLasting(this Result result, double days) =>
        result.ChanceOfLasting(days, result.Scenario.IntervalSeconds);

    /// <summary>The probability that every link lasts so many days.</summary>
    public static Estimate ChanceOfLasting(this Result result, double days, double reportIntervalSeconds)
    {
        if (!(days > 0 && double.IsFinite(days)))
        {
            throw new InputException($"The required time must be above 0 days, not {days}.");
        }

        var slots = days / DaysPerSlot(result.Scenario, reportIntervalSeconds);
        double DiesEarly(ClusterOutcome cluster) => cluster.LifetimeSlots < slots * (1 - Tolerance.Signal) ? 1 : 0;
        return Estimate
            .Of(result.PerRun(DiesEarly).Select(share => share == 0 ? 1.0 : 0.0))
            .AsProportion(result.Scenario.Runs)
            .AsLimit(StillAlive.Of(result, DiesEarly).Reversed);
    }

    /// <summary>
    /// The result with the fewest nodes that are shown to last so many days with the given probability; read
    /// <c>Scenario.Nodes</c>. Where the 95% interval of the chance holds that probability, it adds runs, up to 64 times
    /// the scenario's. A note says how sure the answer is. It assumes that more nodes never do harm.
    /// </summary>
    public static Result FewestNodes(
        Scenario scenario,
        double days,
        double reportIntervalSeconds,
        double probability,
        RunOptions? options = null
    )
    {
        scenario = scenario with { ReportIntervalSeconds = reportIntervalSeconds };
        CheckSearch(scenario, days, probability);
        var meanDays = new List<double>();
        var shortfall = "";
        Result? ResultIfEnough(int nodes)
        {
            var result = RunUntilDecided(scenario with { Nodes = nodes }, days, probability, options);
            meanDays.Add(result.LifetimeDays.Mean);
            var chance = result.ChanceOfLasting(days);
            if (chance.Low >= probability)
            {
                return result;
            }

            var verdict = chance.High < probability ? "is too little" : "may also be enough: more runs would tell";
            shortfall = Sentences.Of($" With {nodes} it is {chance} in {result.Scenario.Runs} runs, which {verdict}.");
            return null;
        }

        var (tooFew, enough) = (scenario.Links - 1, scenario.Links);
        var found = ResultIfEnough(enough);
        while (found is null)
        {
            var stoppedGrowing =
                enough >= 1000
                && meanDays is [.., > 0 and var earlier, _, var last]
                && last < Math.Min(1.01 * earlier, days);
            if (stoppedGrowing || enough == Limits.Nodes)
            {
                throw new InputException(
                    $"""
                    More nodes do not help: up to {enough}, the best mean life was {meanDays.Max():G3} days, short of
                    {days}. Report less often, or use larger batteries.
                    """
                );
            }

            (tooFew, enough) = (enough, Math.Min(2 * enough, Limits.Nodes));
            found = ResultIfEnough(enough);
        }

        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            if (ResultIfEnough(middle) is { } result)
            {
                (enough, found) = (middle, result);
            }
            else
            {
                tooFew = middle;
            }
        }

        var note = Sentences.Of($"With {enough} nodes the chance is {found.ChanceOfLasting(days)}.{shortfall}");
        found.RunNotes = [note, .. found.RunNotes];
        return found;
    }

    private static Result RunUntilDecided(Scenario scenario, double days, double probability, RunOptions? options)
    {
        var mostRuns = Math.Min(MaxRunsFactor * scenario.Runs, Limits.Clusters / scenario.Links);
        while (true)
        {
            var result = Experiment.Run(scenario, options);
            var chance = result.ChanceOfLasting(days);
            if (chance.Low >= probability || chance.High < probability || scenario.Runs == mostRuns)
            {
                return result;
            }

            scenario = scenario with { Runs = Math.Min(4 * scenario.Runs, mostRuns) };
        }
    }

    private static void CheckSearch(Scenario s, double days, double probability)
    {
        ScenarioRules.Check(s);
        if (s.NodeTable is not null)
        {
            throw new InputException($"The node table fixes the number of nodes. Remove it to search for the fewest.");
        }

        var highest = 1 - 1.0 / s.Runs;
        if (!(probability > 0 && probability <= highest + Tolerance.Signal))
        {
            throw new InputException(
                $"""
                {s.Runs} runs can show a probability above 0 and up to {highest:G6}, not {probability}.
                Change it, or add runs.
                """
            );
        }

        ScenarioRules.RefuseIf(
            s.MaxSlots * DaysPerSlot(s, s.IntervalSeconds) < days * (1 - Tolerance.Signal),
            "maxSlots",
            $"stops every cluster before {days} days. Raise it."
        );
        if (s.World is null)
        {
            CheckBatteries(s, days);
        }
    }

    private static void CheckBatteries(Scenario s, double days)
    {
        // No number of nodes outlives one full battery at the least that each must pay.
        var costs = new EnergyCosts(s);
        var upkeepJoules = costs.UpkeepJoules()[0];
        var awakeJoules = s.Strategy.LetsNodesSleep ? 0 : costs.CheapestSlotJoules;
        double DaysAt(double joules) => s.BatteryJoules / joules * DaysPerSlot(s, s.IntervalSeconds);
        if (DaysAt(upkeepJoules) < days)
        {
            throw new InputException(
                $"""
                No number of nodes lasts {days} days: idling and messages alone empty a full battery in
                {DaysAt(upkeepJoules):G3}. Lower idleWatts or messageJoules, or use larger batteries.
                """
            );
        }

        if (DaysAt(upkeepJoules + awakeJoules) < days)
        {
            throw new InputException(
                $"""
                No number of nodes lasts {days} days under {s.Strategy}: the circuits alone empty a full battery in
                {DaysAt(upkeepJoules + awakeJoules):G3}. Use the sleep strategy, report less often, or use larger
                batteries.
                """
            );
        }
    }

    private static double DaysPerSlot(Scenario scenario, double reportIntervalSeconds)
    {
        if (!(reportIntervalSeconds >= scenario.SlotSeconds))
        {
            throw new InputException(
                $"""
                Reports cannot come every {reportIntervalSeconds} s when each takes {scenario.SlotSeconds} s.
                Lengthen the interval, or shorten slotSeconds.
                """
            );
        }

        if (scenario.IdleWatts > 0 && reportIntervalSeconds != scenario.IntervalSeconds)
        {
            throw new InputException(
                $"""
                This result paid idle drain for a report every {scenario.IntervalSeconds} s, not {reportIntervalSeconds}
                s. Set reportIntervalSeconds in the scenario, and run it again.
                """
            );
        }

        return reportIntervalSeconds / TimeSpan.SecondsPerDay;
    }
}
