namespace CbPa.Tests;

public class EdgeCaseTests
{
    private static readonly Scenario Few = Scenario.Paper with { Runs = 20 };

    [Theory]
    [InlineData("cb-pa", ScaleControl.Statistics)]
    [InlineData("cb-pa", ScaleControl.Feedback)]
    [InlineData("cb-pa", ScaleControl.Stepped)]
    [InlineData("square-root", ScaleControl.Statistics)]
    public void JudgeSnrDecidesOnlyDeath(string strategy, ScaleControl control)
    {
        // With no floor to speak of, death is by the count of nodes, and nothing else may differ.
        var received = ScenarioKey.Find("strategy").With(Few, strategy) with { Control = control, SnrMarginDb = 60 };
        var results = Experiment.Compare(
            ("received", received),
            ("average", received with { JudgeSnr = JudgeSnr.Average })
        );
        var (first, second) = (results["received"], results["average"]);
        Assert.All(first.Clusters.Zip(second.Clusters), pair =>
            Close.Relatively(pair.First.BitsPerHz, pair.Second.BitsPerHz)
        );
        Assert.All(first.Curves.Zip(second.Curves), pair =>
            Close.Relatively(pair.First.Snr.Mean, pair.Second.Snr.Mean)
        );
    }

    [Fact]
    public void StepsSettleOnTheInterferenceBeforeSlot0()
    {
        var stepped = Scenario.Paper with
        {
            Links = 3,
            BitRate = 6,
            Interference = true,
            Control = ScaleControl.Stepped,
            Runs = 100,
        };
        var results = Experiment.Compare(
            ("steps", stepped),
            ("feedback", stepped with { Control = ScaleControl.Feedback })
        );
        Assert.Equal(0, LinkBudget.ToDb(results["steps"].Curves[0].Snr.Mean / 3), stepped.StepDb / 2);
        Assert.Equal(results["feedback"].DeadAtStartPercent.Mean, results["steps"].DeadAtStartPercent.Mean, 1.5);
    }

    [Theory]
    [InlineData(0, "cc2420")]
    [InlineData(0.02, "cc2420")] // less than one slot at its lowest setting
    [InlineData(0, null)]
    public void ASleeperThatCouldNeverSendIsDead(double joules, string? radio)
    {
        var table = new NodeTable(
            energyJoules: [1, 1, .. Enumerable.Repeat(joules, 8)],
            gains: Enumerable.Repeat(1.0, 10)
        );
        var site = ScenarioKey.Find("radio").With(Few, radio) with
        {
            NodeTable = table,
            DistanceMeters = 5,
            MinAlivePercent = 50,
        };
        var firstTwo = Strategy.From("first two", node => node.Index < 2 ? 1 : 0);
        Assert.All(
            [
                site with
                {
                    Strategy = Strategy.Sleep,
                },
                site with
                {
                    Strategy = firstTwo,
                    NodeCutoff = NodeCutoff.OwnWeight,
                },
            ],
            scenario =>
                Assert.All(Experiment.Run(scenario).Clusters, c =>
                    Assert.Equal((0, 20), (c.LifetimeSlots, c.AlivePercent))
                )
        );
    }

    [Fact]
    public void ALoneSleeperSendsNoLouderThanItMustAndTheBoundKnowsThatItIsAwake()
    {
        var alone = Few with
        {
            NodeTable = new(energyJoules: [1], gains: [1]),
            DistanceMeters = 0.4,
            Strategy = Strategy.Sleep,
        };
        var radio = Experiment.Run(alone with { Radio = Radio.Cc2420 });
        Assert.Equal(34, radio.LifetimeSlots.Mean);
        Close.Relatively(1 / 0.02904, radio.LifetimeBoundSlots.Mean);

        // Here the amplifier adds 2.4 µW to the circuits' 30 mW.
        var circuits = Experiment.Run(alone with { TransmitCircuitWatts = 0.03 });
        Assert.Equal(33, circuits.LifetimeSlots.Mean);
        Assert.InRange(circuits.LifetimeBoundSlots.Mean, 33, 33.34);
    }

    [Fact]
    public void TheAveragePatternOfATableIsTheTablesOwn()
    {
        // Two nodes half a wavelength apart, broadside: cos²(π/2·sin φ).
        var pair = Few with { NodeTable = new([0, 0], [0, 0.0625]) };
        Assert.Equal(0.5, Beampattern.AveragePower(pair, 30), 1e-12);
        Assert.Equal(
            2 / (1 + MathNet.Numerics.SpecialFunctions.BesselJ(0, Math.PI)),
            Beampattern.AverageDirectivity(pair),
            1e-9
        );
        Assert.Throws<InputException>(() => Beampattern.AveragePower(Few with { NodeTable = new([0, 1]) }, 30));
    }

    [Fact]
    public void TheLastSlotsSendersAreReportedBesideTheCascade()
    {
        var feedback = Few with { Control = ScaleControl.Feedback };
        foreach (
            var scenario in new[] { feedback, feedback with { Strategy = Strategy.Sleep, TransmitCircuitWatts = 0.01 } }
        )
        {
            Assert.All(Experiment.Run(scenario).Clusters, cluster =>
            {
                var slots = Experiment.Trace(scenario, cluster.Run).Snapshots;
                Assert.Equal(slots[^2].Weights.Count(weight => weight > 0), cluster.LastSendingPercent);
                Close.Relatively(slots[0].Snr, cluster.FirstSnr);
            });
        }

        Assert.Equal(0, Experiment.Run(feedback).AlivePercent.Mean);
        Assert.InRange(Experiment.Run(feedback).LastSendingPercent.Mean, 70, 82);
    }
}
