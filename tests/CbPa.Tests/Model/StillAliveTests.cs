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
    public void EveryEstimateThatTheCutChangesSaysWhichWay()
    {
        Func<Result, Estimate>[] estimates =
        [
            .. from property in typeof(Result).GetProperties()
            where property.PropertyType == typeof(Estimate) && property.Name != nameof(Result.StillAlivePercent)
            select (Func<Result, Estimate>)(result => (Estimate)property.GetValue(result)!),
            result => result.EnergyPercent.Radiated,
            result => result.EnergyPercent.Left,
            result => result.PercentWhere(cluster => cluster.LifetimeSlots > 500),
            result => result.PercentWhere(cluster => cluster.LifetimeSlots is > 660 and < 700),
            result => result.PercentWhere(cluster => cluster.Cause == CauseOfDeath.SnrBelowFloor),
            result => result.PercentWhere(cluster => cluster is { WastedPercent: < 12, LifetimeSlots: > 600 }),
            result => result.Mean(cluster => -cluster.SpentJoules),
            result => result.Mean(cluster => cluster.BitsPerHz / Math.Max(cluster.LifetimeSlots, 1)),
            result => result.WasteOver(Full),
            result => Full.WasteOver(result),
            result => Full.RatioTo(result, cluster => -cluster.Messages),
            result => result.RatioTo(Full, cluster => -cluster.Messages),
            result => Full.DifferenceFrom(result, cluster => cluster.AlivePercent),
        ];
        Assert.All([Cut, Experiment.Run(Whole with { MaxSlots = 300 })], cut =>
            Assert.All(estimates.Index(), estimate =>
            {
                var (seen, truth) = (estimate.Item(cut), estimate.Item(Full).Mean);
                Assert.True(truth <= seen.Mean + 1e-9 || seen.StillAlive.RaisingPercent > 0);
                Assert.True(truth >= seen.Mean - 1e-9 || seen.StillAlive.LoweringPercent > 0);
            })
        );
    }

    [Fact]
    public void MeasuresTracesAndFilesSayItToo()
    {
        var watched = (Whole with { MaxSlots = 300 }).In(world => world.Record("slot", world.Slot));
        var result = Experiment.Run(watched);
        using var scratch = new Scratch();
        result.Save(scratch["r.json"]);
        var saved = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(scratch["r.json"]))!;
        Assert.All(
            [
                $"{result.Measure("slot")}",
                $"{result.DifferenceFrom(result, "slot")}",
                $"{Experiment.Trace(watched)}",
                $"{saved["messages"]!["limit"]}",
            ],
            text => Assert.Contains("still alive", text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void AQuantityThatFailsOnALongerLifeIsOpen()
    {
        var table = new double[651];
        Assert.Contains("open", $"{Cut.Mean(cluster => table[cluster.LifetimeSlots])}", StringComparison.Ordinal);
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
            $"(open either way: {Share} still alive)",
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
                Cut.DeadAtStartPercent,
                Cut.StillAlivePercent,
                Cut.PercentWhere(cluster => cluster.LifetimeSlots > 500),
                Cut.Mean(cluster => cluster.FirstSnr),
                Experiment.Run(Whole with { MaxSlots = 5000 }).LifetimeSlots,
            ],
            estimate => Assert.DoesNotContain("alive", $"{estimate}", StringComparison.Ordinal)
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
