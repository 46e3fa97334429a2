namespace CbPa;

/// <summary>Given positions, energies or gains of a deployment's nodes. Links take the rows in order.</summary>
public sealed partial record NodeTable
{
    /// <summary>Makes a table from any of its columns, which must be equally long.</summary>
    public NodeTable(
        IEnumerable<double>? xMeters = null, IEnumerable<double>? yMeters = null,
        IEnumerable<double>? energyJoules = null, IEnumerable<double>? gains = null)
    {
        XMeters = Column(xMeters, "x", -1e9);
        YMeters = Column(yMeters, "y", -1e9);
        EnergyJoules = Column(energyJoules, "energy", 0);
        Gains = Column(gains, "gain", 0);
        var counts = new[] { XMeters, YMeters, EnergyJoules, Gains }.OfType<Numbers>().Select(column => column.Count).Distinct().ToList();
        Count = counts is [> 0 and <= Limits.Nodes and var count] ? count
            : throw new InputException($"A node table needs at least one column, all of one length from 1 to {Limits.Nodes}.");
    }

    /// <summary>The number of nodes.</summary>
    public int Count { get; }

    /// <summary>The x coordinates, in metres.</summary>
    public IReadOnlyList<double>? XMeters { get; }

    /// <summary>The y coordinates, in metres.</summary>
    public IReadOnlyList<double>? YMeters { get; }

    /// <summary>The initial energies, in joules.</summary>
    public IReadOnlyList<double>? EnergyJoules { get; }

    /// <summary>The linear amplitude gains a of (5), without the path loss.</summary>
    public IReadOnlyList<double>? Gains { get; }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"of {Count} nodes");

    private static Numbers? Column(IEnumerable<double>? values, string name, double min)
    {
        var column = values is null ? null : new Numbers(values);
        return column is null || column.All(value => value >= min && value <= 1e9) ? column
            : throw new InputException($"Every {name} in a node table must be a number from {min:G3} to 1E+09.");
    }
}
