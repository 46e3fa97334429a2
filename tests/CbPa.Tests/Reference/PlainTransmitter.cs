using static CbPa.Tests.PlainBudget;

namespace CbPa.Tests;

/// <summary>"The transmitter" in docs/model.md.</summary>
internal sealed class PlainTransmitter(Scenario scenario)
{
    private readonly (double Amplitude, double DrawnWatts)[]? settings = scenario
        .Radio?.RadiatedWatts.Zip(scenario.Radio.DrawnWatts, (radiated, drawn) => (Radiated: radiated, Drawn: drawn))
        .Where(setting => setting.Radiated <= (scenario.MaxPowerWatts ?? double.PositiveInfinity))
        .Select(setting => (Math.Sqrt(setting.Radiated), setting.Drawn))
        .Order()
        .ToArray();

    public double Cap => settings?[^1].Amplitude ?? Math.Sqrt(scenario.MaxPowerWatts ?? double.PositiveInfinity);

    public double LowestAmplitude => settings?[0].Amplitude ?? 0;

    public double CheapestWatts =>
        scenario.ReceiveCircuitWatts + (settings?.Min(setting => setting.DrawnWatts) ?? scenario.TransmitCircuitWatts);

    /// <summary>The amplitude that gives the most signal for each joule.</summary>
    public double ThriftiestAmplitude =>
        settings?.MaxBy(setting => setting.Amplitude / SlotWatts(setting.Amplitude)).Amplitude
        ?? Math.Min(Math.Sqrt(scenario.AmplifierEfficiency * CheapestWatts), Cap);

    public double Sends(double asked) => Emit(asked).Amplitude;

    public double PilotWatts(double asked) => Emit(asked).DrawnWatts;

    public double SlotWatts(double asked) => asked == 0 ? 0 : Emit(asked).DrawnWatts + scenario.ReceiveCircuitWatts;

    private (double Amplitude, double DrawnWatts) Emit(double asked)
    {
        if (asked == 0)
            return (0, 0);

        if (settings is not null)
            return settings.FirstOrDefault(setting => !IsAbove(asked, setting.Amplitude), settings[^1]);

        var amplitude = Math.Min(asked, Cap);
        return (amplitude, amplitude * amplitude / scenario.AmplifierEfficiency + scenario.TransmitCircuitWatts);
    }
}
