using MathNet.Numerics.RootFinding;

namespace CbPa;

/// <summary>
/// The power |g(φ)|² of (5) that one cluster radiates, as a share of its peak. With several links, (30) is the sum of
/// one such pattern a link, since their symbols are independent. Shadowing, phase errors and noise are left out.
/// </summary>
public sealed partial class Beampattern
{
    private readonly Position[] positions;
    private readonly Complex[] sent;
    private readonly Direction aim;

    internal Beampattern(Position[] positions, double[] weights, Direction aim)
    {
        var total = weights.Sum();
        if (!(total > 0))
        {
            throw new InputException($"No node sends, so there is no beampattern. Choose an earlier slot.");
        }

        this.positions = positions;
        this.aim = aim;
        sent = [.. positions.Zip(weights, (place, w) => Equations.Sent(w / total, place.InitialRadians(aim)))];
    }

    /// <summary>The power in a direction, 1 toward the base station.</summary>
    public double Power(double directionDegrees)
    {
        var seen = new Direction(directionDegrees, aim.WavelengthMeters);
        var field = Complex.Zero;
        for (var i = 0; i < sent.Length; i++)
        {
            field += Equations.InDirection(sent[i], positions[i].PathRadians(seen));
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
        double Excess(double offset) => Power(aim.Degrees + side * offset) - 0.5;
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

    private double ReachWavelengths() => positions.Max(place => place.DistanceMeters(default)) / aim.WavelengthMeters;
}
