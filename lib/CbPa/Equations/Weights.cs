namespace CbPa;

// How the weights are chosen. A pair of moments is a mean m and a mean square σ² + m².
internal static partial class Equations
{
    /// <summary>(12): max |Σ a·w|² with Σ w² = P gives w = λ·a, where λ = √(P/Σa²).</summary>
    public static double MaxGainFactor(double totalWatts, double sumOfSquaredGains) =>
        Math.Sqrt(totalWatts / sumOfSquaredGains);

    /// <summary>(13): min Σ w² with Σ a·w = √(γ̄·σ²) gives w = λ·a, where λ = √(γ̄·σ²)/Σa².</summary>
    public static double MinPowerFactor(double signalAmplitude, double sumOfSquaredGains) =>
        signalAmplitude / sumOfSquaredGains;

    /// <summary>(14): w = w_max·u.</summary>
    public static Doubles Weight(Doubles scale, Doubles normalisedWeight) => scale * normalisedWeight;

    /// <summary>(15): u = e/E_max.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Doubles Share(Doubles joules, double batteryJoules) => joules / batteryJoules;

    /// <summary>
    /// (16), (25), (32): γ̄·σ² = E{|Σ w·a|²} = E{a²}·Σw² + m_a²·((Σw)² − Σw²), for given weights. Phase errors leave a
    /// share of the second term, the coherence.
    /// </summary>
    public static double ExpectedSignalWatts(double sum, double sumOfSquares, Moments gain, double coherence) =>
        gain.MeanSquare * sumOfSquares + gain.Mean * gain.Mean * coherence * (sum * sum - sumOfSquares);

    /// <summary>(17), (26): γ̄·σ² = w_max²·(N·E{u²}·E{a²} + N·(N − 1)·m_u²·m_a²). For CB-EPA, u = 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double MeanSignalWatts(double scale, int nodes, Moments weight, Moments gain)
    {
        var ownTerms = nodes * gain.MeanSquare * weight.MeanSquare;
        var crossTerms = nodes * (nodes - 1.0) * gain.Mean * gain.Mean * weight.Mean * weight.Mean;
        return scale * scale * (ownTerms + crossTerms);
    }

    /// <summary>(18), (27): w_max = √(γ̄·σ² / (N·E{u²}·E{a²} + N·(N − 1)·m_u²·m_a²)), which solves (17).</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Scale(double snr, double noiseWatts, int nodes, Moments weight, Moments gain) =>
        Math.Sqrt(snr * noiseWatts / MeanSignalWatts(scale: 1, nodes, weight, gain));

    /// <summary>(19), (20): m_u = Σu/N and σ_u² + m_u² = Σu²/N.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Moments MomentsOf(double sum, double sumOfSquares, int nodes) =>
        (sum * (1.0 / nodes), sumOfSquares * (1.0 / nodes));
}
