using System.Xml.Linq;
using CbPa.Notebooks;
using PuppeteerSharp;
using Browser = CbPa.Notebooks.Browser;

namespace CbPa.Tests;

public class FigureTests
{
    private const string Awkward = "=1+1 </script><b>\"A&B\"</b>";
    private const string DataShare = "chart._fullLayout._size.h / chart._fullLayout.height";
    private static readonly Comparison Results = Experiment.Compare((Awkward, Scenario.Paper with { Runs = 20 }));

    [Fact]
    public void UsersTextStaysText()
    {
        var figure = Results.PlotSnr() with { Caption = Awkward };
        Assert.Contains(XDocument.Parse(Sketch.Svg(figure)).Descendants(), element =>
            !element.HasElements && element.Value.StartsWith(Awkward, StringComparison.Ordinal)
        );
        var drawing = Drawing.Of(figure)!;
        Assert.All(
            [FigurePage.Of(drawing, "f", Awkward), LiveChart.Of(drawing), Html.Table(Table.Of(Results.ToFrame()))],
            html => Assert.DoesNotContain("<b>", html, StringComparison.Ordinal)
        );
        Assert.All([figure.ToCsv(), Csv.Of(Results.ToFrame())], csv =>
            Assert.StartsWith("\"'=1+1", csv.Split('\n')[1], StringComparison.Ordinal)
        );
        Assert.Throws<InputException>(() => figure.SaveAs("../elsewhere"));
    }

    [Theory]
    [InlineData("Time", "Power", "Power against Time")]
    [InlineData("Time", "", "Time")]
    [InlineData("", "Power", "Power")]
    public void AFigureIsDescribedByTheTitlesThatItHas(string xTitle, string yTitle, string description) =>
        Assert.Equal(description, new Figure(xTitle, yTitle).ToString());

    [Fact]
    public void AClusterThatNeverStartsCanStillBeDrawn()
    {
        var dead = Scenario.Paper with { FixedScale = 1e-6, Runs = 2 };
        Assert.All([Experiment.Compare(("dead", dead)).PlotSnr(), Experiment.Trace(dead).PlotEnergies()], figure =>
            Assert.DoesNotMatch("NaN", LiveChart.Of(Drawing.Of(figure)!) + figure.ToCsv())
        );
    }

    [Fact]
    public void AStillPictureNamesItsStepAndHasNoSlider()
    {
        var still = Drawing
            .Of(Figure.Animation("Step", [("one", Results.PlotBitRate())]))!
            .StillFigureJson(Look.Still)
            .Json;
        Assert.DoesNotMatch("sliders|Play", still);
        Assert.Contains("Step: one", still, StringComparison.Ordinal);
    }

    [Fact]
    public void ZeroOnALogAxisIsAGap()
    {
        var figure = new Figure("x", "y") { LogY = true }.Line("a", [5.0, 0, 7], y => y, y => y);
        Assert.Contains("\"y\":[5.0,null,7.0]", FigurePage.Of(Drawing.Of(figure)!, "f", ""), StringComparison.Ordinal);
        Assert.DoesNotContain('L', (string)XDocument.Parse(Sketch.Svg(figure)).Descendants().Last().Attribute("d")!);
        Assert.Contains("a,0,0", figure.ToCsv(), StringComparison.Ordinal);
    }

    [Slow]
    [Fact]
    public Task APageDrawsOfflineAndItsSliderPlays() =>
        InBrowser(
            async (page, scratch) =>
            {
                scratch.Write(FigurePage.ScriptName, FigurePage.Script());
                var figure = Figure.Animation(
                    "Step",
                    [
                        ("one", Results.PlotBitRate()),
                        (
                            "two",
                            new Figure("x", "y")
                                .Line("second", [1.0, 2], x => x, x => x)
                                .Points("dots", [1.0], x => x, x => x)
                        ),
                    ]
                );
                await page.GoToAsync(
                    new Uri(scratch.Write("f.html", FigurePage.Of(Drawing.Of(figure)!, "f", ""))).AbsoluteUri
                );
                await page.WaitForSelectorAsync(".scatterlayer path.js-line");
                Assert.StartsWith(
                    Awkward,
                    await page.EvaluateExpressionAsync<string>("document.querySelector('.legendtext').textContent"),
                    StringComparison.Ordinal
                );
                await page.ClickAsync(".updatemenu-button");
                await page.WaitForExpressionAsync(
                    "document.querySelector('.legendtext').textContent == 'second' "
                        + "&& document.querySelector('.slider-label').textContent == 'Step: two'"
                );
                Assert.InRange(
                    await page.EvaluateExpressionAsync<double>(
                        "document.querySelector('.legend .bg').getBoundingClientRect().width"
                    ),
                    100,
                    900
                );
            }
        );

    [Slow]
    [Fact]
    public Task PlayDrawsEachMarkerOnceAndPauses() =>
        InBrowser(
            async (page, scratch) =>
            {
                var steps = Enumerable
                    .Range(0, 200)
                    .Select(step => ($"{step}", new Figure("x", "y").Points("a", [1.0, 2], x => x, x => x + step)));
                await OpenOnAPhone(page, scratch, Figure.Animation("Step", steps));
                Assert.False(await Overlap(page, ".updatemenu-header-group, .slider-group"));
                await page.EvaluateExpressionAsync(
                    """
                    window.most = 0;
                    const count = () => document.querySelectorAll('.scatterlayer .point').length;
                    new MutationObserver(() => most = Math.max(most, count()))
                        .observe(chart, { childList: true, subtree: true });
                    chart.on('plotly_animationinterrupted', () => window.paused = true);
                    void 0
                    """
                );
                var buttons = await page.QuerySelectorAllAsync(".updatemenu-button");
                await buttons[0].ClickAsync();
                await page.WaitForExpressionAsync("chart.layout.sliders[0].active >= 4");
                await buttons[1].ClickAsync();
                await page.WaitForExpressionAsync("window.paused && chart._transitionData._frameQueue.length == 0");
                Assert.InRange(await page.EvaluateExpressionAsync<int>("chart.layout.sliders[0].active"), 4, 198);
                Assert.Equal(2, await page.EvaluateExpressionAsync<int>("most"));
            }
        );

    [Slow]
    [Fact]
    public Task OnAPhoneNothingOverprintsAndTheDataGetMostRoom() =>
        InBrowser(
            async (page, scratch) =>
            {
                await OpenOnAPhone(page, scratch, FigureTwo());
                Assert.False(
                    await Overlap(
                        page,
                        ".legendtext, .legend2text, .legendtitletext, .legend2titletext, .modebar, .nsewdrag"
                    )
                );
                Assert.InRange(await page.EvaluateExpressionAsync<double>(DataShare), 0.6, 1);
            }
        );

    [Slow]
    [Fact]
    public Task InAColumnTheLegendCoversNoCurveAndTheAxisKeepsToTheData() =>
        InBrowser(
            async (page, scratch) =>
            {
                const string CoversACurve = """
                    [...document.querySelectorAll(':is(.xy, .x2y2) .js-line')].some(line =>
                        [...Array(100).keys()].some(step => {
                            const { x, y } = line.getPointAtLength(line.getTotalLength() * step / 99)
                                .matrixTransform(line.getScreenCTM());
                            return [...document.querySelectorAll('.annotation-text')]
                                .map(name => name.getBoundingClientRect())
                                .some(box => x > box.left && x < box.right && y > box.top && y < box.bottom);
                        }))
                    """;
                await OpenOnAPhone(page, scratch, FigureTwo());
                var small = Scenario.Paper with { Runs = 20 };
                var onePanel = Experiment.Compare(("a", small), ("b", small with { Levels = 2 })).PlotNodesAlive();
                foreach (var (figure, rows) in new[] { (FigureTwo(), 6), (onePanel, 2) })
                {
                    var (json, _) = Drawing.Of(figure)!.StillFigureJson(new(336, IsStill: true));
                    await page.EvaluateExpressionAsync(
                        $"chart.style.width = '336px'; Plotly.newPlot(chart, {json}).then(() => 0)"
                    );
                    Assert.InRange(
                        await page.EvaluateExpressionAsync<double>("chart._fullLayout.yaxis.range[0]"),
                        65,
                        90
                    );
                    Assert.Equal(rows, (await page.QuerySelectorAllAsync(".annotation-text")).Length);
                    Assert.False(await page.EvaluateExpressionAsync<bool>(CoversACurve));
                }
            }
        );

    [Fact]
    public void AFloorDoesNotLieOnTheAxis()
    {
        var figure = new Figure("x", "y").Line("a", [1.0, 2], x => x, x => x).GuideAtY("floor", 0);
        var layout = System.Text.Json.Nodes.JsonNode.Parse(Drawing.Of(figure)!.StillFigureJson(Look.Still).Json)![
            "layout"
        ]!;
        Assert.InRange((double)layout["yaxis"]!["range"]![0]!, -0.5, -0.05);
    }

    [Slow]
    [Theory]
    [InlineData(1366)]
    [InlineData(360)]
    public Task TheIndexPageIsWholeAndFits(int width) =>
        InBrowser(
            async (page, _) =>
            {
                await page.SetViewportAsync(new() { Width = width, Height = 800 });
                await page.GoToAsync(new Uri(Repo.PathOf("figures/index.html")).AbsoluteUri);
                Assert.Equal(
                    Directory.GetFiles(Repo.PathOf("figures"), "*.svg").Length,
                    await page.EvaluateExpressionAsync<int>(
                        "[...document.images].filter(image => image.naturalWidth > 0).length"
                    )
                );
                Assert.Equal(
                    Repo.Rows("data/results/claims.csv").Count,
                    await page.EvaluateExpressionAsync<int>("document.querySelectorAll('tbody tr').length")
                );
                Assert.InRange(
                    await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"),
                    0,
                    width
                );
                var links = await page.EvaluateExpressionAsync<string[]>(
                    "[...document.links].filter(link => link.offsetWidth > 0).map(link => link.href)"
                );
                Assert.All(links, link => Assert.True(File.Exists(new Uri(link.Split('#')[0]).LocalPath), link));
            }
        );

    private static Figure FigureTwo()
    {
        var (uniform, equal) = (Scenario.Paper, Strategy.EqualPower);
        var gaussian = uniform with { InitialEnergy = InitialEnergy.Gaussian };
        return Experiment
            .Compare(
                ("CB-EPA, uniform", uniform with { Strategy = equal }),
                ("CB-PA, uniform", uniform),
                ("CB-EPA, Gaussian", gaussian with { Strategy = equal }),
                ("CB-PA, Gaussian", gaussian)
            )
            .PlotNodesAlive();
    }

    private static async Task OpenOnAPhone(IPage page, Scratch scratch, Figure figure)
    {
        scratch.Write(FigurePage.ScriptName, FigurePage.Script());
        await page.SetViewportAsync(new() { Width = 390, Height = 800 });
        await page.GoToAsync(new Uri(scratch.Write("f.html", FigurePage.Of(Drawing.Of(figure)!, "f", ""))).AbsoluteUri);
        await page.WaitForSelectorAsync(".scatterlayer .point");
    }

    private static Task<bool> Overlap(IPage page, string selector) =>
        page.EvaluateExpressionAsync<bool>(
            $$"""
            [...document.querySelectorAll('{{selector}}')].map(part => part.getBoundingClientRect()).some((a, _, all) =>
                all.some(b => a != b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom))
            """
        );

    private static async Task InBrowser(Func<IPage, Scratch, Task> test)
    {
        var path = Browser.Find();
        Repo.Needs(path is not null, "Chrome, Edge or Chromium");
        using var scratch = new Scratch();
        await using var browser = await Browser.Launch(path!);
        var page = await browser.NewPageAsync();
        await page.SetOfflineModeAsync(true);
        await test(page, scratch);
    }
}
