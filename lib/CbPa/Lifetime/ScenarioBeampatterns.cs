using MathNet.Numerics;

namespace CbPa;

// The patterns that follow from a scenario.
public sealed partial class Beampattern
{
    /// <summary>
    /// The pattern of one run's layout, with equal weights. <c>RunTrace.BeampatternAt</c> gives a strategy's.
    /// </summary>
    public static Beampattern Of(Scenario scenario, int run = 0, int link = 0)
    {
        var model = new Model(scenario);
        var positions = Site.PositionsOf(model, run, link);
        return new(positions, [.. positions.Select(_ => 1.0)], model.DirectionOf(link));
    }

    /// <summary>
    /// The equal-weight pattern averaged over layouts, at an angle from the beam: the closed forms of Ochiai et al.
    /// (2005) for a disk, and of Ahmed and Vorobyov (2009) for a Gaussian layout. A node table has one layout, which is
    /// used.
    /// </summary>
    public static double AveragePower(Scenario scenario, double offsetDegrees)
    {
        if (TablePatterns(scenario) is { } patterns)
        {
            return patterns.Average(pattern => pattern.Power(pattern.aim.Degrees + offsetDegrees));
        }

        var alpha = Math.Abs(4 * Math.PI * scenario.RadiusWavelengths * double.SinPi(offsetDegrees / 360));
        var disk = alpha < 1e-8 ? 1 : Math.Pow(2 * SpecialFunctions.BesselJ(1, alpha) / alpha, 2);
        var coherent = scenario.Layout == NodeLayout.Gaussian ? Math.Exp(-alpha * alpha) : disk;
        var sidelobe = (double)scenario.Links / scenario.Nodes;
        return sidelobe + (1 - sidelobe) * coherent;
    }

    /// <summary>The directivity of the average pattern, a lower bound on the average directivity.</summary>
    public static double AverageDirectivity(Scenario scenario)
    {
        if (TablePatterns(scenario) is { } patterns)
        {
            return 1 / patterns.Average(pattern => 1 / pattern.Directivity());
        }

        // The midpoint rule is exact to rounding for a periodic function, once it resolves the lobes.
        var points = 256 + (int)(32 * scenario.RadiusWavelengths);
        return 1 / Enumerable.Range(0, points).Average(i => AveragePower(scenario, 180 * (i + 0.5) / points));
    }

    // Each link's pattern, if a table gives the positions.
    private static Beampattern[]? TablePatterns(Scenario scenario) =>
        scenario.NodeTable switch
        {
            null or { XMeters: null, YMeters: null } => null,
            { XMeters: null } or { YMeters: null } => throw new InputException(
                $"""
                The node table gives only one of x and y, and no closed form covers that.
                Give both, or average Beampattern.Of over runs.
                """
            ),
            _ => [.. Enumerable.Range(0, scenario.Links).Select(link => Of(scenario, 0, link))],
        };
}
