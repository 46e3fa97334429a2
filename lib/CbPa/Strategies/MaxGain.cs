namespace CbPa;

/// <summary>Problem (12): the most signal for a total power. It ignores the batteries.</summary>
internal sealed class MaxGain : AmplitudeStrategy
{
    protected override bool LooksAtEnergies => false;

    public override bool Reads(string key) => key == "totalPowerWatts";

    public override IClusterRule NewRule(Cluster cluster) => new Rule(cluster);

    private sealed class Rule(Cluster cluster) : CentralRule(cluster)
    {
        protected override bool Solve(double[] amplitudes)
        {
            var model = Cluster.Model;
            var totalWatts = model.Scenario.TotalPowerWatts ?? model.EqualPowerWatts(Cluster.Size);
            return Centralised.Solve(Gains, model.Transmitter.MaxAmplitude, totalWatts, fixPower: true, amplitudes);
        }
    }
}
