namespace CbPa;

/// <summary>The link budget (10) and the conversions between SNR, bit rate and Eb/N0. SNRs are linear.</summary>
public static class LinkBudget
{
    /// <summary>A power ratio in decibels.</summary>
    public static double ToDb(double ratio) => 10 * Math.Log10(ratio);

    /// <summary>Decibels as a power ratio.</summary>
    public static double FromDb(double db) => Math.Pow(10, db / 10);

    /// <summary>The path loss of (10), with d₀ = 1 m.</summary>
    public static double PathLossDb(Scenario scenario) =>
        Equations.PathLossDb(scenario.ReferenceLossDb, scenario.PathLossExponent, scenario.DistanceMeters);

    /// <summary>σ², the noise as seen from the nodes: the path loss is folded into it.</summary>
    public static double NoiseWatts(Scenario scenario) => FromDb(NoiseDbw(scenario) + PathLossDb(scenario));

    /// <summary>
    /// The noise at the base station: kTBF at 290 K if the scenario has a bandwidth, and otherwise as given.
    /// </summary>
    public static double NoiseDbw(Scenario scenario) =>
        scenario.BandwidthHz is { } hertz
            ? ToDb(1.380649e-23 * 290 * hertz) + scenario.NoiseFigureDb
            : scenario.NoiseDbw;

    /// <summary>The SNR that each link needs for its share of the bit rate: (33) solved for γ.</summary>
    public static double TargetSnr(Scenario scenario) => Equations.TargetSnr(scenario.BitRate, scenario.Links);

    /// <summary>The SNR below which a cluster is dead.</summary>
    public static double FloorSnr(Scenario scenario) => TargetSnr(scenario) * FromDb(-scenario.SnrMarginDb);

    /// <summary>The rate (35) of one link, in bit/s/Hz.</summary>
    public static double BitRate(double snr) => Equations.BitRate(new(snr))[0];

    /// <summary>Eb/N0 of (34), linear.</summary>
    public static double EbN0(double snr, double bandwidthHz, double bitsPerSecond) =>
        Equations.EbN0(snr, bandwidthHz, bitsPerSecond);
}
