namespace CbPa.Tests;

public class CentralisedTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void MaxGainMeetsKktAndMatchesALocalSearch(int seed)
    {
        var (gains, cap, share) = Instance(seed);
        var total = share * gains.Length * cap * cap;
        var weights = Centralised.MaxGain(gains, total, cap * cap);
        Close.Relatively(total, weights.Sum(w => w * w));
        MeetsKkt(gains, weights, cap);

        // Two nodes share their power along an arc.
        var searched = Search(
            gains.Select(_ => Math.Sqrt(total / gains.Length)),
            cap,
            w => -Signal(gains, w),
            (w, i, j, next) => Math.Sqrt(w[i] * w[i] + w[j] * w[j] - next * next)
        );
        Close.Relatively(Signal(gains, searched), Signal(gains, weights), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void MinPowerMeetsKktAndMatchesALocalSearch(int seed)
    {
        var (gains, cap, share) = Instance(seed);
        var signal = share * cap * gains.Sum();
        var weights = Centralised.MinPower(gains, snr: signal * signal / 0.3, noiseWatts: 0.3, cap * cap);
        Close.Relatively(signal, Signal(gains, weights));
        MeetsKkt(gains, weights, cap);

        // Two nodes share their signal along a line.
        var searched = Search(
            gains.Select(_ => share * cap),
            cap,
            w => w.Sum(x => x * x),
            (w, i, j, next) => w[j] + (w[i] - next) * gains[i] / gains[j]
        );
        Close.Relatively(searched.Sum(w => w * w), weights.Sum(w => w * w), 1e-6);
    }

    [Fact]
    public void AnInfeasibleProblemSaysSo()
    {
        Assert.Contains(
            "(12) is infeasible",
            Assert.Throws<InputException>(() => Centralised.MaxGain([1, 2], 3, 1)).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "SNR is 9, short of 10",
            Assert.Throws<InputException>(() => Centralised.MinPower([1, 2], 10, 1, 1)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal([1, 1], Centralised.MinPower([1, 2], 9, 1, 1));
        Assert.Equal([Math.Sqrt(0.5), 1], Centralised.MaxGain([0, 2], 1.5, 1));
        var result = Experiment.Run(
            Scenario.Paper with
            {
                Strategy = Strategy.MinPower,
                MaxPowerWatts = 1e-5,
                Runs = 10,
            }
        );
        Assert.All(result.Clusters, cluster =>
            Assert.Equal((0, CauseOfDeath.Infeasible), (cluster.LifetimeSlots, cluster.Cause))
        );
    }

    [Fact]
    public void AsStrategiesTheyHoldTheirConstraintInEverySlot()
    {
        var exact = Scenario.Paper with { PhaseErrorDegrees = 0, TotalPowerWatts = 0.05 };
        Assert.All(Experiment.Trace(exact with { Strategy = Strategy.MinPower }).Snapshots.SkipLast(1), slot =>
            Close.Relatively(15, slot.Snr)
        );
        Assert.All(Experiment.Trace(exact with { Strategy = Strategy.MaxGain }).Snapshots.SkipLast(1), slot =>
            Close.Relatively(0.05, slot.Weights.Sum(w => w * w))
        );
    }

    private static (double[] Gains, double Cap, double Share) Instance(int seed)
    {
        var random = new Random(seed);
        return (
            [.. Enumerable.Range(0, random.Next(2, 10)).Select(_ => Math.Exp(3 * random.NextDouble() - 1.5))],
            0.1 + random.NextDouble(),
            0.05 + 0.9 * random.NextDouble()
        );
    }

    private static double Signal(double[] gains, double[] weights) => gains.Zip(weights, (a, w) => a * w).Sum();

    // Stationarity: one multiplier for the free nodes. Dual feasibility: a capped node would take more at that
    // multiplier.
    private static void MeetsKkt(double[] gains, double[] weights, double cap)
    {
        var multiplier = gains.Zip(weights, (a, w) => w / a).Max();
        Assert.All(gains.Zip(weights), node =>
        {
            Assert.InRange(node.Second, 0, cap * (1 + 1e-12));
            Assert.True(node.Second > cap * (1 - 1e-12) || Math.Abs(node.Second / node.First / multiplier - 1) < 1e-9);
        });
    }

    // Random moves between pairs of nodes that keep the constraint, taken when they help. It knows nothing of
    // the solution's form.
    private static double[] Search(
        IEnumerable<double> start,
        double cap,
        Func<double[], double> cost,
        Func<double[], int, int, double, double> partner
    )
    {
        var (random, best) = (new Random(0), start.ToArray());
        for (var step = 0; step < 30_000; step++)
        {
            var (i, j, trial) = (random.Next(best.Length), random.Next(best.Length), best.ToArray());
            trial[i] = Math.Clamp(
                best[i] + cap * (2 * random.NextDouble() - 1) * Math.Pow(10, -4 * random.NextDouble()),
                0,
                cap
            );
            trial[j] = partner(best, i, j, trial[i]);
            best = i != j && trial[j] >= 0 && trial[j] <= cap && cost(trial) < cost(best) ? trial : best;
        }

        return best;
    }
}
