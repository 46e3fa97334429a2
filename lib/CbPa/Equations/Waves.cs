namespace CbPa;

/// <summary>
/// The paper's equations, one function each. <see cref="Doubles"/> holds one number for each of a few nodes, and
/// <see cref="Phasors"/> one complex number: read each function as the equation for one node. This file follows a wave
/// from a node to the base station. The symbol z has unit power, and drops out.
/// </summary>
internal static partial class Equations
{
    /// <summary>(1), (28): t = z·w·e^(jψ), the signal that a node sends.</summary>
    public static Complex Sent(double weight, double initialRadians) =>
        Complex.FromPolarCoordinates(weight, initialRadians);

    /// <summary>(2): δ(φ) ≈ ϱ − ρ·cos(φ − φᵢ) = ϱ − (x·cos φ + y·sin φ). All share ϱ, so it is left out.</summary>
    public static double PathMeters(double xMeters, double yMeters, (double Sin, double Cos) direction) =>
        -(xMeters * direction.Cos + yMeters * direction.Sin);

    /// <summary>(3): θ(φ) = 2π/λ·δ(φ), the phase that the path adds.</summary>
    public static double PathRadians(double pathMeters, double wavelengthMeters) =>
        Math.Tau / wavelengthMeters * pathMeters;

    /// <summary>(4), (29): ψ = −2π/λ·δ(φ_D), the phase that cancels the path to the node's own base station.</summary>
    public static double InitialRadians(double pathMeters, double wavelengthMeters) =>
        -PathRadians(pathMeters, wavelengthMeters);

    /// <summary>(5), (30): one node's term in g(φ) = Σ t·a·e^(jθ(φ)), with a = 1.</summary>
    public static Complex InDirection(Complex sent, double pathRadians) =>
        sent * Complex.FromPolarCoordinates(1, pathRadians);

    /// <summary>
    /// (6): w·a·e^(jΔψ), one node's term in the received signal y = z·Σ w·a·e^(jΔψ). Here w is the weight, a the gain,
    /// and the carrier is e^(jΔψ) for the phase error Δψ.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Phasors Received(Doubles weight, Doubles gain, Phasors carrier) => weight * gain * carrier;

    /// <summary>(7): γ = |y|²/σ².</summary>
    public static double Snr(double signalWatts, double noiseWatts) => signalWatts / noiseWatts;

    /// <summary>(10): P_Tx − P_Rx = PL₀ + 10·α·log₁₀(d/d₀), with d₀ = 1 m.</summary>
    public static double PathLossDb(double referenceLossDb, double exponent, double distanceMeters) =>
        referenceLossDb + exponent * (10 * Math.Log10(distanceMeters));

    /// <summary>
    /// (31): one node's term w·a·e^(j(ψ + θ))·e^(jΔψ) at another link's base station, where the phases (3) and (4) no
    /// longer cancel. The steering factor is e^(j(ψ + θ)).
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Phasors Leaked(Doubles weight, Doubles gain, Phasors steering, Phasors carrier) =>
        weight * gain * (steering * carrier);
}
