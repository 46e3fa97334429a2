using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static CbPa.RandomStream;

namespace CbPa;

/// <summary>The distributions of the model. What a node table gives is taken from it instead.</summary>
internal sealed class Dice(Scenario scenario)
{
    private readonly double shadowingNepers = scenario.ShadowingDb * (Constants.Ln10 / 10);
    private readonly IReadOnlyList<double>? tableJoules = scenario.TableJoules;
    private double[] firstUniforms = [];
    private double[] secondUniforms = [];

    /// <summary>An array for so many nodes, with room to end on a whole vector.</summary>
    public static double[] Padded(int nodes) => new double[nodes + Vector<double>.Count];

    public void Energies(int run, Span<double> joules)
    {
        var random = new RandomStream(scenario.Seed, run, Purpose.Energy);
        for (var i = 0; i < joules.Length; i++)
        {
            joules[i] = tableJoules?[i] ?? scenario.BatteryJoules * Charge(ref random);
        }
    }

    /// <summary>The gains drawn in a slot, for some nodes from the first named on, into a padded array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gains(int run, long slot, int firstNode, int nodes, double[] gains)
    {
        if (scenario.NodeTable?.Gains is { } given)
        {
            for (var i = 0; i < nodes; i++)
            {
                gains[i] = given[firstNode + i];
            }

            return;
        }

        var random = new RandomStream(scenario.Seed, run, Purpose.Gain, slot);
        random.Skip(2L * firstNode);
        Normals(ref random, nodes, gains);
        for (var i = 0; i < nodes; i += Vector<double>.Count)
        {
            Vector.Exp(shadowingNepers * new Vector<double>(gains, i)).CopyTo(gains, i);
        }
    }

    /// <summary>Standard normal numbers by Box and Muller's method, into a padded array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Normals(ref RandomStream random, int count, double[] normals)
    {
        if (firstUniforms.Length < count + Vector<double>.Count)
        {
            firstUniforms = Padded(count);
            secondUniforms = Padded(count);
            Array.Fill(firstUniforms, 1);
        }

        for (var i = 0; i < count; i++)
        {
            firstUniforms[i] = random.Uniform();
            secondUniforms[i] = random.Uniform();
        }

        for (var i = 0; i < count; i += Vector<double>.Count)
        {
            var radius = Vector.SquareRoot(-2 * Vector.Log(new Vector<double>(firstUniforms, i)));
            (radius * Vector.Cos(Math.Tau * new Vector<double>(secondUniforms, i))).CopyTo(normals, i);
        }
    }

    /// <summary>The shadowing of one path to another link's base station.</summary>
    public double CrossGain(ref RandomStream random) => Math.Exp(shadowingNepers * random.Gaussian());

    public Position[] Positions(int run, int nodes)
    {
        var random = new RandomStream(scenario.Seed, run, Purpose.Position);
        var (x, y) = (scenario.NodeTable?.XMeters, scenario.NodeTable?.YMeters);
        var middle = new Position(x?.Average() ?? 0, y?.Average() ?? 0);
        var drawn = new Position[nodes];
        for (var i = 0; i < drawn.Length; i++)
        {
            var area = scenario.Layout == NodeLayout.Disk ? random.Uniform() : -2 * Math.Log(random.Uniform());
            var radius = scenario.RadiusWavelengths * scenario.WavelengthMeters * Math.Sqrt(area);
            var (sin, cos) = double.SinCosPi(2 * random.Uniform());
            drawn[i] = new(x?[i] - middle.XMeters ?? radius * cos, y?[i] - middle.YMeters ?? radius * sin);
        }

        return drawn;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Charge(ref RandomStream random)
    {
        if (scenario.InitialEnergy != InitialEnergy.Gaussian)
        {
            return scenario.InitialEnergy == InitialEnergy.Uniform ? random.Uniform() : 1;
        }

        double charge;
        do
        {
            charge = 0.5 + scenario.EnergyDeviation * random.Gaussian();
        }
        while (charge is < 0 or > 1);
        return charge;
    }
}
