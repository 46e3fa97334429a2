namespace CbPa;

/// <summary>The voltage that turns a table's charges into energies, or its currents into powers.</summary>
internal static class Voltage
{
    private const string Around = "battery|batt|bat|supply|nominal|cell|operating|node";

    private static readonly Quantity[] Ways =
    [
        new("voltage", Quantity.Like("voltage|volts?|vbatt?|vdd|vcc|vsupply|v", Around), Units.Volts),
        new("voltage", Quantity.Like("battery|batt|bat|supply|u", Around), Units.Volts, NeedsUnit: true),
    ];

    /// <summary>Finds the voltage for a column, and returns what gives the products once the table has been read.</summary>
    public static Func<List<double>> Times(TextTable table, Column column)
    {
        if (table.VoltsIn(column) is { } fixedVolts)
        {
            return () => column.Values.ConvertAll(value => value * fixedVolts);
        }

        var volts = table.Take(Ways)
            ?? throw table.HeaderError($"column {table.Names([column.Index])} needs a voltage. Add a column 'voltage (V)', or put one in its header, as in '@ 3 V'.");
        return () =>
        {
            // More would be millivolts under a header that does not say so.
            table.CheckRange(volts, 0, 100);
            return [.. column.Values.Zip(volts.Values, (value, voltage) => value * voltage)];
        };
    }
}
