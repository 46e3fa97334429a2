using System.Text.RegularExpressions;

namespace CbPa;

/// <summary>Patterns for what people type. They ignore case, and may be laid out over several lines.</summary>
internal static class Pattern
{
    public static Match Find(this string text, string pattern) =>
        Regex.Match(
            text,
            pattern,
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
        );

    public static bool Has(this string text, string pattern) => text.Find(pattern).Success;
}
