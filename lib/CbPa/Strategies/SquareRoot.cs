using System.Numerics;

namespace CbPa;

/// <summary>u = √(e / max e). Each node then drains in proportion to what it holds, which attains the lifetime bound.</summary>
internal sealed class SquareRoot : EnergyLawStrategy<SquareRoot.Root>
{
    internal readonly struct Root : IEnergyLaw
    {
        public static bool IsRelativeToFullest => true;

        public static Vector<double> Weights(Vector<double> charges) => Vector.SquareRoot(charges);
    }
}
