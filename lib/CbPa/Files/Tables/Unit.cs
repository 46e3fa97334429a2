namespace CbPa;

/// <summary>A unit, and how it becomes the base unit of its kind. It divides, since 1/1000 is not exact.</summary>
internal sealed record Unit(string Names, string Base, double Times = 1, double Over = 1)
{
    private static readonly Unit[] All =
    [
        new("m|meters|metres|meter|metre", "m"),
        new("cm", "m", Over: 100),
        new("mm", "m", Over: 1000),
        new("km", "m", 1000),
        new("ft|feet", "m", 0.3048),
        new("°|º|deg|degree|degrees|dd", "deg"),
        new("j|joule|joules|ws", "J"),
        new("mj|millijoules", "J", Over: 1000),
        new("uj|microjoules", "J", Over: 1e6),
        new("kj|kilojoules", "J", 1000),
        new("wh", "J", 3600),
        new("mwh", "J", 3.6),
        new("ah", "C", 3600),
        new("mah", "C", 3.6),
        new("uah", "C", 0.0036),
        new("%|percent|pct|percentage|perc", "%"),
        new("fraction", "%", 100),
        new("v|volt|volts", "V"),
        new("mv", "V", Over: 1000),
        new("a", "A"),
        new("ma|milliamps", "A", Over: 1000),
        new("ua", "A", Over: 1e6),
        new("w|watts", "W"),
        new("mw|milliwatts", "W", Over: 1000),
        new("uw", "W", Over: 1e6),
        new("dbm", "W"),
        new("dbw", "W"),
        new("linear", "linear"),
    ];

    public static string AnyName { get; } = string.Join('|', All.Select(unit => unit.Names));

    // Case is ignored, except that MJ, MW and MWh are refused: their M could mean mega or milli.
    public static Unit? Find(string name) =>
        name is ['M', 'J' or 'j' or 'W' or 'w', ..] ? null : FindIgnoringCase(name);

    public static bool IsKnown(string name) => FindIgnoringCase(name) is not null;

    public static string PlainMicro(string text) => text.Replace('μ', 'u').Replace('µ', 'u');

    public double ToBase(double value) =>
        Names switch
        {
            "dbm" => LinkBudget.FromDb(value - 30),
            "dbw" => LinkBudget.FromDb(value),
            _ => value * Times / Over,
        };

    private static Unit? FindIgnoringCase(string name) =>
        Array.Find(All, unit => unit.Names.Split('|').Contains(PlainMicro(name), StringComparer.OrdinalIgnoreCase));
}
