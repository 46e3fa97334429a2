using MathNet.Numerics.Distributions;

namespace CbPa;

/// <summary>
/// The SplitMix64 generator, started from a hash of what the numbers are for. Each quantity of each run has a stream
/// of its own, so no draw depends on threads, on the strategy, or on how many numbers something else took.
/// Any place in a stream can be reached at once, so a vector of nodes draws together.
/// </summary>
internal struct RandomStream(long seed, int run, RandomStream.Purpose purpose, long repeat = 0)
{
    private const ulong Step = 0x9E3779B97F4A7C15;
    private ulong state = Mix(Mix(Mix(Mix((ulong)seed) + (ulong)run) + (ulong)purpose) + (ulong)repeat);

    public enum Purpose
    {
        Energy = 1,
        Gain,
        PhaseError,
        Position,
        CrossGain,
        Strategy,
        Drift,
        Sync,
        Selection,
        PilotNoise,
        RoundTrip,
        World,
    }

    /// <summary>The next number, uniform on the open interval (0, 1).</summary>
    [MethodImpl(AggressiveInlining)]
    public double Uniform() => ((long)(Mix(state += Step) >> 12) + 0.5) * (1.0 / (1L << 52));

    public void Skip(long numbers) => state += (ulong)numbers * Step;

    public double Gaussian() => Normal.InvCDF(0, 1, Uniform());

    /// <summary>What <see cref="Uniform"/> would give at these places from here, which count from 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Doubles UniformsAt(Vector<long> places) => Uniforms(Vector.AsVectorUInt64(places) * Step, Step);

    /// <summary>The same for pairs of numbers: place i gives the numbers 2i and 2i + 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly (Doubles First, Doubles Second) PairsAt(Vector<long> places)
    {
        var offsets = Vector.AsVectorUInt64(places) * unchecked(2 * Step);
        return (Uniforms(offsets, Step), Uniforms(offsets, unchecked(2 * Step)));
    }

    /// <summary>Standard normal numbers from pairs of uniform ones, by Box and Muller's method.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Doubles Normals((Doubles First, Doubles Second) pairs) =>
        Vector.SquareRoot(-2 * FastMath.Log(pairs.First)) * FastMath.CosTurns(pairs.Second);

    /// <summary>Angles that are uniform within ± so many degrees, in radians.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Doubles AnglesAt(Vector<long> places, double halfWidthDegrees) =>
        (2 * UniformsAt(places) - Doubles.One) * (halfWidthDegrees * (Math.PI / 180));

    [MethodImpl(AggressiveInlining)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [MethodImpl(AggressiveInlining)]
    private readonly Doubles Uniforms(Vector<ulong> offsets, ulong ahead)
    {
        var z = offsets + new Vector<ulong>(state + ahead);
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EB;
        var fromOneToTwo = Vector.AsVectorDouble((z ^ (z >>> 31)) >>> 12) | Doubles.One;
        return fromOneToTwo - new Doubles(1 - 1.0 / (1L << 53));
    }
}
