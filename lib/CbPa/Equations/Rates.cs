namespace CbPa;

// From SNR to bits. Rates are in bit/s/Hz.
internal static partial class Equations
{
    /// <summary>(33): R = K·log₂(1 + γ̄), solved for the SNR that each of K links needs.</summary>
    public static double TargetSnr(double totalRate, int links) => Math.Pow(2, totalRate / links) - 1;

    /// <summary>(34): E_b/N₀ = (B/f_b)·γ.</summary>
    public static double EbN0(double snr, double bandwidthHz, double bitsPerSecond) =>
        snr * bandwidthHz / bitsPerSecond;

    /// <summary>(35): R = log₂(1 + γ).</summary>
    public static Doubles BitRate(Doubles snr) => Vector.Log2(Doubles.One + snr);
}
