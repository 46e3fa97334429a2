using System.Numerics;
using System.Runtime.CompilerServices;
using static CbPa.RandomStream;

namespace CbPa;

/// <summary>Each node's phase error Δψ as a unit phasor, and the ways in which it is drawn, drifts and is synchronised.</summary>
internal sealed class Carriers(Scenario scenario, int nodes)
{
    private readonly double[] radians = Dice.Padded(nodes);

    public double[] Cos { get; } = Dice.Padded(nodes);

    public double[] Sin { get; } = Dice.Padded(nodes);

    public Complex Phasor(int node) => new(Cos[node], Sin[node]);

    /// <summary>Uniform errors within ± so many degrees.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(int run, long slot, double halfWidthDegrees)
    {
        var random = new RandomStream(scenario.Seed, run, Purpose.PhaseError, slot);
        Uniform(ref random, nodes, halfWidthDegrees);
        for (var i = 0; i < nodes; i += Vector<double>.Count)
        {
            var (sin, cos) = Vector.SinCos(new Vector<double>(radians, i));
            cos.CopyTo(Cos, i);
            sin.CopyTo(Sin, i);
        }
    }

    /// <summary>One normal step of every phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drift(int run, long slot, Dice dice)
    {
        var random = new RandomStream(scenario.Seed, run, Purpose.Drift, slot);
        var deviation = double.DegreesToRadians(scenario.PhaseDriftDegrees);
        dice.Normals(ref random, nodes, radians);
        for (var i = 0; i < nodes; i += Vector<double>.Count)
        {
            var (cos, sin) = Turn(new(Cos, i), new(Sin, i), deviation * new Vector<double>(radians, i));
            cos.CopyTo(Cos, i);
            sin.CopyTo(Sin, i);
        }
    }

    /// <summary>
    /// The one-bit rule of Mudumbai, Hespanha, Madhow and Barriac. In each round every sender tries a small change of phase,
    /// and all keep theirs if the base station hears the strongest pilot so far.
    /// </summary>
    /// <param name="random">The source of the trial changes.</param>
    /// <param name="firstNode">Where the cluster starts among the nodes of all links.</param>
    /// <param name="amplitudes">w·a of each node in the cluster. A node with none keeps its phase.</param>
    /// <param name="rounds">The number of pilots.</param>
    /// <param name="cancellation">Stops a long search.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Synchronise(RandomStream random, int firstNode, double[] amplitudes, int rounds, CancellationToken cancellation)
    {
        var count = amplitudes.Length;
        (double[] Real, double[] Imaginary) best = (Dice.Padded(count), Dice.Padded(count));
        (double[] Real, double[] Imaginary) trial = (Dice.Padded(count), Dice.Padded(count));
        for (var i = 0; i < count; i++)
        {
            best.Real[i] = amplitudes[i] * Cos[firstNode + i];
            best.Imaginary[i] = amplitudes[i] * Sin[firstNode + i];
        }

        var record = double.Hypot(best.Real.Sum(), best.Imaginary.Sum());
        for (var round = 0; round < rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            Uniform(ref random, count, scenario.SyncStepDegrees);
            Vector<double> realSum = default, imaginarySum = default;
            for (var i = 0; i < count; i += Vector<double>.Count)
            {
                var (real, imaginary) = Turn(new(best.Real, i), new(best.Imaginary, i), new(radians, i));
                real.CopyTo(trial.Real, i);
                imaginary.CopyTo(trial.Imaginary, i);
                realSum += real;
                imaginarySum += imaginary;
            }

            var strength = double.Hypot(Vector.Sum(realSum), Vector.Sum(imaginarySum));
            if (strength > record)
            {
                record = strength;
                (best, trial) = (trial, best);
            }
        }

        for (var i = 0; i < count; i++)
        {
            if (amplitudes[i] > 0)
            {
                Cos[firstNode + i] = best.Real[i] / amplitudes[i];
                Sin[firstNode + i] = best.Imaginary[i] / amplitudes[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Real, Vector<double> Imaginary) Turn(Vector<double> real, Vector<double> imaginary, Vector<double> angle)
    {
        var (sin, cos) = Vector.SinCos(angle);
        return (real * cos - imaginary * sin, real * sin + imaginary * cos);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Uniform(ref RandomStream random, int count, double halfWidthDegrees)
    {
        var halfWidth = double.DegreesToRadians(halfWidthDegrees);
        var angles = radians.AsSpan(0, count);
        var stream = random; // a copy stays in a register
        for (var i = 0; i < angles.Length; i++)
        {
            angles[i] = (2 * stream.Uniform() - 1) * halfWidth;
        }

        random = stream;
    }
}
