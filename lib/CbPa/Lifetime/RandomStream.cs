using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace CbPa;

/// <summary>
/// The SplitMix64 generator, started from a hash of what the numbers are for. Each quantity of each run has a stream
/// of its own, so no draw depends on threads, on the strategy, or on how many numbers something else took.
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
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(Mix(state += Step) >> 12) + 0.5) * (1.0 / (1L << 52));

    public void Skip(long numbers) => state += (ulong)numbers * Step;

    public double Gaussian() => Normal.InvCDF(0, 1, Uniform());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
