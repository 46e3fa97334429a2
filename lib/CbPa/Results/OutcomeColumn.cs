using System.Reflection;
using System.Text.Json;

namespace CbPa;

/// <summary>A column of the table of clusters. Frames, CSV files and saved results all take theirs from here.</summary>
/// <param name="Name">As frames and CSV files have it.</param>
/// <param name="Cell">A cluster's value.</param>
/// <param name="With">A cluster with another value.</param>
internal sealed record OutcomeColumn(
    string Name,
    Func<ClusterOutcome, object?> Cell,
    Func<ClusterOutcome, object, ClusterOutcome> With
)
{
    /// <summary>The properties of <see cref="ClusterOutcome"/> in order, with one column for each share.</summary>
    public static IReadOnlyList<OutcomeColumn> All { get; } =
    [.. typeof(ClusterOutcome).GetProperties().SelectMany(Of)];

    /// <summary>What only a saved result holds as it is.</summary>
    public static IReadOnlyList<OutcomeColumn> InternalColumns { get; } =
    [
        new("measures", c => c.Measures, (c, value) => c with { Measures = (Measures?)value }),
        new("gainsWereSet", c => c.GainsWereSet, (c, value) => c with { GainsWereSet = (bool)value }),
        new("energyWasTaken", c => c.EnergyWasTaken, (c, value) => c with { EnergyWasTaken = (bool)value }),
        new("worldOnlyWatched", c => c.WorldOnlyWatched, (c, value) => c with { WorldOnlyWatched = (bool)value }),
        new("retiredPercent", c => c.RetiredPercent, (c, value) => c with { RetiredPercent = (double)value }),
    ];

    private static IEnumerable<OutcomeColumn> Of(PropertyInfo property) =>
        property.PropertyType == typeof(EnergyShares<double>) ? EnergyShares.Names.Select(OfShare) : [OfOne(property)];

    private static OutcomeColumn OfOne(PropertyInfo property) =>
        new(
            JsonNamingPolicy.CamelCase.ConvertName(property.Name),
            cluster => property.GetValue(cluster),
            (cluster, value) =>
            {
                object changed = cluster;
                property.SetValue(changed, value);
                return (ClusterOutcome)changed;
            }
        );

    private static OutcomeColumn OfShare(string name, int part) =>
        new(
            name + "Percent",
            cluster => cluster.EnergyPercent[part],
            (cluster, value) =>
                cluster with
                {
                    EnergyPercent = new(i => i == part ? (double)value : cluster.EnergyPercent[i]),
                }
        );
}
