using System.Text.RegularExpressions;

namespace CbPa.Notebooks;

/// <summary>The name of a column or a scenario key as words with a unit, as in "Fixed drain (mW)".</summary>
internal static partial class Headers
{
    private static readonly Dictionary<string, string> Units = Pairs(
        "amps=A, bits=bits, bytes=bytes, celsius=°C, centimeters=cm, days=days, db=dB, dbi=dBi, dbm=dBm, dbw=dBW, "
            + "degrees=degrees, ghz=GHz, hertz=Hz, hours=h, hz=Hz, joules=J, kelvin=K, khz=kHz, kilojoules=kJ, "
            + "kilometers=km, km=km, mah=mAh, meters=m, metres=m, mhz=MHz, microamps=µA, microjoules=µJ, "
            + "microseconds=µs, microwatts=µW, milliamps=mA, millijoules=mJ, millimeters=mm, milliseconds=ms, "
            + "millivolts=mV, milliwatts=mW, minutes=min, ms=ms, nanojoules=nJ, percent=%, radians=rad, seconds=s, "
            + "slots=slots, volts=V, watts=W, wavelengths=wavelengths, wh=Wh, years=years"
    );

    private static readonly Dictionary<string, string> Spellings = Pairs(
        "cb epa=CB-EPA, cb pa=CB-PA, epa=CB-EPA, pa=CB-PA, snr=SNR, sinr=SINR, rms=RMS, rssi=RSSI, gps=GPS, id=ID, "
            + "eb n0=Eb/N₀, gaussian=Gaussian, one bit=one-bit, round trip=round-trip, own weight=own-weight, "
            + "full scale=full-scale, square root=square-root"
    );

    private static readonly Dictionary<string, string> Known = new(StringComparer.OrdinalIgnoreCase)
    {
        ["alivePercent"] = "Alive at death (%)",
        ["bitRate"] = "Bit rate (bit/s/Hz)",
        ["bitsPerHz"] = "Delivered (bit/Hz)",
        ["bitsPerSecondPerHz"] = "Bit rate (bit/s/Hz)",
        ["cause"] = "Cause of death",
        ["idleWatts"] = "Idle drain (W)",
        ["judgeSnr"] = "SNR that decides death",
        ["lastSendingPercent"] = "Sending in last slot (%)",
        ["leftPercent"] = "Energy left (%)",
        ["microjoules"] = "Energy (µJ)",
        ["minAlivePercent"] = "Fewest nodes alive (%)",
        ["percentOfBound"] = "Share of bound (%)",
        ["reallocateEvery"] = "Slots between allocations",
        ["redrawChannelEvery"] = "Slots between channel draws",
        ["resyncEvery"] = "Slots between resynchronisations",
        ["syncRounds"] = "Rounds of synchronisation",
        ["syncStepDegrees"] = "Trial step (± degrees)",
        ["wastedPercent"] = "Wasted energy (%)",
    };

    /// <summary>Anything that is not written as code, such as "Life (h)" or "dB", is a header already.</summary>
    public static string Of(string name)
    {
        if (Known.TryGetValue(name, out var header) || !Code().IsMatch(name))
        {
            return header ?? name;
        }

        var words = Word().Matches(name).Select(word => word.Value.ToLowerInvariant()).ToArray();
        var (quantity, unit) = SplitOffUnit(words);
        var text = Spellings.Aggregate(string.Join(' ', quantity), (sofar, spelling) =>
            $" {sofar} ".Replace($" {spelling.Key} ", $" {spelling.Value} ", StringComparison.Ordinal).Trim()
        );
        text = NumberAndPercent().Replace(text, "$1%");
        var capitalised = text.Length == 1 ? text : char.ToUpperInvariant(text[0]) + text[1..];
        return unit is null ? capitalised : $"{capitalised} ({unit})";
    }

    private static (string[] Quantity, string? Unit) SplitOffUnit(string[] words) =>
        words switch
        {
            // In "at10Percent" the unit belongs to the number, and not to the column.
            [.., [>= '0' and <= '9', ..], "percent"] => (words, null),
            [_, .., var top, "per", var bottom] when Units.TryGetValue(top, out var unit) => (
                words[..^3],
                $"{unit}/{Units.GetValueOrDefault(bottom + "s") ?? Units.GetValueOrDefault(bottom, bottom)}"
            ),
            [.., "per", _] => (words, null),
            [_, .., "in", var last] when Units.TryGetValue(last, out var unit) => (words[..^2], unit),
            [_, .., var last] when Units.TryGetValue(last, out var unit) => (words[..^1], unit),
            [_, .., "every"] => ([.. words[..^1], "interval"], "slots"),
            ["percent", not "of", ..] => (words[1..], "%"),
            _ => (words, null),
        };

    private static Dictionary<string, string> Pairs(string list) =>
        list.Split(", ").Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    [GeneratedRegex("^([A-Za-z][a-z]+|[XYZxyz])([A-Z][a-z]+|A(?=[A-Z][a-z])|N0|[0-9]+(?=[A-Z])|[0-9]{1,2}$)*$")]
    private static partial Regex Code();

    [GeneratedRegex("N0|[A-Za-z][a-z]*|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex("([0-9]) percent")]
    private static partial Regex NumberAndPercent();
}
