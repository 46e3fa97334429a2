namespace CbPa.Tests;

public class LedgerTests
{
    // Ten nodes reach SNR 1 with w = 0.1, so each radiates 0.01 W: 0.001 J a slot.
    private static readonly Scenario Ten = Scenario.Paper with
    {
        Nodes = 10,
        InitialEnergy = InitialEnergy.Full,
        Strategy = Strategy.EqualPower,
        ShadowingDb = 0,
        PhaseErrorDegrees = 0,
        BitRate = 1,
        SlotSeconds = 0.1,
        Runs = 1,
    };

    [Fact]
    public void EveryJouleIsWhereHandArithmeticPutsIt()
    {
        // A slot costs 0.001 J radiated, 0.002 J in circuits, 0.003 J idling and 0.001 J for the feedback message.
        var result = Experiment.Run(
            Ten with
            {
                TransmitCircuitWatts = 0.02,
                ReportIntervalSeconds = 60,
                IdleWatts = 5e-5,
                Control = ScaleControl.Feedback,
                MessageJoules = 0.001,
            }
        );
        Assert.Equal(142, result.LifetimeSlots.Mean);
        Close.Relatively(142 * 60 / 86_400.0, result.LifetimeDays.Mean);
        Assert.Equal(
            [14.2, 28.4, 42.6, 14.2, 0, 0.6],
            result.EnergyPercent.Named.Select(part => Math.Round(part.Share.Mean, 9))
        );
        Close.Relatively(0.6, result.WastedPercent.Mean);
        Assert.Contains("142 slots, 0.09861 days", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void ANodePaysForEachMessageThatItSendsOrHears()
    {
        double PaidMessages(Scenario scenario) =>
            Experiment.Run(scenario with { MessageJoules = 1e-6 }).Clusters[0] is var cluster
                ? cluster.EnergyPercent.Messages / 100 / 1e-6 / cluster.LifetimeSlots
                : 0;
        var allocating = Ten with { Strategy = Strategy.PowerAllocation };
        Close.Relatively(2, PaidMessages(allocating)); // its report, and the broadcast
        Close.Relatively(0.2, PaidMessages(allocating with { ReallocateEvery = 10 }));
        Close.Relatively(2, PaidMessages(Ten with { Strategy = Strategy.MinPower }));

        // In each round a node pays for its own message and for those of nine neighbours.
        Close.Relatively(30, PaidMessages(allocating with { ConsensusRounds = 3, RadioRangeMeters = 100 }));
        Close.Relatively(1.0 / 999, PaidMessages(Ten)); // one broadcast in its life
    }

    [Fact]
    public void SleepersIdleToo()
    {
        var half = Strategy.From("half", node => node.Index < 5 ? 1 : 0);
        var trace = Experiment.Trace(Ten with { Strategy = half, ReportIntervalSeconds = 10, IdleWatts = 1e-4 });
        Close.Relatively(1 - 50 * 0.001, trace.At(50).EnergyJoules[9]);
    }

    [Fact]
    public void ThermalNoiseIsMinus174DbmAHertz() =>
        Assert.Equal(-174 + 50 + 7 - 30, LinkBudget.NoiseDbw(Ten with { BandwidthHz = 1e5, NoiseFigureDb = 7 }), 0.03);

    [Fact]
    public void TheNrf52840DrawsItsCurrentsAtThreeVolts() =>
        Assert.Equal(
            [2.3, 2.7, 2.8, 3.0, 3.3, 3.7, 4.8, 9.6],
            Radio.Nrf52840.DrawnWatts.Select(watts => Math.Round(1000 * watts / 3, 9))
        );

    [Fact]
    public void YearsWithNoIdleDrainGetANote()
    {
        var daily = Ten with { ReportIntervalSeconds = 86_400 };
        Assert.Contains(
            "2.7 years has no idle drain",
            Assert.Single(Experiment.Run(daily).Notes),
            StringComparison.Ordinal
        );
        Assert.Empty(Experiment.Run(daily with { IdleWatts = 1e-9 }).Notes);
    }

    [Fact]
    public void PlanningPaysTheIdleDrainOfItsOwnInterval()
    {
        var idling = Scenario.Paper with { Runs = 50, InitialEnergy = InitialEnergy.Full, IdleWatts = 1e-7 };
        var found = Planning.FewestNodes(idling, days: 60, reportIntervalSeconds: 3600, probability: 0.9);
        Assert.InRange(found.EnergyPercent.Idle.Mean, 50, 60);
        Assert.Equal(found.LifetimeDays.Mean, found.LifetimeDays(3600).Mean, 1e-9);
        Assert.Throws<InputException>(() => found.LifetimeDays(60));
        string Refusal(Scenario scenario, double days) =>
            Assert.Throws<InputException>(() => Planning.FewestNodes(scenario, days, 3600, 0.9)).Message;
        Assert.Contains("empty a full battery in 116", Refusal(idling, 120), StringComparison.Ordinal);
        Assert.Contains(
            "More nodes do not help",
            Refusal(
                idling with
                {
                    InitialEnergy = InitialEnergy.Uniform,
                    Strategy = Strategy.EqualPower,
                    Runs = 10,
                },
                100
            ),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("'reportIntervalSeconds':0.5", "reportIntervalSeconds")]
    [InlineData("'resyncEvery':5", "resyncRounds")]
    [InlineData("'resyncRounds':5", "resyncEvery")]
    [InlineData("'syncRounds':5,'judgeSnr':'average'", "syncRounds")]
    [InlineData("'links':2,'selectionThresholdDb':-10", "needs interference")]
    [InlineData("'links':2,'interference':true,'selectionThresholdDb':-10,'candidateNodes':99", "candidateNodes")]
    [InlineData("'links':2,'interference':true,'selectionThresholdDb':-10,'nodeTable':{'x':[1,2]}", "nodeTable")]
    [InlineData("'links':2,'interference':true,'selectionThresholdDb':-90", "cannot finish")]
    [InlineData(
        "'nodes':2,'links':2,'interference':true,'selectionThresholdDb':-10,'candidateNodes':2",
        "cannot finish"
    )]
    public void ACombinationThatMakesNoSenseIsRefusedByName(string keys, string named) =>
        Assert.Contains(
            named,
            Assert.Throws<InputException>(() => Experiment.Run(Scenarios.Parse(keys) with { Runs = 1 })).Message,
            StringComparison.Ordinal
        );
}
