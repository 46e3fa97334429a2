using System.Reflection;

namespace CbPa.Notebooks;

/// <summary>A position of some axes as C#, ready to follow a scenario's name.</summary>
internal static class ScenarioCode
{
    /// <summary>The key that an axis sets, unless it is an axis of the user's own.</summary>
    public static ScenarioKey? KeyOf(Vary axis) => ScenarioKey.All.FirstOrDefault(key => key.Name == axis.Key);

    public static string With(Scenario given, Scenario changed, List<(Vary Axis, object? Value)> position)
    {
        var keys = position
            .Select(one => KeyOf(one.Axis))
            .OfType<ScenarioKey>()
            .Union(ScenarioKey.All.Where(key => !Equals(key.Get(given), key.Get(changed))))
            .Select(key => (Name: char.ToUpperInvariant(key.Name[0]) + key.Name[1..], Value: key.Get(changed)))
            .ToLookup(key => Literal(key.Value) is not null);
        var settings = string.Join(", ", keys[true].Select(key => $"{key.Name} = {Literal(key.Value)}"));

        // A strategy or a world of the user's own has a name in their code that we cannot know.
        var ownAxes = position
            .Where(one => KeyOf(one.Axis) is null)
            .Select(one => $"{one.Axis.Key} {KeyLabels.Value(one.Value)}");
        var yours = keys[false].Select(key => $"your {key.Name} '{key.Value}'").ToList();
        var remark = yours is [] ? "" : $" // and {string.Join(", ", yours.Concat(ownAxes))}".ReplaceLineEndings(" ");
        return $"with {{ {settings} }}{remark}";
    }

    private static string? Literal(object? value) =>
        value switch
        {
            null => "null",
            Enum choice => $"{choice.GetType().Name}.{choice}",
            bool or int or long or double or IEnumerable<double> => ScenarioKey.Text(value),
            _ => value
                .GetType()
                .GetProperties(BindingFlags.Public | BindingFlags.Static)
                .Where(property => value.Equals(property.GetValue(null)))
                .Select(property => $"{value.GetType().Name}.{property.Name}")
                .FirstOrDefault(),
        };
}
