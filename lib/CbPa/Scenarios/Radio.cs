namespace CbPa;

/// <summary>
/// A real transmitter: the powers it can radiate and what each draws from the battery. Sleep draws nothing.
/// </summary>
public sealed partial record Radio
{
    internal const int MaxSettings = 1000;

    /// <summary>Makes a radio from its settings, in any order.</summary>
    public Radio(string name, IEnumerable<double> radiatedWatts, IEnumerable<double> drawnWatts)
    {
        double[] radiated = [.. radiatedWatts],
            drawn = [.. drawnWatts];
        if (radiated.Length != drawn.Length || radiated.Length is 0 or > MaxSettings)
        {
            throw new InputException(
                $"A radio needs 1 to {MaxSettings} settings, each with a radiated and a drawn power."
            );
        }

        Array.Sort(radiated, drawn);
        for (var i = 0; i < radiated.Length; i++)
        {
            if (Fault(radiated[i], drawn[i], i > 0 && radiated[i] == radiated[i - 1]) is { } fault)
            {
                throw new InputException($"Radio '{name}': {fault}");
            }
        }

        (Name, RadiatedWatts, DrawnWatts) = (name, new NumberList(radiated), new NumberList(drawn));
    }

    /// <summary>The TI CC2420, as tabulated in the Castalia simulator.</summary>
    public static Radio Cc2420 { get; } =
        FromDataSheet(
            "cc2420",
            [0, -1, -3, -5, -7, -10, -15, -25],
            [57.42, 55.18, 50.69, 46.2, 42.24, 36.3, 32.67, 29.04]
        );

    /// <summary>The TI CC1000, as tabulated in the Castalia simulator.</summary>
    public static Radio Cc1000 { get; } =
        FromDataSheet("cc1000", [10, 5, 0, -5, -10, -15, -20], [80.1, 44.4, 31.2, 26.7, 23.7, 22.2, 15.9]);

    /// <summary>
    /// The Nordic nRF52840 at 3 V, from an example table in the Wirepas SDK. That table stops at +4 dBm; the chip
    /// reaches +8 dBm. With its crystal oscillator running, the chip draws more: 6.4 mA at 0 dBm, not 4.8 mA.
    /// </summary>
    public static Radio Nrf52840 { get; } =
        FromDataSheet("nrf52840", [4, 0, -4, -8, -12, -16, -20, -40], [28.8, 14.4, 11.1, 9.9, 9, 8.4, 8.1, 6.9]);

    /// <summary>The name shown in tables and legends.</summary>
    public string Name { get; }

    /// <summary>The radiated power of each setting, rising.</summary>
    public IReadOnlyList<double> RadiatedWatts { get; }

    /// <summary>The power that each setting draws.</summary>
    public IReadOnlyList<double> DrawnWatts { get; }

    internal TableNote Source { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal static FormattableString? Fault(double radiatedWatts, double drawnWatts, bool repeated)
    {
        if (!(radiatedWatts > 0 && drawnWatts >= radiatedWatts && double.IsFinite(drawnWatts)))
        {
            return $"""
                a setting cannot radiate {radiatedWatts:G4} W and draw {drawnWatts:G4} W. Check the units; sleep needs
                no row.
                """;
        }

        return repeated ? (FormattableString)$"two settings radiate {radiatedWatts:G4} W. Keep one." : null;
    }

    private static Radio FromDataSheet(string name, double[] radiatedDbm, double[] drawnMilliwatts) =>
        new(name, radiatedDbm.Select(dbm => Math.Pow(10, (dbm - 30) / 10)), drawnMilliwatts.Select(mw => mw / 1000));
}
