using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace CbPa;

/// <summary>
/// The power |g(φ)|² of (5) that one cluster radiates, as a share of its peak. With several links, (30) is the sum of
/// one such pattern a link, since their symbols are independent. Shadowing, phase errors and noise are left out.
/// </summary>
public sealed partial class Beampattern
{
    private readonly Position[] positions;
    private readonly double[] weights;
    private readonly double wavelengthMeters;
    private readonly double towardDegrees;

    internal Beampattern(Position[] positions, double[] weights, double wavelengthMeters, double towardDegrees)
    {
        var total = weights.Sum();
        this.positions = positions;
        this.weights = total > 0 ? [.. weights.Select(weight => weight / total)]
            : throw new InputException($"No node sends, so there is no beampattern. Choose an earlier slot.");
        this.wavelengthMeters = wavelengthMeters;
        this.towardDegrees = towardDegrees;
    }

    /// <summary>
    /// The equal-weight pattern averaged over layouts, at an angle from the beam: the closed forms of
    /// Ochiai et al. (2005) for a disk, and of Ahmed and Vorobyov (2009) for a Gaussian layout.
    /// </summary>
    public static double AveragePower(Scenario scenario, double offsetDegrees)
    {
        var alpha = Math.Abs(4 * Math.PI * scenario.RadiusWavelengths * double.SinPi(offsetDegrees / 360));
        var coherent = scenario.Layout == NodeLayout.Gaussian ? Math.Exp(-alpha * alpha)
            : alpha < 1e-8 ? 1 : Math.Pow(2 * SpecialFunctions.BesselJ(1, alpha) / alpha, 2);
        var sidelobe = (double)scenario.Links / scenario.Nodes;
        return sidelobe + (1 - sidelobe) * coherent;
    }

    /// <summary>The directivity of the average pattern, a lower bound on the average directivity.</summary>
    public static double AverageDirectivity(Scenario scenario)
    {
        // The midpoint rule is exact to rounding for a periodic function, once it resolves the lobes.
        var points = 256 + (int)(32 * scenario.RadiusWavelengths);
        return 1 / Enumerable.Range(0, points).Average(i => AveragePower(scenario, 180 * (i + 0.5) / points));
    }

    /// <summary>The power in a direction, 1 toward the base station.</summary>
    public double Power(double directionDegrees)
    {
        var (field, steering) = (Complex.Zero, new Steering(towardDegrees, directionDegrees, wavelengthMeters));
        for (var i = 0; i < weights.Length; i++)
        {
            field += Complex.FromPolarCoordinates(weights[i], positions[i].PhaseRadians(steering));
        }

        return field.Real * field.Real + field.Imaginary * field.Imaginary;
    }

    /// <summary>The peak power over its mean in all directions of the plane.</summary>
    public double Directivity()
    {
        // The pattern has no harmonic much above 2π·diameter/λ, so this many points give its exact mean.
        var points = 64 + (int)(16 * ReachWavelengths());
        return 1 / Enumerable.Range(0, points).Average(i => Power(360.0 * i / points));
    }

    /// <summary>The full width of the main lobe at half power; 360 if the power never falls that far.</summary>
    public double BeamwidthDegrees() => HalfPowerDegrees(1) + HalfPowerDegrees(-1);

    private double HalfPowerDegrees(int side)
    {
        double Excess(double offset) => Power(towardDegrees + side * offset) - 0.5;
        var step = Math.Min(1, 1 / ReachWavelengths());
        for (var offset = step; offset <= 180; offset += step)
        {
            if (Excess(offset) < 0)
            {
                return Brent.FindRoot(Excess, offset - step, offset, 1e-10);
            }
        }

        return 180;
    }

    private double ReachWavelengths() => positions.Max(position => position.DistanceMeters(default)) / wavelengthMeters;
}
