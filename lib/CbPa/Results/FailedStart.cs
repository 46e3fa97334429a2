using static System.FormattableString;

namespace CbPa;

/// <summary>Names the likeliest reason why most clusters of a result could not send even one slot.</summary>
internal sealed class FailedStart(Result result)
{
    private readonly Scenario scenario = result.Scenario;
    private readonly List<ClusterOutcome> dead = [.. result.Clusters.Where(cluster => cluster.LifetimeSlots == 0)];
    private readonly EnergyCosts costs = new(result.Scenario);

    private bool ManyRetired => dead.Average(cluster => cluster.AlivePercent) < 90;

    public string Why() => OutOfReach() ?? SpentBeforeSending() ?? TooFewAlive() ?? SlotTooCostly() ?? SignalTooWeak();

    private string NoiseAdvice()
    {
        var dbw = LinkBudget.NoiseDbw(scenario);
        return scenario.BandwidthHz is null
            ? Sentences.Of(
                $"""
                Check the noise too: noiseDbw is {dbw:0.#} ({dbw + 30:0.#} dBm), and bandwidthHz would give thermal
                noise, −124 dBm in 100 kHz.
                """
            )
            : Invariant($"The noise is {dbw + 30:0.#} dBm; a smaller bandwidthHz or noiseFigureDb lowers it.");
    }

    private string? OutOfReach()
    {
        var cap = costs.Transmitter.MaxAmplitude;
        var bestDb = LinkBudget.ToDb(new AverageSnr(scenario).At(cap, scenario.Nodes / scenario.Links, 1, 0));
        var floorDb = LinkBudget.ToDb(LinkBudget.FloorSnr(scenario));
        return bestDb < floorDb + 1
            ? Sentences.Of(
                $"""
                With every node at its full {cap * cap:G3} W the mean SNR is {bestDb:F1} dB, and the floor is
                {floorDb:F1} dB. Add nodes, allow more power, or lower bitRate or distanceMeters. {NoiseAdvice()}
                """
            )
            : null;
    }

    private string? SpentBeforeSending()
    {
        var idleJoules = costs.IdleJoules;
        var messageJoules = costs.MessageJoules(costs.AllocationMessages.PerNode(default))[0];
        var muchJoules = scenario.MeanJoules / 4;
        if (idleJoules > muchJoules)
        {
            return Sentences.Of(
                $"""
                One interval of idling costs {idleJoules:G3} J.
                Lower idleWatts or reportIntervalSeconds, or raise batteryJoules.
                """
            );
        }

        if (dead.Average(cluster => cluster.EnergyPercent.Pilots) > 25)
        {
            return "Pilots empty the batteries before slot 0. Lower pilotSeconds, or send fewer of them.";
        }

        return messageJoules > muchJoules || dead.Average(cluster => cluster.EnergyPercent.Messages) > 25
            ? "Control messages cost more than many batteries hold. Lower messageJoules, or raise batteryJoules."
            : null;
    }

    private string? TooFewAlive()
    {
        var reachedTheFloor = dead.Count(cluster =>
            cluster.FirstSnr >= LinkBudget.FloorSnr(scenario) * (1 - Tolerance.Signal)
        );
        return reachedTheFloor > dead.Count / 2 && dead.Exists(cluster => cluster.Cause == CauseOfDeath.TooFewNodes)
            ? Sentences.Of(
                $"""
                The SNR is enough, but only {dead.Average(cluster => cluster.AlivePercent):G3}% of the nodes are alive.
                Lower minAlivePercent.
                """
            )
            : null;
    }

    private string? SlotTooCostly()
    {
        var linksAnswer = scenario is { Interference: true, Links: > 1, Control: not ScaleControl.Statistics };
        if (linksAnswer && !scenario.Strategy.SetsAmplitudes)
        {
            return "The links drown each other out, or one slot costs more than the batteries hold. "
                + "Spread baseStationDegrees, add nodes, or lower links or bitRate.";
        }

        var outOfStep = scenario.SyncRounds < scenario.Nodes / scenario.Links;
        if (!ManyRetired || outOfStep)
        {
            return null;
        }

        var fixedScale = scenario.Control == ScaleControl.Statistics ? scenario.FixedScale : null;
        var joules = costs.SlotJoules(costs.Transmitter.Emit(fixedScale ?? 0).Watts);
        if (joules > scenario.MeanJoules / 10)
        {
            var harm =
                scenario.NodeCutoff == NodeCutoff.FullScale
                    ? "and nodeCutoff 'full-scale' retires every node that holds less. "
                        + "Lower fixedScale, or use nodeCutoff 'own-weight'."
                    : "more than many batteries hold. Lower fixedScale or slotSeconds.";
            return Invariant($"One slot at fixedScale costs {joules:G3} J, {harm}");
        }

        if (costs.CheapestSlotJoules > scenario.MeanJoules / 10)
        {
            return Sentences.Of(
                $"""
                Even the faintest slot costs {costs.CheapestSlotJoules:G3} J in the circuits.
                Raise batteryJoules, or shorten slotSeconds.
                """
            );
        }

        return fixedScale is not null
            ? null
            : "One slot at the power needed costs more than many batteries hold. "
                + $"Add nodes, raise batteryJoules, or lower bitRate, slotSeconds or distanceMeters. {NoiseAdvice()}";
    }

    private string SignalTooWeak() =>
        scenario switch
        {
            { SyncMethod: SyncMethod.RoundTrip } =>
                "Errors add up along the round trip. Lower hopErrorDegrees or beaconErrorDegrees, or use fewer nodes.",
            { SyncRounds: not null, PilotSnrDb: not null } =>
                "The carriers are not yet in step, and noise may hide the trials. Raise pilotSnrDb or syncRounds.",
            { SyncRounds: not null } =>
                "The carriers are not yet in step. Raise syncRounds to about ten per node, or change syncStepDegrees.",
            { FixedScale: not null } =>
                $"The weights are too small for this channel. Raise fixedScale, or remove it. {NoiseAdvice()}",
            { Strategy.SetsAmplitudes: true } =>
                "The base station's plan leaves too little margin for interference or a poor channel. "
                    + "Lower backoffDb, or allow more power.",
            { PhaseErrorDegrees: > 60 } => "Phase errors take most of the signal, and (18) does not make up for them. "
                + "Lower phaseErrorDegrees, or use control 'feedback'.",
            { Interference: true, Links: > 1 } => "Interference takes the SNR below the floor. "
                + "Use control 'feedback' or selectionThresholdDb, or fewer links.",
            _ when double.IsFinite(costs.Transmitter.MaxAmplitude) =>
                "The weights are cut off at the nodes' highest power. "
                    + $"Add nodes, allow more power, or try cb-epa. {NoiseAdvice()}",
            _ => "The signal falls short of what was planned, through shadowing or phase errors. "
                + "Try control 'feedback', or lower backoffDb.",
        };
}
