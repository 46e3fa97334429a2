using System.Text.Json;
using CbPa.Notebooks;
using static CbPa.Notebooks.Notebook;
using Browser = CbPa.Notebooks.Browser;

namespace CbPa.Tests;

// An exploration stands in for the one host while its function runs.
[CollectionDefinition(nameof(ExploreTests), DisableParallelization = true)]
[Collection(nameof(ExploreTests))]
public class ExploreTests
{
    private const string Awkward = "</script><img src=x> $a$ \"q\"";
    private static readonly Scenario Small = Scenario.Paper with { Runs = 2 };

    [Fact]
    public void ItStartsAtTheScenariosOwnValuesAndAMoveRunsTheFunctionAgain()
    {
        var exploration = Explore(Small, [Vary.Over("nodes", 50, 100, 200), Vary.Over("levels", 2, 4)], scenario =>
        {
            Say($"{scenario.Nodes} nodes");
            return scenario;
        });
        Assert.Equal([new RawHtml("<p>100 nodes</p>"), Small with { Levels = 2 }], exploration.First.Parts);
        var moved = Exploration.Move($"{exploration.Id} 2 1")!;
        Assert.Equal([new RawHtml("<p>200 nodes</p>"), Small with { Nodes = 200, Levels = 4 }], moved.Parts);
        Assert.Equal("with { Nodes = 200, Levels = 4 }", moved.Code);
        Assert.Null(Exploration.Move("cbpa-of-another-process 0 0"));
    }

    [Fact]
    public void ARefusedPositionShowsItsMessageAndTheNextWorks()
    {
        var exploration = Explore(Small with { Nodes = 3 }, [Vary.Over("links", 4, 2, 3)], s =>
            1 / (s.Links - 3) + Experiment.Run(s).Clusters.Count
        );
        Assert.Contains("links", ((RawHtml)exploration.First.Parts.Single()).Html, StringComparison.Ordinal);
        Assert.Contains(
            "DivideByZero",
            ((RawHtml)Exploration.Move($"{exploration.Id} 2")!.Parts.Single()).Html,
            StringComparison.Ordinal
        );
        Assert.Equal([3], Exploration.Move($"{exploration.Id} 1")!.Parts);
        Assert.Throws<InputException>(() => Explore(Small, [], s => s));
    }

    [Fact]
    public void ItsCodeNamesEachKindOfValue()
    {
        Vary[] axes =
        [
            Vary.Over("strategy", Strategy.SquareRoot),
            Vary.Over("nodeCutoff", NodeCutoff.OwnWeight),
            Vary.Over("idleWatts", 1e-7),
            Vary.Over("maxPowerWatts", (double?)null),
            Vary.Over("links", [2], (s, links) => s with { Links = links, BaseStationDegrees = [0, 90.5] }),
        ];
        Assert.Equal(
            "with { Strategy = Strategy.SquareRoot, NodeCutoff = NodeCutoff.OwnWeight, IdleWatts = 1E-07, "
                + "MaxPowerWatts = null, Links = 2, BaseStationDegrees = [0, 90.5] }",
            Explore(Small, axes, s => s).First.Code
        );
        var own = Vary.Over("p", [0.5], (s, p) =>
            s with
            {
                Strategy = Strategy.FromOwnEnergy("power", share => Math.Pow(share, p)),
            }
        );
        Assert.Equal(
            "with { Levels = 4 } // and your Strategy 'power', p 0.5",
            Explore(Small, [Vary.Over("levels", 4), own], s => s).First.Code
        );
    }

    [Slow]
    [Fact]
    public async Task AQuickDragRunsOnlyTheNewestPositionAndNamesStayText()
    {
        Repo.Needs(Browser.Find() is not null, "Chrome, Edge or Chromium");
        Formatters.Register();
        var names = Vary.Over(Awkward, [Awkward, "plain"], (s, _) => s);
        var exploration = Explore(Small, [Vary.Over("nodes", 100, 101, 102, 103, 104), names], s =>
            new[] { new { s.Nodes } }.ToFrame()
        );
        await using var browser = await Browser.Launch(Browser.Find()!);
        var page = await browser.NewPageAsync();
        await page.SetViewportAsync(
            new()
            {
                Width = 360,
                Height = 700,
                HasTouch = true,
            }
        );
        await page.SetContentAsync(FakeWebviewKernel.Script + KernelExplore.ToHtml(exploration));
        Task<string> Read(string expression) => page.EvaluateExpressionAsync<string>($"String({expression})");
        Task Answer(string parts) =>
            page.EvaluateFunctionAsync("reply => answer(reply)", JsonSerializer.Serialize(new { parts, code = "" }));
        const string Stage = "document.querySelector('.cbpa-stage')",
            Asked = "asked.map(one => one.slice(-3))";
        Assert.Equal(
            (Awkward, "0"),
            (await Read("document.querySelector('select').value"), await Read("document.images.length"))
        );
        Assert.Equal("360", await Read("document.documentElement.scrollWidth"));

        await page.FocusAsync("input");
        foreach (var _ in Enumerable.Range(0, 4))
        {
            await page.Keyboard.PressAsync("ArrowRight");
        }

        await Answer("on the way");
        Assert.Equal(("1 0,4 0", "0.35"), (await Read(Asked), await Read($"{Stage}.style.opacity")));
        await Answer("there");
        Assert.Equal(("there", ""), (await Read($"{Stage}.textContent"), await Read($"{Stage}.style.opacity")));

        await page.TapAsync("input");
        Assert.Equal("1 0,4 0,2 0", await Read(Asked));
        await page.EvaluateExpressionAsync("answer(null)");
        Assert.Contains("cannot reach C#", await Read("document.body.innerText"), StringComparison.Ordinal);
        Assert.Equal("0.35", await Read($"{Stage}.style.opacity"));
    }

    [Slow]
    [Fact]
    public async Task APanelThatMovesWhileAnotherWaitsIsDrawnToo()
    {
        Formatters.Register();
        static string Panel() => KernelExplore.ToHtml(Explore(Small, [Vary.Over("nodes", 100, 101)], s => s.Nodes));
        await using var browser = await OfflineBrowser.Launch();
        var page = await browser.NewPageAsync();
        await page.SetContentAsync(FakeWebviewKernel.Script + Panel() + Panel());
        foreach (var slider in await page.QuerySelectorAllAsync("input"))
        {
            await slider.PressAsync("ArrowRight");
        }

        foreach (var parts in new[] { "first", "second" })
        {
            await page.EvaluateFunctionAsync(
                "reply => answer(reply)",
                JsonSerializer.Serialize(new { parts, code = "" })
            );
        }

        const string Stages = "[...document.querySelectorAll('.cbpa-stage')].map(stage => stage.textContent)";
        Assert.Equal(["first", "second"], await page.EvaluateExpressionAsync<string[]>(Stages));
    }

    [Fact]
    public void AnExplorationThatIsNoLongerUsedIsForgotten()
    {
        static Exploration New() => Explore(Small, [Vary.Over("nodes", 100)], s => s.Nodes);
        var (idle, inUse) = (New(), New());
        foreach (var _ in Enumerable.Range(0, RecentExplorations.MostKept))
        {
            New();
            Assert.NotNull(Exploration.Move($"{inUse.Id} 0"));
        }

        Assert.Null(Exploration.Move($"{idle.Id} 0"));
    }
}
