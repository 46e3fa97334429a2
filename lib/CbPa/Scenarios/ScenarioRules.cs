namespace CbPa;

/// <summary>Refuses impossible values, and keys that contradict each other or would be ignored.</summary>
internal static class ScenarioRules
{
    public static void Check(Scenario s)
    {
        ArgumentNullException.ThrowIfNull(s);
        foreach (var key in ScenarioKey.All)
        {
            key.Accept(key.Get(s));
        }

        CheckSizes(s);
        CheckStrategy(s);
        CheckWorld(s);
        CheckControl(s);
        CheckHardware(s);
        CheckPhases(s);
        CheckSelection(s);
    }

    public static void RefuseIf(bool wrong, string key, FormattableString why)
    {
        if (wrong)
        {
            throw new InputException($"'{key}' {why}") { Key = key };
        }
    }

    private static void CheckSizes(Scenario s)
    {
        RefuseIf(
            s.Links > s.Nodes,
            "links",
            $"({s.Links}) exceeds the {s.Nodes} nodes. Use fewer links or more nodes."
        );
        RefuseIf(
            (long)s.Runs * s.Links > Limits.Clusters,
            "runs",
            $"times links may be at most {Limits.Clusters}. Use fewer runs."
        );
        RefuseIf(
            s.ConsensusRounds is not null && s.Nodes > Limits.ConsensusNodes,
            "consensusRounds",
            $"works with at most {Limits.ConsensusNodes} nodes. Use fewer nodes, or remove it."
        );
        RefuseIf(
            s.Interference && (long)s.Nodes * s.Links > Limits.InterferencePaths,
            "interference",
            $"works while nodes times links is at most {Limits.InterferencePaths}. Use fewer of either."
        );
        RefuseIf(
            s.BaseStationDegrees is { } degrees && (degrees.Count != s.Links || !degrees.All(double.IsFinite)),
            "baseStationDegrees",
            $"needs one finite direction for each of the {s.Links} links."
        );
    }

    private static void CheckStrategy(Scenario s)
    {
        RefuseIf(
            s.Strategy.LacksCode,
            "strategy",
            $"'{s.Strategy}' was a C# function, which a file cannot hold. Supply it again with Strategy.From."
        );
        if (s.Strategy.SetsAmplitudes)
        {
            var why = $"for {s.Strategy}, which sets every weight itself. Remove it.";
            RefuseIf(s.ConsensusRounds is not null, "consensusRounds", $"feeds (18), which has no use {why}");
            RefuseIf(s.FixedScale is not null, "fixedScale", $"has no meaning {why}");
            RefuseIf(s.Control == ScaleControl.Stepped, "control", $"cannot be stepped {why}");
        }
    }

    private static void CheckWorld(Scenario s)
    {
        RefuseIf(
            s.World is { LacksCode: true },
            "world",
            $"'{s.World}' was C# code, which a file cannot hold. Supply it again with World.From."
        );
        RefuseIf(
            s.World is not null && s.MaxSlots is null,
            "world",
            $"'{s.World}' may keep a cluster alive for ever. Set maxSlots, the most slots to follow it for."
        );
    }

    private static void CheckControl(Scenario s)
    {
        RefuseIf(
            s.BackoffDb > s.SnrMarginDb,
            "backoffDb",
            $"({s.BackoffDb}) aims below the floor. Keep it at most snrMarginDb ({s.SnrMarginDb})."
        );
        RefuseIf(
            s.FixedScale is not null && s.Control == ScaleControl.Feedback,
            "fixedScale",
            $"contradicts feedback control, which sets the scale itself. Remove one, or use stepped control."
        );
        RefuseIf(
            s.ConsensusRounds is not null && (s.Control != ScaleControl.Statistics || s.FixedScale is not null),
            "consensusRounds",
            $"feeds (18), which this control or fixedScale does not use. Remove one of them."
        );
        RefuseIf(
            s.Interference && s.JudgeSnr == JudgeSnr.Average,
            "interference",
            $"needs judgeSnr 'received'. Change one of them."
        );
    }

    private static void CheckHardware(Scenario s)
    {
        RefuseIf(
            s.Radio is not null && (s.TransmitCircuitWatts > 0 || s.AmplifierEfficiency < 1),
            "radio",
            $"already includes the transmitter's losses. Remove transmitCircuitWatts and amplifierEfficiency."
        );
        RefuseIf(
            s.Radio?.RadiatedWatts[0] > s.MaxPowerWatts,
            "maxPowerWatts",
            $"is below the radio's lowest setting, {s.Radio?.RadiatedWatts[0]:G4} W. Raise it."
        );
        var fullest = s.NodeTable?.EnergyJoules?.Max();
        RefuseIf(
            fullest > s.BatteryJoules,
            "batteryJoules",
            $"""
            is {s.BatteryJoules} J, but a node in the table holds {fullest} J.
            Set it to the battery's capacity, or give the energy column's unit.
            """
        );
        RefuseIf(
            s.RedrawChannelEvery > 0 && s.NodeTable?.Gains is not null,
            "redrawChannelEvery",
            $"would replace the gains in the node table. Remove it, or the gain column."
        );
        RefuseIf(
            s.ReportIntervalSeconds < s.SlotSeconds,
            "reportIntervalSeconds",
            $"""
            ({s.ReportIntervalSeconds} s) is shorter than a slot's {s.SlotSeconds} s on air.
            Lengthen it, or shorten slotSeconds.
            """
        );
    }

    private static void CheckPhases(Scenario s)
    {
        if (s.SyncMethod == SyncMethod.RoundTrip)
        {
            FormattableString why = $"belongs to the one-bit rule, which syncMethod 'round-trip' replaces. Remove one.";
            RefuseIf(s.SyncRounds is not null, "syncRounds", why);
            RefuseIf(s.ResyncRounds > 0, "resyncRounds", why);
            RefuseIf(s.PilotSnrDb is not null, "pilotSnrDb", why);
        }
        else
        {
            RefuseIf(
                s.ResyncEvery > 0 && s.ResyncRounds == 0,
                "resyncEvery",
                $"needs resyncRounds above 0, or syncMethod 'round-trip'. Set one of them, or remove it."
            );
            RefuseIf(
                s.ResyncRounds > 0 && s.ResyncEvery == 0,
                "resyncRounds",
                $"needs resyncEvery above 0. Set both, or neither."
            );
        }

        RefuseIf(
            s.PhasesMove && s.JudgeSnr == JudgeSnr.Average,
            "judgeSnr",
            $"""
            cannot be 'average' with syncRounds, syncMethod 'round-trip', phaseDriftDegrees or resyncEvery,
            whose phases it has no formula for. Use 'received'.
            """
        );
    }

    private static void CheckSelection(Scenario s)
    {
        if (s.SelectionThresholdDb is null)
        {
            return;
        }

        RefuseIf(
            !s.Interference,
            "selectionThresholdDb",
            $"needs interference, which it is there to suppress. Set interference to true."
        );
        RefuseIf(
            s.NodeTable is not null,
            "selectionThresholdDb",
            $"chooses among drawn candidates, and a nodeTable says which nodes take part. Remove one of them."
        );
        RefuseIf(
            s.Candidates < s.Nodes,
            "candidateNodes",
            $"({s.Candidates}) is fewer than the {s.Nodes} nodes to select. Raise it."
        );
        RefuseIf(
            s.Candidates > Limits.Nodes || s.Candidates * s.Links > Limits.InterferencePaths,
            "candidateNodes",
            $"""
            ({s.Candidates}) may be at most {Limits.Nodes}, and times links at most {Limits.InterferencePaths}.
            Use fewer.
            """
        );
    }
}
