using System.Collections.Immutable;

namespace CbPa.Notebooks;

/// <summary>
/// A case of a comparison, with its look and its panel. Its short name leaves out what the panel's title says.
/// </summary>
internal sealed record PlacedCase(string Name, string ShortName, Result Result, Style Style, int? Panel)
{
    /// <summary>Whether the runs show that it outlives every other case of its panel.</summary>
    public bool LivesLongest { get; init; }
}

/// <summary>
/// Where several cases are compared under each distribution of the initial energies, each distribution gets a panel.
/// </summary>
internal sealed class CaseLayout
{
    public CaseLayout(Comparison comparison)
    {
        var scenarios = comparison.Cases.Select(item => item.Result.Scenario).ToList();
        var counts = scenarios.CountBy(scenario => scenario.InitialEnergy).ToList();
        var hasPanels = counts.Count > 1 && counts.TrueForAll(count => count.Value > 1);
        var distributions = hasPanels ? counts.ConvertAll(count => count.Key) : [];
        PanelTitles = [.. distributions.Select(distribution => $"{distribution} initial energies")];

        var styles = Style.OfCases(scenarios, scenario => distributions.IndexOf(scenario.InitialEnergy));
        var placed = new List<PlacedCase>();
        foreach (var ((name, result), style) in comparison.Cases.Zip(styles))
        {
            var distribution = result.Scenario.InitialEnergy;
            var ending = $", {distribution}";
            var isInTitle = hasPanels && name.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
            var panel = hasPanels ? distributions.IndexOf(distribution) : (int?)null;
            placed.Add(new(name, isInTitle ? name[..^ending.Length] : name, result, style, panel));
        }

        Cases = placed.ConvertAll(one => one with { LivesLongest = LivesLongest(one, placed) });
    }

    public List<PlacedCase> Cases { get; }

    /// <summary>Empty if all cases share one panel.</summary>
    public ImmutableList<string> PanelTitles { get; }

    private static bool LivesLongest(PlacedCase one, List<PlacedCase> all)
    {
        var rivals = all.FindAll(other => other.Panel == one.Panel && !ReferenceEquals(other, one));
        bool IsShorter(Estimate rival) => rival.StillAlive == default && rival.High < one.Result.LifetimeSlots.Low;
        return rivals.Count > 0 && rivals.TrueForAll(rival => IsShorter(rival.Result.LifetimeSlots));
    }
}
