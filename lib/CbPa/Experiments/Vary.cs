using System.Collections;

namespace CbPa;

/// <summary>One axis of a sweep: its name, its values, and how each changes a scenario.</summary>
public sealed class Vary
{
    private readonly Func<Scenario, object?, Scenario> apply;

    // The keys whose values the labels of this axis state. Those of a user's function are not known.
    private readonly string[] namedKeys;

    private Vary(string key, object?[] values, Func<Scenario, object?, Scenario> apply, params string[] namedKeys)
    {
        if (string.IsNullOrWhiteSpace(key) || values.Length is 0 or > Limits.SweepPoints)
        {
            throw new InputException($"'{key}' needs a name, and 1 to {Limits.SweepPoints} values to sweep over.");
        }

        Key = key;
        Values = values.AsReadOnly();
        this.apply = apply;
        this.namedKeys = namedKeys;
    }

    /// <summary>
    /// The paper's 32 readings, named "default" or as in "round to nearest + moments as printed". Each settles
    /// rounding, scaleFrom, nodeCutoff and judgeSnr, and either keeps shadowingDb or halves it.
    /// </summary>
    public static Vary Readings { get; } =
        new(
            "reading",
            [.. PaperReadings.Names],
            (scenario, reading) => PaperReadings.Apply(scenario, (string)reading!),
            "rounding",
            "scaleFrom",
            "nodeCutoff",
            "judgeSnr"
        );

    /// <summary>The key, as a scenario file spells it; or the name of an axis of your own.</summary>
    public string Key { get; }

    /// <summary>The values, in the key's own type.</summary>
    public IReadOnlyList<object?> Values { get; }

    /// <summary>
    /// For example <c>Vary.Over("levels", 2, 4, 8)</c> or <c>Vary.Over("strategy", Strategy.EqualPower, mine)</c>.
    /// </summary>
    public static Vary Over<T>(string key, params T[] values)
    {
        if (Array.Exists(ScenarioFile.FileKeys, name => Spelling.Same(name, key)))
        {
            throw new InputException(
                $"'{key}' belongs to the file and cannot be swept. Make one scenario file for each value."
            );
        }

        var found = ScenarioKey.Find(
            key,
            $"""
            docs/scenarios.md lists the keys. For an axis of your own, write in C#:
            Vary.Over("{key}", values, (scenario, value) => scenario with {"{ … }"}).
            """
        );

        // A list or a range arrives as one value.
        var given =
            values is [IEnumerable list and not string] && found.Type != typeof(IReadOnlyList<double>) ? list : values;
        var accepted = given.Cast<object?>().Select(found.Accept);
        return new(found.Name, [.. accepted.Take(Limits.SweepPoints + 1)], found.With, found.Name);
    }

    /// <summary>
    /// An axis of anything, as in <c>Vary.Over("p", [1, 2], (s, p) => s with { Strategy = Power(p) })</c>.
    /// </summary>
    public static Vary Over<T>(string name, IEnumerable<T> values, Func<Scenario, T, Scenario> apply) =>
        new(name, [.. values.Take(Limits.SweepPoints + 1)], (scenario, value) => apply(scenario, (T)value!));

    /// <summary>The scenario at one of the <see cref="Values"/>.</summary>
    public Scenario Apply(Scenario scenario, object? value) => apply(scenario, value);

    /// <summary>Applies one value of each axis in turn. Refuses them if a label would be untrue.</summary>
    internal static Scenario ApplyAll(Scenario scenario, IEnumerable<(Vary Axis, object? Value)> settings)
    {
        var setBy = new Dictionary<ScenarioKey, Vary>();
        foreach (var (axis, value) in settings)
        {
            var changed = axis.Apply(scenario, value);
            foreach (var key in ScenarioKey.All)
            {
                var newValue = key.Get(changed);
                var isChanged = !Equals(newValue, key.Get(scenario));
                if (isChanged && setBy.Remove(key, out var earlier))
                {
                    // A user's axis may set many keys, as a preset does, and leave some for later axes to vary.
                    var isNeeded =
                        earlier.namedKeys.Contains(key.Name)
                        || newValue is Strategy or World
                        || !setBy.ContainsValue(earlier);

                    // An axis that builds on the earlier value, as by halving it, gives another value the second time.
                    var again = key.Get(axis.Apply(key.With(scenario, newValue), value));
                    ScenarioRules.RefuseIf(
                        isNeeded && ScenarioKey.Text(again) == ScenarioKey.Text(newValue),
                        key.Name,
                        $"is set by the axis '{earlier.Key}', and then overwritten by '{axis.Key}'. Remove one of them."
                    );
                }

                if (isChanged || axis.namedKeys.Contains(key.Name))
                {
                    setBy[key] = axis;
                }
            }

            ScenarioRules.RefuseIf(
                axis.namedKeys is ["nodes"] && changed.NodeTable is not null,
                "nodes",
                $"cannot be swept, because the node table sets it. Remove the table."
            );
            scenario = changed;
        }

        return scenario;
    }
}
