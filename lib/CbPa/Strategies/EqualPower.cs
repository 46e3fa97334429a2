namespace CbPa;

/// <summary>CB-EPA, the paper's benchmark (25)–(27): u = 1.</summary>
internal sealed class EqualPower : WeightStrategy, IClusterRule
{
    protected override bool LooksAtEnergies => false;

    protected override bool LooksAtOtherNodes => false;

    public override IClusterRule NewRule(Cluster cluster) => this;

    public override Quantizer? Staircase(Scenario scenario) => new(levels: 1, Rounding.Up);

    public void Allocate(ClusterView cluster, double[] weights) => Array.Fill(weights, 1);
}
