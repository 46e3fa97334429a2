using System.Numerics;

namespace CbPa;

/// <summary>CB-PA, the paper's rule (15): u = e/E_max. A node needs to know only its own battery.</summary>
internal sealed class PowerAllocation : EnergyLawStrategy<PowerAllocation.Linear>
{
    public override Quantizer? Staircase(Scenario scenario) =>
        scenario.Levels > 0 ? new(scenario.Levels, scenario.Rounding) : null;

    internal readonly struct Linear : IEnergyLaw
    {
        public static bool IsRelativeToFullest => false;

        public static Vector<double> Weights(Vector<double> charges) => charges;
    }
}
