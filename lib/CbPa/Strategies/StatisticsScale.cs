namespace CbPa;

/// <summary>Sets the scale by (18) from the exact moments, or to a predetermined value, at each allocation.</summary>
internal sealed class StatisticsScale(Shares shares) : ScaleController(shares)
{
    public override void Allocate()
    {
        base.Allocate();
        Shares.Ask(Shares.OpenLoopScale());
    }
}
