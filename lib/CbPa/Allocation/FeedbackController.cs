namespace CbPa;

/// <summary>The base station sets the scale so that the SNR is exactly on aim, again after every retirement.</summary>
internal sealed class FeedbackController(Model model, Cluster cluster) : ScaledController(model, cluster)
{
    public override void SetWeights()
    {
        do
        {
            AskAll(ScaleOnAim());
        }
        while (Cluster.Retire());
    }

    private double ScaleOnAim()
    {
        var aim = Model.AverageSnr.Aim;
        var unitSnr = Cluster.SnrOf(Shares.Quantized);
        var scale = unitSnr > 0 ? Math.Sqrt(aim / unitSnr) : 0;
        if (scale == 0 || (!Model.Transmitter.HasTable && scale <= Model.Transmitter.MaxAmplitude))
        {
            return scale;
        }

        // A cap or a table bends the square law, so bisect for the least scale that is enough.
        double low = 0, high = SaturatingScale();
        for (var i = 0; i < 200 && high - low > 1e-10 * high; i++)
        {
            var middle = (low + high) / 2;
            AskAll(middle);
            (low, high) = Cluster.Snr() >= aim ? (low, middle) : (middle, high);
        }

        return high;
    }
}
