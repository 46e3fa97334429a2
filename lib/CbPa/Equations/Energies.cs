namespace CbPa;

// What a slot costs, and what is left at the end.
internal static partial class Equations
{
    /// <summary>
    /// (8), (11): E_Tx + E_Rx = E_a + (E_e,Tx + E_e,Rx), each over T. A node listens before it sends, so it pays for
    /// both circuits. The paper's amplifier has no loss: its factor is 1.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Doubles DrawnWatts(Doubles radiatedWatts, double lossFactor, double circuitWatts) =>
        MultiplyAdd(radiatedWatts, new(lossFactor), new(circuitWatts));

    /// <summary>(9): P = w².</summary>
    public static Doubles RadiatedWatts(Doubles weight) => weight * weight;

    /// <summary>(9): E = P·T.</summary>
    public static Doubles SlotJoules(Doubles watts, double slotSeconds) => watts * slotSeconds;

    /// <summary>(21), (22): e(t) = e(0) − Σ e(l), over some slots that all cost the same.</summary>
    public static Doubles ResidualJoules(Doubles joules, Doubles slots, Doubles slotJoules) =>
        MultiplyAdd(-slots, slotJoules, joules);

    /// <summary>(23), (24): ε% = 100·ε/(N·m_e), where ε = Σ eᵢ(τ) is what the cluster holds when it dies.</summary>
    public static double WastedPercent(double leftJoules, double budgetJoules) => 100 * leftJoules / budgetJoules;
}
