namespace CbPa;

/// <summary>What the search for w_max needs to know of the sending nodes. Both engines provide it.</summary>
internal interface ISenders
{
    /// <summary>The SNR at w_max = 1, if every weight could be sent as it is asked for.</summary>
    double UnitSnr();

    /// <summary>Asks each node for w_max·q, by (14), and returns the SNR.</summary>
    double SnrAt(double scale);

    /// <summary>The smallest q of any sender; 1 if there is none.</summary>
    double SmallestQuantizedWeight();
}

/// <summary>
/// Finds the least scale that gives the SNR aimed for. Without a cap or a radio, the SNR goes as the square of the
/// scale. With one, the scale must be searched for.
/// </summary>
internal sealed class ScaleSearch(Model model)
{
    private const int MaxSteps = 4096;
    private readonly Transmitter transmitter = model.Transmitter;

    // With a radio and levels, the SNR rises only at these scales, where a level moves to the next setting.
    private readonly double[]? steps = StepsOf(
        model.Transmitter.Amplitudes,
        model.LevelEdges?.Levels ?? model.Quantizer.Levels
    );

    /// <summary>If no scale is enough, one that puts every sender at full power; 0 if no signal arrives.</summary>
    [MethodImpl(AggressiveInlining)]
    public double FindScale(ISenders senders)
    {
        var unitSnr = senders.UnitSnr();
        var bySquareLaw = unitSnr > 0 ? Math.Sqrt(model.AverageSnr.AimSnr / unitSnr) : 0;
        var isSentAsAsked = bySquareLaw == 0 || (!transmitter.HasTable && bySquareLaw <= transmitter.MaxAmplitude);
        if (isSentAsAsked)
        {
            return bySquareLaw;
        }

        return steps is null ? Bisect(senders) : SearchSteps(senders, steps);
    }

    private static double[]? StepsOf(double[] amplitudes, int levels)
    {
        var justAbove =
            from amplitude in amplitudes
            from level in Enumerable.Range(1, levels)
            select amplitude * levels / level * (1 + 1e-10);
        return levels * amplitudes.Length is 0 or > MaxSteps ? null : [amplitudes[0] / 2, .. justAbove.Order()];
    }

    private double SearchSteps(ISenders senders, double[] scales)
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
        var precision = transmitter.HasTable ? 1e-10 : 1e-13;
        var tooLow = transmitter.MinAmplitude / 2;
        var enough = transmitter.MaxAmplitude / senders.SmallestQuantizedWeight();
        while (enough - tooLow > precision * enough)
        {
            var middle = (tooLow + enough) / 2;
            (tooLow, enough) = IsEnough(senders, middle) ? (tooLow, middle) : (middle, enough);
        }

        return enough;
    }

    private bool IsEnough(ISenders senders, double scale) =>
        senders.SnrAt(scale) >= model.AverageSnr.AimSnr * (1 - Tolerance.Signal / 2);
}
