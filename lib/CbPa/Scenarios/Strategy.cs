namespace CbPa;

/// <summary>How the nodes of a cluster choose their weights.</summary>
public sealed partial record Strategy
{
    /// <summary>The name used in files, tables and legends.</summary>
    public string Name { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
