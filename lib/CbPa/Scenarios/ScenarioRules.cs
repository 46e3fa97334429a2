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
        CheckControl(s);
        CheckHardware(s);
    }

    public static void Refuse(bool wrong, string key, FormattableString why)
    {
        if (wrong)
        {
            throw new InputException($"'{key}' {why}") { Key = key };
        }
    }

    private static void CheckSizes(Scenario s)
    {
        Refuse(s.Links > s.Nodes, "links", $"({s.Links}) exceeds the {s.Nodes} nodes. Use fewer links or more nodes.");
        Refuse((long)s.Runs * s.Links > Limits.Clusters, "runs", $"times links may be at most {Limits.Clusters}. Use fewer runs.");
        Refuse(s.ConsensusRounds is not null && s.Nodes > Limits.ConsensusNodes, "consensusRounds",
            $"works with at most {Limits.ConsensusNodes} nodes. Use fewer nodes, or remove it.");
        Refuse(s.Interference && (long)s.Nodes * s.Links > Limits.InterferencePaths, "interference",
            $"works while nodes times links is at most {Limits.InterferencePaths}. Use fewer of either.");
        Refuse(s.BaseStationDegrees is { } degrees && (degrees.Count != s.Links || !degrees.All(double.IsFinite)), "baseStationDegrees",
            $"needs one finite direction for each of the {s.Links} links.");
    }

    private static void CheckControl(Scenario s)
    {
        Refuse(s.BackoffDb > s.SnrMarginDb, "backoffDb", $"({s.BackoffDb}) aims below the floor. Keep it at most snrMarginDb ({s.SnrMarginDb}).");
        Refuse(s.FixedScale is not null && s.Control == ScaleControl.Feedback, "fixedScale",
            $"contradicts feedback control, which sets the scale itself. Remove one, or use stepped control.");
        Refuse(s.ConsensusRounds is not null && (s.Control != ScaleControl.Statistics || s.FixedScale is not null), "consensusRounds",
            $"feeds (18), which this control or fixedScale does not use. Remove one of them.");
        Refuse(s.Interference && s.JudgeSnr == JudgeSnr.Average, "interference", $"needs judgeSnr 'received'. Change one of them.");
    }

    private static void CheckHardware(Scenario s)
    {
        Refuse(s.Radio is not null && (s.TransmitCircuitWatts > 0 || s.AmplifierEfficiency < 1), "radio",
            $"already includes the transmitter's losses. Remove transmitCircuitWatts and amplifierEfficiency.");
        Refuse(s.Radio?.RadiatedWatts[0] > s.MaxPowerWatts, "maxPowerWatts",
            $"is below the radio's lowest setting, {s.Radio?.RadiatedWatts[0]:G4} W. Raise it.");
        var fullest = s.NodeTable?.EnergyJoules?.Max();
        Refuse(fullest > s.BatteryJoules, "batteryJoules",
            $"is {s.BatteryJoules} J, but a node in the table holds {fullest} J. Set it to the battery's capacity, or give the energy column's unit.");
        Refuse(s.RedrawChannelEvery > 0 && s.NodeTable?.Gains is not null, "redrawChannelEvery",
            $"would replace the gains in the node table. Remove it, or the gain column.");
    }
}
