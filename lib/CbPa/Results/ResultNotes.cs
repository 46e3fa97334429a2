using static System.FormattableString;

namespace CbPa;

/// <summary>Puts into words what is doubtful or surprising about a result.</summary>
internal static class ResultNotes
{
    private const double MuchEnergyPercent = 20;

    public static IEnumerable<string> Of(Result result)
    {
        var s = result.Scenario;
        var tables = s.NodeTable is { } table ? $"{table.Source.Text} {WhatIsDrawn(table, s)}".Trim() : null;
        string?[] notes =
        [
            .. result.RunNotes,
            FarFieldWarning(s),
            .. Warnings(result).Select(Sentences.Of),
            tables,
            s.Radio?.Source.Text,
        ];
        return notes.OfType<string>().Where(note => note.Length > 0);
    }

    private static IEnumerable<FormattableString> Warnings(Result result)
    {
        var s = result.Scenario;
        double Percent(Func<ClusterOutcome, bool> test) => 100.0 * result.Clusters.Count(test) / result.Clusters.Count;
        var dead = result.Clusters.Where(cluster => cluster.LifetimeSlots == 0).ToList();
        if (dead.Count > 0)
        {
            var isUsual =
                dead.Count(cluster => cluster.Cause != CauseOfDeath.EndedByWorld) >= result.Clusters.Count / 2.0;
            var facts = isUsual ? FailedStart.Facts(s, dead).Select(fact => " " + Sentences.Of(fact)) : [];
            var deadPercent = 100.0 * dead.Count / result.Clusters.Count;
            yield return $"""
                {deadPercent:G3}% of clusters cannot send even the first slot. They count, with lifetime
                0.{string.Concat(facts)}
                """;
        }

        if (result.StillAlivePercent.Mean is > 0 and var stillAlive)
        {
            yield return $"""
                {stillAlive:G3}% of clusters are still alive at maxSlots, so the lifetime is a lower limit, and the
                waste is only what they held then.
                """;
        }

        if (result.HasOutage)
        {
            yield return $"""
                In {result.OutagePercent.Mean:G3}% of the slots sent, the cluster failed and the world kept it alive.
                The lifetime and BitsPerHz include those slots.
                """;
        }

        var retiredPercent = result.Clusters.Average(cluster => cluster.RetiredPercent);
        if (!s.NodesReturn && retiredPercent >= MuchEnergyPercent)
        {
            yield return $"""
                Retired nodes held {retiredPercent:F0}% of the energy at death. A node that cannot pay for one slot
                retires for good, although the channel changes. With nodesReturn it sits out only that slot.
                """;
        }

        var scaleUsesStatistics = s.UsesMoments && !s.Strategy.SetsAmplitudes;
        if ((scaleUsesStatistics || s.JudgeSnr == JudgeSnr.Average) && Percent(cluster => cluster.GainsWereSet) > 0)
        {
            var (equation, fix) = scaleUsesStatistics
                ? ("(18)", "control 'feedback'")
                : ("(16)", "judgeSnr 'received'");
            yield return $"""
                World '{s.World}' sets gains, but {equation} goes on using the scenario's statistics of them. Match
                shadowingDb to the world, or use {fix}.
                """;
        }

        if (s.RedrawChannelEvery > 0 && Percent(cluster => cluster.GainsWereSet) > 0)
        {
            yield return $"World '{s.World}' sets gains, and each draw of redrawChannelEvery replaces them.";
        }

        var drainedPercent = Percent(cluster => cluster.EnergyWasTaken);
        if (drainedPercent > 0)
        {
            yield return $"""
                World '{s.World}' took energy from {drainedPercent:G3}% of clusters, by AddEnergy with a negative
                amount. That energy counts as idle. If this was not meant, look for negative values in the world's data.
                """;
        }

        var constant = result.MeasureNames.Where(name => result.Measure(name).StandardError == 0).ToList();
        if (constant.Count > 0)
        {
            var more = constant.Count > 1 ? $" and {constant.Count - 1} more" : "";
            yield return $"""
                The measure '{constant[0]}'{more} had the same value in every run, so the runs cannot show a rare event.
                If that value is 0 or 1, the interval assumes a share from 0 to 1. Otherwise no interval can be given.
                """;
        }

        if (Percent(cluster => cluster.Disconnected) is > 0 and var split)
        {
            yield return $"""
                The consensus graph is disconnected in {split:G3}% of clusters, where each group agrees on its own
                moments only. Raise radioRangeMeters.
                """;
        }

        if (Percent(cluster => cluster.Cause == CauseOfDeath.Infeasible) is > 0 and var infeasible)
        {
            yield return $"""
                In {infeasible:G3}% of clusters {s.Strategy} ended infeasible:
                the nodes alive fell short even at full power.
                """;
        }

        if (s.Control == ScaleControl.Stepped && s.SnrMarginDb - s.BackoffDb < s.StepDb / 2 + 0.5)
        {
            yield return $"""
                Stepped control lets the SNR lie half a step under the aim, which is here within 0.5 dB of the floor or
                below it. One node's change of level can then end the cluster. Raise snrMarginDb, or use feedback.
                """;
        }

        var years = result.LifetimeSlots.Mean * s.IntervalSeconds / (365.25 * TimeSpan.SecondsPerDay);
        if (years >= 1 && s.IdleWatts == 0 && drainedPercent == 0)
        {
            yield return $"""
                This life of {years:0.#} years has no idle drain: nothing is spent between reports.
                Set idleWatts for sleep current, sensing and self-discharge.
                """;
        }

        if (s is { UsesMoments: true, Strategy.FavoursGoodChannels: true } && new AverageSnr(s).GainVariance > 0)
        {
            yield return $"""
                (18) takes weights and gains to be independent, so this strategy overshoots the target SNR.
                Compare it under control 'feedback'.
                """;
        }

        var isCustomWeight = s.Strategy is { IsCustom: true, SetsAmplitudes: false, DependsOn: Dependence.Anything };
        if (isCustomWeight && s is { MessageJoules: > 0, UsesMoments: false })
        {
            yield return $"""
                Strategy '{s.Strategy}' pays for every node's report in each allocation. If it needs only the node's own
                battery, make it with Strategy.FromOwnEnergy, which pays as cb-pa does.
                """;
        }

        var holdsReceivedSnr = s.Control != ScaleControl.Statistics || s.Strategy.SetsAmplitudes;
        if (s.JudgeSnr == JudgeSnr.Average && holdsReceivedSnr)
        {
            yield return $"""
                The base station steers by the received SNR, while judgeSnr 'average' judges death by the expected one.
                A cluster with a good channel then sends softly, and may be judged dead for it.
                """;
        }

        if (result.WastedPercent.Mean > 100 * (1 + Tolerance.Energy))
        {
            yield return $"""
                WastedPercent is over 100% because (24) divides by the distribution's mean energy, and these clusters
                drew more than that.
                """;
        }

        var hasBound = ScenarioKey.ChangedIn(s).All(key => key.SupportedBy.HasFlag(Shortcuts.Bound));
        if (hasBound && Percent(cluster => cluster.LacksItsBound(s)) > 0)
        {
            yield return $"""
                The lifetime bound is left out, since it would take far longer than the simulation. To ask for it, read
                LifetimeBoundSlots of a result that you have just run, or give the command --bound.
                """;
        }

        if (s.World is not null && Percent(cluster => !cluster.WorldOnlyWatched) > 0)
        {
            yield return $"""
                The lifetime bound does not apply: its proof needs a world that changes nothing, and that lets no
                failing slot through.
                """;
        }

        foreach (var key in ScenarioKey.ChangedIn(s))
        {
            if (key.MissingCondition(s) is { } needs)
            {
                yield return $"'{key.Name}' has no effect without {needs}.";
            }

            if (!key.SupportedBy.HasFlag(Shortcuts.Bound))
            {
                var value = ScenarioKey.Text(key.Get(s));
                yield return $"The lifetime bound does not apply: its proof does not allow for {key.Name} '{value}'.";
            }
        }
    }

    private static string WhatIsDrawn(NodeTable table, Scenario s)
    {
        (bool IsDrawn, string Name)[] quantities =
        [
            (!table.HasEnergies && s.InitialEnergy != InitialEnergy.Full, "energies"),
            (table.Gains is null && s.ShadowingDb > 0, "gains"),
            (table.XMeters is null, table.YMeters is null ? "positions" : "x positions"),
            (table.YMeters is null && table.XMeters is not null, "y positions"),
        ];
        var drawn = string.Join(", ", quantities.Where(quantity => quantity.IsDrawn).Select(quantity => quantity.Name));
        var percent = table.EnergyPercent is null
            ? ""
            : Invariant($"Energies are percentages of batteryJoules, {s.BatteryJoules} J. ");
        return percent + (drawn.Length > 0 ? $"Not in the node table, and so drawn at random: {drawn}." : "");
    }

    // (2) needs the base station to be much farther than any node is from the middle.
    // Ten times is our reading of "much".
    private static string? FarFieldWarning(Scenario s)
    {
        var (x, y) = (s.NodeTable?.XMeters, s.NodeTable?.YMeters);
        var (middleX, middleY) = (x?.Average(), y?.Average());
        var reachMeters =
            x is null && y is null
                ? (s.Interference ? s.RadiusWavelengths * s.WavelengthMeters : 0)
                : Enumerable.Range(0, s.Nodes).Max(i => double.Hypot(x?[i] - middleX ?? 0, y?[i] - middleY ?? 0));
        return s.DistanceMeters >= 10 * reachMeters
            ? null
            : Sentences.Of(
                $"""
                The far-field assumption (2) fails: nodes lie up to {reachMeters:0.#} m from their middle, and the base
                station is only {s.DistanceMeters} m away. One path loss for all is then a rough guide; it needs
                distanceMeters of {Math.Ceiling(10 * reachMeters)} or more.
                """
            );
    }
}
