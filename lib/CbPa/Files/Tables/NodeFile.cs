namespace CbPa;

/// <summary>Reads a node table. Where several columns could give a quantity, the one with the plainest name and unit is taken.</summary>
internal static class NodeFile
{
    private const string EnergyAdvice = "Use J, mJ (with a small m), uJ, kJ, Wh or mWh; mAh with a voltage; or % of batteryJoules.";
    private const string GainAdvice =
        "Give the linear amplitude gain, the square root of a power gain; decibels could mean 10^(A/10), as in the paper, or the usual 10^(A/20).";

    private const string Around = "battery|batt|bat|residual|remaining|left|initial|init|start|stored|available|current|level|content|state of|node|cell";
    private static readonly Func<string, string?> EnergyName = Quantity.Named(["energy", "energies"]);
    private static readonly Func<string, string?> ContentName =
        Quantity.Like("battery|batt|bat|charge|residual|remaining|soc|budget|energy|(?:remaining|residual) capacity|capacity (?:remaining|left)", Around);

    private static readonly Func<string, string?> CapacityName = Quantity.Like("capacity", Around + "|nominal|rated");

    private static readonly Quantity[] Energy =
    [
        new("energy", EnergyName, Units.Joules),
        new("energy", ContentName, Units.Joules, NeedsUnit: true),
        new("energy", Quantity.Like("e0?|e ?res|e ?init", Around), Units.Joules, NeedsUnit: true),
        new("energy", Quantity.Like("joules", Around), Units.Joules),
        new("charge", ContentName, Units.Coulombs, NeedsUnit: true),
        new("charge", header => Spelling.Same(header, "mAh") ? "mAh" : null, Units.Coulombs),
        new("the percentage", ContentName, Units.Percent, NeedsUnit: true),
        new("energy", CapacityName, Units.Joules, NeedsUnit: true),
        new("charge", CapacityName, Units.Coulombs, NeedsUnit: true),
    ];

    private static readonly Quantity Gain = new("gain", Quantity.Named(["gains", "gain"]), Units.Linear);

    public static NodeTable Read(string path)
    {
        var table = new TextTable(path, [.. SiteColumns.Ways, .. Energy, Gain], "a column x, y, latitude, longitude, energy or gain");
        var site = new SiteColumns(table);
        var (energy, gain) = (table.Take(Energy), table.Take(Gain));
        table.Query(gain is null ? table.Find(Gain.UnitIn) : [], "gain", GainAdvice);
        table.Query(energy is null ? table.Find(EnergyName).Concat(table.Find(IsBareContent).Where(table.IsNumeric)) : [], "energy", EnergyAdvice);
        if (site.IsEmpty && energy is null && gain is null)
        {
            throw table.HeaderError($"no column gives x, y, latitude, longitude, energy or gain. Rename those that you want read.");
        }

        var fromCharges = energy?.Quantity.Units == Units.Coulombs ? Voltage.Times(table, energy!) : null;
        var repeats = new RepeatedNodes(table);
        table.Read(Limits.Nodes, repeats.See);
        var isPercent = energy?.Quantity.Units == Units.Percent;
        table.CheckRange(energy, 0, isPercent ? 100 : 1e9);
        table.CheckRange(gain, 0, 1e9);
        RefuseTotals(table, energy?.Values ?? []);
        var (x, y) = site.Meters();
        repeats.Refuse(x, y);
        var values = fromCharges?.Invoke() ?? energy?.Values;
        return new(x, y, isPercent ? null : values, gain?.Values, isPercent ? values : null) { Source = new(table.Account + site.Remarks) };
    }

    // A battery's column with no unit, or with one of energy that is ambiguous. Its voltage, type or age is something else.
    private static string? IsBareContent(string header) => ContentName(header) is "" or "MJ" or "Mj" ? "" : null;

    private static void RefuseTotals(TextTable table, List<double> energies)
    {
        if (energies is [_, _, _, .., var last] && last > energies[..^1].Max() && Math.Abs(energies[..^1].Sum() / last - 1) < 1e-6)
        {
            throw table.Error(table.Lines[^1], $"this energy is the sum of those above, as in a row of totals. Remove the row, or move it up if it is a node.");
        }
    }
}
