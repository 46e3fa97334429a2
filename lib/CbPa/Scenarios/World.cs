namespace CbPa;

/// <summary>What happens to the nodes of a cluster: their channel, energy that comes or goes, and death.</summary>
public sealed partial record World
{
    internal World(string name) => Name = name;

    /// <summary>The name used in messages, tables and saved results.</summary>
    public string Name { get; }

    /// <summary>It came from a saved result, which holds a world by name only.</summary>
    internal bool LacksCode { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
