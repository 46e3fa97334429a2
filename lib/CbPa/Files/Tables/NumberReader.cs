using System.Text;
using System.Text.RegularExpressions;

namespace CbPa;

/// <summary>Reads the numbers of one table, and notices when it cannot tell what their decimal mark is.</summary>
internal sealed class NumberReader(TableFile table)
{
    private const string Angle = """
        (?-i)^(?=.*[NSEW°º])(?<side>[-NSEW])?\s*(?<degrees>\d{1,3}([.,]\d+)?)
        (\s*[°º](\s*(?<minutes>[0-5]?\d([.,]\d+)?)\s*['′’](\s*(?<seconds>[0-5]?\d([.,]\d+)?)\s*("|″|”|'')?)?)?)?
        \s*(?<side>[NSEW])?$
        """;

    private (char Mark, int Line, string Text)? first;
    private bool couldBeThousands = true;

    /// <summary>Whether a cell is a number, with or without a unit after it, or an angle.</summary>
    public static bool LooksNumeric(string cell) => InAnyUnit(cell) != null || WithAsciiMinus(cell).Has(Angle);

    public static double? InAnyUnit(string cell) => Parse(SplitUnit(cell).Number);

    /// <summary>A cell such as "9.5 kJ" in its two parts. Anything else is all number.</summary>
    public static (string Number, string Unit) SplitUnit(string cell) =>
        cell is not [.., >= '0' and <= '9'] && cell.Find(@"^(.*[0-9])\s*([\p{L}%°]+)$") is { Success: true } match
            ? (match.Groups[1].Value, match.Groups[2].Value)
            : (cell, "");

    public static double? Parse(string cell) => Spelling.Number(WithAsciiMinus(cell).Replace(',', '.'));

    /// <summary>An angle such as 45.5°N or 45°30'00"S, on one of two sides; null for anything else.</summary>
    public static double? Degrees(string cell, string sides)
    {
        var match = WithAsciiMinus(cell).Find(Angle);
        var marks = string.Concat(match.Groups["side"].Captures).Replace('-', sides[1]);
        double Part(string name) => Parse(match.Groups[name].Value) ?? 0;
        var degrees = Part("degrees") + Part("minutes") / 60 + Part("seconds") / 3600;
        return match.Success && marks.All(sides.Contains) ? (marks.Contains(sides[1]) ? -degrees : degrees) : null;
    }

    /// <summary>The number, or null. It must have the decimal mark of those before it.</summary>
    public double? Read(string number, int line)
    {
        var value = Parse(number);
        if (value is not null && number.IndexOfAny(['.', ',']) is >= 0 and var at)
        {
            var (mark, firstLine, text) = first ??= (number[at], line, number);
            couldBeThousands = couldBeThousands && WithAsciiMinus(number).Has(@"^[-+]?[1-9]\d{0,2}[.,]\d{3}$");
            if (mark != number[at])
            {
                throw table.Error(
                    line,
                    $"""
                    '{number}' and '{text}' in line {firstLine} use different decimal marks. Use one, and no
                    thousands separators.
                    """
                );
            }
        }

        return value;
    }

    /// <summary>Refuses a mark that nothing shows to be decimal. Points are trusted, except among semicolons.</summary>
    public void RefuseThousands()
    {
        if (first is var (mark, line, text) && couldBeThousands && (mark == ',' || table.Delimiter == ";"))
        {
            throw table.Error(
                line,
                $"""
                '{text}' could be a decimal or have a thousands separator. Remove the separator, or add a 0 after the
                decimals.
                """
            );
        }
    }

    // With any typeset minus sign as a hyphen.
    private static string WithAsciiMinus(string cell) =>
        Ascii.IsValid(cell) ? cell : Regex.Replace(cell, @"[\u2010-\u2015\u2212\uFE63\uFF0D]\s?", "-");
}
