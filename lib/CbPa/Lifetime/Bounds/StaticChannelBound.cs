using MathNet.Numerics.RootFinding;

namespace CbPa;

/// <summary>
/// The lifetime bound on a static channel. Over τ slots a node can draw e/(τT) on average, which buys it a limited
/// mean amplitude; those amplitudes, times the gains, must still add up to √(γ_min·σ²).
/// </summary>
internal sealed class StaticChannelBound(Cluster cluster, Transmitter transmitter, double neededAmplitude)
{
    private readonly double slotSeconds = cluster.Scenario.SlotSeconds;

    public double Slots()
    {
        var rootSum = cluster.Sum((in node) => node.Gain * Vector.SquareRoot(node.Joules));
        var ideal =
            cluster.Scenario.AmplifierEfficiency
            * rootSum
            * rootSum
            / (neededAmplitude * neededAmplitude * slotSeconds);
        if (transmitter.IsIdeal || ideal == 0)
        {
            return ideal;
        }

        var usableGains = cluster.ToArray((in node) => node.Gain.Where(node.Joules.IsPositive()));
        if (usableGains.Sum() * transmitter.MaxAmplitude <= neededAmplitude)
        {
            return 0;
        }

        var wholeNodes =
            cluster.InitialJoules * (1 + Tolerance.Energy) / (CheapestSlotWatts(usableGains.Max()) * slotSeconds);
        return Math.Min(TimeSharingBound(ideal), wholeNodes);
    }

    // Time sharing allows a fraction of a node to be awake. In a real slot, either one node sends alone, or at least
    // two nodes each pay the lowest draw.
    private double CheapestSlotWatts(double bestGain)
    {
        var alone = neededAmplitude / bestGain;
        var fewest = Math.Ceiling(alone / transmitter.MaxAmplitude);
        var togetherWatts = cluster.Size > 1 ? Math.Max(fewest, 2) * transmitter.MinWatts : double.PositiveInfinity;
        return fewest > 1 ? togetherWatts : Math.Min(transmitter.MinWattsFor(alone), togetherWatts);
    }

    private double TimeSharingBound(double idealSlots)
    {
        // No real transmitter beats the ideal one, which brackets the root from above.
        var high = Math.Log(idealSlots) + 1;
        var low = high - 4;
        while (Surplus(low) < 0)
        {
            (low, high) = (low - 4, low);
        }

        return Math.Exp(Brent.FindRoot(Surplus, low, high, 1e-12, 500));
    }

    private double Surplus(double logSlots)
    {
        var perSecond = Math.Exp(-logSlots) / slotSeconds;
        var signal = cluster.Sum((in node) => node.Gain * transmitter.BestMeanAmplitude(node.Joules * perSecond));
        return signal / neededAmplitude - 1;
    }
}
