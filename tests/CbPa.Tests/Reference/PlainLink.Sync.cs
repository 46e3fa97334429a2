using System.Numerics;
using static CbPa.RandomStream;
using static CbPa.Tests.PlainDraws;

namespace CbPa.Tests;

/// <summary>"Synchronisation" in docs/model.md.</summary>
internal sealed partial class PlainLink
{
    /// <summary>Whether the one-bit rule ran with one sender, whose field is as strong at any phase.</summary>
    public bool SynchronisedAlone { get; private set; }

    public void SynchroniseByOneBit(long slot, int rounds)
    {
        SynchronisedAlone |= nodes.Count(node => node.Sent * node.Gain > 0) == 1;
        var changes = draws.Stream(Purpose.Sync, 1000 * slot + number);
        for (var round = 0; round < rounds; round++)
        {
            var kept = nodes.Select(node => node.PhaseRadians).ToArray();
            var keptField = Field();
            foreach (var node in nodes)
            {
                var changeRadians = RadiansWithin(scenario.SyncStepDegrees, ref changes);
                node.PhaseRadians += node.Sent > 0 ? changeRadians : 0;
            }

            var isStronger = Field().Magnitude > keptField.Magnitude;
            if (!isStronger)
            {
                foreach (var (node, radians) in nodes.Zip(kept))
                    node.PhaseRadians = radians;
            }
        }

        PayForPilots(rounds);
        PayForMessages(rounds, _ => rounds);
    }

    private Complex Field() =>
        nodes.Select(node => Complex.FromPolarCoordinates(node.Sent * node.Gain, node.PhaseRadians))
            .Aggregate(Complex.Add);
}
