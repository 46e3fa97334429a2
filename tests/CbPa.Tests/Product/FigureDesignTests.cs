using System.Text.Json.Nodes;
using System.Xml.Linq;
using CbPa.Cli;
using CbPa.Notebooks;

namespace CbPa.Tests;

/// <summary>What makes a figure read rightly at a glance.</summary>
public class FigureDesignTests
{
    private static readonly Scenario Pa = Scenario.Paper with { Runs = 100 };
    private static readonly Scenario Epa = Pa with { Strategy = Strategy.EqualPower };

    internal static Comparison Example1 { get; } =
        Experiment.Compare(
            ("CB-EPA, uniform", Epa),
            ("CB-PA, uniform", Pa),
            ("CB-EPA, Gaussian", Epa with { InitialEnergy = InitialEnergy.Gaussian }),
            ("CB-PA, Gaussian", Pa with { InitialEnergy = InitialEnergy.Gaussian })
        );

    [Fact]
    public void ACurveEndsAtItsMeanLifetimeAndTheFileHasAllOfIt()
    {
        var figure = Example1.PlotNodesAlive();
        var curves = figure.Series.FindAll(series => series.Mark == Mark.Line);
        Assert.Equal(
            Example1.Cases.Select(item => item.Result.LifetimeSlots.Mean),
            curves.Select(curve => curve.Points.Max(point => point.X))
        );

        // The paper says that over 70% of the nodes are alive when CB-EPA dies.
        Assert.InRange(curves[0].Points[^1].Y, 70, 80);
        Assert.Equal(Example1.Cases.Sum(item => item.Result.Curves.Count) + 2, figure.ToCsv().Split('\n').Length);
    }

    [Fact]
    public void ABarIsCalledLongestOnlyIfTheRunsShowIt()
    {
        static IEnumerable<bool> Longest(Comparison results) =>
            results.PlotSnr().Series.Where(series => series.Mark == Mark.StripBar).Select(bar => bar.IsStressed);
        Assert.Equal([false, true, false, true], Longest(Example1));
        Assert.Equal([false, false], Longest(Experiment.Compare(("a", Pa), ("b", Pa with { PhaseErrorDegrees = 6 }))));
        Assert.Equal(
            [false, false],
            Longest(Experiment.Compare(("a", Epa), ("cut short", Pa with { MaxSlots = 100 })))
        );
    }

    [Fact]
    public void EachDistributionHasAPanelAndWhatAUserAddsIsInAll()
    {
        var figure = Example1.PlotSnr().Styled("CB-PA, Gaussian", "navy").Line("mine", [9.0], x => x, y => y);
        var panels = Panel.Of(figure, figure.PanelTitles);
        Assert.Equal(["Uniform initial energies", "Gaussian initial energies"], panels.Select(panel => panel.Title));
        Assert.All(panels, panel =>
            Assert.Equal(["CB-EPA", "CB-PA", "mine"], panel.Listed.Select(one => one.LegendText.Split(':')[0]))
        );
        Assert.Equal(["#0072B2", "#000080"], panels.Select(panel => panel.Listed[1].Style.Colour));
        var texts = XDocument.Parse(Sketch.Svg(figure)).Descendants().Select(element => element.Value).ToList();
        Assert.All(figure.PanelTitles, title => Assert.Contains(title, texts));

        var oneOfEach = Experiment
            .Compare(("a", Pa), ("b", Pa with { InitialEnergy = InitialEnergy.Gaussian }))
            .PlotSnr();
        Assert.Empty(oneOfEach.PanelTitles);
        Assert.NotEqual(oneOfEach.Series[0].Style.Dashes, oneOfEach.Series[2].Style.Dashes);
    }

    [Fact]
    public void TheFloorOfOneCaseHasItsColourAndEndsWithIt()
    {
        var results = Experiment.Compare(("fast", Pa), ("slow", Pa with { BitRate = 3 }));
        var floor = results.PlotSnr().Styled("fast", "navy").Guides[0];
        Assert.Equal(("#000080", results["fast"].LifetimeSlots.Mean), (floor.Colour, floor.EndX));
        Assert.Equal(10 * Math.Log10(15) - 3, floor.At, 9);
        Assert.All(Example1.PlotSnr().Guides, shared => Assert.Null(shared.EndX));
    }

    [Theory]
    [InlineData("cb-pa", "cb-epa", "mine")]
    [InlineData("mine", "CB-EPA, selected", "CB-EPA, not selected", "CB-PA")]
    public void CbPaIsSolidAndCbEpaDashedInAnyOrder(params string[] names)
    {
        var drawn = names.Aggregate(new Figure("x", "y"), (figure, name) => figure.Line(name, [1.0], x => x, y => y));
        Assert.Distinct(drawn.Series.Select(series => series.Style.Dashes));
        Assert.All(
            [drawn, Example1.PlotNodesAlive(), Experiment.Compare(("CB-EPA", Epa), ("CB-PA", Pa)).PlotLifetimes()],
            figure =>
            {
                string DashesOf(string name) =>
                    figure
                        .Series.Find(series => series.LegendText.StartsWith(name, StringComparison.Ordinal))!
                        .Style.Dashes;
                Assert.Equal(("", "9,4"), (DashesOf("CB-PA"), DashesOf("CB-EPA")));
            }
        );
    }

    [Fact]
    public void ASweepNamesAndColoursAStrategyAsAComparisonDoes()
    {
        var sweep = Experiment.Sweep(
            Pa with
            {
                Runs = 2,
            },
            Vary.Over("phaseErrorDegrees", 1, 2),
            Vary.Over("strategy", "cb-epa")
        );
        var figure = sweep.PlotLines();
        Assert.Equal(
            ("Phase error (degrees)", "CB-EPA", Example1.PlotSnr().Series[0].Style),
            (figure.XTitle, figure.Series[0].Name, figure.Series[0].Style)
        );
    }

    [Theory]
    [InlineData(new[] { 1.0, 2, 3, 4, 6, 8, 16, 32 }, "1 2 3 4 6 8 16 32")]
    [InlineData(new[] { 0.25, Math.PI, 64 }, "0.5 1 2 5 10 20 50")]
    [InlineData(new[] { 1e-7, 1e-5 }, "10<sup>−7</sup> 2×10<sup>−7</sup> 5×10<sup>−7</sup> 10<sup>−6</sup>")]
    [InlineData(new[] { 1, 1e5 }, "1 10 100 1000 10000 100000")]
    [InlineData(new[] { 110.0, 150 }, "110 115 120")]
    public void ALogAxisHasTicksAtRoundMeasuredValuesOrElseAtRoundValues(double[] values, string firstTicks)
    {
        var figure = new Figure("x", "y") { LogX = true }.Line("a", values, x => x, Estimate.Exact);
        var ticks = JsonNode.Parse(Drawing.Of(figure)!.LiveJson)!["layout"]!["xaxis"]!["ticktext"]!.AsArray();
        Assert.StartsWith(firstTicks, string.Join(' ', ticks), StringComparison.Ordinal);
    }

    [Fact]
    public void TheLabelOfAGuideAtTheRightEdgeStaysInThePanel()
    {
        var figure = new Figure("x", "y")
            .Line("a", [0.0, 100], x => x, y => y)
            .GuideAtX("none", 0)
            .GuideAtX("all", 100);
        var labels = JsonNode.Parse(Drawing.Of(figure)!.LiveJson)!["layout"]!["annotations"]!.AsArray();
        Assert.Equal(["left", "right"], labels.Select(label => (string?)label!["xanchor"]));
    }

    [Fact]
    public void TheDigitsOnEveryBarHaveTheContrastThatWcagAsksFor()
    {
        var costly = Pa with { Runs = 2, IdleWatts = 1e-4, MessageJoules = 1e-5, ReceiveCircuitWatts = 1e-4 };
        Assert.All(Experiment.Run(costly).PlotEnergyUse().Series, bar =>
        {
            double[] weights = [0.2126, 0.7152, 0.0722];
            var luminance = bar.Style.Rgb.Zip(weights, (value, weight) => weight * Math.Pow(value / 255.0, 2.2)).Sum();
            var contrast = bar.Style.TextColour == "black" ? (luminance + 0.05) / 0.05 : 1.05 / (luminance + 0.05);
            Assert.InRange(contrast, 4.5, 22);
        });
    }

    [Fact]
    public void AnOutlineIsDrawnAndIsNoData()
    {
        var plain = new Figure("x", "y").Line("a", [1.0], x => x, y => y);
        var outlined = plain.Outline([(0, 0), (77, 1)]);
        Assert.Equal(plain.ToCsv(), outlined.ToCsv());
        Assert.Contains("77.0", Drawing.Of(outlined)!.LiveJson, StringComparison.Ordinal);
        Assert.Single(Panel.Of(outlined, []).Single().Listed);
    }

    [Fact]
    public void ALiveFigureShowsItsCaption() =>
        Assert.Contains(
            ">Figure 1. A &amp; B</p>",
            LiveChart.Of(Drawing.Of(new Figure("x", "y") { Caption = "Figure 1. A & B" })!),
            StringComparison.Ordinal
        );

    [Theory]
    [MemberData(nameof(NotebookTests.Names), MemberType = typeof(NotebookTests))]
    public void EveryFigureOfASavedNotebookIsFollowedByItsCaption(string name)
    {
        var outputs = new NotebookFile(Repo.PathOf($"notebooks/{name}")).Outputs.ToList();
        foreach (var (index, picture) in outputs.Index().Where(output => output.Item["metadata"]?["cbpa"] is not null))
        {
            var caption = NotebookFile.Join(picture["data"]!["text/plain"]);
            Assert.Equal(Caption.ToHtml(caption), NotebookFile.Join(outputs[index + 1]["data"]!["text/html"]));
            if ((string?)picture["metadata"]!["cbpa"]!["name"] is ['f', 'i', 'g', var tens, var ones, '-', ..])
            {
                Assert.StartsWith($"Figure {$"{tens}{ones}".TrimStart('0')}. ", caption, StringComparison.Ordinal);
            }
        }
    }

    // The captions name these winners.
    [Theory]
    [InlineData("example1-power-allocation", "CB-PA", 1)]
    [InlineData("example2-multi-link", "multi-link", 1)]
    [InlineData("example3-bit-rate", "3 bit/s/Hz", 2)]
    [InlineData("example4-quantization", "4 levels", 1)]
    public void TheWinnerOfAnExampleLivesLongestInBothPanels(string table, string winner, double leastRatio)
    {
        var panels = Repo.Rows($"data/results/{table}.csv").GroupBy(row => row["name"].Split(", ")[1]).ToList();
        Assert.Equal(2, panels.Count);
        Assert.All(panels, panel =>
        {
            var ranked = panel.OrderByDescending(row => row.Number("lifetimeSlots")).ToList();
            Assert.StartsWith(winner, ranked[0]["name"], StringComparison.Ordinal);
            Assert.True(ranked[0].Number("lifetimeSlots") > leastRatio * ranked[1].Number("lifetimeSlots"));
        });
    }
}
