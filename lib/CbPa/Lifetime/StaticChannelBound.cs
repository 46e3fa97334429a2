using MathNet.Numerics.RootFinding;

namespace CbPa;

/// <summary>
/// The lifetime bound on a static channel. Over τ slots a node can draw e/(τT) on average,
/// which buys it a limited mean amplitude; those amplitudes, times the gains, must still add up to √(γ_min·σ²).
/// </summary>
internal sealed class StaticChannelBound(
    Model model, Transmitter transmitter, double needed, ReadOnlyMemory<double> energyJoules, ReadOnlyMemory<double> gains)
{
    private readonly double slotSeconds = model.Scenario.SlotSeconds;

    public double Slots()
    {
        double rootSum = 0, gainSum = 0, bestGain = 0, totalJoules = 0;
        var joules = energyJoules.Span;
        var gain = gains.Span;
        for (var i = 0; i < joules.Length; i++)
        {
            var usable = joules[i] > 0 ? gain[i] : 0;
            rootSum += usable * Math.Sqrt(joules[i]);
            gainSum += usable;
            bestGain = double.MaxNative(bestGain, usable);
            totalJoules += joules[i];
        }

        var ideal = model.Scenario.AmplifierEfficiency * rootSum * rootSum / (needed * needed * slotSeconds);
        if (transmitter.IsIdeal || ideal == 0)
        {
            return ideal;
        }

        if (gainSum * transmitter.MaxAmplitude <= needed)
        {
            return 0;
        }

        var wholeNodes = totalJoules * (1 + Ties.Energy) / (CheapestSlotWatts(bestGain) * slotSeconds);
        return Math.Min(SharingTime(ideal), wholeNodes);
    }

    // Sharing time lets a fraction of a node be awake. In truth one sends alone, or two or more pay at least the lowest draw.
    private double CheapestSlotWatts(double bestGain)
    {
        var alone = needed / bestGain;
        var fewest = Math.Ceiling(alone / transmitter.MaxAmplitude);
        var togetherWatts = gains.Length > 1 ? Math.Max(fewest, 2) * transmitter.LeastWatts : double.PositiveInfinity;
        return fewest > 1 ? togetherWatts : Math.Min(transmitter.LeastWattsFor(alone), togetherWatts);
    }

    private double SharingTime(double idealSlots)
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
        var lifeSeconds = Math.Exp(logSlots) * slotSeconds;
        var joules = energyJoules.Span;
        var gain = gains.Span;
        var sum = 0.0;
        for (var i = 0; i < gain.Length; i++)
        {
            sum += gain[i] * transmitter.BestMeanAmplitude(joules[i] / lifeSeconds);
        }

        return sum / needed - 1;
    }
}
