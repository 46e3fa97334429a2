using System.Text;
using System.Text.RegularExpressions;

namespace CbPa;

/// <summary>A column that a table may have: the words that name it, and the units that it may come in ("" for none).</summary>
internal sealed partial record Quantity(string Name, string[] Words, Dictionary<string, Func<double, double>> Units, string UnitAdvice)
{
    private static readonly string[] Filler =
        ["location", "loc", "position", "pos", "coordinate", "coord", "initial", "residual", "remaining", "left", "battery", "channel", "amplitude", "node", "in"];

    /// <summary>"Output power" is just the output, but a "power gain" is not an amplitude gain.</summary>
    private bool IsPower => Units.ContainsKey("w");

    /// <summary>What follows this quantity's name in a header, such as "mJ" in "Initial energy (mJ)"; null if the header names something else.</summary>
    public string? UnitIn(string header)
    {
        var words = Separators().Split(header.Normalize(NormalizationForm.FormKC))
            .Where(word => word.Length > 0 && !Filler.Contains(word, StringComparer.OrdinalIgnoreCase) && !(IsPower && Spelling.Same(word, "power"))).ToList();
        foreach (var word in Words)
        {
            // A long name counts anywhere, so that "energymj" is read and "spare energy" is queried, not passed over.
            var at = words.FindIndex(typed => word.Length > 3 ? typed.StartsWith(word, StringComparison.OrdinalIgnoreCase) : Spelling.Same(typed, word));
            if (at == 0 || (at > 0 && word.Length > 3))
            {
                words[at] = words[at][word.Length..];
                return string.Join(' ', words).Trim();
            }
        }

        return null;
    }

    // Case is ignored, except that MJ could be megajoules as well as shouted millijoules.
    public Func<double, double>? Conversion(string unit) =>
        unit is "MJ" or "Mj" ? null : Units.GetValueOrDefault(unit.Replace('μ', 'u').ToLowerInvariant());

    // Also splits energyJoules and EnergyMillijoules, but not mJ or dBm.
    [GeneratedRegex(@"[\s_()\[\]/\-]+|(?<=[a-z]{3}|^[xy])(?=[A-Z])")]
    private static partial Regex Separators();
}
