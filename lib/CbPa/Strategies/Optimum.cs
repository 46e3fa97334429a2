namespace CbPa;

/// <summary>
/// Problem (12), the most signal for a total power; or (13), the least power for the SNR aimed for. Both ignore the
/// batteries.
/// </summary>
internal sealed class Optimum(bool fixPower) : IRule
{
    private Doubles[]? gains;

    [MethodImpl(AggressiveOptimization)]
    public void Allocate(Cluster cluster)
    {
        var nodes = cluster.Nodes;
        gains ??= new Doubles[nodes.Length];
        var reference = cluster.Channel.ReferencePhase();
        for (var i = 0; i < nodes.Length; i++)
        {
            gains[i] = nodes[i].PlanningGain(reference);
        }

        var (model, size) = (cluster.Model, cluster.Size);
        var cap = model.Transmitter.MaxAmplitude;
        var equalWeight = model.AverageSnr.ScaleFor(size, (1, 1)); // (27)
        var totalWatts = model.Scenario.TotalPowerWatts ?? size * equalWeight * equalWeight;
        var (lambda, isFeasible) = Centralised.Solve(
            gains,
            cap,
            fixPower ? totalWatts : model.NeededAmplitude,
            fixPower
        );
        cluster.IsInfeasible = !isFeasible;
        for (var i = 0; i < nodes.Length; i++)
        {
            nodes[i].NormalisedWeight = lambda * gains[i]; // the transmitter cuts it off at the cap
        }
    }
}
