namespace CbPa;

/// <summary>Named results that met the same clusters.</summary>
public sealed class Comparison
{
    internal Comparison((string Name, Result Result)[] cases) => Cases = cases.AsReadOnly();

    /// <summary>The results in the order given. The first is the baseline.</summary>
    public IReadOnlyList<(string Name, Result Result)> Cases { get; }

    /// <summary>The result of this name.</summary>
    public Result this[string name] =>
        Cases.FirstOrDefault(item => item.Name == name).Result
        ?? throw new InputException(
            $"""
            No result is named '{name}'.
            The names are {string.Join(", ", Cases.Select(item => $"'{item.Name}'"))}.
            """
        );
}
