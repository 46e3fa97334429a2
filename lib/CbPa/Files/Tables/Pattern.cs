using System.Text.RegularExpressions;

namespace CbPa;

/// <summary>Patterns for what people type. They ignore case, and may be laid out over several lines.</summary>
internal static class Pattern
{
    /// <summary>A word by which a column claims to replace another.</summary>
    public const string Revised = @"\b(new|corrected|adjusted|updated|revised|calibrated|true|actual|final)\b";

    public static Match Find(this string text, string pattern) => Regex.Match(
        text, pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace);

    public static bool Has(this string text, string pattern) => text.Find(pattern).Success;

    /// <summary>A header that holds a name, and otherwise only the words around it and a unit, in any order.</summary>
    public static string Header(string names, string around) =>
        $@"^(((?<name>{names}) | {around} | in(?!$) | (?<unit>{Unit.AnyName})(?!\S)) \s?){{1,8}}$ (?(name)|(?!))";
}
