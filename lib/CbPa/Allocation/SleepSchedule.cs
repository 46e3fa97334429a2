namespace CbPa;

/// <summary>When being awake is the main cost, few nodes should send, each at its thriftiest setting, and take turns.</summary>
internal sealed class SleepSchedule(Transmitter transmitter, double[] energyJoules)
{
    private readonly int[] fullestFirst = new int[energyJoules.Length];
    private readonly double[] sortKeys = new double[energyJoules.Length];

    /// <summary>Wakes enough nodes for the amplitude wanted at the base station, or all if they are too few.</summary>
    public void Solve(double[] gains, double wanted, double[] weights)
    {
        Array.Clear(weights);
        var totalGain = gains.Sum();
        if (totalGain == 0)
        {
            return;
        }

        var weight = transmitter.Emit(Math.Max(transmitter.ThriftiestAmplitude, wanted / totalGain)).Amplitude;
        for (var i = 0; i < gains.Length; i++)
        {
            (sortKeys[i], fullestFirst[i]) = (-energyJoules[i], i);
        }

        Array.Sort(sortKeys, fullestFirst);
        var (awake, surplus) = (0, -wanted);
        for (; awake < gains.Length && surplus < 0; awake++)
        {
            var node = fullestFirst[awake];
            weights[node] = gains[node] > 0 ? weight : 0;
            surplus += weight * gains[node];
        }

        // The last node overshoots, and weak nodes can sleep on the surplus.
        while (--awake >= 0)
        {
            var node = fullestFirst[awake];
            if (weight * gains[node] <= surplus)
            {
                weights[node] = 0;
                surplus -= weight * gains[node];
            }
        }
    }
}
