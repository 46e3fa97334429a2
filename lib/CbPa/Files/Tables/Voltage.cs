namespace CbPa;

/// <summary>The voltage that turns a table's charges into energies, or its currents into powers.</summary>
internal static class Voltage
{
    public static Quantity Quantity { get; } =
        new(
            "voltage",
            ["V"],
            Column.HeaderPattern(
                "voltage|volts?|vbatt?|vdd|vcc|v|battery|batt?|supply|u",
                "nominal|cell|operating|node"
            ),
            "Use V or mV."
        )
        {
            NeedsNoUnit = "v",

            // A larger value is probably in millivolts.
            Range = (0, 100),
        };

    /// <summary>The values, multiplied by the voltage if they are charges or currents.</summary>
    public static List<double> Apply(QuantityReader reader, ColumnValues reading)
    {
        if (reading.Base is not ("C" or "A"))
        {
            return reading.Values;
        }

        var inHeader = reader.IsNamed(Quantity) ? null : reading.Column.Volts;
        if (inHeader is { } nominal)
        {
            if (!reader.IsExcluded(Quantity))
            {
                RefuseIfContradicted(reader, reading.Column, nominal);
            }

            return reading.Values.ConvertAll(value => value * nominal);
        }

        var volts = reader.Read(Quantity)?.Values
            ?? throw reader.Table.HeaderError(
                $"""
                column '{reading.Column.Header}' needs a voltage. Add a column 'voltage (V)', or put one in its
                header as a decimal: '@ 3.3 V', not '@ 3V3'.
                """
            );
        return [.. reading.Values.Zip(volts, (value, voltage) => value * voltage)];
    }

    // A measured voltage lies near the nominal one. It does not replace it, so its column may have gaps.
    private static void RefuseIfContradicted(QuantityReader reader, Column charges, double nominalVolts)
    {
        foreach (var column in reader.Unused.Where(Quantity.IsClearlyIn))
        {
            var volts = column.Numbers.OfType<double>().Select(Quantity.UnitOf(column)!.ToBase);
            if (volts.Any(value => Math.Abs(value / nominalVolts - 1) > 0.2))
            {
                throw reader.AmbiguityError(
                    $"{column} disagrees with the voltage in '{charges.Header}'.",
                    Quantity.NodeColumnsEntry(column.Header),
                    Quantity.NodeColumnsEntry("")
                );
            }
        }
    }
}
