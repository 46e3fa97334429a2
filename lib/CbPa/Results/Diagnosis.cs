using static System.FormattableString;

namespace CbPa;

/// <summary>Puts into words what is doubtful or surprising about a result.</summary>
internal static class Diagnosis
{
    public static IEnumerable<string> Of(Result result)
    {
        var s = result.Scenario;
        if (FarFieldWarning(s) is { } warning)
        {
            yield return warning;
        }

        double Percent(Func<ClusterOutcome, bool> test) => 100.0 * result.Clusters.Count(test) / result.Clusters.Count;
        if (Percent(cluster => cluster.LifetimeSlots == 0) is > 0 and var stillborn)
        {
            yield return stillborn < 50 ? Invariant($"{stillborn:G3}% of clusters cannot send even the first slot. They count, with lifetime 0.")
                : Invariant($"{stillborn:G3}% of clusters can never reach their SNR floor. {WhyStillborn(result)}");
        }

        if (Percent(cluster => cluster.Disconnected) is > 0 and var split)
        {
            yield return Invariant($"The consensus graph is disconnected in {split:G3}% of clusters, where each group agrees on its own moments only. Raise radioRangeMeters.");
        }

        if (Percent(cluster => cluster.Cause == CauseOfDeath.Infeasible) is > 0 and var infeasible)
        {
            yield return Invariant($"In {infeasible:G3}% of clusters {s.Strategy} ended infeasible: the nodes alive fell short even at full power.");
        }

        if (LifetimeBound.WhyNot(s) is { } reason)
        {
            yield return $"The lifetime bound does not apply: {reason}.";
        }
    }

    // (2) needs the base station to be much farther than any node is from the middle. Ten times is our reading of "much".
    public static string? FarFieldWarning(Scenario s)
    {
        var (x, y) = (s.NodeTable?.XMeters, s.NodeTable?.YMeters);
        var (middleX, middleY) = (x?.Average(), y?.Average());
        var reachMeters = x is null && y is null ? (s.Interference ? s.RadiusWavelengths * s.WavelengthMeters : 0)
            : Enumerable.Range(0, s.Nodes).Max(i => double.Hypot(x?[i] - middleX ?? 0, y?[i] - middleY ?? 0));
        return s.DistanceMeters >= 10 * reachMeters ? null
            : Invariant($"The far-field assumption (2) fails: nodes lie up to {reachMeters:0.#} m from their middle, and the base station is only {s.DistanceMeters} m away. One path loss for all is then a rough guide; it needs distanceMeters of {Math.Ceiling(10 * reachMeters)} or more.");
    }

    private static string WhyStillborn(Result result)
    {
        var s = result.Scenario;
        var (average, cap, nodes) = (new AverageSnr(s), new Transmitter(s).MaxAmplitude, s.Nodes / s.Links);
        var floorDb = LinkBudget.ToDb(LinkBudget.FloorSnr(s));
        double SnrDb(double weight) => LinkBudget.ToDb(average.At(weight, nodes, 1, 0));
        return SnrDb(cap) < floorDb + 1
                ? Invariant($"With every node at its full {cap * cap:G3} W the mean SNR is {SnrDb(cap):F1} dB, and the floor is {floorDb:F1} dB. Add nodes, allow more power, or lower bitRate or distanceMeters.")
            : result.Clusters.Where(cluster => cluster.LifetimeSlots == 0).Average(cluster => cluster.AlivePercent) < 90
                ? "One slot at the power needed costs more than many batteries hold. Add nodes, raise batteryJoules, or lower bitRate, slotSeconds or distanceMeters."
            : s.FixedScale is not null ? "The weights are too small for this channel. Raise fixedScale, or remove it."
            : double.IsFinite(cap) ? "The weights are cut off at the nodes' highest power. Add nodes, allow more power, or try cb-epa."
            : "The signal falls short of what was planned, through shadowing, phase errors, interference or too little power. Try control 'feedback', or lower backoffDb.";
    }
}
