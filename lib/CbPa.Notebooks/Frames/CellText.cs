using System.Globalization;

namespace CbPa.Notebooks;

/// <summary>A table's cell as text.</summary>
internal static class CellText
{
    private const string Date = "yyyy-MM-dd",
        Time = "HH:mm:ss.FFFFFFF";

    /// <summary>With nothing lost, and dates in ISO 8601.</summary>
    public static string Exact(object? cell) =>
        cell switch
        {
            DateTime { TimeOfDay.Ticks: 0, Kind: not DateTimeKind.Utc } or DateOnly => Format(cell, Date),
            DateTime or DateTimeOffset => Format(cell, $"{Date}T{Time}K"),
            TimeOnly => Format(cell, Time),
            _ => ScenarioKey.Text(cell),
        };

    /// <summary>For a reader: a number that was typed keeps its digits, and a computed one shows about four.</summary>
    public static string ForReading(object? cell) =>
        cell switch
        {
            null => "–",
            double number when !Digits.IsTyped(number) => Estimate.Exact(number).ToString(),
            _ => Exact(cell),
        };

    public static bool IsInteger(object? cell) => cell is sbyte or byte or short or ushort or int or uint or long;

    public static bool IsNumber(object? cell) => cell is double or float or decimal or ulong or Half || IsInteger(cell);

    /// <summary>A float such as 0.1 becomes the double 0.1, and not 0.10000000149.</summary>
    public static double Number(object cell) => double.Parse(Exact(cell), CultureInfo.InvariantCulture);

    private static string Format(object cell, string format) =>
        ((IFormattable)cell).ToString(format, CultureInfo.InvariantCulture);
}
