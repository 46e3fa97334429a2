namespace CbPa;

/// <summary>
/// Exact solutions of the centralised problems. By the KKT conditions both are wᵢ = min(λ·aᵢ, √P_max):
/// weights follow the gains, and the strongest nodes sit at the cap.
/// </summary>
public static class Centralised
{
    /// <summary>Problem (12): the weights that give the most signal for a total power.</summary>
    /// <exception cref="InputException">The problem is infeasible.</exception>
    public static double[] MaxGain(IReadOnlyList<double> gains, double totalPowerWatts, double maxPowerWatts = double.PositiveInfinity)
    {
        var weights = new double[gains.Count];
        if (!Solve(Checked(gains, totalPowerWatts, maxPowerWatts), Math.Sqrt(maxPowerWatts), totalPowerWatts, fixPower: true, weights))
        {
            // Nodes with no gain add nothing to the signal, but (12) must still spend all of P_tot.
            var (spare, idle) = (totalPowerWatts - weights.Sum(w => w * w), weights.Count(w => w == 0));
            return spare <= idle * maxPowerWatts ? [.. weights.Select(w => w > 0 ? w : Math.Sqrt(spare / idle))]
                : throw new InputException($"Problem (12) is infeasible: {gains.Count} nodes of {maxPowerWatts:G4} W cannot radiate {totalPowerWatts:G4} W. Lower the total or raise the cap.");
        }

        return weights;
    }

    /// <summary>Problem (13): the weights that reach a linear SNR with the least power.</summary>
    /// <exception cref="InputException">The problem is infeasible.</exception>
    public static double[] MinPower(IReadOnlyList<double> gains, double snr, double noiseWatts, double maxPowerWatts = double.PositiveInfinity)
    {
        var weights = new double[gains.Count];
        return Solve(Checked(gains, snr, noiseWatts, maxPowerWatts), Math.Sqrt(maxPowerWatts), Math.Sqrt(snr * noiseWatts), fixPower: false, weights)
            ? weights
            : throw new InputException($"Problem (13) is infeasible: with every node at the cap the SNR is {Math.Pow(gains.Zip(weights, (a, w) => a * w).Sum(), 2) / noiseWatts:G4}, short of {snr:G4}. Add nodes or raise the cap.");
    }

    /// <summary>Meets Σw² = goal, or else Σa·w = goal. If it cannot, it returns false with every useful node at the cap.</summary>
    internal static bool Solve(ReadOnlySpan<double> gains, double cap, double goal, bool fixPower, Span<double> weights)
    {
        // Capping a node only raises λ, so capped nodes stay capped and a few passes find them all.
        var lambda = 0.0;
        for (var before = -1; ;)
        {
            double rest = goal, freeSquares = 0;
            var capped = 0;
            foreach (var gain in gains)
            {
                if (lambda * gain >= cap)
                {
                    capped++;
                    rest -= cap * (fixPower ? cap : gain);
                }
                else
                {
                    freeSquares += gain * gain;
                }
            }

            if (capped == before || freeSquares == 0)
            {
                for (var i = 0; i < gains.Length; i++)
                {
                    weights[i] = Math.Min(lambda * gains[i], cap);
                }

                return freeSquares > 0 || rest <= 1e-12 * goal;
            }

            before = capped;
            var ratio = Math.Max(rest, 0) / freeSquares;
            lambda = Math.Max(lambda, fixPower ? Math.Sqrt(ratio) : ratio);
        }
    }

    private static double[] Checked(IReadOnlyList<double> gains, params double[] positives) =>
        gains.All(gain => gain >= 0 && double.IsFinite(gain)) && positives.All(value => value > 0) && positives[..^1].All(double.IsFinite) ? [.. gains]
            : throw new InputException($"Gains must be finite and not negative, and powers and the SNR finite and above zero.");
}
