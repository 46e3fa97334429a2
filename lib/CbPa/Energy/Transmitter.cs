namespace CbPa;

/// <summary>What a node can send and what it draws: (8), (9) and (11), or a radio's table, under the cap.</summary>
internal sealed class Transmitter
{
    private readonly double efficiency,
        lossFactor;
    private readonly double circuitWatts;
    private readonly (double Amplitude, double Watts)[] settings = [];

    // The best amplitude for each mean draw, when a node shares its time between sleep and its settings. For an
    // amplifier, this is a straight line up to its most efficient amplitude.
    private readonly List<(double Amplitude, double Watts)> envelope = [(0, 0)];

    public Transmitter(Scenario scenario)
    {
        efficiency = scenario.AmplifierEfficiency;
        lossFactor = 1 / efficiency;
        circuitWatts = scenario.TransmitCircuitWatts + scenario.ReceiveCircuitWatts;
        MaxAmplitude = Math.Sqrt(scenario.MaxPowerWatts ?? double.PositiveInfinity);
        if (scenario.Radio is not { } radio)
        {
            // Amplitude per watt drawn peaks where the amplifier draws as much as the circuits.
            envelope.Add(Emit(Math.Sqrt(efficiency * circuitWatts)));
            return;
        }

        settings =
        [
            .. radio
                .RadiatedWatts.Zip(radio.DrawnWatts, (radiated, drawn) =>
                    (Amplitude: Math.Sqrt(radiated), drawn + circuitWatts)
                )
                .Where(setting => setting.Amplitude <= MaxAmplitude * (1 + Tolerance.Signal)),
        ];
        MinAmplitude = settings[0].Amplitude;
        MaxAmplitude = settings[^1].Amplitude;

        // Always go on to the setting that costs least for each extra amplitude.
        while (envelope[^1].Amplitude < MaxAmplitude)
        {
            var last = envelope[^1];
            envelope.Add(
                settings
                    .Where(next => next.Amplitude > last.Amplitude)
                    .MinBy(next => (next.Watts - last.Watts) / (next.Amplitude - last.Amplitude))
            );
        }
    }

    public double MinAmplitude { get; }

    public double MaxAmplitude { get; }

    /// <summary>The amplitude that gives the most signal for each joule.</summary>
    public double MostEfficientAmplitude => envelope[1].Amplitude;

    /// <summary>Sends any amplitude, at a cost that goes as its square.</summary>
    public bool IsIdeal => circuitWatts == 0 && double.IsInfinity(MaxAmplitude);

    /// <summary>The least that a node draws in a slot in which it sends.</summary>
    public double MinWatts => HasTable ? MinWattsFor(0) : circuitWatts;

    public bool HasTable => settings.Length > 0;

    /// <summary>The amplitudes of a radio's settings, rising.</summary>
    public double[] Amplitudes => [.. settings.Select(setting => setting.Amplitude)];

    /// <summary>
    /// What a node sends and draws for a requested amplitude, which is capped or rounded up to a setting. A request for
    /// 0 draws nothing.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public (Doubles Amplitude, Doubles Watts) Emit(Doubles requested)
    {
        var sends = requested.IsPositive();
        var table = settings;
        if (table.Length == 0)
        {
            var capped = Min(requested, new(MaxAmplitude));
            var drawn = Equations.DrawnWatts(Equations.RadiatedWatts(capped), lossFactor, circuitWatts);
            return (capped, drawn.Where(sends));
        }

        // Take the lowest setting that is enough, or else the highest.
        Doubles amplitude = new(table[^1].Amplitude),
            watts = new(table[^1].Watts);
        for (var i = table.Length - 2; i >= 0; i--)
        {
            var isEnough = requested < new Doubles(table[i].Amplitude * (1 + Tolerance.Signal));
            amplitude = Choose(isEnough, new(table[i].Amplitude), amplitude);
            watts = Choose(isEnough, new(table[i].Watts), watts);
        }

        return (amplitude.Where(sends), watts.Where(sends));
    }

    [MethodImpl(AggressiveOptimization)]
    public (double Amplitude, double Watts) Emit(double requested)
    {
        var (amplitude, watts) = Emit(new Doubles(requested));
        return (amplitude[0], watts[0]);
    }

    /// <summary>The least draw of any way to send at least this amplitude, which must be within reach.</summary>
    public double MinWattsFor(double amplitude) =>
        HasTable
            ? settings
                .Where(setting => setting.Amplitude >= Math.Min(amplitude, MaxAmplitude))
                .Min(setting => setting.Watts)
            : Emit(amplitude).Watts;

    /// <summary>For the lifetime bound: the maximum of price × amplitude − draw over all amplitudes.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles BestProfitWatts(Doubles wattsPerAmplitude)
    {
        var amplifier = Emit(wattsPerAmplitude * (efficiency / 2));
        var best = wattsPerAmplitude * amplifier.Amplitude - amplifier.Watts;
        foreach (var (amplitude, watts) in envelope)
        {
            best = Max(best, wattsPerAmplitude * amplitude - new Doubles(watts));
        }

        return best;
    }

    /// <summary>For the lifetime bound: the highest mean amplitude that is possible at a mean draw.</summary>
    [MethodImpl(AggressiveInlining)]
    public Doubles BestMeanAmplitude(Doubles meanWatts)
    {
        var steady = Vector.SquareRoot(efficiency * (meanWatts - new Doubles(circuitWatts)));
        var best = HasTable ? new(MaxAmplitude) : Min(steady, new(MaxAmplitude));
        for (var i = envelope.Count - 1; i > 0; i--)
        {
            var (low, high) = (envelope[i - 1], envelope[i]);
            var slope = (high.Amplitude - low.Amplitude) / (high.Watts - low.Watts);
            var between = new Doubles(low.Amplitude) + slope * (meanWatts - new Doubles(low.Watts));
            best = Choose(meanWatts < new Doubles(high.Watts), between, best);
        }

        return best;
    }
}
