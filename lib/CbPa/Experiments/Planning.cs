namespace CbPa;

/// <summary>Answers in a planner's units. One report is one slot, and nodes spend nothing between reports.</summary>
public static class Planning
{
    private const double SecondsPerDay = 86_400;

    /// <summary>The lifetime in days, at one report every so many seconds.</summary>
    public static Estimate LifetimeDays(this Result result, double reportIntervalSeconds) =>
        result.LifetimeSlots.Times(DaysPerSlot(result.Scenario, reportIntervalSeconds));

    /// <summary>The bits that all links deliver in their life, at the Shannon rate (35) over this bandwidth.</summary>
    public static Estimate BitsDelivered(this Result result, double bandwidthHz) =>
        bandwidthHz > 0 ? result.BitsPerHz.Times(bandwidthHz) : throw new InputException($"The bandwidth must be above 0 Hz, not {bandwidthHz}.");

    /// <summary>The probability that every link lasts so many days.</summary>
    public static Estimate ChanceOfLasting(this Result result, double days, double reportIntervalSeconds) =>
        Estimate.Of(RunsThatLast(result, days, reportIntervalSeconds).Select(lasts => lasts ? 1.0 : 0.0)).AsProportion(result.Scenario.Runs);

    /// <summary>
    /// The result with the fewest nodes for which the given share of runs lasts so many days; read <c>Scenario.Nodes</c>.
    /// It doubles the nodes and then bisects, so it takes more nodes never to do harm.
    /// </summary>
    public static Result FewestNodes(Scenario scenario, double days, double reportIntervalSeconds, double probability, RunOptions? options = null)
    {
        Model.Check(scenario);
        if (scenario.NodeTable is not null)
        {
            throw new InputException($"The node table fixes the number of nodes. Remove it to search for the fewest.");
        }

        if (!(probability > 0 && probability <= 1 - 1.0 / scenario.Runs + 1e-12))
        {
            throw new InputException($"{scenario.Runs} runs can show a probability above 0 and up to {1 - 1.0 / scenario.Runs:G6}, not {probability}. Change it, or add runs.");
        }

        var best = 0.0;
        Result? IfEnough(int nodes)
        {
            var result = Experiment.Run(scenario with { Nodes = nodes }, options);
            var share = (double)RunsThatLast(result, days, reportIntervalSeconds).Count(lasts => lasts) / scenario.Runs;
            best = Math.Max(best, result.LifetimeDays(reportIntervalSeconds).Mean);
            return share >= probability ? result : null;
        }

        RefuseIfNoBatteryLasts(scenario, days, reportIntervalSeconds);
        var (tooFew, enough) = (scenario.Links - 1, scenario.Links);
        Result? found;
        while ((found = IfEnough(enough)) is null)
        {
            (tooFew, enough) = enough < Limits.Nodes ? (enough, Math.Min(2 * enough, Limits.Nodes))
                : throw new InputException($"Even {Limits.Nodes} nodes do not last {days} days; the best mean was {best:G3}. Report less often, or use larger batteries.");
        }

        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            (tooFew, enough, found) = IfEnough(middle) is { } result ? (tooFew, middle, result) : (middle, enough, found);
        }

        return found;
    }

    // Where every node is always awake, no number of them outlives one full battery at the lowest draw.
    private static void RefuseIfNoBatteryLasts(Scenario s, double days, double reportIntervalSeconds)
    {
        var leastWatts = new Transmitter(s).LeastWatts;
        var mostDays = s.BatteryJoules / (leastWatts * s.SlotSeconds) * DaysPerSlot(s, reportIntervalSeconds);
        if (!s.Strategy.Behaviour.LetsNodesSleep && mostDays < days)
        {
            throw new InputException($"No number of nodes lasts {days} days under {s.Strategy}: the circuits alone empty a full battery in {mostDays:G3}. Use the sleep strategy, report less often, or use larger batteries.");
        }
    }

    private static IEnumerable<bool> RunsThatLast(Result result, double days, double reportIntervalSeconds)
    {
        var slots = days > 0 && double.IsFinite(days) ? days / DaysPerSlot(result.Scenario, reportIntervalSeconds)
            : throw new InputException($"The required time must be above 0 days, not {days}.");
        return result.PerRun(cluster => cluster.LifetimeSlots < slots * (1 - 1e-12) ? 1 : 0).Select(failed => failed == 0);
    }

    private static double DaysPerSlot(Scenario scenario, double reportIntervalSeconds) =>
        reportIntervalSeconds >= scenario.SlotSeconds ? reportIntervalSeconds / SecondsPerDay
            : throw new InputException($"Reports cannot come every {reportIntervalSeconds} s when each takes {scenario.SlotSeconds} s. Lengthen the interval, or shorten slotSeconds.");
}
