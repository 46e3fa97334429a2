using System.Globalization;

namespace CbPa.Notebooks;

/// <summary>
/// Numbers as they are written to files: six digits, which hides the last bits in which processors differ.
/// </summary>
internal static class Digits
{
    // Rounding to ten digits first stops those bits from tipping a value that lies exactly between two six-digit ones.
    public static double Round(double value) => double.IsInteger(value) ? value + 0.0 : Keep(Keep(value, "G10"), "G6");

    /// <summary>Whether it is as short as a number that someone typed. A computed one has about 16 digits.</summary>
    public static bool IsTyped(double value) => double.IsFinite(value) && Keep(value, "G12") == value;

    /// <summary>Whether these are someone's own values, such as map coordinates, which must not be rounded.</summary>
    public static bool AreTyped(IEnumerable<double> values) => values.Where(double.IsFinite).All(IsTyped);

    public static string Text(double value) =>
        double.IsFinite(value) ? Round(value).ToString(CultureInfo.InvariantCulture) : "";

    private static double Keep(double value, string format) =>
        double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
