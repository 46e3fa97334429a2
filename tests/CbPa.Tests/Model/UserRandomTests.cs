using MathNet.Numerics.Distributions;

namespace CbPa.Tests;

/// <summary>The random numbers that worlds and rules are given.</summary>
public class UserRandomTests
{
    // Math.NET gives the binomial tail, 1.979 in a thousand.  A seeded System.Random gives too many.
    [Fact]
    public void RareEventsComeAsOftenAsTheyShould()
    {
        var scenario = (Scenario.Paper with { Nodes = 1, Runs = 40, MaxSlots = 25_000 }).In(
            world =>
            {
                var failures = 0;
                for (var node = 0; node < 100; node++)
                {
                    failures += world.Random.NextDouble() < 0.1 ? 1 : 0;
                }

                world.Record("many fail", failures >= 20 ? 1 : 0);
            },
            _ => true
        );
        var measured = Experiment.Run(scenario).Measure("many fail");
        Close.Statistically(1 - Binomial.CDF(0.1, 100, 19), measured);
        Assert.InRange(measured.StandardError, 0, 6e-5);
    }

    [Fact]
    public void EveryMethodDrawsFromTheStream()
    {
        Func<Random, double>[] shares =
        [
            random => random.NextSingle(),
            random => random.Next() / (double)int.MaxValue,
            random => (random.Next(6) + 0.5) / 6,
            random => (random.Next(-3, 3) + 3.5) / 6,
            random => random.Next(int.MinValue, int.MaxValue) / Math.Pow(2, 32) + 0.5,
            random => random.NextInt64() / (double)long.MaxValue,
            random =>
            {
                var bytes = new byte[3];
                random.NextBytes(bytes);
                return (bytes[2] + 0.5) / 256;
            },
        ];
        Assert.All(shares, share =>
        {
            var scenario = (Scenario.Paper with { MaxSlots = 1 }).In(world => world.Record("u", share(world.Random)));
            var measured = Experiment.Run(scenario).Measure("u");
            Close.Statistically(0.5, measured);
            Assert.Equal(Math.Sqrt(1 / 12.0 / scenario.Runs), measured.StandardError, 1e-3);
        });
    }
}
