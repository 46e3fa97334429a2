namespace CbPa;

/// <summary>One axis of a sweep: a scenario key and the values that it takes.</summary>
public sealed class Vary
{
    private Vary(ScenarioKey key, object?[] values) => (ScenarioKey, Values) = (key, values);

    /// <summary>The key, as a scenario file spells it.</summary>
    public string Key => ScenarioKey.Name;

    /// <summary>The values, in the key's own type.</summary>
    public IReadOnlyList<object?> Values { get; }

    internal ScenarioKey ScenarioKey { get; }

    /// <summary>
    /// For example <c>Vary.Over("levels", 2, 4, 8)</c> or <c>Vary.Over("strategy", Strategy.EqualPower, mine)</c>.
    /// </summary>
    public static Vary Over<T>(string key, params T[] values)
    {
        if (Array.Exists(ScenarioFile.FileKeys, name => Spelling.Same(name, key)))
        {
            throw new InputException(
                $"'{key}' belongs to the file and cannot be swept. Make one scenario file for each value.");
        }

        var found = ScenarioKey.Find(key);
        return values.Length is > 0 and <= Limits.SweepPoints
            ? new(found, [.. values.Select(value => found.Accept(value))])
            : throw new InputException(
                $"'{found.Name}' needs 1 to {Limits.SweepPoints} values to sweep over, not {values.Length}.");
    }
}
