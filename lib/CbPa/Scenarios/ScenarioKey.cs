using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace CbPa;

/// <summary>A property of <see cref="Scenario"/>, reached by its name in files and sweeps.</summary>
internal sealed class ScenarioKey(PropertyInfo property)
{
    private readonly KeyAttribute declared = property.GetCustomAttribute<KeyAttribute>() ?? new(Shortcuts.None);

    public static IReadOnlyList<ScenarioKey> All { get; } =
    [.. typeof(Scenario).GetProperties(BindingFlags.Public | BindingFlags.Instance).Select(p => new ScenarioKey(p))];

    public string Name { get; } = JsonNamingPolicy.CamelCase.ConvertName(property.Name);

    public Type Type { get; } = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    public (double Min, double Max)? Range => declared.Range;

    public Shortcuts SupportedBy => declared.SupportedBy;

    public string[] Needs => declared.Needs;

    public bool IsWhole => Type == typeof(int) || Type == typeof(long);

    public bool IsOptional => Get(Scenario.Paper) is null;

    /// <summary>The values that have names, for keys that are a choice.</summary>
    public IEnumerable<object> Choices => Type.IsEnum ? Enum.GetValues(Type).Cast<object>() : BuiltIn.ValuesOf(Type);

    /// <param name="name">As it was typed.</param>
    /// <param name="otherwise">What to advise for a name that is like no key.</param>
    /// <param name="otherNames">Further names that it might have been meant for.</param>
    public static ScenarioKey Find(string name, string otherwise = "Use a newer CbPa.", params string[] otherNames) =>
        All.FirstOrDefault(key => Spelling.Same(key.Name, name))
        ?? throw new InputException(
            $"Unknown key '{name}'. {KeyAdvice.For(name, [.. All.Select(k => k.Name), .. otherNames]) ?? otherwise}"
        );

    /// <summary>The keys in which a scenario differs from the paper's example.</summary>
    public static IEnumerable<ScenarioKey> ChangedIn(Scenario scenario) => All.Where(key => key.IsChangedIn(scenario));

    public static string Describe(Scenario scenario)
    {
        var changes = ChangedIn(scenario).Select(key => $"{key.Name} {Text(key.Get(scenario))}").ToList();
        return changes.Count == 0 ? "the paper's CB-PA example" : string.Join(", ", changes);
    }

    /// <summary>A value as a file or the command line spells it.</summary>
    public static string Text(object? value) =>
        value switch
        {
            null => "none",
            bool flag => flag ? "true" : "false",
            Enum choice => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
            IEnumerable<double> list => $"[{string.Join(", ", list.Select(number => Text(number)))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public object? Get(Scenario scenario) => property.GetValue(scenario);

    /// <summary>What it would take for this key to have an effect in a scenario; null if it has one.</summary>
    public string? MissingCondition(Scenario scenario)
    {
        bool Holds(string condition) =>
            condition.Split(' ') is [var name, var value]
                ? Text(Find(name).Get(scenario)) == value
                : Find(condition).IsChangedIn(scenario);
        static string Quoted(string condition) =>
            condition.Split(' ') is [var name, var value] ? $"{name} '{value}'" : condition;
        if (Array.Find(declared.ReplacedBy, Holds) is { } rival)
        {
            return $"removing {Quoted(rival)}, which replaces it";
        }

        return Needs is [] || Needs.Any(Holds) ? null : string.Join(" or ", Needs.Select(Quoted));
    }

    public Scenario With(Scenario scenario, object? value)
    {
        var changed = scenario with { };
        property.SetValue(changed, Accept(value));
        return changed;
    }

    /// <summary>Turns a number, name or object into this key's type, or says why it does not fit.</summary>
    public object? Accept(object? value)
    {
        if (value is null && IsOptional)
        {
            return null;
        }

        value = value is string text ? Unquoted(text) : value;
        if (value is long && Type == typeof(long) && Range is null)
        {
            return value;
        }

        if (value is int or long or double or float or decimal && (IsWhole || Type == typeof(double)))
        {
            var number = Convert.ToDouble(value, CultureInfo.InvariantCulture);
            var fits =
                number >= (Range?.Min ?? -9e15)
                && number <= (Range?.Max ?? 9e15)
                && (!IsWhole || double.IsInteger(number));
            return fits
                ? Convert.ChangeType(number, Type, CultureInfo.InvariantCulture)
                : throw InvalidValueError(value);
        }

        if (value is string name)
        {
            return Choices.FirstOrDefault(choice => Spelling.Same(Text(choice), name))
                ?? throw InvalidValueError(value);
        }

        var isValid = Type.IsInstanceOfType(value) && (!Type.IsEnum || Enum.IsDefined(Type, value));
        return isValid ? value : throw InvalidValueError(value);
    }

    public InputException InvalidValueError(object? value)
    {
        var range = Range is var (min, max) ? Sentences.Of($" from {min:G7} to {max:G7}{KeyAdvice.UnitOf(Name)}") : "";
        var expected = Type switch
        {
            _ when IsWhole => "a whole number" + range,
            _ when Type == typeof(double) => "a number" + range,
            _ when Type == typeof(bool) => "true or false",
            _ when Type == typeof(NodeTable) => "an object with lists x, y, energy or gain",
            _ when Type == typeof(World) => "made in C#, by World.From",
            _ when Choices.Any() => "one of " + string.Join(", ", Choices.Select(Text)),
            _ => "a list of numbers",
        };
        var given = value is string text ? $"the text \"{text}\"" : Text(value);
        return new($"'{Name}' must be {expected}, not {given}.") { Key = Name };
    }

    private bool IsChangedIn(Scenario scenario) => !Equals(Get(scenario), Get(Scenario.Paper));

    // A number or a truth value in quotes, as spreadsheets and templates write them.
    private object Unquoted(string text)
    {
        if (Type == typeof(bool) && bool.TryParse(text, out var flag))
        {
            return flag;
        }

        if (IsWhole && long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        var isNumeric = IsWhole || Type == typeof(double);
        return isNumeric && Spelling.Number(text) is { } number ? number : text;
    }
}
