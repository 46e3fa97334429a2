using CsCheck;

namespace CbPa.Tests;

public class OwnEnergyTests
{
    private static readonly Strategy Copy = Strategy.FromOwnEnergy("copy", share => share);
    private static readonly Scenario Paid = Scenario.Paper with
    {
        Control = ScaleControl.Feedback,
        MessageJoules = 0.00021,
    };

    private static readonly Func<double, double>[] Rising =
    [
        share => share * share,
        Math.Sqrt,
        share => 0.3 + 0.5 * share,
        share => share > 0.37 ? 0.9 : 0.2,
        _ => 0.6,
    ];

    private static readonly Func<double, double>[] NotRising = [share => 1 - share, share => Math.Max(0, share - 0.2)];

    [Fact]
    public void TheShareItselfIsCbPaInEveryNumber() =>
        Scenarios.ForAll(Gen.OneOf<Scenario>(Scenarios.Plain, Scenarios.Any), 300, scenario =>
        {
            var builtIn = scenario with { Strategy = Strategy.PowerAllocation };
            Assert.Equal(Experiment.Run(builtIn).Clusters, Experiment.Run(builtIn with { Strategy = Copy }).Clusters);
        });

    [Theory]
    [InlineData(ScaleFrom.Weights, 8)]
    [InlineData(ScaleFrom.Weights, 100)]
    [InlineData(ScaleFrom.Energy, 8)]
    public void AnEmptyBatteryCountsAsUnderCbPa(ScaleFrom scaleFrom, int levels)
    {
        var table = new NodeTable(energyJoules: [0, 0, 50, 80, 100], gains: [1, 1, 1, 1, 1]);
        var scenario = Scenario.Paper with
        {
            NodeTable = table,
            BatteryJoules = 100,
            Levels = levels,
            ScaleFrom = scaleFrom,
            Runs = 1,
        };
        Assert.Equal(Experiment.Run(scenario).Clusters, Experiment.Run(scenario with { Strategy = Copy }).Clusters);
    }

    [Fact]
    public void WithFreeMessagesItIsTheSameRuleFromANodesView() =>
        Scenarios.ForAll(Gen.OneOf<Scenario>(Scenarios.Plain, Scenarios.Hardware), 300, scenario =>
        {
            Func<double, double>[] rules = [.. Rising, .. NotRising];
            var rule = rules[Math.Abs(scenario.Seed % rules.Length)];
            var free = scenario with { MessageJoules = 0 };
            var own = Experiment.Run(free with { Strategy = Strategy.FromOwnEnergy("own", rule) });
            var viewed = Experiment.Run(
                free with
                {
                    Strategy = Strategy.From("viewed", node => rule(node.EnergyJoules / node.BatteryJoules)),
                }
            );
            Assert.Equal(
                viewed.Clusters.Select(cluster => cluster.LifetimeSlots),
                own.Clusters.Select(cluster => cluster.LifetimeSlots)
            );
            Close.Relatively(viewed.WastedPercent.Mean, own.WastedPercent.Mean);
        });

    [Fact]
    public void TheLevelSkipperFollowsOnlyARuleThatRises()
    {
        static LinkEngine LinkOf(Func<double, double> rule) =>
            Engines.LinkOf(Scenario.Paper with { Strategy = Strategy.FromOwnEnergy("own", rule) });
        Assert.All(Rising, rule => Assert.IsType<LevelSkipper>(LinkOf(rule)));
        Assert.All(NotRising, rule => Assert.IsType<NodeEngine>(LinkOf(rule)));
    }

    [Fact]
    public void AnyOtherRulePaysForReportsAndSaysSo()
    {
        var viewed = Strategy.From("viewed", node => node.EnergyJoules / node.BatteryJoules);
        var (own, reporting) = (
            Experiment.Run(Paid with { Strategy = Copy }),
            Experiment.Run(Paid with { Strategy = viewed })
        );
        Assert.Equal((416, 296), (Math.Round(own.LifetimeSlots.Mean), Math.Round(reporting.LifetimeSlots.Mean)));
        Assert.Contains("Strategy.FromOwnEnergy", Assert.Single(reporting.Notes), StringComparison.Ordinal);
        Assert.Empty(own.Notes);
        Assert.Empty(Experiment.Run(Paid with { Strategy = viewed, MessageJoules = 0, Runs = 2 }).Notes);

        using var scratch = new Scratch();
        own.Save(scratch["own.json"]);
        Assert.Empty(Result.Load(scratch["own.json"]).Notes);
    }

    [Theory]
    [InlineData(false, "gave the weight NaN")]
    [InlineData(true, "failed")]
    public void ARuleThatFailsAtSomeShareNamesTheSlotAndTheNode(bool throws, string what)
    {
        var careless = Strategy.FromOwnEnergy("careless", share => share > 0.3 ? 1
            : throws ? throw new ArithmeticException()
            : double.NaN);
        var scenario = Scenario.Paper with
        {
            Strategy = careless,
            NodeTable = new(energyJoules: [1, 0.35, 1]),
            FixedScale = 0.1,
            SnrMarginDb = 60,
        };
        var error = Assert.Throws<InputException>(() => Experiment.Run(scenario with { SlotSeconds = 1.1 }));
        Assert.Contains($"'careless' {what} in slot 5 for node 1", error.Message, StringComparison.Ordinal);
    }
}
