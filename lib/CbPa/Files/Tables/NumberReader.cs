using System.Globalization;
using System.Text.RegularExpressions;

namespace CbPa;

/// <summary>Reads the numbers of one table, with decimal points or decimal commas, and notices when it cannot tell which.</summary>
internal sealed partial class NumberReader(string delimiter)
{
    private (char Mark, int Line, string Text)? first;
    private bool certain;

    /// <summary>Whether a cell is a number, with or without a unit after it, or an angle.</summary>
    public static bool LooksNumeric(string cell) => TryParse(SplitUnit(cell).Number, out _) || Angle().IsMatch(Plain(cell));

    /// <summary>A cell such as "9.5 kJ" in its two parts. Anything else is all number.</summary>
    public static (string Number, string Unit) SplitUnit(string cell)
    {
        var endsInDigit = cell.Length == 0 || char.IsAsciiDigit(cell[^1]);
        return !endsInDigit && WithUnit().Match(cell) is { Success: true } match ? (match.Groups[1].Value, match.Groups[2].Value) : (cell, "");
    }

    /// <summary>An angle as a GPS receiver writes it, such as 45.5°N or 45°30'00"S; null for anything else.</summary>
    public static double? Degrees(string cell)
    {
        if (TryParse(cell, out _) || Angle().Match(Plain(cell)) is not { Success: true } match)
        {
            return null;
        }

        double Part(string name) => TryParse(match.Groups[name].Value, out var value) ? value : 0;
        var isNegative = match.Groups["side"].Captures.Any(side => side.Value is "-" or "S" or "W");
        return (isNegative ? -1 : 1) * (Part("degrees") + Part("minutes") / 60 + Part("seconds") / 3600);
    }

    /// <summary>Returns what is wrong with the number, or null.</summary>
    public FormattableString? Read(string number, int line, out double value)
    {
        if (!TryParse(number, out value))
        {
            return number.Length == 0 ? (FormattableString)$"the cell is empty. Fill it, or remove the row."
                : $"'{number[..Math.Min(number.Length, 40)]}' is not a plain number. Write it in digits, without thousands separators.";
        }

        if (number.AsSpan().IndexOfAny('.', ',') is >= 0 and var at)
        {
            first ??= (number[at], line, number);
            if (first.Value.Mark != number[at])
            {
                return $"'{number}' and '{first.Value.Text}' in line {first.Value.Line} use different decimal marks. Use one, and no thousands separators.";
            }

            certain = certain || !CouldBeThousands().IsMatch(Plain(number));
        }

        return null;
    }

    /// <summary>After the last cell: a number that nothing in the file shows to be a decimal. Points are trusted, except among semicolons.</summary>
    public (int Line, FormattableString Why)? Doubt() => first is var (mark, line, text) && !certain && (mark == ',' || delimiter == ";")
        ? (line, $"'{text}' could be a decimal or have a thousands separator. Remove the separator, or add a 0 after the decimals.")
        : null;

    private static bool TryParse(string cell, out double value) =>
        double.TryParse(Plain(cell).Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private static string Plain(string cell) => System.Text.Ascii.IsValid(cell) ? cell : TypesetMinus().Replace(cell, "-");

    [GeneratedRegex(@"[\u2010-\u2015\u2212\uFE63\uFF0D]\s?")]
    private static partial Regex TypesetMinus();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex CouldBeThousands();

    [GeneratedRegex(@"^(.*[0-9])\s*([\p{L}%°]+)$")]
    private static partial Regex WithUnit();

    [GeneratedRegex("""
        ^(?=.*[NSEW°º])(?<side>[-NSEW])?\s*(?<degrees>\d{1,3}([.,]\d+)?)
        (\s*[°º](\s*(?<minutes>[0-5]?\d([.,]\d+)?)\s*['′’](\s*(?<seconds>[0-5]?\d([.,]\d+)?)\s*("|″|”|'')?)?)?)?
        \s*(?<side>[NSEW])?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Angle();
}
