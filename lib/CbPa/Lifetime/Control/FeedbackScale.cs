namespace CbPa;

/// <summary>The base station sets the least scale that gives the SNR aimed for, again after every retirement.</summary>
internal sealed class FeedbackScale(Cluster cluster) : WeightController(cluster), ISenders
{
    protected override double Scale => Model.ScaleSearch.FindScale(this);

    [MethodImpl(AggressiveOptimization)]
    public double UnitSnr()
    {
        Phasors field = default;
        foreach (ref var node in Cluster.Nodes)
        {
            field += Equations.Received(node.QuantizedWeight.Where(node.Unretired), node.Gain, node.Carrier);
        }

        return Cluster.SnrOf(field.PowerOfSum());
    }

    public double SnrAt(double scale)
    {
        Cluster.ApplyScale(scale);
        return Cluster.SnrOf(Cluster.SignalWatts);
    }
}
