using static CbPa.RandomStream;

namespace CbPa;

/// <summary>
/// The one-bit rule of Mudumbai, Hespanha, Madhow and Barriac. In each round every sender tries a small change of
/// phase, and all keep theirs if the base station hears a stronger pilot.
/// </summary>
internal static class OneBitRule
{
    /// <summary>Runs so many rounds at the present weights, and charges for their pilots and answers.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Synchronise(Cluster cluster, int rounds)
    {
        var scenario = cluster.Scenario;
        var key = cluster.Slot == 0 ? "syncRounds" : "resyncRounds";
        cluster.Workload.Add(key, (double)rounds * (cluster.Size + Workload.OverheadSteps));
        var repeat = cluster.Slot * Limits.Links + cluster.LinkIndex;
        var (changes, noise) = (
            cluster.Site.Stream(Purpose.Sync, repeat),
            cluster.Site.Stream(Purpose.PilotNoise, repeat)
        );
        var inStepField = cluster.Sum((in node) => node.Weight * node.Gain);
        var noiseDeviation = scenario.PilotSnrDb is { } db ? inStepField * Math.Sqrt(LinkBudget.FromDb(-db) / 2) : 0;
        var nodes = cluster.Nodes;
        var trials = new Phasors[nodes.Length];
        var kept = FieldAtTrialPhases(nodes, trials, changes, default, stepDegrees: 0);
        for (var round = 0; round < rounds; round++)
        {
            if (round % 16 == 15)
            {
                cluster.ReportProgress(cluster.Slot == 0 ? (double)round / rounds : cluster.LifeFraction);
            }

            var places = new Vector<long>((long)round * cluster.Size - cluster.FirstNode);
            var tried = FieldAtTrialPhases(nodes, trials, changes, places, scenario.SyncStepDegrees);
            var toBeatWatts = MeasuredWatts(kept, ref noise, noiseDeviation) * (1 + Tolerance.Signal);
            if (MeasuredWatts(tried, ref noise, noiseDeviation) > toBeatWatts)
            {
                kept = tried;
                for (var i = 0; i < nodes.Length; i++)
                {
                    nodes[i].Carrier = trials[i];
                }
            }
        }

        // Under noise, the best measurement so far is biased upward. So each round measures the kept phases again,
        // which takes a second pilot.
        cluster.PayForPilots(scenario.PilotSnrDb is null ? rounds : 2 * rounds);
        cluster.PayFor(new(Broadcasts: rounds));
    }

    // Returns the field at the trial phases. A node that does not send keeps its phase.
    [MethodImpl(AggressiveOptimization)]
    private static Complex FieldAtTrialPhases(
        Span<NodeVector> nodes,
        Phasors[] trials,
        RandomStream changes,
        Vector<long> places,
        double stepDegrees
    )
    {
        foreach (ref var node in nodes)
        {
            var sends = node.Weight.IsPositive();
            node.RandomPair.First = changes.AnglesAt(places + node.RandomIndex, stepDegrees).Where(sends);
        }

        Phasors field = default;
        for (var i = 0; i < nodes.Length; i++)
        {
            ref var node = ref nodes[i];
            trials[i] = node.Carrier * Phasors.Unit(node.RandomPair.First);
            field += Equations.Received(node.Weight, node.Gain, trials[i]);
        }

        return field.Sum();
    }

    [MethodImpl(AggressiveInlining)]
    private static double MeasuredWatts(Complex field, ref RandomStream noise, double deviation)
    {
        if (deviation > 0)
        {
            var normals = Normals(noise.PairsAt(Vector<long>.Indices));
            noise.Skip(4);
            field += deviation * new Complex(normals[0], normals[1]);
        }

        return field.Real * field.Real + field.Imaginary * field.Imaginary;
    }
}
