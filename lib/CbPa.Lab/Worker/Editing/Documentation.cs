using System.Net;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace CbPa.Lab;

/// <summary>
/// A name's documentation, from the comments of CbPa and of the cells. A scenario's key also has its unit, default
/// and range.
/// </summary>
internal static partial class Documentation
{
    private static readonly Lazy<string> Library = new(() => Read("CbPa.xml") + Read("CbPa.Notebooks.xml"));

    public static string Of(ISymbol symbol)
    {
        var defined = ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition;
        var start = defined.GetDocumentationCommentId() is { } id
            ? Library.Value.IndexOf($"name=\"{id}\"", StringComparison.Ordinal)
            : -1;
        var xml =
            start < 0
                ? defined.GetDocumentationCommentXml()
                : Library.Value[start..Library.Value.IndexOf("</member>", start, StringComparison.Ordinal)];
        var summary = Tag().Replace(Summary().Match(xml ?? "").Groups[1].Value, tag => tag.Groups["name"].Value);
        var text = WebUtility.HtmlDecode(Spaces().Replace(summary, " ").Trim());
        var isOfScenario = symbol is IPropertySymbol { ContainingType.Name: nameof(Scenario), IsStatic: false };
        return isOfScenario ? $"{text}\n{Facts(ScenarioKey.Find(symbol.Name))}" : text;
    }

    private static string Facts(ScenarioKey key)
    {
        var unit = KeyAdvice.UnitOf(key.Name).Trim();
        var choices = key.Choices.Select(choice => choice is Enum ? $"{choice}" : ScenarioKey.Text(choice)).ToList();
        var usual = key.Get(Scenario.Paper);
        string[] facts =
        [
            unit.Length > 0 ? $"Unit: {unit}." : "",
            $"Default: {(usual is Enum ? $"{usual}" : ScenarioKey.Text(usual))}.",
            key.Range is var (min, max) ? FormattableString.Invariant($"Range: {min:G7} to {max:G7}.") : "",
            choices.Count > 0 ? $"One of: {string.Join(", ", choices)}." : "",
        ];
        return string.Join(' ', facts.Where(fact => fact.Length > 0));
    }

    private static string Read(string name)
    {
        using var text = new StreamReader(typeof(Documentation).Assembly.GetManifestResourceStream(name)!);
        return text.ReadToEnd();
    }

    [GeneratedRegex("<summary>(.*?)</summary>", RegexOptions.Singleline)]
    private static partial Regex Summary();

    // Of a reference, the last name before any parameters is kept.
    [GeneratedRegex(@"<\w+ \w+=""(?:[^""(]*[.:])?(?<name>\w+)[^""]*""\s*/>|<[^>]+>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
