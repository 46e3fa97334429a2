using CsCheck;

namespace CbPa.Tests;

public class StillAliveTests
{
    private static readonly Scenario Whole = Scenario.Paper with { Runs = 50, ReportIntervalSeconds = 86_400 };
    private static readonly Result Full = Experiment.Run(Whole);
    private static readonly Result Cut = Experiment.Run(Whole with { MaxSlots = 650 });
    private static readonly string Share = FormattableString.Invariant(
        $"{2 * Full.Clusters.Count(cluster => cluster.LifetimeSlots >= 650)}%"
    );

    [Fact]
    public void EveryEngineStopsAClusterThatHasSentMaxSlots() =>
        Scenarios.ForAll(Gen.OneOf<Scenario>(Scenarios.Plain, Scenarios.Any), 200, scenario =>
        {
            var whole = Experiment.Run(scenario).Clusters;
            var most = Math.Max(whole[0].LifetimeSlots, 1);
            var cuts = Array.ConvertAll(Engines.All, engine => Engines.Run(scenario with { MaxSlots = most }, engine));
            Assert.All(cuts, cut =>
            {
                Assert.Equal(
                    whole.Select(cluster =>
                        cluster.LifetimeSlots < most
                            ? (cluster.LifetimeSlots, cluster.Cause)
                            : (most, CauseOfDeath.StillAlive)
                    ),
                    cut.Clusters.Select(cluster => (cluster.LifetimeSlots, cluster.Cause))
                );
                Close.Relatively(cuts[0].WastedPercent.Mean, cut.WastedPercent.Mean);
            });
        });

    [Fact]
    public void WhatGrowsWithTheLifeSaysThatItIsALowerLimit()
    {
        Assert.InRange(Cut.StillAlivePercent.Mean, 10, 90);
        Estimate[] limits =
        [
            Cut.LifetimeSlots,
            Cut.LifetimeDays,
            Cut.BitsPerHz,
            Cut.BitsDelivered(10),
            Cut.PercentOfBound,
            Cut.LifetimeOver(Full),
            Cut.DifferenceFrom(Full, cluster => cluster.LifetimeSlots).Plus(1),
            Cut.ChanceOfLasting(651),
        ];
        Assert.All(limits, limit =>
            Assert.EndsWith($"(lower limit: {Share} still alive)", $"{limit}", StringComparison.Ordinal)
        );
        Assert.Contains($"days (lower limit: {Share} still alive)", $"{Cut}", StringComparison.Ordinal);
        Assert.Contains($"{Share} of clusters are still alive", Cut.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void ABaselineThatIsCutShortMakesAnUpperLimit()
    {
        Assert.EndsWith($"(upper limit: {Share} still alive)", $"{Full.LifetimeOver(Cut)}", StringComparison.Ordinal);
        Assert.EndsWith(
            $"(upper limit: {Share} still alive)",
            $"{Cut.LifetimeSlots.Times(-1)}",
            StringComparison.Ordinal
        );
        Assert.EndsWith(
            $"(open either way: {Share} and {Share} still alive)",
            $"{Cut.LifetimeOver(Cut)}",
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void NothingElseIsCalledALimit() =>
        Assert.All(
            [
                Full.LifetimeSlots,
                Cut.LifetimeBoundSlots,
                Cut.ChanceOfLasting(650),
                Experiment.Run(Whole with { MaxSlots = 5000 }).LifetimeSlots,
            ],
            estimate => Assert.DoesNotContain("limit", $"{estimate}", StringComparison.Ordinal)
        );

    [Fact]
    public void ThePlannerKnowsOfMaxSlotsAndOfHarvests()
    {
        var idling = Whole with
        {
            IdleWatts = 0.02 / 86_400,
            MaxSlots = 100,
            Runs = 10,
            Control = ScaleControl.Feedback,
        };
        var error = Assert.Throws<InputException>(() => Planning.FewestNodes(idling, 101, 86_400, 0.5));
        Assert.StartsWith("'maxSlots' stops every cluster", error.Message, StringComparison.Ordinal);
        Assert.InRange(Planning.FewestNodes(idling.In(Worlds.Harvest(0.03)), 100, 86_400, 0.5).Scenario.Nodes, 2, 100);
    }
}
