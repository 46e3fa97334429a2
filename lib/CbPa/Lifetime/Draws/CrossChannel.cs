namespace CbPa;

/// <summary>The paths of (31) from one cluster's nodes to the other links' base stations.</summary>
internal sealed class CrossChannel(Cluster cluster)
{
    // For each [base station][vector of nodes]: the phase left over by the steering, and the path's own shadowing.
    private readonly (Phasors Steering, Doubles Gain)[][] paths =
    [
        .. Enumerable.Range(0, cluster.Scenario.Links).Select(_ => new (Phasors, Doubles)[cluster.Nodes.Length]),
    ];

    private IEnumerable<int> Others => Enumerable.Range(0, paths.Length).Where(station => station != cluster.LinkIndex);

    public void Start()
    {
        var positions = cluster.Positions;
        foreach (var station in Others)
        {
            var (aim, seen) = (cluster.Model.DirectionOf(cluster.LinkIndex), cluster.Model.DirectionOf(station));
            var radians = Array.ConvertAll(positions, position => position.PhaseRadians(aim, seen));
            for (var vector = 0; vector < paths[station].Length; vector++)
            {
                paths[station][vector].Steering = Phasors.Unit(Load(radians, vector));
            }
        }

        DrawGains();
    }

    public void DrawGains()
    {
        var selection = cluster.Slot == 0 ? cluster.Site.Selection : null;
        foreach (var station in Others)
        {
            var random = cluster.Site.Stream(RandomStream.Purpose.CrossGain, cluster.Slot);
            random.Skip((long)cluster.FirstNode * paths.Length + (long)station * cluster.Size);
            for (var i = 0; i < cluster.Size; i++)
            {
                paths[station][i / Doubles.Count].Gain.At(i) = selection?.CrossGain(cluster.FirstNode + i, station)
                    ?? Math.Exp(cluster.Scenario.ShadowingNepers * random.Gaussian());
            }
        }
    }

    /// <summary>What a unit weight at one node adds at a base station.</summary>
    [MethodImpl(AggressiveInlining)]
    public Complex Path(int node, int station)
    {
        ref var path = ref paths[station][node / Doubles.Count];
        return Equations.Leaked(Doubles.One, path.Gain, path.Steering, cluster[node].Carrier).At(node);
    }

    [MethodImpl(AggressiveOptimization)]
    public double LeakWatts(int station)
    {
        Phasors field = default;
        var vector = 0;
        foreach (ref var node in cluster.Nodes)
        {
            ref var path = ref paths[station][vector++];
            field += Equations.Leaked(node.Weight, path.Gain, path.Steering, node.Carrier);
        }

        return field.PowerOfSum();
    }
}
