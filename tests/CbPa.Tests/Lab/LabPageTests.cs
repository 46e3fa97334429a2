using System.Text.Json;
using CbPa.Cli;
using PuppeteerSharp;

namespace CbPa.Tests;

/// <summary>Reading the lab, and getting about in it by keyboard and by touch.</summary>
[Slow]
public sealed class LabPageTests : LabTest
{
    [Fact]
    public async Task EveryNotebookIsReadableWithoutTheRuntimeAndLeadsToTheNext()
    {
        LeaveOutCSharp();
        await Lab.Show(Repo.Notebooks().First());
        foreach (var name in Repo.Notebooks())
        {
            var committed = new NotebookFile(Repo.PathOf($"notebooks/{name}"));
            await Lab.Until($"document.querySelector('.lab-cell') && location.search.endsWith('{name}')");
            await Lab.Until($"document.title.startsWith({JsonSerializer.Serialize(committed.Title)})");
            Assert.Equal(committed.Outputs.Count(), (await Lab.Texts(".lab-outputs > *")).Length);
            Assert.Empty(await Lab.Texts(".katex-error, .lab-old, .lab-prose a:not([href^='?'], [href^=http])"));

            // A dollar sign outside code is a formula that was not rendered.
            await Lab.Read<bool>("!document.querySelectorAll('.lab-prose code').forEach(code => code.remove())");
            Assert.DoesNotContain("$", string.Concat(await Lab.Texts(".lab-prose")), StringComparison.Ordinal);
            await Lab.Read<bool>("!document.querySelector('a[rel=next]')?.click()");
        }
    }

    [Fact]
    public async Task ItListsItsSectionsAndFindsATeachersPictureBesideTheNotebook()
    {
        LeaveOutCSharp();
        Lab.Host.Publish(
            "notebooks/pictures/my site.svg",
            """<svg xmlns="http://www.w3.org/2000/svg" width="7" height="2000"/>"""u8.ToArray()
        );
        Publish("# Title\n![site](pictures/my%20site.svg)\n## Far down", "1");
        await Lab.Show(Own);
        await Lab.Until("document.querySelector('.lab-prose img').naturalWidth == 7");
        await Lab.Click("Sections");
        Assert.Equal(["Title", "Far down"], await Lab.Texts("#sections a"));
        await Lab.Click("Far down");
        await Lab.Until("scrollY > 1000");
    }

    [Fact]
    public async Task TextKeepsPricesAndAngleBracketsAndCodeLinesUpItsBraces()
    {
        const string Plain = "A mote costs $5 and a cell $2. Take List<int> if a<b and c>d.";
        LeaveOutCSharp();
        Publish($"# Title\n{Plain}\n\n<b>Bold</b> $x$", "", """$"{race["a"]}" + b""");
        await Lab.Show(Own);
        Assert.Equal(Plain, (await Lab.Texts(".lab-prose p"))[0]);
        Assert.Equal(["Bold", "x"], await Lab.Texts(".lab-prose b, .lab-prose annotation"));
        await Lab.Until("document.querySelector('.tok-string')");
        Assert.Equal(["$\"{race[\"a\"]}\""], await Lab.Texts(".tok-string"));

        await Lab.Page.FocusAsync(".lab-cell .cm-content");
        await Lab.Page.Keyboard.TypeAsync("class A\n{\nvoid B()\n{\n}\n}");
        Assert.Equal(
            ["class A", "{", "    void B()", "    {", "    }", "}"],
            (await Lab.Texts(".lab-cell .cm-line")).Take(6)
        );
    }

    [Fact]
    public async Task APictureAppearsWhenItIsAddedAndAFileDroppedOnTheManualIsKept()
    {
        LeaveOutCSharp();
        Publish("# Title\n![mine](input/my%20site.svg)", "1");
        await Lab.Go("?open=docs/lab.md");
        await Lab.Until("document.querySelector('.lab-prose')");
        await Lab.Drop("nodes.csv", [1]);
        await Lab.UntilText("can now read \"input/nodes.csv\"");

        await Lab.Show(Own);
        await Lab.UntilText("has no picture");
        await Lab.Drop("my site.svg", """<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>"""u8.ToArray());
        await Lab.Until("document.querySelector('.lab-prose img')?.naturalWidth == 7");
        Assert.Equal(["Files (2)"], await Lab.Texts("#show-files"));
    }

    [Fact]
    public async Task AfterShiftEnterTheFocusIsOnTheScreen()
    {
        const string IsOnScreen = """
[document.activeElement.getBoundingClientRect().top]
    .some(top => top > document.querySelector('.lab-header').offsetHeight && top < innerHeight - 20)
""";
        await Lab.Page.SetViewportAsync(new() { Width = 1024, Height = 768 });
        Publish(Setup, "", "// next", "# Long" + string.Concat(Enumerable.Repeat("\n\ntext", 40)), "// last");
        await Lab.Open(Own);
        await Lab.Run(1, $"display({AFigure}); {AFigure}");
        await Lab.Until($"document.activeElement.textContent == '// next' && {IsOnScreen}");
        await Lab.Press("Shift", "Enter");
        await Lab.Until($"document.activeElement.textContent.startsWith('Long') && {IsOnScreen}");
        await Lab.Press("Shift", "Enter");
        await Lab.Until($"document.activeElement.textContent == '// last' && {IsOnScreen}");
    }

    [Fact]
    public async Task OnATouchScreenATapOnATextMovesNothing()
    {
        const string Place = "document.querySelector('.lab-run').getBoundingClientRect().top + scrollY";
        LeaveOutCSharp();
        await Lab.Page.SetViewportAsync(
            new()
            {
                Width = 768,
                Height = 1024,
                HasTouch = true,
                IsMobile = true,
            }
        );
        Publish("# Title", "1");
        await Lab.Show(Own);
        await Lab.Until("document.querySelector('#not-persistent')");
        var before = await Lab.Read<double>(Place);
        await Lab.Page.TapAsync(".lab-prose");
        Assert.Equal(before, await Lab.Read<double>(Place));
    }

    [Fact]
    public async Task ItLinksToTheLicencesOfWhatItCarries()
    {
        LeaveOutCSharp();
        await Lab.Show(Repo.Notebooks().First());
        await Lab.Click("Notebooks");
        await Task.WhenAll(Lab.Page.WaitForNavigationAsync(), Lab.Click("Licences"));
        var notices = (await Lab.Texts("pre"))[0];
        using var package = JsonDocument.Parse(Repo.Text("lib/CbPa.Lab/package.json"));
        var bundled = package
            .RootElement.GetProperty("dependencies")
            .EnumerateObject()
            .Select(used => $"# {used.Name}\n");
        string[] expected = [.. bundled, "Khan Academy", "`Deedle`", ".NET Runtime uses third-party", "# CbPa\n"];
        Assert.All(expected, name => Assert.Contains(name, notices, StringComparison.Ordinal));
    }

    [Fact]
    public async Task ItWorksByKeyboardAndTouchAndPassesAxeInBothThemes()
    {
        await Lab.Page.SetViewportAsync(
            new()
            {
                Width = 390,
                Height = 800,
                HasTouch = true,
                IsMobile = true,
            }
        );
        await Lab.Open("02-power-allocation.ipynb");
        await Lab.Run(
            1,
            """
            var paper = Scenario.Paper;
            Figure.Animation("Step", Enumerable.Range(0, 99).Select(step =>
                ($"{step}", new Figure("x", "y").Line("a", [1.0, 2], x => x, x => step))))
            """
        );
        await Lab.Until("document.querySelector('.lab-chart')._fullLayout?.dragmode === false");

        // Tab brings the whole figure into view, and Play goes on from where it was.
        const string Step = "document.querySelector('.lab-chart').data.findIndex(trace => trace.visible)";
        await Lab.Read<bool>(
            "!(document.querySelector('.lab-steps button').focus({ preventScroll: true }), scrollTo(0, 1e5))"
        );
        await Lab.Page.Keyboard.PressAsync("Tab");
        await Lab.Until(
            "document.querySelector('.lab-chart').getBoundingClientRect().top"
                + " >= document.querySelector('.lab-header').offsetHeight"
        );
        await Lab.Page.Keyboard.PressAsync("PageUp");
        await Lab.Until($"{Step} >= 9");
        await Lab.Press("Shift", "Tab");
        await Lab.Page.Keyboard.PressAsync("Enter");
        await Lab.Until($"{Step} > 11");
        await Lab.Page.Keyboard.PressAsync("Enter");
        await Lab.Page.Keyboard.PressAsync("Enter");
        Assert.InRange(await Lab.Read<int>("+document.querySelector('.lab-steps input').value"), 12, 98);
        await Lab.Run(2, "nope");

        await Lab.Page.EvaluateExpressionAsync(Repo.Text("lib/CbPa.Lab/node_modules/axe-core/axe.min.js"));
        const string Faults = "axe.run().then(found => found.violations.map(fault => fault.id + fault.nodes[0].html))";
        foreach (var (theme, width) in new[] { ("light", 390), ("dark", 768), ("light", 1200) })
        {
            await Lab.Page.SetViewportAsync(
                new()
                {
                    Width = width,
                    Height = 1024,
                    HasTouch = true,
                    IsMobile = true,
                }
            );
            await Lab.Page.EmulateMediaFeaturesAsync([
                new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = theme },
            ]);
            Assert.Empty(await Lab.Read<string[]>(Faults));
            await Lab.Until($"document.documentElement.scrollWidth <= {width}");
        }
    }
}
