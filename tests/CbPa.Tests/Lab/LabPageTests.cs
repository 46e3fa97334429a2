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
            await Lab.Until($"document.querySelector('.cell') && location.search.endsWith('{name}')");
            await Lab.Until($"document.title.startsWith({JsonSerializer.Serialize(committed.Title)})");
            Assert.Equal(committed.Outputs.Count(), (await Lab.Texts(".outputs > *")).Length);
            Assert.Empty(await Lab.Texts(".katex-error, .old, .prose a:not([href^='?'], [href^=http])"));
            Assert.DoesNotContain("$", string.Concat(await Lab.Texts(".prose")), StringComparison.Ordinal);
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
        await Lab.Until("document.querySelector('.prose img').naturalWidth == 7");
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
        Assert.Equal(Plain, (await Lab.Texts(".prose p"))[0]);
        Assert.Equal(["Bold", "x"], await Lab.Texts(".prose b, .prose annotation"));
        await Lab.Until("document.querySelector('.tok-string')");
        Assert.Equal(["$\"{race[\"a\"]}\""], await Lab.Texts(".tok-string"));

        await Lab.Page.FocusAsync(".cell .cm-content");
        await Lab.Page.Keyboard.TypeAsync("class A\n{\nvoid B()\n{\n}\n}");
        Assert.Equal(
            ["class A", "{", "    void B()", "    {", "    }", "}"],
            (await Lab.Texts(".cell .cm-line")).Take(6)
        );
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
        await Lab.Until("document.querySelector('.chart')._fullLayout?.dragmode === false");

        // Tab brings the whole figure into view, and Play goes on from where it was.
        const string Step = "document.querySelector('.chart').data.findIndex(trace => trace.visible)";
        await Lab.Read<bool>(
            "!(document.querySelector('.steps button').focus({ preventScroll: true }), scrollTo(0, 1e5))"
        );
        await Lab.Page.Keyboard.PressAsync("Tab");
        await Lab.Until(
            "document.querySelector('.chart').getBoundingClientRect().top"
                + " >= document.querySelector('header').offsetHeight"
        );
        await Lab.Page.Keyboard.PressAsync("PageUp");
        await Lab.Until($"{Step} >= 9");
        await Lab.Press("Shift", "Tab");
        await Lab.Page.Keyboard.PressAsync("Enter");
        await Lab.Until($"{Step} > 11");
        await Lab.Page.Keyboard.PressAsync("Enter");
        await Lab.Page.Keyboard.PressAsync("Enter");
        Assert.InRange(await Lab.Read<int>("+document.querySelector('.steps input').value"), 12, 98);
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
