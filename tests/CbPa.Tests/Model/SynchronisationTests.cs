namespace CbPa.Tests;

public class SynchronisationTests
{
    // A margin of 0 ends most clusters early; only slot 0 matters here.
    private static readonly Scenario InStep = Scenario.Paper with
    {
        Runs = 100,
        PhaseErrorDegrees = 0,
        SnrMarginDb = 0,
    };

    private static readonly Scenario Equal = InStep with
    {
        Strategy = Strategy.EqualPower,
        InitialEnergy = InitialEnergy.Full,
        ShadowingDb = 0,
    };

    private static readonly Scenario RoundTrip = Equal with { SyncMethod = SyncMethod.RoundTrip };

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
        var shares = Estimate.Of(
            synchronised.Clusters.Zip(Experiment.Run(InStep).Clusters, (ours, best) => ours.FirstSnr / best.FirstSnr)
        );
        Close.Statistically(share, shares, expectedError: shares.StandardError, rounding: share < 0.6 ? 0.005 : 0.0005);
    }

    // From an independent NumPy trial with 100 equal nodes, whose standard errors are at most 0.006.
    [Theory]
    [InlineData(1000, 10, new[] { 0.018, 0.069, 0.364, 0.769, 0.871, 0.882 })]
    [InlineData(3000, 10, new[] { 0.017, 0.072, 0.407, 0.820, 0.945, 0.962 })]
    [InlineData(3000, 30, new[] { 0.019, 0.081, 0.451, 0.712, 0.723, 0.722 })]
    public void NoisyPilotsReachTheReferenceShare(int rounds, double stepDegrees, double[] shares) =>
        Assert.All(new double?[] { 20, 30, 40, 50, 60, null }.Zip(shares), reference =>
        {
            var ours = ShareOfPower(
                Equal with
                {
                    SyncRounds = rounds,
                    SyncStepDegrees = stepDegrees,
                    PilotSnrDb = reference.First,
                }
            );
            Close.Statistically(reference.Second, ours, expectedError: ours.StandardError, rounding: 0.0005);
        });

    [Theory]
    [InlineData(3, 1, 10, 0.9965)]
    [InlineData(3, 1, 100, 0.9872)]
    [InlineData(3, 1, 1000, 0.9033)]
    [InlineData(10, 3, 10, 0.9643)]
    [InlineData(10, 3, 100, 0.8874)]
    [InlineData(10, 3, 1000, 0.4662)]
    public void TheRoundTripKeepsWhatItsClosedFormSays(double beaconDegrees, double hopDegrees, int n, double share)
    {
        var (beacon, hop) = (double.DegreesToRadians(beaconDegrees), double.DegreesToRadians(hopDegrees));
        var pairs = Enumerable
            .Range(1, n - 1)
            .Sum(apart => 2 * (n - apart) * Math.Exp(-beacon * beacon - apart * hop * hop));
        Assert.Equal(share, (n + pairs) / n / n, 0.00005);
        var trip = RoundTrip with { Nodes = n, BeaconErrorDegrees = beaconDegrees, HopErrorDegrees = hopDegrees };
        Close.Statistically((n + pairs) / n / n, ShareOfPower(trip with { Runs = 1000 }));
    }

    [Fact]
    public void ARoundTripCostsANodeFiveBeaconsAndTheEndsThree()
    {
        var trace = Experiment.Trace(
            RoundTrip with
            {
                Nodes = 4,
                MessageJoules = 0.01,
                FixedScale = 1,
                SlotSeconds = 0.01,
            }
        );
        Assert.Equal([0.97, 0.95, 0.95, 0.97], trace.At(0).EnergyJoules, (a, b) => Math.Abs(a - b) < 1e-12);

        // It runs before slot 0 and in slots 10 to 100, and the last of those finds the batteries empty.
        var often = RoundTrip with { Nodes = 4, FixedScale = 1, SlotSeconds = 0.01, ResyncEvery = 10, Runs = 1 };
        Assert.Equal(11 * (2 * 4 - 1), Experiment.Run(often).Messages.Mean);
    }

    [Fact]
    public void BothMethodsCanBeSweptAndSaved()
    {
        using var scratch = new Scratch();
        var sweep = Experiment.Sweep(
            Scenarios.Parse("'runs':3,'hopErrorDegrees':2,'phaseDriftDegrees':1,'radio':'cc2420','batteryJoules':5"),
            Vary.Over("syncMethod", "one-bit", "round-trip")
        );
        var noisy = Experiment.Run(Scenarios.Parse("'runs':3,'syncRounds':900,'pilotSnrDb':55"));
        Assert.NotEqual(sweep.Results[0].Clusters, sweep.Results[1].Clusters);
        Assert.All([.. sweep.Results, noisy], result =>
        {
            result.Save(scratch["r.json"]);
            Assert.Equal(result.Clusters, Experiment.Run(Result.Load(scratch["r.json"]).Scenario).Clusters);
        });
    }

    [Theory]
    [InlineData("'syncRounds':5", "'syncRounds' belongs to the one-bit rule")]
    [InlineData("'resyncEvery':5,'resyncRounds':5", "'resyncRounds' belongs to the one-bit rule")]
    [InlineData("'pilotSnrDb':40", "'pilotSnrDb' belongs to the one-bit rule")]
    [InlineData("'judgeSnr':'average'", "'judgeSnr' cannot be 'average'")]
    public void TheRoundTripRefusesWhatMakesNoSenseWithIt(string keys, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Scenarios.Parse("'syncMethod':'round-trip'," + keys)).Message,
            StringComparison.Ordinal
        );

    // From an independent model. A schedule can be far worse than doing nothing.
    [Theory]
    [InlineData(0, 4940)]
    [InlineData(1000, 5260)]
    [InlineData(50, 873)]
    public void ALargeClusterIsBestResynchronisedSeldom(int every, double slots)
    {
        var large = Scenarios.Parse(
            "'nodes':800,'control':'feedback','phaseDriftDegrees':1,'syncRounds':8000,'runs':12"
        );
        var paying = large with
        {
            PilotSeconds = 0.01,
            MessageJoules = 2e-5,
            ResyncEvery = every,
            ResyncRounds = every > 0 ? 1600 : 0,
        };
        Close.Statistically(slots, Experiment.Run(paying).LifetimeSlots, rounding: 5);
    }

    [Fact]
    public void DriftCostsWhatItsFormulaSays()
    {
        var equal = InStep with
        {
            Nodes = 20,
            Strategy = Strategy.EqualPower,
            InitialEnergy = InitialEnergy.Full,
            ShadowingDb = 0,
        };
        var curves = Experiment
            .Run(equal with { PhaseDriftDegrees = 10, SnrMarginDb = 60, BatteryJoules = 4, Runs = 400 })
            .Curves;
        Assert.All([0, 1, 10, 40, 100], slot =>
        {
            var kept = 0.05 + 0.95 * Math.Exp(-Math.Pow(Math.PI / 18, 2) * slot);
            Close.Statistically(15 * kept, curves[slot].Snr, rounding: 1e-9);
        });
    }

    [Fact]
    public void ResynchronisingRaisesTheSnrOnlyWhenItIsDue()
    {
        var steady = InStep with
        {
            Strategy = Strategy.EqualPower,
            InitialEnergy = InitialEnergy.Full,
            SnrMarginDb = 30,
        };
        var slots = Experiment
            .Trace(steady with { SyncRounds = 100, ResyncEvery = 50, ResyncRounds = 50 })
            .Snapshots.Take(300)
            .ToList();
        Assert.All(slots.Zip(slots.Skip(1)), pair =>
            Assert.Equal(pair.Second.Slot % 50 == 0, pair.Second.Snr > pair.First.Snr)
        );
    }

    [Fact]
    public void EachSenderPaysForEachPilotAndItsAnswer()
    {
        var full = InStep with
        {
            Strategy = Strategy.EqualPower,
            InitialEnergy = InitialEnergy.Full,
            FixedScale = 0.1,
            Runs = 1,
        };
        var syncing = full with { SyncRounds = 2000, PilotSeconds = 0.005, MessageJoules = 1e-5 };
        var cluster = Experiment.Run(syncing).Clusters[0];
        Close.Relatively(100 * 2000 * 0.005 * 0.01, cluster.EnergyPercent.Pilots);
        Close.Relatively(100 * 2000 * 1e-5, cluster.EnergyPercent.Messages);
        Assert.Equal(2000, cluster.Messages);

        // Hearing the answer is the message, so the receiver is not paid for again. Under noise there are two pilots.
        double Pilots(Scenario scenario) => Experiment.Run(scenario).EnergyPercent.Pilots.Mean;
        Close.Relatively(cluster.EnergyPercent.Pilots, Pilots(syncing with { ReceiveCircuitWatts = 0.02 }));
        Close.Relatively(2 * cluster.EnergyPercent.Pilots, Pilots(syncing with { PilotSnrDb = 60 }));
    }

    // Equal nodes in step are exactly on the target SNR of 15.
    private static Estimate ShareOfPower(Scenario scenario) =>
        Estimate.Of(Experiment.Run(scenario).Clusters.Select(cluster => cluster.FirstSnr / 15));
}
