namespace CbPa;

/// <summary>The columns and units of node tables and radio tables.</summary>
internal static class TableFiles
{
    private const string LengthAdvice = "Use m, cm, mm, km or ft.";
    private const string PowerAdvice = "Write it as in 'radiated (dBm)' or 'drawn (mW)', with W, mW, uW, dBm or dBW; multiply a current by the voltage.";

    private static readonly Dictionary<string, Func<double, double>> Lengths =
        Scaled((" m meters metres meter metre", 1), ("cm", 0.01), ("mm", 0.001), ("km", 1000), ("ft feet", 0.3048));

    private static readonly Dictionary<string, Func<double, double>> Powers = new(Scaled(("w watts", 1), ("mw milliwatts", 1e-3), ("uw", 1e-6)))
    {
        ["dbm"] = dbm => LinkBudget.FromDb(dbm - 30),
        ["dbw"] = LinkBudget.FromDb,
    };

    private static readonly Quantity[] NodeColumns =
    [
        new("x", ["x"], Lengths, LengthAdvice),
        new("y", ["y"], Lengths, LengthAdvice),
        new("energy", ["energy", "energies"], Scaled((" j joule joules", 1), ("mj millijoules", 1e-3), ("uj", 1e-6), ("kj", 1e3), ("wh", 3600), ("mwh", 3.6)),
            "Use J, mJ (with a small m), uJ, kJ, Wh or mWh."),
        new("gain", ["gains", "gain"], Scaled((" linear 1", 1)),
            "Give the linear amplitude gain, the square root of a power gain; decibels could mean 10^(A/10), as in the paper, or the usual 10^(A/20)."),
    ];

    private static readonly Quantity[] RadioColumns =
    [
        new("radiated", ["radiated", "output", "tx", "transmit"], Powers, PowerAdvice),
        new("drawn", ["drawn", "draw", "consumed", "consumption"], Powers, PowerAdvice),
    ];

    public static NodeTable ReadNodes(string path)
    {
        var table = new TextTable(path, NodeColumns, Limits.Nodes);
        foreach (var (name, min) in new[] { ("x", -1e9), ("y", -1e9), ("energy", 0), ("gain", 0) })
        {
            if (table[name]?.FindIndex(value => value < min || value > 1e9) is >= 0 and var row)
            {
                throw table.Error(table.Lines[row], $"{name} is {table[name]![row]}, but must be from {min:G3} to 1E+09.");
            }
        }

        if (table["energy"] is [_, _, _, .., var last] energies && last > energies[..^1].Max() && Math.Abs(energies[..^1].Sum() / last - 1) < 1e-6)
        {
            throw table.Error(table.Lines[^1], $"this energy is the sum of those above, as in a row of totals. Remove the row, or move it up if it is a node.");
        }

        return new(table["x"], table["y"], table["energy"], table["gain"]);
    }

    public static Radio ReadRadio(string path)
    {
        var table = new TextTable(path, RadioColumns, Radio.MaxSettings);
        if (table["radiated"] is not { } radiated || table["drawn"] is not { } drawn)
        {
            throw new InputException($"{path}: a radio table needs both a radiated and a drawn column. {PowerAdvice}");
        }

        for (var row = 0; row < radiated.Count; row++)
        {
            if (Radio.Fault(radiated[row], drawn[row], radiated.IndexOf(radiated[row]) < row) is { } fault)
            {
                throw table.Error(table.Lines[row], fault);
            }
        }

        return new(Path.GetFileNameWithoutExtension(path), radiated, drawn);
    }

    // A name list that starts with a space also matches a header with no unit.
    private static Dictionary<string, Func<double, double>> Scaled(params (string Names, double Factor)[] units) =>
        units.SelectMany(unit => unit.Names.Split(' '), (unit, name) => (name, unit.Factor)).ToDictionary(
            unit => unit.name,
            unit => new Func<double, double>(value => unit.Factor < 1 ? value / (1 / unit.Factor) : value * unit.Factor)); // 1/1000 is not exact, 1000 is
}
