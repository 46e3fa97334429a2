namespace CbPa;

/// <summary>The voltage that turns a table's charges into energies, or its currents into powers.</summary>
internal static class Voltage
{
    public static Quantity Quantity { get; } = new(
        "voltage",
        ["V"],
        Pattern.Header("voltage|volts?|vbatt?|vdd|vcc|v|battery|batt?|supply|u", "nominal|cell|operating|node"),
        "Use V or mV.")
    {
        NeedsNoUnit = "v",

        // More would be millivolts under a header that does not say so.
        Range = (0, 100),
    };

    /// <summary>The values, multiplied by the voltage if they are charges or currents.</summary>
    public static List<double> Apply(QuantityReader reader, Reading reading)
    {
        if (reading.Base is not ("C" or "A"))
        {
            return reading.Values;
        }

        var inHeader = reader.IsNamed(Quantity) ? null : reading.Column.Volts;
        var inColumn = reader.Read(Quantity);

        // A measured voltage lies near the nominal one, and does not replace it.
        if (inColumn?.Values.Exists(voltage => voltage < 0.8 * inHeader || voltage > 1.2 * inHeader) == true)
        {
            throw reader.Ask(
                $"{inColumn.Column} disagrees with the voltage in '{reading.Column.Header}'.",
                Quantity.Entry(inColumn.Column.Header),
                Quantity.Entry(""));
        }

        var volts = inHeader is { } same ? reading.Values.Select(_ => same) : inColumn?.Values
            ?? throw reader.Table.HeaderError($"""
                column '{reading.Column.Header}' needs a voltage. Add a column 'voltage (V)', or put one in its header
                as a decimal: '@ 3.3 V', not '@ 3V3'.
                """);
        return [.. reading.Values.Zip(volts, (value, voltage) => value * voltage)];
    }
}
