namespace CbPa;

/// <summary>Reads a node table.</summary>
internal static class NodeFile
{
    private const string BatteryType = @"^(batt?(ery)?|cell)\s?(type|model|size|kind)$|^(battery|chemistry)$";
    private const string Percent = @"%|perc|pct|frac|ratio\b";
    private const string Size = "capacity|nominal|rated";
    private const string State = @"left|remain|residual|now|used|spent|avail|consum|drain|deplet|discharg|so[ce]\b|dod";

    // Only these words surely mean the present energy. Other names may mean an earlier one, and a percentage may refer
    // to another column.
    private const string Remaining = $"(?!.*({Percent})).*(remaining|residual|left)";

    // Headers about a battery's content. Costs, harvests and thresholds are energies too, and humidity is a percentage,
    // so such headers are excluded.
    private const string OfBattery = $"""
        ^(?!.*(\bper\b|j\s(day|h|s)\b|packet|\bbit|thresh|limit|cut\s?off|\b(min|low)|harvest|effici|error))
        (.*(energ|\b[kmu]?(j|wh|ah|joules)\b) | (dod|soh)$ | (?=.*({Percent}))
          (.*\b(bat\b|bat[te]|charg|so[ch]\b|akku|ladung|carga)
            | ((level|fill|stat|full|health|capac|{State}|{Percent})\w*\s?)+$))
        """;

    private static readonly Quantity Energy = new(
        "energy",
        ["J", "C", "%"],
        Column.HeaderPattern(
            """
            energy|energies|battery|batt?|charge|residual|remaining|soc|budget|capacity|e0|e\s?(res|init)|e(?=.)
            |(?<unit>joules|mah)
            """,
            "left|initial|init|start|stored|available|current|level|content|state|of|node|cell|nominal|rated"
        ),
        "Use J, mJ, uJ, kJ, Wh or mWh, with a small m; mAh with a voltage; or % or fraction of batteryJoules."
    )
    {
        RelatedHeaders = OfBattery,
        PreferredHeaders = [$"^{Remaining}", $"^(?!.*({Size}))"],
        AmbiguousPairs =
        [
            // A bare word such as "used", or a longer header that tells how the battery stands.
            ($"^(?!{Remaining})", $@"^(e\s|depth\sof\s)?(({State})\w*|battery|charge|scale|multiplier)(\s%)?$"),
            (
                $"^(?!{Remaining})",
                $@"^(?={OfBattery})(?!.*(health|soh|w$)).*({State}|{Percent}|level|after|end\b|last|measured)"
            ),
            // A percentage may be of another battery than batteryJoules.
            (Percent, Column.HeaderPattern($"{Size}|cells|batteries", "battery|batt?|energy")),
            // A column of initial energy or capacity is ambiguous beside more kinds of column.
            ($"^(?!{Remaining}).*({Size}|init|start|e0)", "^(level|current|final|end|cells|batteries)$"),
            ($"^(?!{Remaining}).*({Size})", OfBattery),
        ],
        NeedsNoUnit = "energ",
        Range = (0, 1e9),
    };

    private static readonly Quantity Gain = new(
        "gain",
        ["linear"],
        Column.HeaderPattern("gains?", "channel|amplitude|node|initial|residual|1"),
        """
        Give the linear amplitude gain, the square root of a power gain; decibels could mean 10^(A/10), as in the
        paper, or the usual 10^(A/20).
        """
    )
    {
        Range = (0, 1e9),
    };

    /// <summary>What nodeColumns may name.</summary>
    public static Quantity[] Quantities { get; } = [.. SiteColumns.Quantities, Energy, Gain, Voltage.Quantity];

    public static NodeTable Read(string path, Dictionary<string, string> headers)
    {
        var reader = new QuantityReader(path, Limits.Nodes, Quantities, headers);
        var (x, y, remarks) = new SiteColumns(reader).Read();
        var (energy, gain) = (reader.Read(Energy), reader.Read(Gain));
        if (reader.Used is [] && remarks.StartsWith(SiteColumns.OnePlace, StringComparison.Ordinal))
        {
            throw reader.Table.HeaderError($"all positions are equal. Give each node its own latitude and longitude.");
        }

        if (reader.Used is [])
        {
            throw reader.Table.HeaderError(
                $"""
                no header names x, y, latitude, longitude, energy or gain. Rename the columns that you want read, or
                name them in nodeColumns.
                """
            );
        }

        var values = energy is null ? null : Voltage.Apply(reader, energy);
        var source = new TableNote(reader.Finish() + remarks);
        RefuseTotals(reader.Table, energy?.Values ?? []);
        RepeatedNodes.Refuse(reader, x, y);
        var isPercent = energy?.Base == "%";
        var mixedTypes = reader.FindVaryingColumn(BatteryType);
        if (isPercent && mixedTypes is not null && !reader.IsNamed(Energy))
        {
            throw reader.AmbiguityError(
                $"{mixedTypes} varies, but every percentage is of the one batteryJoules. Give energies in J or Wh.",
                Energy.NodeColumnsEntry(energy!.Column.Header)
            );
        }

        return new(x, y, isPercent ? null : values, gain?.Values, isPercent ? values : null) { Source = source };
    }

    private static void RefuseTotals(TableFile table, List<double> energies)
    {
        if (energies is not [.. var above, var last] || above.Count < 2)
        {
            return;
        }

        var isSum = above.Count > 2 && last > above.Max() && Math.Abs(above.Sum() / last - 1) < 1e-6;
        var isExtreme = table.Rows[^1].Cells[0].Has(@"^(min|max)(imum)?\b") && above.Contains(last);
        if (isSum || isExtreme)
        {
            throw table.Error(
                table.Rows[^1].Line,
                $"""
                this energy is the {(isSum ? "sum" : "least or greatest")} of those above, as in a row of totals. Remove
                the row, or move it up if it is a node.
                """
            );
        }
    }
}
