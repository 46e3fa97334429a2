namespace CbPa;

/// <summary>The nodes that are sending, as a base station that searches for w_max can probe them.</summary>
internal interface ISenders
{
    /// <summary>Asks each node for w_max·q, by (14), and returns the SNR.</summary>
    double SnrAt(double scale);

    /// <summary>The smallest q of any sender; 1 if there is none.</summary>
    double LeastShare();
}

/// <summary>Finds the least scale that puts the SNR on aim, where a cap or a radio's table bends the square law.</summary>
internal sealed class ScaleSearch(Model model)
{
    private const int MaxSteps = 4096;

    // With a radio and levels, the SNR rises only at these scales: where some level outgrows some setting.
    private readonly double[]? steps = StepsOf(model);

    /// <summary>If no scale is enough, one that puts every sender at full power.</summary>
    public double Find(ISenders senders) => steps is null ? Bisect(senders) : FirstStep(senders, steps);

    private static double[]? StepsOf(Model model)
    {
        var amplitudes = model.Transmitter.Amplitudes;
        var levels = (((WeightStrategy)model.Strategy).Staircase(model.Scenario) ?? model.Quantizer).Levels;
        if ((long)levels * amplitudes.Count is 0 or > MaxSteps)
        {
            return null;
        }

        var justAbove = from amplitude in amplitudes
                        from level in Enumerable.Range(1, levels)
                        select amplitude * levels / level * (1 + 1e-10);
        return [amplitudes[0] / 2, .. justAbove.Order()];
    }

    private double FirstStep(ISenders senders, double[] scales)
    {
        var (tooLow, enough) = (-1, scales.Length - 1);
        while (enough - tooLow > 1)
        {
            var middle = (tooLow + enough) / 2;
            (tooLow, enough) = IsEnough(senders, scales[middle]) ? (tooLow, middle) : (middle, enough);
        }

        return scales[enough];
    }

    private double Bisect(ISenders senders)
    {
        // A radio's steps need only be told apart. A cap's answer must be right to the last digits.
        var transmitter = model.Transmitter;
        var precision = transmitter.HasTable ? 1e-10 : 1e-13;
        var tooLow = transmitter.MinAmplitude / 2;
        var enough = transmitter.MaxAmplitude / senders.LeastShare();
        while (enough - tooLow > precision * enough)
        {
            var middle = (tooLow + enough) / 2;
            (tooLow, enough) = IsEnough(senders, middle) ? (tooLow, middle) : (middle, enough);
        }

        return enough;
    }

    private bool IsEnough(ISenders senders, double scale) => senders.SnrAt(scale) >= model.AverageSnr.Aim * (1 - Ties.Signal / 2);
}
