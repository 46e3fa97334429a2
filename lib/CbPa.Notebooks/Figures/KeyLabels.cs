using System.Text.RegularExpressions;

namespace CbPa.Notebooks;

/// <summary>Scenario keys and their values in words, for axes and legends.</summary>
internal static partial class KeyLabels
{
    /// <summary>As in "Phase error (degrees)". An axis also gives the paper's symbol.</summary>
    public static string Title(string key) =>
        key switch
        {
            "nodes" => "Nodes, N",
            "links" => "Links, K",
            "levels" => "Levels, L",
            _ => Headers.Of(key),
        };

    /// <summary>A value on an axis that has the key's title.</summary>
    public static string Value(object? value) =>
        value switch
        {
            Strategy { IsCustom: false, Name: ['c', 'b', '-', ..] } strategy => strategy.Name.ToUpperInvariant(),
            NodeCutoff => $"{ScenarioKey.Text(value)} cutoff",
            Rounding.Up => "rounded up",
            Rounding.Nearest => "rounded to nearest",
            ScaleFrom.Weights => "moments of the weights",
            ScaleFrom.Energy => "moments of the energies",
            JudgeSnr => $"{ScenarioKey.Text(value)} SNR",
            InitialEnergy.Gaussian => "Gaussian energies",
            InitialEnergy => $"{ScenarioKey.Text(value)} energies",
            NodeLayout => $"{ScenarioKey.Text(value)} layout",
            ScaleControl.Statistics => "scale by (18)",
            ScaleControl.Stepped => "steps",
            _ => ScenarioKey.Text(value),
        };

    /// <summary>
    /// Text for a figure, with the paper's two strategies spelt as in the paper and not as in a file.
    /// </summary>
    public static string WithStrategyCapitals(string text) =>
        PapersStrategy().Replace(text, name => name.Value.ToUpperInvariant());

    /// <summary>A key with a value or a factor, as in "Max power (W): 0.0013" or "Levels × 2".</summary>
    public static string Setting(string key, string value) =>
        Headers.Of(key) + (value.StartsWith('×') ? " " : ": ") + value;

    /// <summary>A value in a legend, where it must speak for itself.</summary>
    public static string Legend(string key, object? value)
    {
        var title = Title(key);
        var name = title.Length > 1 && char.IsLower(title[1]) ? char.ToLowerInvariant(title[0]) + title[1..] : title;
        return value switch
        {
            bool on => $"{(on ? "with" : "without")} {name}",
            Enum or Strategy or Radio or World => Value(value),
            _ when key is "nodes" or "links" or "levels" => $"{Value(value)} {key}",
            _ => $"{name}: {Value(value)}",
        };
    }

    [GeneratedRegex(@"\bcb-e?pa\b")]
    private static partial Regex PapersStrategy();
}
