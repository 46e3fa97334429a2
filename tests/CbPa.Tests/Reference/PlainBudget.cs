using System.Numerics;

namespace CbPa.Tests;

/// <summary>"Links and their targets" in docs/model.md.</summary>
internal sealed class PlainBudget
{
    /// <summary>A signal, an SNR, a scale or a share of the nodes this close to a threshold is on it.</summary>
    public const double RelativeTie = 1e-12;

    private const double ThermalWattsPerHz = 1.380649e-23 * 290;
    private readonly Scenario scenario;
    private readonly double meanGain;
    private readonly double meanSquareGain;

    public PlainBudget(Scenario scenario)
    {
        this.scenario = scenario;
        var targetSnr = Math.Pow(2, scenario.BitRate / scenario.Links) - 1;
        AimSnr = targetSnr / Linear(scenario.BackoffDb);
        FloorSnr = targetSnr / Linear(scenario.SnrMarginDb);

        var receiverWatts = scenario.BandwidthHz is { } hertz
            ? ThermalWattsPerHz * hertz * Linear(scenario.NoiseFigureDb)
            : Linear(scenario.NoiseDbw);
        var pathLoss = Linear(scenario.ReferenceLossDb) * Math.Pow(scenario.DistanceMeters, scenario.PathLossExponent);
        NoiseWatts = receiverWatts * pathLoss;

        var logVariance = Math.Pow(scenario.ShadowingDb * Math.Log(10) / 10, 2);
        var gains = scenario.NodeTable?.Gains;
        meanGain = gains?.Average() ?? Math.Exp(logVariance / 2);
        meanSquareGain = gains?.Average(gain => gain * gain) ?? Math.Exp(2 * logVariance);
    }

    public double AimSnr { get; }
    public double FloorSnr { get; }
    public double NoiseWatts { get; }
    public int Nodes => scenario.NodeTable?.Count ?? scenario.Nodes;

    public static double Linear(double decibels) => Math.Pow(10, decibels / 10);

    public static double Decibels(double ratio) => 10 * Math.Log10(ratio);

    /// <summary>Whether a value is below a threshold, and not on it.</summary>
    public static bool IsBelow(double value, double threshold) => value < threshold * (1 - RelativeTie);

    /// <summary>Whether a value is above a threshold, and not on it.</summary>
    public static bool IsAbove(double value, double threshold) => value > threshold * (1 + RelativeTie);

    /// <summary>The power of a sum of fields.</summary>
    public static double Watts(IEnumerable<Complex> fields) => Math.Pow(fields.Aggregate(Complex.Add).Magnitude, 2);

    /// <summary>The least positive number that is enough, by bisection. All larger ones must be enough too.</summary>
    public static double Least(Func<double, bool> isEnough)
    {
        var (low, high) = (1e-30, 1e30);
        while (high > low * (1 + 1e-15))
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = isEnough(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    public int Size(int link) => Nodes / scenario.Links + (link < Nodes % scenario.Links ? 1 : 0);

    public int FirstNode(int link) => Enumerable.Range(0, link).Sum(Size);

    /// <summary>The scale of (18).</summary>
    public double Scale(int n, double mean, double meanSquare)
    {
        var signal = n * meanSquareGain * meanSquare + n * (n - 1) * meanGain * meanGain * mean * mean;
        return signal == 0 ? 0 : Math.Sqrt(AimSnr * NoiseWatts / signal);
    }

    /// <summary>CB-EPA's weight (27).</summary>
    public double EqualWeight(int n) => Scale(n, 1, 1);

    public double ExpectedSnr(IReadOnlyList<PlainNode> nodes)
    {
        var errorRadians = double.DegreesToRadians(scenario.PhaseErrorDegrees);
        var coherence = errorRadians == 0 ? 1 : Math.Pow(Math.Sin(errorRadians) / errorRadians, 2);
        var sum = nodes.Sum(node => node.Sent);
        var squares = nodes.Sum(node => node.Sent * node.Sent);
        return (meanSquareGain * squares + meanGain * meanGain * coherence * (sum * sum - squares)) / NoiseWatts;
    }

    /// <summary>What a node that steers for one base station adds to the field at another, by (31).</summary>
    public Complex Leak(PlainNode node, double amplitude, double phaseRadians, int own, int other)
    {
        var (alpha, beta) = (DirectionRadians(own), DirectionRadians(other));
        var detourMeters =
            node.XMeters * (Math.Cos(alpha) - Math.Cos(beta)) + node.YMeters * (Math.Sin(alpha) - Math.Sin(beta));
        var radians = Math.Tau / scenario.WavelengthMeters * detourMeters + phaseRadians;
        return Complex.FromPolarCoordinates(amplitude * node.CrossGains[other], radians);
    }

    private double DirectionRadians(int link) =>
        double.DegreesToRadians(scenario.BaseStationDegrees?[link] ?? 360.0 * link / scenario.Links);
}
