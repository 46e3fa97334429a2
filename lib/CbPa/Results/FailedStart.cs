namespace CbPa;

/// <summary>
/// What is known about clusters that could not send even one slot. Each sentence states something that was measured or
/// follows from the scenario. None guesses at a cause.
/// </summary>
internal static class FailedStart
{
    public static IEnumerable<FormattableString> Facts(Scenario s, List<ClusterOutcome> dead)
    {
        var floorDb = LinkBudget.ToDb(LinkBudget.FloorSnr(s));
        var medianSnr = dead.Select(cluster => cluster.FirstSnr).Order().ElementAt(dead.Count / 2);
        var alivePercent = dead.Average(cluster => cluster.AlivePercent);
        yield return $"On average {alivePercent:G3}% of their nodes are alive; minAlivePercent is {s.MinAlivePercent}.";
        if (medianSnr > 0)
        {
            yield return $"Their median SNR is {LinkBudget.ToDb(medianSnr):F1} dB, and the floor is {floorDb:F1} dB.";
        }

        var (costs, channel, nodes) = (new EnergyCosts(s), new AverageSnr(s), s.Nodes / s.Links);
        var fixedScale = s.Control == ScaleControl.Statistics ? s.FixedScale : null;
        var highest = fixedScale is { } scale
            ? costs.Transmitter.Emit(scale).Amplitude
            : costs.Transmitter.MaxAmplitude;
        var bestDb = LinkBudget.ToDb(channel.At(highest, nodes, 1, 0));
        if (bestDb < floorDb + 1 && !dead[0].GainsWereSet)
        {
            var power = highest < costs.Transmitter.MaxAmplitude ? "Raise fixedScale" : "Allow more power";
            yield return $"""
                With every node at its full {highest * highest:G3} W, the mean SNR would be {bestDb:F1} dB. {power}, add
                nodes, or lower bitRate or distanceMeters. {Noise(s)}
                """;
        }

        var slotJoules = costs.Send(new(fixedScale ?? channel.ScaleFor(nodes, 1, 0))).Joules[0];
        if (slotJoules > s.MeanJoules / 10)
        {
            yield return $"""
                One slot at {(fixedScale is null ? "CB-EPA's weight" : "fixedScale")} costs {slotJoules:G3} J, and the
                mean battery holds {s.MeanJoules:G3} J. Raise batteryJoules, or shorten slotSeconds. {Noise(s)}
                """;
        }

        var upkeepJoules = costs.UpkeepJoules()[0];
        if (upkeepJoules > s.MeanJoules / 10)
        {
            var key = costs.IdleJoules > upkeepJoules / 2 ? "idleWatts" : "messageJoules";
            yield return $"Idling and messages cost each node {upkeepJoules:G3} J a slot. Lower {key}.";
        }

        var spentPercent = dead.Average(cluster => cluster.EnergyPercent.Pilots + cluster.EnergyPercent.Messages);
        if (spentPercent > 25)
        {
            yield return $"Pilots and messages took {spentPercent:G3}% of the energy before slot 0.";
        }

        if (s.SyncRounds < nodes)
        {
            yield return $"Random phases need several rounds of the one-bit rule for each node. Raise syncRounds.";
        }
    }

    private static string Noise(Scenario s) =>
        Sentences.Of($"The noise is {LinkBudget.NoiseDbw(s):0.#} dBW ({LinkBudget.NoiseDbw(s) + 30:0.#} dBm).");
}
