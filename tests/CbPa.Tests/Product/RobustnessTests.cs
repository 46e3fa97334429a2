using CbPa.Notebooks;
using Deedle;

namespace CbPa.Tests;

public class RobustnessTests
{
    private static readonly Scenario Pa = Scenario.Paper with { Runs = 30 };
    private static readonly Scenario Epa = Pa with { Strategy = Strategy.EqualPower };
    private static readonly Robustness OfThePaper = Robustness.Of(
        Pa,
        Epa,
        Vary.Over("far", [1200.0], (s, meters) => s with { DistanceMeters = meters })
    );

    [Fact]
    public void AnUpperLimitBelowOneIsALoss() =>
        Assert.Equal(
            "loses",
            Robustness
                .Of(Pa with { BitRate = 7, Runs = 8 }, Pa with { MaxSlots = 200, Runs = 8 })
                .Summary()
                .Rows[0]
                .GetAs<string>("verdict")
        );

    [Fact]
    public void EachRowIsThePairedRatioUnderItsChange()
    {
        void Expect(string setting, string value, Func<Scenario, Scenario> change) =>
            Assert.Equal(
                Experiment.Run(change(Pa)).LifetimeOver(Experiment.Run(change(Epa))).Mean,
                Row(OfThePaper, setting, value).GetAs<double>("lifetimeRatio")
            );
        Assert.All(Vary.Readings.Values, reading =>
            Expect("reading", $"{reading}", s => Vary.Readings.Apply(s, reading))
        );
        Expect("nodes", "× 0.5", s => s with { Nodes = 50 });
        Expect("control", "feedback", s => s with { Control = ScaleControl.Feedback });
        Expect("far", "1200", s => s with { DistanceMeters = 1200 });
    }

    [Fact]
    public void TheSummaryIsShortAndCountsTheRows()
    {
        var rows = OfThePaper.ToFrame().Rows.Values.ToList();
        Assert.All(rows, row =>
        {
            var (ratio, reach) = (row.GetAs<double>("lifetimeRatio"), row.GetAs<double>("lifetimeRatioCi95"));
            Assert.Equal(
                ratio - reach > 1 ? "wins"
                    : ratio + reach < 1 ? "loses"
                    : "too close",
                row.GetAs<string>("verdict")
            );
        });
        var readings = rows.FindAll(row => row.GetAs<string>("setting") == "reading");
        var summary = OfThePaper.Summary();
        Assert.InRange(summary.RowCount, 5, 8);
        Assert.StartsWith(
            $"wins: {readings.Count(row => row.GetAs<string>("verdict") == "wins")},",
            summary.Rows[1].GetAs<string>("verdict"),
            StringComparison.Ordinal
        );
        Assert.Equal(
            readings.Min(row => row.GetAs<double>("lifetimeRatio")),
            summary.Rows[2].GetAs<double>("lifetimeRatio")
        );
    }

    [Fact]
    public void TheFigureRanksTheSettingsByTheirEffect()
    {
        var figure = OfThePaper.Plot();
        var given = Row(OfThePaper, "reading", "default").GetAs<double>("lifetimeRatio");
        var effects = figure.Series[0].Points.OrderBy(dot => dot.Y).Select(dot => Math.Abs(dot.X - given)).ToList();
        Assert.InRange(effects.Count, 20, 30);
        Assert.Equal(effects.OrderDescending(), effects);
    }

    [Fact]
    public void WhatTheTwoDifferInIsLeftAlone()
    {
        var byCutoff = Robustness.Of(
            Pa with
            {
                NodeCutoff = NodeCutoff.OwnWeight,
                Control = ScaleControl.Feedback,
            },
            Pa
        );
        Assert.Equal(
            byCutoff.Summary().Rows[0].GetAs<double>("lifetimeRatio"),
            Row(byCutoff, "reading", "default").GetAs<double>("lifetimeRatio")
        );
        Assert.DoesNotContain("control", byCutoff.ToFrame().GetColumn<string>("setting").Values);
    }

    [Fact]
    public void AChangeThatCannotRunIsLeftOutAndNamed()
    {
        var interfering = Pa with { Links = 2, Interference = true, Runs = 2 };
        var tried = Robustness.Of(interfering, interfering with { Strategy = Strategy.EqualPower });
        Assert.Equal("16 readings", tried.Summary().Rows[1].GetAs<string>("tried"));
        Assert.Contains(tried.Notes, note =>
            note.Contains("and 15 more, since 'interference' needs", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void UnderAnAxisThatSetsTheStrategyTheBaselineKeepsItsOwn()
    {
        var (ours, baseline) = (Pa with { Runs = 4 }, Epa with { Runs = 4 });
        static Strategy Power(double p) => Strategy.FromOwnEnergy("power", share => Math.Pow(share, p));
        var tried = Robustness.Of(
            ours,
            baseline,
            Vary.Over("p", [0.5], (scenario, p) => scenario with { Strategy = Power(p) }),
            Vary.Over("strategy", Strategy.SquareRoot, Strategy.PowerAllocation)
        );
        double Ratio(Strategy strategy) =>
            Experiment.Run(ours with { Strategy = strategy }).LifetimeOver(Experiment.Run(baseline)).Mean;
        Assert.Equal(
            [Ratio(Power(0.5)), Ratio(Strategy.SquareRoot), Ratio(Strategy.PowerAllocation)],
            tried.ToFrame().GetColumn<double>("lifetimeRatio").Values.TakeLast(3)
        );
    }

    [Fact]
    public void ATrialThatThrowsIsNamedAndTheOthersAreKept()
    {
        var fragile = Strategy.From("fragile", node =>
            node.ClusterSize == 50 ? throw new ArithmeticException("oops") : 1
        );
        var broken = Vary.Over("n", [0], (scenario, n) => scenario with { Nodes = 100 / n });
        var tried = Robustness.Of(Pa with { Strategy = fragile, Runs = 2 }, Pa with { Runs = 2 }, broken);
        Assert.InRange(tried.ToFrame().RowCount, 50, 60);
        Assert.Matches(
            "nodes × 0.5.*oops",
            Assert.Single(tried.Notes, note => note.Contains("fragile", StringComparison.Ordinal))
        );
        Assert.Contains(tried.Notes, note => note.Contains("n 0", StringComparison.Ordinal));
    }

    [Fact]
    public void NoVerdictRestsOnLivesThatWereCutShort()
    {
        Assert.Equal("open", Robustness.Of(Pa with { MaxSlots = 50 }, Epa).Summary().Rows[0].GetAs<string>("verdict"));
        Assert.Equal("open", Robustness.Of(Pa, Epa with { MaxSlots = 50 }).Summary().Rows[0].GetAs<string>("verdict"));
    }

    [Fact]
    public void ABaselineThatNeverStartsIsRefused() =>
        Assert.Contains(
            "Raise fixedScale",
            Assert.Throws<InputException>(() => Robustness.Of(Pa, Epa with { FixedScale = 1e-6 })).Message,
            StringComparison.Ordinal
        );

    private static ObjectSeries<string> Row(Robustness tried, string setting, string value) =>
        tried
            .ToFrame()
            .Rows.Values.Single(row => row.GetAs<string>("setting") == setting && row.GetAs<string>("value") == value);
}
