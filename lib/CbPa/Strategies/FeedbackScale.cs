namespace CbPa;

/// <summary>The base station sets the least scale that puts the SNR on aim, again after every retirement.</summary>
internal sealed class FeedbackScale(Shares shares) : ScaleController(shares)
{
    private readonly ScaleSearch search = new(shares.Cluster.Model);

    public override void ScaleAndRetire()
    {
        do
        {
            var bySquareLaw = Model.WattsOnAim(Cluster.SnrOf(Shares.Quantized));
            Shares.Ask(Model.Transmitter.SendsAsAsked(bySquareLaw) ? Math.Sqrt(bySquareLaw) : search.Find(Shares));
        }
        while (Cluster.Retire());
    }
}
