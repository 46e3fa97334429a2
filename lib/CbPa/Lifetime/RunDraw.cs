using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using static CbPa.RandomStream;

namespace CbPa;

/// <summary>What chance, or the node table, gives the N nodes of one run. One instance is reused from run to run.</summary>
internal sealed class RunDraw(Model model)
{
    private readonly Scenario scenario = model.Scenario;
    private Position[]? positions;

    public int Run { get; private set; }

    public double[] EnergyJoules { get; } = Padded(model);

    /// <summary>a, the amplitude gain to the node's own base station.</summary>
    public double[] Gain { get; } = Padded(model);

    /// <summary>a·cos Δψ.</summary>
    public double[] InPhase { get; } = Padded(model);

    /// <summary>a·sin Δψ.</summary>
    public double[] Quadrature { get; } = Padded(model);

    /// <summary>Drawn on first use: without interference or consensus, the lifetime does not depend on them.</summary>
    public Position[] Positions => positions ??= DrawPositions();

    /// <summary>With interference, what a unit weight at [node] adds at another link's [base station] in (31).</summary>
    public Complex[][] CrossChannel { get; } = model.Scenario.Interference
        ? [.. Enumerable.Range(0, model.Scenario.Links).Select(_ => new Complex[model.Scenario.Nodes])] : [];

    public RunDraw Draw(int run)
    {
        (Run, positions) = (run >= 0 ? run : throw new InputException($"There is no run {run}. Runs count from 0."), null);
        var random = new RandomStream(scenario.Seed, run, Purpose.Energy);
        var (given, nodes) = (scenario.NodeTable?.EnergyJoules, scenario.Nodes);
        for (var i = 0; i < nodes; i++)
        {
            EnergyJoules[i] = given?[i] ?? scenario.BatteryJoules * Charge(ref random);
        }

        DrawChannel(0);
        return this;
    }

    /// <summary>Draws the channel afresh if that is due in this slot.</summary>
    public void Reach(long slot)
    {
        if (slot > 0 && model.NextChannel(slot) == slot)
        {
            DrawChannel(slot);
        }
    }

    public Random RandomForStrategy(int link)
    {
        var stream = new RandomStream(scenario.Seed, Run, Purpose.Strategy, link);
        return new((int)(stream.Uniform() * int.MaxValue));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawChannel(long slot)
    {
        var gains = new RandomStream(scenario.Seed, Run, Purpose.Gain, slot);
        var phases = new RandomStream(scenario.Seed, Run, Purpose.PhaseError, slot);
        var (given, nodes, halfWidth) = (scenario.NodeTable?.Gains, scenario.Nodes, double.DegreesToRadians(scenario.PhaseErrorDegrees));
        for (var i = 0; i < nodes; i++)
        {
            // The three arrays first hold the uniform numbers that they are made from.
            (Gain[i], InPhase[i], Quadrature[i]) = (gains.Uniform(), gains.Uniform(), (2 * phases.Uniform() - 1) * halfWidth);
        }

        for (var i = 0; i < nodes; i += Vector<double>.Count)
        {
            var normal = Vector.SquareRoot(-2 * Vector.Log(new Vector<double>(Gain, i))) * Vector.Cos(Math.Tau * new Vector<double>(InPhase, i)); // Box–Muller
            var gain = given is null ? Vector.Exp(ShadowingNepers * normal) : Given(given, i);
            var (sin, cos) = Vector.SinCos(new Vector<double>(Quadrature, i));
            gain.CopyTo(Gain, i);
            (gain * cos).CopyTo(InPhase, i);
            (gain * sin).CopyTo(Quadrature, i);
        }

        if (scenario.Interference)
        {
            DrawCrossChannel(slot);
        }
    }

    private double ShadowingNepers => scenario.ShadowingDb * (Constants.Ln10 / 10);

    private static double[] Padded(Model model) => new double[model.Scenario.Nodes + Vector<double>.Count];

    private static Vector<double> Given(IReadOnlyList<double> values, int start)
    {
        var lanes = Vector<double>.Zero;
        for (var lane = 0; lane < Vector<double>.Count && start + lane < values.Count; lane++)
        {
            lanes = lanes.WithElement(lane, values[start + lane]);
        }

        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Charge(ref RandomStream random)
    {
        double charge;
        do
        {
            charge = scenario.InitialEnergy == InitialEnergy.Uniform ? random.Uniform() : 0.5 + scenario.EnergyDeviation * random.Gaussian();
        }
        while (charge is < 0 or > 1);
        return charge;
    }

    // The paths to other base stations have shadowing of their own, but the same oscillator and so the same phase error.
    private void DrawCrossChannel(long slot)
    {
        var random = new RandomStream(scenario.Seed, Run, Purpose.CrossGain, slot);
        for (var link = 0; link < scenario.Links; link++)
        {
            var (start, count) = model.NodesOf(link);
            for (var station = 0; station < scenario.Links; station++)
            {
                var steering = new Steering(model.DirectionDegrees(link), model.DirectionDegrees(station), scenario.WavelengthMeters);
                for (var i = start; i < start + count; i++)
                {
                    CrossChannel[station][i] = Complex.FromPolarCoordinates(
                        Math.Exp(ShadowingNepers * random.Gaussian()), Positions[i].PhaseRadians(steering) + Math.Atan2(Quadrature[i], InPhase[i]));
                }
            }
        }
    }

    private Position[] DrawPositions()
    {
        var random = new RandomStream(scenario.Seed, Run, Purpose.Position);
        var (x, y) = (scenario.NodeTable?.XMeters, scenario.NodeTable?.YMeters);
        var middle = new Position(x?.Average() ?? 0, y?.Average() ?? 0);
        var drawn = new Position[scenario.Nodes];
        for (var i = 0; i < drawn.Length; i++)
        {
            var area = scenario.Layout == NodeLayout.Disk ? random.Uniform() : -2 * Math.Log(random.Uniform());
            var radius = scenario.RadiusWavelengths * scenario.WavelengthMeters * Math.Sqrt(area);
            var (sin, cos) = double.SinCosPi(2 * random.Uniform());
            drawn[i] = new(x?[i] - middle.XMeters ?? radius * cos, y?[i] - middle.YMeters ?? radius * sin);
        }

        return drawn;
    }
}
