namespace CbPa.Tests;

/// <summary>What is handed in holds all that the student saw, on paper too.</summary>
[Slow]
public sealed class LabHandInTests : LabTest
{
    private const int PaperPixels = 658; // A4, less its margins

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
        var cells = await Lab.Texts(".outputs td[style]");

        await OpenHandIn("99-test-Ann.html");
        var text = await Lab.Read<string>("document.body.innerText");
        Assert.All(["Answer = 42", "201 of them", "with { Nodes = 200 }"], words =>
            Assert.Contains(words, text, StringComparison.Ordinal)
        );
        Assert.Equal(cells.Order(StringComparer.Ordinal), (await Lab.Texts("td[style]")).Order(StringComparer.Ordinal));
        Assert.InRange(
            await Lab.Read<double>(
                "Math.max(...[...document.querySelectorAll('td, mi')].map(part => part.getBoundingClientRect().right))"
            ),
            300,
            PaperPixels
        );
        Assert.Empty(await Lab.Texts("a, #solved"));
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
        Assert.Equal(["// mine"], await Lab.Texts(".own .code"));
    }

    private async Task OpenHandIn(string fileName)
    {
        var path = await Lab.Download(fileName, async () =>
        {
            await Lab.Choose("Hand in");
            await Lab.Page.Keyboard.TypeAsync("Ann");
            await Lab.Page.Keyboard.PressAsync("Enter");
        });
        await Lab.Page.SetViewportAsync(new() { Width = PaperPixels, Height = 900 });
        await Lab.Page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        await Lab.Page.GoToAsync(new Uri(path).AbsoluteUri);
    }
}
