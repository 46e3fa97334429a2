namespace CbPa;

/// <summary>All that the model knows of a strategy. Engines, overhead and advice ask it, and never test its name.</summary>
internal interface IStrategy
{
    /// <summary>It sets every amplitude itself, so there are no levels and no common scale.</summary>
    bool SetsAmplitudes { get; }

    /// <summary>It may leave a node silent to save its battery.</summary>
    bool LetsNodesSleep { get; }

    /// <summary>Its weights never change, so only the first allocation takes messages.</summary>
    bool IsAllocatedOnce { get; }

    /// <summary>Whether it is known when an allocation will next change a weight, so that those before can be skipped.</summary>
    bool IsForeseeable(Scenario scenario);

    /// <summary>Whether it uses a key that only some strategies use.</summary>
    bool Reads(string key);

    /// <summary>Refuses the keys that contradict it.</summary>
    void Check(Scenario scenario);

    /// <summary>The control messages of one allocation. A report, a command and a broadcast are one each.</summary>
    long MessagesPerAllocation(Scenario scenario, int nodes);

    /// <summary>What a reader should know about this strategy in this scenario, if anything.</summary>
    string? Caveat(Scenario scenario);

    /// <summary>Takes charge of a new cluster.</summary>
    Controller Control(Cluster cluster);
}

public sealed partial record Strategy
{
    internal Strategy(string name, IStrategy behaviour) => (Name, Behaviour) = (name, behaviour);

    internal IStrategy Behaviour { get; }
}
