namespace CbPa;

/// <summary>
/// Exact solutions of the centralised problems. By the KKT conditions both are wᵢ = min(λ·aᵢ, √P_max):
/// weights follow the gains, and the strongest nodes sit at the cap.
/// </summary>
public static class Centralised
{
    /// <summary>Problem (12): the weights that give the most signal for a total power.</summary>
    /// <exception cref="InputException">The problem is infeasible.</exception>
    public static double[] MaxGain(
        IReadOnlyList<double> gains,
        double totalPowerWatts,
        double maxPowerWatts = double.PositiveInfinity
    )
    {
        Check(gains, totalPowerWatts, maxPowerWatts);
        if (TrySolve(gains, maxPowerWatts, totalPowerWatts, fixPower: true, out var weights))
        {
            return weights;
        }

        // Nodes with no gain add nothing to the signal, but (12) must still spend all of P_tot.
        var spareWatts = totalPowerWatts - weights.Sum(w => w * w);
        var idle = weights.Count(w => w == 0);
        if (spareWatts <= idle * maxPowerWatts)
        {
            return [.. weights.Select(w => w > 0 ? w : Math.Sqrt(spareWatts / idle))];
        }

        throw new InputException(
            $"""
            Problem (12) is infeasible: {gains.Count} nodes of {maxPowerWatts:G4} W cannot radiate
            {totalPowerWatts:G4} W. Lower the total or raise the cap.
            """
        );
    }

    /// <summary>Problem (13): the weights that reach a linear SNR with the least power.</summary>
    /// <exception cref="InputException">The problem is infeasible.</exception>
    public static double[] MinPower(
        IReadOnlyList<double> gains,
        double snr,
        double noiseWatts,
        double maxPowerWatts = double.PositiveInfinity
    )
    {
        Check(gains, snr, noiseWatts, maxPowerWatts);
        if (TrySolve(gains, maxPowerWatts, Math.Sqrt(snr * noiseWatts), fixPower: false, out var weights))
        {
            return weights;
        }

        var signal = gains.Zip(weights, (a, w) => a * w).Sum();
        throw new InputException(
            $"""
            Problem (13) is infeasible: with every node at the cap the SNR is {signal * signal / noiseWatts:G4},
            short of {snr:G4}. Add nodes or raise the cap.
            """
        );
    }

    /// <summary>The λ that meets Σw² = goal, or else Σa·w = goal. If none does, all useful nodes are capped.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal static (double Lambda, bool IsFeasible) Solve(Doubles[] gains, double cap, double goal, bool fixPower)
    {
        // Capping a node only raises λ, so capped nodes stay capped and a few passes find them all.
        var lambda = 0.0;
        while (true)
        {
            Doubles ofCapped = default,
                ofFree = default;
            foreach (var gain in gains)
            {
                var isFree = lambda * gain < new Doubles(cap);
                ofCapped += (cap * (fixPower ? new(cap) : gain)).Unless(isFree);
                ofFree += (gain * gain).Where(isFree);
            }

            var rest = Math.Max(goal - ofCapped.Sum(), 0);
            var freeSquares = ofFree.Sum();
            var next = fixPower
                ? Equations.MaxGainFactor(rest, freeSquares)
                : Equations.MinPowerFactor(rest, freeSquares);
            if (freeSquares == 0 || next <= lambda)
            {
                return (lambda, freeSquares > 0 || rest <= Tolerance.Signal * goal);
            }

            lambda = next;
        }
    }

    private static bool TrySolve(
        IReadOnlyList<double> gains,
        double maxPowerWatts,
        double goal,
        bool fixPower,
        out double[] weights
    )
    {
        var cap = Math.Sqrt(maxPowerWatts);
        Doubles[] vectors = [.. gains.Chunk(Doubles.Count).Select(chunk => Load(chunk, 0))];
        var (lambda, isFeasible) = Solve(vectors, cap, goal, fixPower);
        weights = [.. gains.Select(gain => Math.Min(lambda * gain, cap))];
        return isFeasible;
    }

    // The last of the positive values is the power cap, which may be infinite.
    private static void Check(IReadOnlyList<double> gains, params double[] positives)
    {
        var areFinite = gains.Concat(positives[..^1]).All(double.IsFinite);
        if (!(areFinite && gains.All(gain => gain >= 0) && positives.All(value => value > 0)))
        {
            throw new InputException(
                $"Gains must be finite and not negative, and powers and the SNR finite and above zero."
            );
        }
    }
}
