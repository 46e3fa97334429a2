namespace CbPa;

/// <summary>The control messages of one event, such as an allocation.</summary>
/// <param name="Broadcasts">Sent by the base station, and heard by every node.</param>
/// <param name="ForEachNode">Sent by each node, or to it alone.</param>
/// <param name="FromEachNeighbour">Of those, the ones that a node's neighbours hear.</param>
internal readonly record struct MessageCounts(double Broadcasts, double ForEachNode = 0, double FromEachNeighbour = 0)
{
    /// <summary>The messages of one allocation.</summary>
    public static MessageCounts ForAllocation(Scenario scenario) =>
        scenario switch
        {
            { Strategy.SetsAmplitudes: true } => new(0, 2), // a report, and a weight in return
            { ConsensusRounds: { } rounds } => new(0, rounds, rounds),
            { UsesMoments: false, Strategy.DependsOn: Dependence.Nothing or Dependence.OwnEnergy } => default,
            { Strategy.DependsOn: Dependence.Nothing } => new(1),
            _ => new(1, 1),
        };

    /// <summary>These messages multiplied by a factor, plus some more broadcasts.</summary>
    public MessageCounts Times(double factor, double moreBroadcasts) =>
        new(factor * Broadcasts + moreBroadcasts, factor * ForEachNode, factor * FromEachNeighbour);

    /// <summary>The number of messages in the cluster, when so many nodes take part.</summary>
    public double Total(double nodes) => Broadcasts + nodes * ForEachNode;

    /// <summary>The number of messages that one node sends or receives.</summary>
    public Doubles PerNode(Doubles neighbours) => new Doubles(Total(1)) + FromEachNeighbour * neighbours;
}
