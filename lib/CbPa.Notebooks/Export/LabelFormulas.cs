using System.Text.RegularExpressions;

namespace CbPa.Notebooks;

/// <summary>
/// Formulas inside labels. Each lies between invisible marks that nobody types, so all other text stays text, dollars
/// and backslashes too.
/// </summary>
internal static partial class LabelFormulas
{
    private const string Mark = "\u2063";

    // Lines are broken at spaces, and a formula must stay whole.
    private const char Space = '\u00A0';

    public static string Marked(string tex)
    {
        _ = new Formula(tex);
        return $"{Mark}${tex.Replace(' ', Space)}${Mark}";
    }

    /// <summary>Writes a label: its text in one way, and its formulas in another.</summary>
    public static string Write(string label, Func<string, string> text, Func<Formula, string> formula) =>
        string.Concat(
            Marks().Split(label).Select((part, at) => at % 2 == 0 ? text(part) : formula(new(part.Replace(Space, ' '))))
        );

    /// <summary>For where there is no markup.</summary>
    public static string Plain(string label) => Write(label, text => text, formula => formula.Plain);

    [GeneratedRegex($@"{Mark}\$(.*?)\${Mark}")]
    private static partial Regex Marks();
}
