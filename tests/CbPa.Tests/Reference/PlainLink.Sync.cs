using System.Numerics;
using static CbPa.RandomStream;
using static CbPa.Tests.PlainBudget;
using static CbPa.Tests.PlainDraws;

namespace CbPa.Tests;

/// <summary>"Synchronisation" in docs/model.md.</summary>
internal sealed partial class PlainLink
{
    public void Resynchronise(long slot)
    {
        if (scenario.SyncMethod == SyncMethod.RoundTrip)
            SynchroniseByRoundTrip(slot);
        else
            SynchroniseByOneBit(slot, scenario.ResyncRounds);
    }

    public void SynchroniseByOneBit(long slot, int rounds)
    {
        var isExact = scenario.PilotSnrDb is null;
        var changes = draws.Stream(Purpose.Sync, 1000 * slot + number);
        var noise = draws.Stream(Purpose.PilotNoise, 1000 * slot + number);
        for (var round = 0; round < rounds; round++)
        {
            var kept = nodes.Select(node => node.PhaseRadians).ToArray();
            var keptStrength = HeardStrength(ref noise);
            foreach (var node in nodes)
            {
                var changeRadians = RadiansWithin(scenario.SyncStepDegrees, ref changes);
                node.PhaseRadians += node.Sent > 0 ? changeRadians : 0;
            }

            var isStronger = HeardStrength(ref noise) > keptStrength * (1 + 0.5e-12); // a tie is not stronger
            if (!isStronger)
            {
                foreach (var (node, radians) in nodes.Zip(kept))
                    node.PhaseRadians = radians;
            }
        }

        PayForPilots(isExact ? rounds : 2 * rounds);
        PayForMessages(rounds, _ => rounds);
    }

    public void SynchroniseByRoundTrip(long slot)
    {
        var stream = draws.Stream(Purpose.RoundTrip, 1000 * slot + number);
        double ErrorRadians(double degrees) => double.DegreesToRadians(degrees) * PairNormal(ref stream);

        var chain = Unretired.ToArray();
        if (chain.Length == 0)
            return;

        var errors = Array.ConvertAll(chain, _ =>
            (
                Beacon: ErrorRadians(scenario.BeaconErrorDegrees),
                Forward: ErrorRadians(scenario.HopErrorDegrees),
                Back: ErrorRadians(scenario.HopErrorDegrees)
            )
        );
        var hops = errors[..^1];
        foreach (var (i, node) in chain.Index())
            node.PhaseRadians = -errors[i].Beacon + hops[..i].Sum(hop => hop.Forward) + hops[i..].Sum(hop => hop.Back);

        int ChainNeighbours(PlainNode node) => (node == chain[0] ? 0 : 1) + (node == chain[^1] ? 0 : 1);
        PayForMessages(2 * chain.Length - 1, node => 1 + 2 * ChainNeighbours(node));
    }

    /// <summary>How strong the base station hears a pilot at the present phases to be.</summary>
    private double HeardStrength(ref RandomStream noise)
    {
        var field = nodes
            .Select(node => Complex.FromPolarCoordinates(node.Sent * node.Gain, node.PhaseRadians))
            .Aggregate(Complex.Add);
        if (scenario.PilotSnrDb is not { } snrDb)
            return field.Magnitude;

        // The real and the imaginary part each have half of the noise's variance.
        var deviation = Math.Sqrt(0.5 / Linear(snrDb));
        var fieldInStep = nodes.Sum(node => node.Sent * node.Gain);
        return (field / fieldInStep + deviation * new Complex(PairNormal(ref noise), PairNormal(ref noise))).Magnitude;
    }
}
