namespace CbPa;

/// <summary>Reads a radio's settings from a table such as a data sheet gives.</summary>
internal static class RadioFile
{
    private const string Advice = """
        Write it as in 'radiated (dBm)' or 'drawn (mW)', with W, mW (not MW), uW, dBm or dBW; or give
        'current (mA)' and 'voltage (V)'.
        """;

    private const string ContextWords =
        "tx|transmit|transmitter|total|typical|typ|radio|rf|power|nominal|node|level|setting|ldo";

    private const string Measured = "measured|actual|real|conducted|ei?rp";
    private const string Draw = "drawn|draw|consumed|consumption|supply|dc|battery";

    private static readonly Quantity Radiated = Of(
        "radiated",
        "W",
        $@"radiated|output|p\s?out|p\s?tx|(tx|transmit)(?!.*({Draw}|input))|power(?=(\slevel|\ssetting)?\sdB)
            |rf(?=.*(level|setting))"
    );

    private static readonly Quantity Drawn = Of("drawn", "W", $@"{Draw}|p\s?dc|p\s?in|input");
    private static readonly Quantity Current = Of("current", "A", $@"current|{Draw}|i(\s?(dd|cc))?|tx");

    public static Radio Read(string path)
    {
        var reader = new QuantityReader(path, Radio.MaxSettings, [Radiated, Drawn, Current, Voltage.Quantity], null);
        var hasPower = reader.Unused.Exists(Drawn.IsClearlyIn);
        if ((reader.Read(Radiated), reader.Read(hasPower ? Drawn : Current)) is not ({ } radiated, { } drawn))
        {
            throw reader.Table.HeaderError($"a radio table needs both a radiated and a drawn column. {Advice}");
        }

        var drawnWatts = Voltage.Apply(reader, drawn);
        var source = new TableNote(reader.Finish());
        foreach (var (row, watts) in radiated.Values.Index())
        {
            if (Radio.Fault(watts, drawnWatts[row], radiated.Values.IndexOf(watts) < row) is { } fault)
            {
                throw reader.Table.Error(reader.Table.Rows[row].Line, fault);
            }
        }

        return new(Path.GetFileNameWithoutExtension(path), radiated.Values, drawnWatts) { Source = source };
    }

    private static Quantity Of(string name, string unit, string names) =>
        new(name, [unit], Column.HeaderPattern(names, ContextWords), Advice)
        {
            NeedsNoUnit = "^$",
            AmbiguousPairs = [("^(?!radiated|drawn)", Column.HeaderPattern(Measured, $"{names}|{ContextWords}"))],
        };
}
