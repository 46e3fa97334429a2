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
            note.StartsWith("Left out: 16 changes, since 'interference' needs", StringComparison.Ordinal)
        );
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
