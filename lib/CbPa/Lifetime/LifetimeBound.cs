using MathNet.Numerics.RootFinding;

namespace CbPa;

/// <summary>
/// The most slots that any schedule could keep a cluster above the floor. Over τ slots a node can draw e/(τT) on average,
/// which buys it a limited mean amplitude; those amplitudes, times the gains, must still add up to √(γ_min·σ²).
/// </summary>
internal static class LifetimeBound
{
    /// <summary>Why the bound says nothing about a scenario, or null if it holds.</summary>
    public static string? WhyNot(Scenario scenario) =>
        scenario.RedrawChannelEvery > 0 ? "it needs a static channel, and redrawChannelEvery is set"
        : scenario.JudgeSnr == JudgeSnr.Average ? "it limits the received SNR, and judgeSnr is 'average'"
        : null;

    public static double Slots(Model model, ReadOnlyMemory<double> energyJoules, ReadOnlyMemory<double> gains)
    {
        var (transmitter, seconds) = (model.Transmitter, model.Scenario.SlotSeconds);

        // The model lets a tie live, so the bound must too.
        var needed = Math.Sqrt(model.FloorSnr * model.NoiseWatts) * (1 - Ties.Signal);
        double rootSum = 0, gainSum = 0;
        var joules = energyJoules.Span;
        var gain = gains.Span;
        for (var i = 0; i < joules.Length; i++)
        {
            rootSum += gain[i] * Math.Sqrt(joules[i]);
            gainSum += joules[i] > 0 ? gain[i] : 0;
        }

        var ideal = model.Scenario.AmplifierEfficiency * rootSum * rootSum / (needed * needed * seconds);
        if (transmitter.IsIdeal || ideal == 0)
        {
            return ideal;
        }

        if (gainSum * transmitter.MaxAmplitude <= needed)
        {
            return 0;
        }

        double Surplus(double logSlots)
        {
            var (sum, lifeSeconds) = (0.0, Math.Exp(logSlots) * seconds);
            for (var i = 0; i < gains.Length; i++)
            {
                sum += gains.Span[i] * transmitter.BestMeanAmplitude(energyJoules.Span[i] / lifeSeconds);
            }

            return sum / needed - 1;
        }

        // No real transmitter beats the ideal one, which brackets the root from above.
        var high = Math.Log(ideal) + 1;
        var low = high - 4;
        while (Surplus(low) < 0)
        {
            (low, high) = (low - 4, low);
        }

        return Math.Exp(Brent.FindRoot(Surplus, low, high, 1e-12, 500));
    }
}
