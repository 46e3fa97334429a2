using System.Text.RegularExpressions;

namespace CbPa;

/// <summary>One way in which a table may give something: the headers that name it, and the units that it may come in.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="UnitIn">What follows its name in a header, such as "mJ" in "Initial energy (mJ)"; null if the header names something else.</param>
/// <param name="Units">The units that it may come in.</param>
/// <param name="NeedsUnit">If not, a header with no unit means the SI unit.</param>
internal sealed partial record Quantity(string Name, Func<string, string?> UnitIn, Units Units, bool NeedsUnit = false)
{
    private static readonly string[] Filler =
        ["location", "loc", "position", "pos", "coordinate", "coord", "initial", "residual", "remaining", "left", "battery", "channel", "amplitude", "node", "in"];

    /// <summary>Headers that hold one of these names, among filler words and any more that are given.</summary>
    public static Func<string, string?> Named(string[] names, params string[] moreFiller) => header =>
    {
        var words = WordsOf(header).Where(word => !Filler.Concat(moreFiller).Contains(word, StringComparer.OrdinalIgnoreCase)).ToList();
        foreach (var name in names)
        {
            // A long name counts anywhere, so that "energymj" is read and "spare energy" is queried, not passed over.
            var isLong = name.Length > 3;
            var at = words.FindIndex(word => isLong ? word.StartsWith(name, StringComparison.OrdinalIgnoreCase) : Spelling.Same(word, name));
            if (at == 0 || (at > 0 && isLong))
            {
                words[at] = words[at][name.Length..];
                return string.Join(' ', words).Trim();
            }
        }

        return null;
    };

    /// <summary>Headers that are a name, with any of some other words before and after it, and then at most one more word: the unit.</summary>
    public static Func<string, string?> Like(string names, string around)
    {
        var pattern = new Regex(
            $"^(?:(?:{around}) ?)*(?:{names})(?: ?(?:{around}))*(?: (?:in )?(?<unit>[^ ]+)|(?<unit>[%°]))??$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        return header => header.Length < 100 && pattern.Match(string.Join(' ', WordsOf(header))) is { Success: true } match ? match.Groups["unit"].Value : null;
    }

    /// <summary>The conversion to SI for a header; null if it names something else, or has a unit that does not fit.</summary>
    public Func<double, double>? Conversion(string header) => UnitIn(header) switch
    {
        null => null,
        "" => NeedsUnit ? null : value => value,
        var unit => Units.Conversion(unit),
    };

    /// <summary>A voltage within a header, as in "mAh at 3 V".</summary>
    [GeneratedRegex(@"[\s,]*(?:@|\bat\b)\s*(\d+(?:[.,]\d+)?)\s*V\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex AtVolts();

    private static IEnumerable<string> WordsOf(string header) =>
        Separators().Split(AtVolts().Replace(header, "").Normalize(System.Text.NormalizationForm.FormKC)).Where(word => word.Length > 0);

    // Also splits energyJoules and EnergyMillijoules, but not mJ or dBm.
    [GeneratedRegex(@"[\s_()\[\]/\-.:]+|(?<=[a-z]{3}|^[xy])(?=[A-Z])")]
    private static partial Regex Separators();
}
