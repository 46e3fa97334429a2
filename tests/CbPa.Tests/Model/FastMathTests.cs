using System.Numerics;

namespace CbPa.Tests;

/// <summary>Holds the vector draws to the framework's scalar functions.</summary>
public class FastMathTests
{
    private static readonly double[] Uniforms =
    [
        .. Enumerable.Range(0, 5000).Select(i => (i + 0.37) / 5000),
        1e-16,
        1 - 1e-16,
    ];

    [Fact]
    public void TheSeriesAgreeWithTheFramework() => Assert.All(Uniforms, u =>
        {
            Assert.Equal(double.CosPi(2 * (9 * u - 4)), FastMath.CosTurns(new(9 * u - 4))[0], 2e-15);
            Assert.Equal(1, FastMath.Exp(new(80 * u - 40))[0] / Math.Exp(80 * u - 40), 1e-14);
            Assert.Equal(1, FastMath.Log(new(u))[0] / Math.Log(u), 2e-15);
            Assert.Equal(1, FastMath.Log(new(1e30 * u + 2))[0] / Math.Log(1e30 * u + 2), 2e-15);
        });

    [Fact]
    public void AVectorDrawsWhatItsNodesWouldInTurn()
    {
        var stream = new RandomStream(seed: -7, run: 3, RandomStream.Purpose.Gain, repeat: 12);
        var together = stream.UniformsAt(Vector<long>.Indices);
        Assert.All(Enumerable.Range(0, Vector<double>.Count), lane => Assert.Equal(stream.Uniform(), together[lane]));
    }
}
