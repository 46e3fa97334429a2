namespace CbPa.Tests;

public class SynchronisationTests
{
    // A margin of 0 ends most clusters early; only slot 0 matters here.
    private static readonly Scenario InStep = Scenario.Paper with { Runs = 100, PhaseErrorDegrees = 0, SnrMarginDb = 0 };

    // From an independent NumPy trial, whose standard errors are at most 0.005.
    [Theory]
    [InlineData(10, 100, 0.22)]
    [InlineData(10, 300, 0.55)]
    [InlineData(10, 1000, 0.844)]
    [InlineData(10, 3000, 0.929)]
    [InlineData(10, 10_000, 0.958)]
    [InlineData(3, 100, 0.08)]
    [InlineData(3, 300, 0.22)]
    [InlineData(3, 1000, 0.675)]
    [InlineData(3, 3000, 0.967)]
    [InlineData(3, 10_000, 0.992)]
    public void TheOneBitRuleReachesTheReferenceShare(double stepDegrees, int rounds, double share)
    {
        var synchronised = Experiment.Run(InStep with { SyncRounds = rounds, SyncStepDegrees = stepDegrees });
        var shares = Estimate.Of(synchronised.Clusters.Zip(Experiment.Run(InStep).Clusters, (ours, best) => ours.FirstSnr / best.FirstSnr));
        Close.Statistically(share, shares, expectedError: shares.StandardError, rounding: share < 0.6 ? 0.005 : 0.0005);
    }

    [Fact]
    public void DriftCostsWhatItsFormulaSays()
    {
        var equal = InStep with { Nodes = 20, Strategy = Strategy.EqualPower, InitialEnergy = InitialEnergy.Full, ShadowingDb = 0 };
        var curves = Experiment.Run(equal with { PhaseDriftDegrees = 10, SnrMarginDb = 60, BatteryJoules = 4, Runs = 400 }).Curves;
        Assert.All([0, 1, 10, 40, 100], slot =>
        {
            var kept = 0.05 + 0.95 * Math.Exp(-Math.Pow(Math.PI / 18, 2) * slot);
            Close.Statistically(15 * kept, curves[slot].Snr, rounding: 1e-9);
        });
    }

    [Fact]
    public void ResynchronisingRaisesTheSnrOnlyWhenItIsDue()
    {
        var steady = InStep with { Strategy = Strategy.EqualPower, InitialEnergy = InitialEnergy.Full, SnrMarginDb = 30 };
        var slots = Experiment.Trace(steady with { SyncRounds = 100, ResyncEvery = 50, ResyncRounds = 50 }).Snapshots.Take(300).ToList();
        Assert.All(slots.Zip(slots.Skip(1)), pair => Assert.Equal(pair.Second.Slot % 50 == 0, pair.Second.Snr > pair.First.Snr));
    }

    [Fact]
    public void EachSenderPaysForEachPilotAndItsAnswer()
    {
        var full = InStep with { Strategy = Strategy.EqualPower, InitialEnergy = InitialEnergy.Full, FixedScale = 0.1, Runs = 1 };
        var cluster = Experiment.Run(full with { SyncRounds = 2000, PilotSeconds = 0.005, MessageJoules = 1e-5 }).Clusters[0];
        Close.Relatively(100 * 2000 * 0.005 * 0.01, cluster.EnergyPercent.Pilots);
        Close.Relatively(100 * 2000 * 1e-5, cluster.EnergyPercent.Messages);
        Assert.Equal(2000, cluster.Messages);
    }
}
