namespace CbPa;

/// <summary>
/// Our model of Brown and Poor's round-trip synchronisation. The base station's beacon is passed along a chain of the
/// nodes and back, which leaves node i with ψᵢ = −εᵢ + Σ_{k&lt;i} f_k + Σ_{k≥i} b_k.
/// </summary>
internal static class RoundTrip
{
    /// <summary>Sets the phases of the nodes not retired, and charges for the beacons.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Synchronise(Cluster cluster)
    {
        var chain = cluster.Unretired;
        var random = cluster.Site.Stream(
            RandomStream.Purpose.RoundTrip,
            cluster.Slot * Limits.Links + cluster.LinkIndex
        );
        var normals = PaddedArray(3 * chain);
        for (var i = 0; i < normals.Length; i += Doubles.Count)
        {
            RandomStream.Normals(random.PairsAt(Vector<long>.Indices + new Vector<long>(i))).CopyTo(normals, i);
        }

        var hopsBack = 0.0;
        for (var hop = 0; hop < chain - 1; hop++)
        {
            hopsBack += normals[3 * hop + 2];
        }

        var beaconRadians = double.DegreesToRadians(cluster.Scenario.BeaconErrorDegrees);
        var hopRadians = double.DegreesToRadians(cluster.Scenario.HopErrorDegrees);
        var (place, hops) = (0, hopsBack);
        foreach (ref var node in cluster.Nodes)
        {
            Doubles radians = default,
                beacons = default;
            for (var lane = 0; lane < Doubles.Count; lane++)
            {
                if (node.Unretired.IsTrueAt(lane))
                {
                    radians.At(lane) = hopRadians * hops - beaconRadians * normals[3 * place];
                    hops += normals[3 * place + 1] - normals[3 * place + 2];

                    // It hears the base station, and sends one and hears one for each of its neighbours in the chain.
                    beacons.At(lane) = 1 + (place > 0 ? 2 : 0) + (place < chain - 1 ? 2 : 0);
                    place++;
                }
            }

            var carrier = Phasors.Unit(radians);
            node.Carrier.Real = Choose(node.Unretired, carrier.Real, node.Carrier.Real);
            node.Carrier.Imaginary = Choose(node.Unretired, carrier.Imaginary, node.Carrier.Imaginary);
            cluster.Ledger.PayForMessages(ref node.Joules, beacons);
        }

        cluster.Ledger.CountMessages(Math.Max(2 * chain - 1, 0));
    }
}
