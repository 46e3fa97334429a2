namespace CbPa;

/// <summary>The base station sets the least scale that puts the SNR on aim, again after every retirement.</summary>
internal sealed class FeedbackScale(Cluster cluster) : WeightController(cluster), ISenders
{
    public override void ScaleAndRetire()
    {
        do
        {
            Cluster.Ask(Model.ScaleSearch.OnAim(this));
        }
        while (Cluster.Retire());
    }

    [MethodImpl(AggressiveOptimization)]
    public double UnitSnr()
    {
        Phasors field = default;
        foreach (ref var node in Cluster.Nodes)
        {
            field += (node.Rounded & node.Unretired) * node.Gain * node.Carrier;
        }

        return Cluster.SnrOf(field.PowerOfSum());
    }

    public double SnrAt(double scale)
    {
        Cluster.Ask(scale);
        return Cluster.Hear().Snr;
    }
}
