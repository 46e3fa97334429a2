namespace CbPa;

/// <summary>The units that one kind of quantity may come in, each with its conversion.</summary>
internal sealed class Units
{
    private readonly Dictionary<string, Func<double, double>> conversions = [];

    private Units(params (string Names, Func<double, double> Convert)[] units)
    {
        foreach (var (names, convert) in units)
        {
            Array.ForEach(names.Split(' '), name => conversions[name] = convert);
        }
    }

    public static Units Meters { get; } =
        new(("m meters metres meter metre", Times(1)), ("cm", Over(100)), ("mm", Over(1000)), ("km", Times(1000)), ("ft feet", Times(0.3048)));

    public static Units Degrees { get; } = new(("° º deg degree degrees dd", Times(1)));

    public static Units Joules { get; } = new(
        ("j joule joules ws", Times(1)), ("mj millijoules", Over(1000)), ("uj microjoules", Over(1e6)), ("kj kilojoules", Times(1000)),
        ("wh", Times(3600)), ("mwh", Times(3.6)));

    public static Units Coulombs { get; } = new(("mah", Times(3.6)), ("ah", Times(3600)), ("uah", Times(0.0036)));

    public static Units Percent { get; } = new(("% percent pct percentage perc", Times(1)));

    public static Units Volts { get; } = new(("v volt volts", Times(1)), ("mv", Over(1000)));

    public static Units Amperes { get; } = new(("a", Times(1)), ("ma milliamps", Over(1000)), ("ua", Over(1e6)));

    public static Units Watts { get; } = new(
        ("w watts", Times(1)), ("mw milliwatts", Over(1000)), ("uw", Over(1e6)),
        ("dbm", dbm => LinkBudget.FromDb(dbm - 30)), ("dbw", LinkBudget.FromDb));

    public static Units Linear { get; } = new(("linear 1", Times(1)));

    /// <summary>Whether any kind of quantity has this unit.</summary>
    public static bool IsKnown(string unit) =>
        Array.Exists([Meters, Degrees, Joules, Coulombs, Percent, Volts, Amperes, Watts], units => units.Conversion(unit) is not null);

    // Case is ignored, except that MJ could be megajoules as well as shouted millijoules.
    public Func<double, double>? Conversion(string unit) =>
        unit is "MJ" or "Mj" ? null : conversions.GetValueOrDefault(unit.Replace('μ', 'u').Replace('µ', 'u').ToLowerInvariant());

    private static Func<double, double> Times(double factor) => value => value * factor;

    // 1/1000 is not exact, and 1000 is.
    private static Func<double, double> Over(double divisor) => value => value / divisor;
}
