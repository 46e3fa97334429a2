namespace CbPa;

/// <summary>What a strategy's weights depend on. This decides its messages, and which shortcuts apply.</summary>
internal enum Dependence
{
    Anything,

    /// <summary>u follows from the node's own charge e/E_max.</summary>
    OwnEnergy,

    /// <summary>The channel, and which nodes are retired.</summary>
    Channel,

    /// <summary>u is 1.</summary>
    Nothing,
}

/// <summary>How the nodes of a cluster choose their weights.</summary>
public sealed partial record Strategy
{
    internal Strategy(string name) => Name = name;

    /// <summary>The name used in files, tables and legends.</summary>
    public string Name { get; }

    /// <summary>It sets every amplitude itself, so there are no levels and no common scale.</summary>
    internal bool SetsAmplitudes { get; init; }

    /// <summary>It is known to set the amplitudes so that they give the SNR aimed for.</summary>
    internal bool SteersSnr { get; init; }

    /// <summary>It may leave a node silent to save its battery. Otherwise u = 0 is rounded like any weight.</summary>
    internal bool LetsNodesSleep { get; init; }

    /// <summary>It has no SNR to spare, so a sender that runs out between allocations is replaced at once.</summary>
    internal bool ReplacesAtOnce { get; init; }

    /// <summary>Its weights follow the gains, which (18) does not allow for.</summary>
    internal bool FavoursGoodChannels { get; init; }

    internal Dependence DependsOn { get; init; }

    /// <summary>It was made by a factory method such as Strategy.From.</summary>
    internal bool IsCustom { get; init; }

    /// <summary>It came from a saved result, which holds a user's strategy by name only.</summary>
    internal bool LacksCode { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
