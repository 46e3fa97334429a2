using CbPa.Notebooks;
using Deedle;

namespace CbPa.Tests;

/// <summary>Holds each column of each frame to the result that it comes from.</summary>
public class FrameTests
{
    // Quadratic work shows in the memory that is allocated, which does not depend on the machine's speed.
    [Fact]
    public void AFrameOfManyMeasuresTakesLinearWork()
    {
        static long Bytes(int measures)
        {
            var scenario = (Scenario.Paper with { Runs = 3, MaxSlots = 1 }).In(world =>
            {
                for (var i = 0; i < measures; i++)
                {
                    world.Record($"m{i}", world.Random.NextDouble());
                }
            });
            var results = Experiment.Compare(("a", scenario));
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Contains($"{measures - 1}", Html.Table(Table.Of(results.ToFrame())), StringComparison.Ordinal);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        var few = Bytes(200);
        Assert.InRange(Bytes(1000), 0, 6 * few);
    }

    private static readonly Scenario Costly = Scenario.Paper with
    {
        Runs = 12,
        Links = 2,
        Interference = true,
        SelectionThresholdDb = -10,
        ReportIntervalSeconds = 5,
        IdleWatts = 1e-5,
        MessageJoules = 1e-5,
        PilotSeconds = 0.1,
        TransmitCircuitWatts = 1e-4,
    };

    private static readonly Scenario Few = Scenario.Paper with { Runs = 20 };
    private static readonly Scenario Measured = Few.In(survives: Worlds.Recording("snr", world => world.Snr));

    [Fact]
    public void ADifferenceFromABaselineCutShortSaysThatItIsAnUpperLimit()
    {
        var whole = Scenario.Paper with { Runs = 5 };
        var differences = Experiment.Compare(("cut", whole with { MaxSlots = 20 }), ("whole", whole)).Differences();
        Assert.Equal("upper limit: 100% still alive", differences.Rows[0].GetAs<string>("lifetimeRatioLimit"));
    }

    [Fact]
    public void ASweepsColumnsAreItsResults()
    {
        var sweep = Experiment.Sweep(Costly, Vary.Over("levels", 4, 8));
        var r = sweep.Results[1];
        var energy = r.EnergyPercent;
        HasEstimates(
            sweep.ToFrame(),
            ("lifetimeSlots", r.LifetimeSlots),
            ("wastedPercent", r.WastedPercent),
            ("alivePercent", r.AlivePercent),
            ("bitsPerHz", r.BitsPerHz),
            ("messages", r.Messages),
            ("lifetimeBoundSlots", r.LifetimeBoundSlots),
            ("lastSendingPercent", r.LastSendingPercent),
            ("lifetimeDays", r.LifetimeDays),
            ("selectionTrials", r.SelectionTrials),
            ("radiatedPercent", energy.Radiated),
            ("circuitsPercent", energy.Circuits),
            ("idlePercent", energy.Idle),
            ("messagesPercent", energy.Messages),
            ("pilotsPercent", energy.Pilots),
            ("leftPercent", energy.Left)
        );
    }

    [Fact]
    public void AComparisonsColumnsAreItsResults()
    {
        var results = Experiment.Compare(("a", Costly with { Levels = 2 }), ("b", Costly));
        var r = results["b"];
        var energy = r.EnergyPercent;
        HasEstimates(
            results.ToFrame(),
            ("lifetimeSlots", r.LifetimeSlots),
            ("wastedPercent", r.WastedPercent),
            ("alivePercent", r.AlivePercent),
            ("bitsPerHz", r.BitsPerHz),
            ("percentOfBound", r.PercentOfBound),
            ("lastSendingPercent", r.LastSendingPercent)
        );
        HasEstimates(
            results.EnergyUse(),
            ("radiated", energy.Radiated),
            ("circuits", energy.Circuits),
            ("idle", energy.Idle),
            ("messages", energy.Messages),
            ("pilots", energy.Pilots),
            ("left", energy.Left)
        );
        Assert.Equal(
            [.. Enumerable.Repeat("a", 24), .. Enumerable.Repeat("b", 24)],
            results.ToClusterFrame().GetColumn<string>("name").Values
        );
        Assert.Equal(
            r.Clusters.Select(cluster => cluster.LifetimeSlots),
            results.ToClusterFrame().GetColumn<long>("lifetimeSlots").Values.Skip(24)
        );
    }

    [Fact]
    public void DifferencesAreEachCaseLessTheFirstAndOverIt()
    {
        var results = Experiment.Compare(("one link", Measured), ("two links", Measured with { Links = 2 }));
        var (first, second, row) = (results["one link"], results["two links"], results.Differences().Rows[0]);
        Assert.Equal("two links − one link", row.GetAs<string>("name"));
        Close.Relatively(second.LifetimeSlots.Mean / first.LifetimeSlots.Mean, row.GetAs<double>("lifetimeRatio"));
        Close.Relatively(second.LifetimeSlots.Mean - first.LifetimeSlots.Mean, row.GetAs<double>("lifetimeSlots"));
        Close.Relatively(second.WastedPercent.Mean - first.WastedPercent.Mean, row.GetAs<double>("wastedPercent"));
        Close.Relatively(second.BitsPerHz.Mean - first.BitsPerHz.Mean, row.GetAs<double>("bitsPerHz"));
        Close.Relatively(second.Measure("snr").Mean - first.Measure("snr").Mean, row.GetAs<double>("snr"));
    }

    [Fact]
    public void MeasuresAreColumnsWhereverAResultHasThem()
    {
        var results = Experiment.Compare(("plain", Few), ("measured", Measured));
        var measured = results["measured"];
        Assert.Equal([measured.Measure("snr").Mean], results.ToFrame().GetColumn<double>("snr").Values);
        Assert.Equal(
            [measured.Measure("snr").Mean],
            Experiment.Sweep(Measured, Vary.Over("seed", 1)).ToFrame().GetColumn<double>("snr").Values
        );
        Assert.All([measured.ToFrame(), results.ToClusterFrame()], frame =>
            Assert.Equal(
                measured.Clusters.Select(cluster => cluster.Measure("snr")),
                frame.GetColumn<double>("snr").Values
            )
        );
        Assert.Contains(
            $">snr</th><td style=\"text-align:right\">{measured.Measure("snr")}<",
            ResultView.Of(measured).Replace(";white-space:nowrap", ""),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ALopsidedIntervalKeepsItsSides()
    {
        var share = new Estimate(10, 1, below: 1, above: 4);
        Assert.Contains(
            ">10.0 (9.0 to 14.0)<",
            Html.Table(Table.Of(new[] { new { share } }.ToFrame())),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void EveryTableAndFigureOfALifeCutShortSaysSo()
    {
        const string Words = "lower limit: 100% still alive";
        var cut = Few with { MaxSlots = 100 };
        var results = Experiment.Compare(("whole", Few), ("cut", cut));
        var sweep = Experiment.Sweep(cut, Vary.Over("levels", 4, 8), Vary.Over("nodes", 100));
        Frame<int, string>[] frames =
        [
            results.ToFrame().Pick("lifetimeSlots").Rename("lifetimeSlots", "Life"),
            results.Differences().Pick("lifetimeRatio"),
            sweep.ToFrame(),
            new[] { new { days = results["cut"].LifetimeDays(60) } }.ToFrame(),
        ];
        Assert.All(frames, frame =>
            Assert.All(
                [Html.Table(Table.Of(frame)), Csv.Of(frame), Latex.Of(Table.Of(frame)).Replace("\\%", "%")],
                text => Assert.Contains(Words, text, StringComparison.Ordinal)
            )
        );
        Figure[] figures =
        [
            results.PlotNodesAlive(),
            sweep.PlotLines(),
            sweep.PlotHeatMap(),
            new Figure("x", "").Dots("a", [results["cut"]], _ => "row", result => result.LifetimeSlots),
        ];
        Assert.All(figures, figure =>
            Assert.All([Drawing.Of(figure)!.LiveJson, Sketch.Svg(figure)], text =>
                Assert.Contains(Words, text, StringComparison.Ordinal)
            )
        );
        Assert.Contains(Words, sweep.PlotLines().ToCsv(), StringComparison.Ordinal);
        Assert.Contains(Words, ResultView.Of(results["cut"]), StringComparison.Ordinal);
    }

    [Fact]
    public void AThinnedTraceSaysSo()
    {
        var trace = Experiment.Trace(Few with { BatteryJoules = 20 });
        Assert.Equal((8, 1000), (trace.SlotsBetweenSnapshots, trace.At(1001).Slot));
        Assert.All([$"{trace}", trace.PlotEnergies().XTitle, trace.PlotMap(1001).XTitle], text =>
            Assert.Contains("thinned", text, StringComparison.Ordinal)
        );
        Assert.All([$"{Experiment.Trace(Few)}", trace.PlotMap(1000).XTitle], text =>
            Assert.DoesNotContain("thinned", text, StringComparison.Ordinal)
        );
    }

    private static void HasEstimates(Frame<int, string> frame, params (string Column, Estimate Value)[] expected)
    {
        var estimates = frame.ColumnKeys.Where(name => frame.ColumnKeys.Contains(name + "Ci95"));
        var row = frame.Rows[1];
        Assert.Equal(
            expected.Select(cell => (cell.Column, cell.Value.Mean, cell.Value.HalfWidth)),
            estimates.Select(name => (name, row.GetAs<double>(name), row.GetAs<double>(name + "Ci95")))
        );
    }
}
