namespace CbPa.Tests;

/// <summary>The part of a <see cref="ClusterOutcome"/> that the reference model covers.</summary>
internal sealed record PlainOutcome
{
    public required long LifetimeSlots { get; init; }
    public required CauseOfDeath Cause { get; init; }
    public required long SelectionTrials { get; init; }
    public required bool Disconnected { get; init; }
    public required double Messages { get; init; }
    public required double AlivePercent { get; init; }
    public required double LastSendingPercent { get; init; }
    public required double OutagePercent { get; init; }
    public required double FirstSnr { get; init; }
    public required double BitsPerHz { get; init; }
    public required double WastedPercent { get; init; }
    public required double RadiatedPercent { get; init; }
    public required double CircuitsPercent { get; init; }
    public required double IdlePercent { get; init; }
    public required double MessagesPercent { get; init; }
    public required double PilotsPercent { get; init; }
    public required double LeftPercent { get; init; }
    public required IReadOnlyDictionary<string, double> Measures { get; init; }

    /// <summary>Every quantity by its name, with each measure as one of its own.</summary>
    public Dictionary<string, object?> Quantities() =>
        typeof(PlainOutcome)
            .GetProperties()
            .Where(property => property.Name != nameof(Measures))
            .Select(property => (property.Name, property.GetValue(this)))
            .Concat(Measures.Select(measure => ($"The measure '{measure.Key}'", (object?)measure.Value)))
            .ToDictionary();

    public static PlainOutcome From(ClusterOutcome cluster, IEnumerable<string> measureNames) =>
        new()
        {
            LifetimeSlots = cluster.LifetimeSlots,
            Cause = cluster.Cause,
            SelectionTrials = cluster.SelectionTrials,
            Disconnected = cluster.Disconnected,
            Messages = cluster.Messages,
            AlivePercent = cluster.AlivePercent,
            LastSendingPercent = cluster.LastSendingPercent,
            OutagePercent = cluster.OutagePercent,
            FirstSnr = cluster.FirstSnr,
            BitsPerHz = cluster.BitsPerHz,
            WastedPercent = cluster.WastedPercent,
            RadiatedPercent = cluster.EnergyPercent.Radiated,
            CircuitsPercent = cluster.EnergyPercent.Circuits,
            IdlePercent = cluster.EnergyPercent.Idle,
            MessagesPercent = cluster.EnergyPercent.Messages,
            PilotsPercent = cluster.EnergyPercent.Pilots,
            LeftPercent = cluster.EnergyPercent.Left,
            Measures = measureNames
                .Where(name => !double.IsNaN(cluster.Measure(name)))
                .ToDictionary(name => name, cluster.Measure),
        };
}
