namespace CbPa;

/// <summary>Problem (13): the least power that puts the SNR on aim. It ignores the batteries.</summary>
internal sealed class MinPower : AmplitudeStrategy
{
    protected override bool LooksAtEnergies => false;

    public override IClusterRule NewRule(Cluster cluster) => new Rule(cluster);

    private sealed class Rule(Cluster cluster) : CentralRule(cluster)
    {
        protected override bool Solve(double[] amplitudes)
        {
            var model = Cluster.Model;
            return Centralised.Solve(Gains, model.Transmitter.MaxAmplitude, model.AmplitudeOnAim, fixPower: false, amplitudes);
        }
    }
}
