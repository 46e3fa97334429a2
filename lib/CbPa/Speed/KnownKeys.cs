namespace CbPa;

/// <summary>
/// The keys that a fast engine honours. A scenario that changes any other goes to the slot loop,
/// so a new key can make a run slow but not wrong.
/// </summary>
internal sealed class KnownKeys(params string[] own)
{
    // What decides a run's first draws and the model's constants, and the readings that both fast engines follow.
    private static readonly string[] Common =
    [
        "nodes", "links", "bitRate", "runs", "seed", "initialEnergy", "energyDeviation", "batteryJoules", "slotSeconds",
        "shadowingDb", "phaseErrorDegrees", "distanceMeters", "pathLossExponent", "referenceLossDb", "noiseDbw",
        "baseStationDegrees", "layout", "radiusWavelengths", "wavelengthMeters", "nodeTable", "radioRangeMeters",
        "strategy", "levels", "rounding", "scaleFrom", "nodeCutoff", "judgeSnr", "snrMarginDb", "minAlivePercent",
        "reallocateEvery", "control", "backoffDb", "fixedScale", "amplifierEfficiency",
        "reportIntervalSeconds", "idleWatts", "messageJoules", "bandwidthHz", "noiseFigureDb",
    ];

    public IReadOnlySet<string> Names { get; } = Common.Concat(own).ToHashSet();

    public bool Cover(Scenario scenario) =>
        scenario.Control is ScaleControl.Statistics or ScaleControl.Feedback
        && ScenarioKey.ChangedIn(scenario).All(key => Names.Contains(key.Name));
}
