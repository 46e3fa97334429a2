namespace CbPa;

/// <summary>The units of keys, and what to tell someone who typed a key that does not exist.</summary>
internal static class KeyAdvice
{
    private const string ByVoltage = "multiply by the voltage, and ";

    // A key's ending, its unit, and other units that people use, each with its conversion.
    private static readonly (string Ending, string Unit, (string Names, string Way)[] Others)[] Endings =
    [
        (
            "Dbw",
            "dBW",
            [
                ("dbm", "subtract 30"),
                ("w watts", "take 10·log10 of it"),
                ("mw milliwatts", "take 10·log10 of it, and subtract 30"),
            ]
        ),
        ("Db", "dB", [("ratio linear", "take 10·log10 of it")]),
        (
            "Watts",
            "W",
            [
                ("w", ""),
                ("mw milliwatts", "divide by 1000"),
                ("uw µw μw microwatts", "divide by 1000000"),
                ("dbm", "take 10^((dBm − 30)/10)"),
                ("dbw", "take 10^(dBW/10)"),
                ("a amps amperes", "multiply by the voltage"),
                ("ma milliamps", ByVoltage + "divide by 1000"),
                ("ua µa μa microamps", ByVoltage + "divide by 1000000"),
            ]
        ),
        (
            "Joules",
            "J",
            [
                ("j", ""),
                ("mj millijoules", "divide by 1000"),
                ("uj µj μj microjoules", "divide by 1000000"),
                ("kj kilojoules", "multiply by 1000"),
                ("wh", "multiply by 3600"),
                ("mwh", "multiply by 3.6"),
                ("mah", ByVoltage + "by 3.6"),
                ("ah", ByVoltage + "by 3600"),
            ]
        ),
        (
            "Meters",
            "m",
            [
                ("m metres", ""),
                ("km kilometers kilometres", "multiply by 1000"),
                ("cm", "divide by 100"),
                ("mm", "divide by 1000"),
                ("ft feet", "multiply by 0.3048"),
                ("miles", "multiply by 1609.344"),
            ]
        ),
        (
            "Seconds",
            "s",
            [
                ("s sec secs", ""),
                ("ms milliseconds", "divide by 1000"),
                ("us µs μs microseconds", "divide by 1000000"),
                ("min mins minutes", "multiply by 60"),
                ("h hours", "multiply by 3600"),
                ("days", "multiply by 86400"),
            ]
        ),
        ("Degrees", "degrees", [("deg", ""), ("rad radians", "multiply by 180/π")]),
        ("Hz", "Hz", [("khz", "multiply by 1000"), ("mhz", "multiply by 1000000")]),
        (
            "Wavelengths",
            "wavelengths",
            [
                ("m meters metres", "divide by wavelengthMeters"),
                ("km", "multiply by 1000, and divide by wavelengthMeters"),
            ]
        ),
        ("Percent", "%", [("fraction share", "multiply by 100")]),
        ("Every", "slots", [("s seconds", "divide by the report interval")]),
        ("Rate", "bit/s/Hz", [("bps", "divide by the bandwidth in Hz"), ("kbps", "divide by the bandwidth in kHz")]),
        ("Scale", "√W", []),
    ];

    // What else people call a key's quantity.
    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["idleWatts"] = "sleep sleeppower sleepcurrent idlepower idlecurrent standby",
        ["batteryJoules"] = "batterycapacity capacity energy",
        ["noiseDbw"] = "noisefloor noisepower",
        ["maxPowerWatts"] = "maxtxpower txpower pmax",
        ["receiveCircuitWatts"] = "receive rx rxpower rxcurrent",
        ["reportIntervalSeconds"] = "interval period reportperiod",
        ["bitRate"] = "datarate",
    };

    /// <summary>A key's unit with a space before it, or nothing.</summary>
    public static string UnitOf(string key) => EndingOf(key).Unit is { } unit ? " " + unit : "";

    /// <summary>One or two sentences for an unknown key; null if it is like no other.</summary>
    public static string? For(string typed, IReadOnlyList<string> keys)
    {
        var bare = Spelling.LettersAndDigits(typed);
        if (keys.Select(key => InAnotherUnit(bare, key)).FirstOrDefault(advice => advice is not null) is { } conversion)
        {
            return conversion;
        }

        if (bare.StartsWith("freq", StringComparison.Ordinal) || bare.StartsWith("carrier", StringComparison.Ordinal))
        {
            return "The carrier is 'wavelengthMeters', in m: divide 299792458 by the frequency in Hz. "
                + "It does not set referenceLossDb.";
        }

        return Spelling.Closest(typed, keys) is { } near ? $"Did you mean '{near}'?" : null;
    }

    private static (string Ending, string Unit, (string Names, string Way)[] Others) EndingOf(string key) =>
        Array.Find(Endings, ending => key.EndsWith(ending.Ending, StringComparison.Ordinal));

    private static string? InAnotherUnit(string typed, string key)
    {
        if (EndingOf(key) is not { Ending: not null } known)
        {
            return null;
        }

        var ownStem = known.Ending is "Every" or "Rate" ? key : key[..^known.Ending.Length];
        var synonyms = Synonyms.GetValueOrDefault(key)?.Split(' ') ?? [];
        var spellings =
            from stem in synonyms.Append(Spelling.LettersAndDigits(ownStem))
            from other in known.Others.Append((Names: Spelling.LettersAndDigits(known.Ending), Way: ""))
            from unit in other.Names.Split(' ')
            where stem + unit == typed && typed != Spelling.LettersAndDigits(key)
            select other.Way;
        return spellings.FirstOrDefault() is { } way
            ? $"The key is '{key}', in {known.Unit}{(way.Length > 0 ? ": " : "")}{way}."
            : null;
    }
}
