namespace CbPa;

/// <summary>Given positions, energies or gains of a deployment's nodes. Links take the rows in order.</summary>
public sealed partial record NodeTable
{
    /// <summary>Makes a table from any of its columns, which must be equally long.</summary>
    public NodeTable(
        IEnumerable<double>? xMeters = null,
        IEnumerable<double>? yMeters = null,
        IEnumerable<double>? energyJoules = null,
        IEnumerable<double>? gains = null
    )
        : this(xMeters, yMeters, energyJoules, gains, null) { }

    internal NodeTable(
        IEnumerable<double>? xMeters,
        IEnumerable<double>? yMeters,
        IEnumerable<double>? energyJoules,
        IEnumerable<double>? gains,
        IEnumerable<double>? energyPercent
    )
    {
        XMeters = Column(xMeters, "x", -1e9, 1e9);
        YMeters = Column(yMeters, "y", -1e9, 1e9);
        EnergyJoules = Column(energyJoules, "energy", 0, 1e9);
        Gains = Column(gains, "gain", 0, 1e9);
        EnergyPercent = Column(energyPercent, "energyPercent", 0, 100);
        var counts = new[] { XMeters, YMeters, EnergyJoules, Gains, EnergyPercent }
            .OfType<NumberList>()
            .Select(column => column.Count)
            .Distinct()
            .ToList();
        if (counts is not [> 0 and <= Limits.Nodes])
        {
            throw new InputException(
                $"A node table needs at least one column, all of one length from 1 to {Limits.Nodes}."
            );
        }

        Count = counts[0];
        if (EnergyJoules is not null && EnergyPercent is not null)
        {
            throw new InputException($"A node table has either energy or energyPercent. Remove one.");
        }
    }

    /// <summary>The number of nodes.</summary>
    public int Count { get; }

    /// <summary>The x coordinates, in metres.</summary>
    public IReadOnlyList<double>? XMeters { get; }

    /// <summary>The y coordinates, in metres.</summary>
    public IReadOnlyList<double>? YMeters { get; }

    /// <summary>The initial energies, in joules.</summary>
    public IReadOnlyList<double>? EnergyJoules { get; }

    /// <summary>The initial energies in percent of the scenario's battery, where a file gave them so.</summary>
    public IReadOnlyList<double>? EnergyPercent { get; }

    /// <summary>The linear amplitude gains a of (5), without the path loss.</summary>
    public IReadOnlyList<double>? Gains { get; }

    internal TableNote Source { get; init; }

    internal bool HasEnergies => (EnergyJoules ?? EnergyPercent) is not null;

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"of {Count} nodes");

    internal IReadOnlyList<double>? JoulesWith(double batteryJoules) =>
        EnergyJoules
        ?? EnergyPercent?.Select(percent => Math.Min(percent * batteryJoules / 100, batteryJoules)).ToArray();

    private static NumberList? Column(IEnumerable<double>? values, string name, double min, double max)
    {
        var column = values is null ? null : new NumberList(values);
        return column is null || column.All(value => value >= min && value <= max)
            ? column
            : throw new InputException($"Every {name} in a node table must be a number from {min:G3} to {max:G3}.");
    }
}
