namespace CbPa;

/// <summary>Reads a radio's settings from a table such as a data sheet gives.</summary>
internal static class RadioFile
{
    private const string Advice = "Write it as in 'radiated (dBm)' or 'drawn (mW)', with W, mW, uW, dBm or dBW; or give 'current (mA)' and 'voltage (V)'.";
    private const string Around = "tx|transmit|transmitter|supply|total|typical|typ|radio|rf|dc|power|consumption|draw|drawn|nominal";

    private static readonly Func<string, string?> RadiatedName = Quantity.Named(["radiated", "output", "tx", "transmit"], "power");
    private static readonly Func<string, string?> DrawnName = Quantity.Named(["drawn", "draw", "consumed", "consumption"], "power");

    private static readonly Quantity[] Radiated =
    [
        new("radiated", RadiatedName, Units.Watts, NeedsUnit: true),
        new("radiated", Quantity.Like("p ?out|p ?tx|tx ?power|(?:output|tx|rf) (?:power )?(?:level|setting)|power(?= (?:level |setting )?dB)", "level|setting|" + Around), Units.Watts, NeedsUnit: true),
    ];

    private static readonly Quantity[] Drawn =
    [
        new("drawn", DrawnName, Units.Watts, NeedsUnit: true),
        new("drawn", Quantity.Like("supply|dc|p ?dc|p ?in|input", Around), Units.Watts, NeedsUnit: true),
        new("current", Quantity.Like("current|consumption|consumed|drawn|draw|i|i ?tx|i ?dd|i ?cc|tx", Around), Units.Amperes, NeedsUnit: true),
    ];

    public static Radio Read(string path)
    {
        var table = new TextTable(path, [.. Radiated, .. Drawn], "a radiated or a drawn power");
        var (radiated, drawn) = (table.Take(Radiated), table.Take(Drawn));
        table.Query(radiated is null ? table.Find(RadiatedName) : [], "radiated", Advice);
        table.Query(drawn is null ? table.Find(DrawnName).Concat(table.Find(Drawn[^1].UnitIn)) : [], "drawn", Advice);
        if (radiated is null || drawn is null)
        {
            throw table.HeaderError($"a radio table needs both a radiated and a drawn column. {Advice}");
        }

        var fromCurrents = drawn.Quantity.Units == Units.Amperes ? Voltage.Times(table, drawn) : null;
        table.Read(Radio.MaxSettings);
        var drawnWatts = fromCurrents?.Invoke() ?? drawn.Values;
        foreach (var (row, watts) in radiated.Values.Index())
        {
            if (Radio.Fault(watts, drawnWatts[row], radiated.Values.IndexOf(watts) < row) is { } fault)
            {
                throw table.Error(table.Lines[row], fault);
            }
        }

        return new(Path.GetFileNameWithoutExtension(path), radiated.Values, drawnWatts) { Source = new(table.Account) };
    }
}
