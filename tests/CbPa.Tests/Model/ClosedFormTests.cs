using MathNet.Numerics.Distributions;

namespace CbPa.Tests;

public class ClosedFormTests
{
    private static readonly Scenario TenFullNodes = Scenario.Paper with
    {
        NodeTable = new(energyJoules: Enumerable.Repeat(1.0, 10)),
        Strategy = Strategy.EqualPower,
        ShadowingDb = 0,
        PhaseErrorDegrees = 0,
        BitRate = 1,
        SlotSeconds = 0.07,
        Runs = 1,
    };

    [Fact]
    public void EqualPowerDiesAt70Point7PercentAliveAndWastesHalf()
    {
        var result = Experiment.Run(
            Scenario.Paper with
            {
                Strategy = Strategy.EqualPower,
                Nodes = 20_000,
                Runs = 50,
                ShadowingDb = 0,
                SnrMarginDb = 10 * Math.Log10(2),
            }
        );
        Assert.Equal(100 / Math.Sqrt(2), result.AlivePercent.Mean, 0.15);
        Close.Statistically(50, result.WastedPercent, rounding: 0.15);
    }

    [Fact]
    public void LinkBudgetGivesThePapersNumbers()
    {
        Assert.Equal(11.76, LinkBudget.ToDb(LinkBudget.TargetSnr(Scenario.Paper)), 0.005);
        Assert.Equal(1, LinkBudget.NoiseWatts(Scenario.Paper), 1e-12);
        Assert.Equal(4, LinkBudget.BitRate(15), 1e-12);
        Assert.Equal(3.75, LinkBudget.EbN0(15, bandwidthHz: 1e3, bitsPerSecond: 4e3), 1e-12);
    }

    [Fact]
    public void AverageSnrOf17AgreesWithMonteCarlo()
    {
        var random = new Random(17);
        var snrs = Enumerable
            .Range(0, 200_000)
            .Select(_ =>
                Math.Pow(
                    Enumerable
                        .Range(0, 8)
                        .Sum(_ => 0.3 * random.NextDouble() * Math.Pow(10, Normal.Sample(random, 0, 4) / 10)),
                    2
                )
            );
        var average = new AverageSnr(Scenario.Paper);
        Close.Statistically(average.At(0.3, 8, 0.5, 1.0 / 12), Estimate.Of(snrs));
        Close.Relatively(15, average.At(average.ScaleFor(8, 0.5, 1.0 / 12), 8, 0.5, 1.0 / 12));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(45)]
    [InlineData(90)]
    public void PhaseErrorsCostTheCoherenceLoss(double degrees)
    {
        var (delta, steady) = (
            degrees * Math.PI / 180,
            Scenario.Paper with
            {
                Strategy = Strategy.EqualPower,
                ShadowingDb = 0,
                SnrMarginDb = 60,
                BatteryJoules = 1e4,
            }
        );
        var coherence = Math.Pow(Math.Sin(delta) / delta, 2);
        Close.Statistically(
            15 * (coherence + (1 - coherence) / 100),
            Experiment.Run(steady with { PhaseErrorDegrees = degrees }).Curves[0].Snr,
            rounding: 1e-3
        );

        var held = Scenario.Paper with
        {
            Control = ScaleControl.Feedback,
            BatteryJoules = 1e4,
            Nodes = 400,
            Runs = 200,
        };
        var ratio = Experiment
            .Run(held with { PhaseErrorDegrees = degrees })
            .RatioTo(Experiment.Run(held with { PhaseErrorDegrees = 0 }), cluster => cluster.LifetimeSlots);
        Close.Statistically(coherence, ratio, rounding: 0.01);
    }

    // Ten nodes reach SNR 1 with w = 0.1, so each radiates 0.01 W.
    [Theory]
    [InlineData(0, 0, 1, 1428)]
    [InlineData(0.02, 0.01, 1, 357)]
    [InlineData(0.02, 0, 0.25, 238)]
    public void CircuitsAndTheAmplifierShareTheBattery(double transmit, double receive, double efficiency, int slots)
    {
        var result = Experiment.Run(
            TenFullNodes with
            {
                TransmitCircuitWatts = transmit,
                ReceiveCircuitWatts = receive,
                AmplifierEfficiency = efficiency,
            }
        );
        Assert.Equal(slots, result.LifetimeSlots.Mean);
        Close.Relatively(slots * 0.07, result.BitsPerHz.Mean);
    }

    [Fact]
    public void ARadioRoundsUpToItsNextSetting()
    {
        var result = Experiment.Run(TenFullNodes with { Radio = new("r", [0.004, 0.016, 0.1], [0.02, 0.05, 0.3]) });
        Assert.Equal(Math.Floor(1 / (0.05 * 0.07)), result.LifetimeSlots.Mean);
        Close.Relatively(1.6, result.Curves[0].Snr.Mean);
    }

    [Fact]
    public void InterferenceIsTheOtherClustersIncoherentPower()
    {
        var two = Scenario.Paper with
        {
            Links = 2,
            Strategy = Strategy.EqualPower,
            BaseStationDegrees = [0, 90],
            SnrMarginDb = 60,
            BatteryJoules = 100,
            ShadowingDb = 2,
        };
        double FirstSnr(Scenario scenario, int run) =>
            Experiment.Trace(scenario with { MinAlivePercent = 98 }, run).At(0).Snr;
        var ratios = Enumerable
            .Range(0, 1500)
            .Select(run => FirstSnr(two, run) / FirstSnr(two with { Interference = true }, run) - 1);
        var channel = new AverageSnr(two);
        Close.Statistically(
            50 * Math.Pow(channel.ScaleFor(50, 1, 0), 2) * Math.Exp(2 * Math.Pow(0.2 * Math.Log(10), 2)),
            Estimate.Of(ratios)
        );
    }

    [Fact]
    public void ADeadLinkFallsSilent()
    {
        var two = TenFullNodes with
        {
            NodeTable = new(energyJoules: [.. Enumerable.Repeat(1.0, 5), .. Enumerable.Repeat(0.2, 5)]),
            Links = 2,
            BitRate = 2,
            SnrMarginDb = 10,
            Interference = true,
        };
        var (survivor, firstDeath) = (Experiment.Trace(two), Experiment.Trace(two, link: 1).LifetimeSlots);
        Assert.True(survivor.At(firstDeath - 1).Snr < 0.999);
        Close.Relatively(1, survivor.At(firstDeath).Snr);
    }

    [Fact]
    public void LinksShareTheNodesAsEvenlyAsTheyCan() =>
        Assert.Equal(
            [34, 33, 33],
            Enumerable
                .Range(0, 3)
                .Select(link => Experiment.Trace(Scenario.Paper with { Links = 3 }, link: link).Gains.Count)
        );

    [Theory]
    [InlineData(2, 12.7062)]
    [InlineData(11, 2.2281)]
    [InlineData(31, 2.0423)]
    [InlineData(121, 1.9799)]
    public void IntervalsUseStudentsTable(int samples, double quantile)
    {
        var estimate = Estimate.Of(Enumerable.Range(0, samples).Select(i => (double)i));
        Close.Relatively(Math.Sqrt((samples + 1) / 12.0), estimate.StandardError);
        Assert.Equal(quantile, (estimate.High - estimate.Mean) / estimate.StandardError, 1e-4);
    }
}
