using System.Numerics;
using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>What a node can send and what that costs: (8), (9) and (11), or a radio's table, under the cap P_max.</summary>
internal sealed class Transmitter
{
    private readonly double efficiency, perEfficiency;
    private readonly double circuitWatts;
    private readonly (double Amplitude, double Watts)[] settings = [];
    private readonly List<(double Amplitude, double Watts)> envelope = [(0, 0)];

    public Transmitter(Scenario scenario)
    {
        (efficiency, perEfficiency) = (scenario.AmplifierEfficiency, 1 / scenario.AmplifierEfficiency);
        circuitWatts = scenario.TransmitCircuitWatts + scenario.ReceiveCircuitWatts;
        MaxAmplitude = Math.Sqrt(scenario.MaxPowerWatts ?? double.PositiveInfinity);
        // Amplitude per watt drawn peaks where the amplifier draws as much as the circuits.
        ThriftiestAmplitude = Math.Min(Math.Sqrt(efficiency * circuitWatts), MaxAmplitude);
        if (scenario.Radio is { } radio)
        {
            settings = [.. radio.RadiatedWatts.Zip(radio.DrawnWatts, (radiated, drawn) => (Math.Sqrt(radiated), drawn + circuitWatts))
                .Where(setting => setting.Item1 <= MaxAmplitude * (1 + Ties.Signal))];
            (MinAmplitude, MaxAmplitude) = (settings[0].Amplitude, settings[^1].Amplitude);
            WrapEnvelope();
            ThriftiestAmplitude = envelope[1].Amplitude;
        }
    }

    public double MinAmplitude { get; }

    public double MaxAmplitude { get; }

    /// <summary>The amplitude that gives the most signal for each joule.</summary>
    public double ThriftiestAmplitude { get; }

    /// <summary>Sends any amplitude, at a cost that goes as its square.</summary>
    public bool IsIdeal => circuitWatts == 0 && double.IsInfinity(MaxAmplitude);

    /// <summary>The least that a node draws in a slot in which it sends.</summary>
    public double LeastWatts => HasTable ? settings.Min(setting => setting.Watts) : circuitWatts;

    public bool HasTable => settings.Length > 0;

    /// <summary>The amplitudes of a radio's settings, rising.</summary>
    public IReadOnlyList<double> Amplitudes => field ??= [.. settings.Select(setting => setting.Amplitude)];

    /// <summary>Whether every power up to this one is sent just as it is asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SendsAsAsked(double watts) => watts == 0 || (!HasTable && watts <= MaxAmplitude * MaxAmplitude);

    /// <summary>What is sent and drawn when an amplitude is asked for: it is capped, or rounded up to a setting. A silent node sleeps for free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Amplitude, double Watts) Emit(double wanted)
    {
        var amplitude = double.MinNative(wanted, MaxAmplitude);
        return wanted == 0 ? default : HasTable ? SettingFor(wanted) : (amplitude, amplitude * amplitude * perEfficiency + circuitWatts);
    }

    /// <summary>The same for a vector of powers w², none of them 0. Returns the amplitudes sent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Emit(Vector<double> wantedWatts, out Vector<double> drawnWatts)
    {
        var radiated = Vector.MinNative(wantedWatts, new(MaxAmplitude * MaxAmplitude));
        if (!HasTable)
        {
            drawnWatts = Vector.MultiplyAddEstimate(radiated, new(perEfficiency), new(circuitWatts));
            return Vector.SquareRoot(radiated);
        }

        Vector<double> sent = default, drawn = default;
        for (var i = settings.Length - 1; i >= 0; i--)
        {
            var (amplitude, watts) = settings[i];
            var enough = Vector.LessThanOrEqual(radiated, new Vector<double>(amplitude * amplitude * (1 + 2 * Ties.Signal)));
            sent = Vector.ConditionalSelect(enough, new Vector<double>(amplitude), sent);
            drawn = Vector.ConditionalSelect(enough, new Vector<double>(watts), drawn);
        }

        drawnWatts = drawn;
        return sent;
    }

    /// <summary>The least draw of any way to send at least this amplitude, which must be within reach.</summary>
    public double LeastWattsFor(double amplitude) => HasTable
        ? settings.Where(setting => setting.Amplitude >= Math.Min(amplitude, MaxAmplitude)).Min(setting => setting.Watts)
        : Emit(amplitude).Watts;

    /// <summary>The most by which amplitude, sold at this price, can exceed the draw. Sleep gives 0.</summary>
    public double BestProfitWatts(double wattsPerAmplitude)
    {
        var best = 0.0;
        if (!HasTable)
        {
            var (amplitude, watts) = Emit(wattsPerAmplitude * efficiency / 2);
            best = Math.Max(best, wattsPerAmplitude * amplitude - watts);
        }

        foreach (var (amplitude, watts) in settings)
        {
            best = Math.Max(best, wattsPerAmplitude * amplitude - watts);
        }

        return best;
    }

    /// <summary>The highest mean amplitude that a mean draw can buy, by sharing time between settings and sleep.</summary>
    public double BestMeanAmplitude(double meanWatts)
    {
        if (!HasTable)
        {
            var knee = Emit(ThriftiestAmplitude).Watts;
            return meanWatts < knee ? ThriftiestAmplitude * meanWatts / knee
                : Math.Min(Math.Sqrt(efficiency * (meanWatts - circuitWatts)), MaxAmplitude);
        }

        for (var i = 1; i < envelope.Count; i++)
        {
            var (low, high) = (envelope[i - 1], envelope[i]);
            if (meanWatts < high.Watts)
            {
                return double.Lerp(low.Amplitude, high.Amplitude, (meanWatts - low.Watts) / (high.Watts - low.Watts));
            }
        }

        return MaxAmplitude;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Amplitude, double Watts) SettingFor(double amplitude)
    {
        foreach (var setting in settings)
        {
            if (setting.Amplitude * (1 + Ties.Signal) >= amplitude)
            {
                return setting;
            }
        }

        return settings[^1];
    }

    // The concave envelope of sleep and the settings: always go on to the setting that costs least per extra amplitude.
    private void WrapEnvelope()
    {
        while (envelope[^1] is var last && last.Amplitude < MaxAmplitude)
        {
            envelope.Add(settings.Where(next => next.Amplitude > last.Amplitude)
                .MinBy(next => (next.Watts - last.Watts) / (next.Amplitude - last.Amplitude)));
        }
    }
}
