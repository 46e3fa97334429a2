using CbPa.Cli;

namespace CbPa.Tests;

/// <summary>What is handed in holds all that the student saw, on paper too.</summary>
[Slow]
public sealed class LabHandInTests : LabTest
{
    private const int PaperPixels = 658; // A4, less its margins
    private const string RightEdge =
        "Math.max(...[...document.querySelectorAll('td, .mord')].map(part => part.getBoundingClientRect().right))";

    [Fact]
    public async Task ItHasObjectsTheLastPositionOfASliderAndAllOfAWideTableAndALongFormula()
    {
        var formula = string.Join(" + ", Enumerable.Range(1, 40).Select(term => $"a_{{{term}}}"));
        Publish(
            Setup,
            "new { Answer = 6 * 7 }",
            """Explore(Scenario.Paper, [Vary.Over("nodes", 100, 200)], s => $"{s.Nodes + 1} of them")""",
            """
Experiment.Sweep(
    Scenario.Paper with { Runs = 3, ReportIntervalSeconds = 60 },
    [
        Vary.Over("nodes", 80, 100),
        Vary.Over("nodeCutoff", NodeCutoff.OwnWeight),
        Vary.Over("idleWatts", 1e-6),
    ])
""",
            $"# Sum\n$${formula}$$ [the file](../data/scenarios/paper.json)"
        );
        await Lab.Open(Own);
        await Lab.Click("Run all");
        await Lab.UntilStatus("Done");
        await Lab.Page.FocusAsync(".cbpa-explore input");
        await Lab.Page.Keyboard.PressAsync("End");
        await Lab.UntilText("201 of them");
        var cells = await Lab.Texts(".lab-outputs td[style]");

        await OpenHandIn("99-test-Ann.html");
        var text = await Lab.Read<string>("document.body.innerText");
        Assert.All(["Answer = 42", "201 of them", "with { Nodes = 200 }"], words =>
            Assert.Contains(words, text, StringComparison.Ordinal)
        );
        Assert.Equal(cells.Order(StringComparer.Ordinal), (await Lab.Texts("td[style]")).Order(StringComparer.Ordinal));
        Assert.InRange(await Lab.Read<double>(RightEdge), 300, PaperPixels);
        Assert.Empty(await Lab.Texts("a, #solved"));
    }

    [Fact]
    public async Task ItsTextIsAsTheStudentSawItAndFitsOnPaper()
    {
        var terms = string.Join(" + ", Enumerable.Range(1, 20).Select(term => $"a_{{{term}}}"));
        var sentence = string.Join(' ', Enumerable.Repeat("several plain words", 4));
        LeaveOutCSharp();
        Publish(
            $$$"""
# Title
$$p = 1.5 \\ T = 500$$

$$\begin{aligned} x &= {{{terms}}} \\ &= \boxed{\mathbf{1}} \end{aligned}$$

| a | b | c | d | e |
|---|---|---|---|---|
| {{{sentence}}} | {{{sentence}}} | {{{sentence}}} | {{{sentence}}} | {{{sentence}}} |

<details><summary><small>More</small></summary>Folded words</details>
""",
            "1"
        );
        await Lab.Show(Own);
        var formulas = await Lab.Read<string[]>(
            "[...document.querySelectorAll('.katex-html')].map(one => one.outerHTML)"
        );

        await OpenHandIn("99-test-Ann.html");
        Assert.Equal(2, formulas.Length);
        Assert.Equal(
            formulas,
            await Lab.Read<string[]>("[...document.querySelectorAll('.katex-html')].map(one => one.outerHTML)")
        );
        Assert.InRange(await Lab.Read<double>(RightEdge), 300, PaperPixels);
        Assert.Equal(["a", "b", "c", "d", "e"], await Lab.Texts("th"));
        Assert.Contains("Folded words", await Lab.Read<string>("document.body.innerText"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task ItHasAFigureAtItsSlidersPositionAndWarnsOfErrorsAndOfCellsThatNeverRan()
    {
        Publish(Setup, "", "nope");
        await Lab.Open(Own);
        await Lab.Run(
            1,
            """
Figure.Slider("Step", new[] { "first", "last" }.Select(name =>
    (name, new Figure("x", "y").Line("a", [1.0, 2], x => x, x => x).Label($"on {name}", 1.5, 1.5))))
                .SaveAs("steps", "Its caption")
"""
        );
        await Lab.Focus(".lab-steps input");
        await Lab.Press("End");
        await Lab.UntilText("on last");
        Assert.Equal(["Its caption"], await Lab.Texts(".cbpa-caption"));
        var downloaded = new NotebookFile(await Lab.DownloadNotebook(Own));
        Assert.Single(downloaded.Outputs, output => $"{output}".Contains("Its caption", StringComparison.Ordinal));
        await Lab.Run(2, "nope");
        await Lab.Click("+ Code", 2);
        await Lab.Paste("1 + 1");

        await OpenHandIn("99-test-Ann.html");
        var picture = Uri.UnescapeDataString(await Lab.Read<string>("document.images[0].src"));
        Assert.Contains("on last", picture, StringComparison.Ordinal);
        Assert.DoesNotContain("first", picture, StringComparison.Ordinal);
        Assert.Equal(["Its caption"], await Lab.Texts(".cbpa-caption"));
        Assert.Matches("error: cell 3.*run: cell 4", string.Concat(await Lab.Texts("header .lab-reason")));
    }

    [Fact]
    public async Task ADownloadThatIsOpenedAgainStillMarksWhatTheStudentWrote()
    {
        LeaveOutCSharp();
        Publish("// the teacher's", "// to change");
        await Lab.Show(Own);
        await Lab.Drop("99-test (1).ipynb", NotebookOf("// the teacher's", "// mine"));
        await Lab.Until(
            "location.search.includes('own') && document.querySelector('main').textContent.includes('mine')"
        );
        await OpenHandIn("99-test (1)-Ann.html");
        Assert.Equal(["// mine"], await Lab.Texts(".lab-own .lab-code"));
    }

    private async Task OpenHandIn(string fileName)
    {
        var path = await Lab.HandIn(fileName, "Ann");
        await Lab.Page.SetViewportAsync(new() { Width = PaperPixels, Height = 900 });
        await Lab.Page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        await Lab.OpenFile(path);
        await Lab.Read<bool>("document.fonts.ready.then(() => true)");
    }
}
