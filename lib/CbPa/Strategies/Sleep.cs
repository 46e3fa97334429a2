namespace CbPa;

/// <summary>When being awake is the main cost, few nodes should send, each at its thriftiest setting, and take turns.</summary>
internal sealed class Sleep : AmplitudeStrategy
{
    public override bool LetsNodesSleep => true;

    public override bool HasNoSnrToSpare => true;

    public override IClusterRule NewRule(Cluster cluster) => new Rule(cluster);

    private sealed class Rule(Cluster cluster) : CentralRule(cluster)
    {
        private readonly int[] fullestFirst = new int[cluster.Size];
        private readonly double[] sortKeys = new double[cluster.Size];

        // Wakes enough nodes for the aim, or all if they are too few.
        protected override bool Solve(double[] amplitudes)
        {
            Array.Clear(amplitudes);
            var totalGain = Gains.Sum();
            if (totalGain > 0)
            {
                var transmitter = Cluster.Model.Transmitter;
                var ifAllSend = Cluster.Model.AmplitudeOnAim / totalGain;
                SortByEnergy();
                Wake(transmitter.Emit(Math.Max(transmitter.ThriftiestAmplitude, ifAllSend)).Amplitude, amplitudes);
            }

            return true;
        }

        private void SortByEnergy()
        {
            for (var i = 0; i < fullestFirst.Length; i++)
            {
                sortKeys[i] = -Cluster.EnergyJoules[i];
                fullestFirst[i] = i;
            }

            Array.Sort(sortKeys, fullestFirst);
        }

        private void Wake(double amplitude, double[] amplitudes)
        {
            var awake = 0;
            var surplus = -Cluster.Model.AmplitudeOnAim * (1 - Ties.Signal / 4); // a sum that is just on aim is enough
            for (; awake < fullestFirst.Length && surplus < 0; awake++)
            {
                var node = fullestFirst[awake];
                amplitudes[node] = Gains[node] > 0 ? amplitude : 0;
                surplus += amplitude * Gains[node];
            }

            // The last node overshoots, and weak nodes can sleep on the surplus.
            while (--awake >= 0)
            {
                var node = fullestFirst[awake];
                if (amplitude * Gains[node] <= surplus)
                {
                    amplitudes[node] = 0;
                    surplus -= amplitude * Gains[node];
                }
            }

            // When few are awake, what is still spare may be worth a cheaper setting.
            var (transmitter, onAim) = (Cluster.Model.Transmitter, Cluster.Model.AmplitudeOnAim);
            var softer = transmitter.Emit(amplitude * onAim / (onAim + surplus));
            if (surplus > 0 && softer.Watts < transmitter.Emit(amplitude).Watts)
            {
                amplitudes.AsSpan().Replace(amplitude, softer.Amplitude);
            }
        }
    }
}
