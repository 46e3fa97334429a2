namespace CbPa;

/// <summary>A way of setting w_max, the scale that (14) multiplies every node's q by.</summary>
internal abstract class ScaleController(Shares shares) : Controller
{
    protected Shares Shares => shares;

    protected Cluster Cluster => shares.Cluster;

    protected Model Model => shares.Cluster.Model;

    public override void Allocate() => shares.Update();

    public override void ScaleAndRetire() => Cluster.Retire();

    public override double QuietSlots() => shares.QuietSlots();
}
