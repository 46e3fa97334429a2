using System.Numerics;

namespace CbPa;

/// <summary>Keeps a plain <see cref="CbPa.Cluster"/> in step with the vector stepper, for a strategy's rule to look at.</summary>
internal sealed class RuleAsker
{
    private readonly IClusterRule rule;
    private readonly ClusterView view;

    public RuleAsker(Model model, RunDraw draw, int link)
    {
        Cluster = new(model, draw, link);
        Weights = new double[Cluster.Size];
        rule = ((WeightStrategy)model.Strategy).NewRule(Cluster);
        view = new(Cluster);
    }

    public Cluster Cluster { get; }

    public double[] Weights { get; }

    public void Ask(long slot, double lastSnr)
    {
        Cluster.Slot = slot;
        Cluster.LastSnr = lastSnr;
        rule.Allocate(view, Weights);
    }

    public void Retire(int firstNode, Vector<long> mask)
    {
        for (var lane = 0; lane < Vector<long>.Count; lane++)
        {
            if (mask[lane] != 0)
            {
                Cluster.Retired[firstNode + lane] = true;
            }
        }
    }
}
