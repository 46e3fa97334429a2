using System.Text.Json;
using CbPa.Cli;
using PuppeteerSharp;
using Browser = CbPa.Notebooks.Browser;

namespace CbPa.Tests;

/// <summary>Drives the folder that <c>cbpa lab --out</c> built, and that CBPA_LAB names, in a real browser.</summary>
[Slow]
public sealed class LabPageTests : IAsyncLifetime
{
    private const string Own = "99-test.ipynb", Setup = "#!import build.csx\n#!import setup.csx", Slow = "// slow\n";
    private readonly Scratch scratch = new();
    private LabVisit lab = null!;

    public async ValueTask InitializeAsync()
    {
        var folder = Environment.GetEnvironmentVariable("CBPA_LAB");
        Repo.Needs(folder is not null, "A built lab, named in CBPA_LAB,");
        Repo.Needs(Browser.Find() is not null, "Chrome, Edge or Chromium");
        lab = new(Repo.PathOf(folder!));
        await lab.StartChromium(Browser.Find()!);
    }

    public async ValueTask DisposeAsync()
    {
        scratch.Dispose();
        await (lab?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    [Theory]
    [InlineData("00")]
    [InlineData("02")]
    [InlineData("09")]
    [InlineData("10")]
    public async Task ANotebookGivesTheCommittedResults(string number)
    {
        var name = Repo.Notebooks().Single(file => file.StartsWith(number, StringComparison.Ordinal));
        var committed = new NotebookFile(Repo.PathOf($"notebooks/{name}"));
        await lab.Open(name);
        await lab.Click("Run all");
        await lab.UntilIdle();
        Assert.Empty(await lab.Texts("dialog[open], .error, .katex-error, .outputs img"));
        Assert.Equal(["Done."], await lab.Texts("#status"));
        var figures = committed.Outputs.Count(output => output["metadata"]?["cbpa"] is not null);
        await lab.Until($"document.querySelectorAll('.js-plotly-plot').length == {figures}");

        var fresh = new NotebookFile(await lab.Download("Download", name));
        Assert.Equal(committed.AllSource, fresh.AllSource);
        Assert.Null(ResultCheck.FirstDifference(ResultCheck.Text(committed.Outputs), ResultCheck.Text(fresh.Outputs)));
        await lab.Page.ClickAsync("#show-files");
        var tables = (await lab.Texts("#saved button")).Where(path => Path.GetExtension(path) == ".csv").ToList();
        Assert.NotEmpty(tables);
        foreach (var path in tables)
        {
            var file = Path.GetFileName(path);
            var saved = File.ReadAllText(await lab.Download(path, file));
            Assert.Null(ResultCheck.FirstDifference(Repo.Text($"data/results/{file}"), saved));
        }
    }

    [Fact]
    public async Task CellsCompleteRunThoseAboveAndShowErrorsAtTheirLine()
    {
        Publish(Setup + "\n#!import exercises.csx", "var paper = Scenario.Paper;", "", "");
        await lab.Open(Own);
        await lab.Type(2, "paper");
        await lab.Page.Keyboard.TypeAsync(".BitR");
        await lab.Until("document.querySelector('.cm-completionLabel')?.textContent == 'BitRate'");
        Assert.Contains("var", await lab.Texts(".tok-keyword"));

        Assert.Equal("100", await lab.Run(2, "paper.Nodes"));
        Assert.StartsWith("Line 2: The name", await lab.Run(3, "var a = 1;\na + nope"), StringComparison.Ordinal);
        Assert.Equal(["nope"], await lab.Texts(".cm-lintRange-error"));
        var thrown = await lab.Run(3, "var a = 1;\nExperiment.Run(paper with { Nodes = -a });\na++;");
        Assert.StartsWith("Line 2: 'nodes' must be", thrown, StringComparison.Ordinal);
        var lazy = await lab.Run(3, "Enumerable.Range(0, 2).Select(n => 1 / n)");
        Assert.Contains("DivideByZero", lazy, StringComparison.Ordinal);
        Assert.Contains("not #!time", await lab.Run(3, "#!time\n1"), StringComparison.Ordinal);
        Assert.Contains("is right", await lab.Run(3, """Check("1a", 18.06);"""), StringComparison.Ordinal);

        // A cell above that was edited has not run as it now reads.
        await lab.Type(1, "var paper = Scenario.Paper with { Nodes = 7 };");
        Assert.Equal("7", await lab.Run(2, "paper.Nodes"));

        var markup = """
            var text = "<b>x</b>";
            Say($"{text}"); Console.Write(text); display(text); display(new[] { new { text } }.ToFrame());
            throw new Exception(text);
            """;
        Assert.Equal(5, (await lab.Run(3, markup)).Split("<b>x</b>").Length - 1);
        Assert.Empty(await lab.Texts(".outputs b"));
    }

    [Fact]
    public async Task AnEditReachesTheCellsBetweenAndAPlainAnswerSkipsThem()
    {
        Publish(Setup + "\n#!import exercises.csx", "var a = 1;", "int Twice() => 2 * a;", "", "while (true) { }", "");
        await lab.Open(Own);
        Assert.Equal("2", await lab.Run(3, "Twice()"));
        await lab.Type(1, "var a = 5;");
        Assert.Equal("10", await lab.Run(3, "Twice()"));
        Assert.Contains("is right", await lab.Run(5, """Check("1a", 20 * Math.Log10(8));"""), StringComparison.Ordinal);

        // A quick cell's files are offered too.
        for (var i = 0; i < 5; i++)
        {
            await lab.Run(3, $"""File.WriteAllText("quick-{i}.txt", "x");""");
        }

        await lab.Page.ClickAsync("#show-files");
        Assert.Equal(5, (await lab.Texts("#saved button")).Count(path => path.Contains("quick-", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task AStopOrACrashLosesNoTextAndFetchesNothingAgain()
    {
        const string Endless = "while (true) Console.WriteLine(answer);";
        const string Deep = "int Deep(int n) => Deep(n + 1) + 1; Deep(0)";
        Publish(Setup, "var answer = 42;", Endless, "");
        await lab.Open(Own);
        lab.Requests.Clear();
        await lab.Type(3, "// typed");
        await lab.Click("Run", 2);
        await lab.Until("document.querySelector('main').textContent.includes('only the first')");
        await lab.Click("Stop");
        await lab.UntilStatus("Stopped");
        Assert.Equal([Endless, "// typed"], (await lab.Texts(".cm-content"))[2..]);

        Assert.Contains("crashed", await lab.Run(2, Deep), StringComparison.Ordinal);
        Assert.Equal([Deep, "// typed"], (await lab.Texts(".cm-content"))[2..]);
        Assert.Equal("43", await lab.Run(2, "answer + 1"));

        await lab.Type(2, "Experiment.Run(Scenario.Paper with { Runs = 200_000 })");
        await lab.Click("Run", 2);
        await lab.Until("document.querySelector('.cell progress:not([hidden])')?.value > 0");
        await lab.Open(Own);

        // Of these small files the browser asks whether they have changed.
        Assert.All(lab.Requests, path => Assert.Matches(@"\.(html|css|js)$|^lab.json$", path));
    }

    [Fact]
    public async Task EditsSurviveAReloadAndANewEditionUntilTheyAreReset()
    {
        Publish(Setup, "var a = 1;", "var b = 2;", "var c = 3;");
        await lab.Show(Own);
        await lab.Type(1, "var a = 10;");
        await lab.Type(2, "var b = 20;");
        await lab.Click("Add a cell", 3);
        await lab.Page.Keyboard.SendCharacterAsync("a + b");
        await lab.Click("Remove", 3);
        await lab.Click("Remove it");
        await lab.Until("document.querySelectorAll('.cell').length == 4");
        await lab.Show(Own);
        Assert.Equal(["var a = 10;", "var b = 20;", "a + b"], (await lab.Texts(".cm-content"))[1..]);

        string[] edition = ["// new", "var a = 1;", "var b = 2.5;", "var c = 3;"];
        Publish([Setup, .. edition]);
        await lab.Show(Own);
        string[] merged = ["// new", "var a = 10;", "var b = 2.5;", "var b = 20;", "a + b"];
        Assert.Equal(merged, (await lab.Texts(".cm-content"))[1..]);
        Assert.Contains("your version", Assert.Single(await lab.Texts(".note")), StringComparison.Ordinal);

        scratch.Write($"notebooks/{Own}", File.ReadAllText(await lab.Download("Download", Own)));
        scratch.Write("notebooks/build.csx", "");
        scratch.Write("notebooks/setup.csx", "");
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        Assert.Matches(@"\b30\b", ResultCheck.Text(new NotebookFile(scratch[$"notebooks/{Own}"]).Outputs));

        await lab.Page.ClickAsync("#reset");
        await Task.WhenAll(lab.Page.WaitForNavigationAsync(), lab.Click("Reset", 1));
        await lab.Until("document.querySelector('.cell')");
        Assert.Equal(edition, (await lab.Texts(".cm-content"))[1..]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ATabCatchesUpWithAnotherTabsEditWhenTheStudentComesBack(bool editArrivesLate)
    {
        Publish("");
        await lab.Show(Own);
        var other = await lab.Browser.NewPageAsync();
        await other.GoToAsync(lab.Page.Url);
        await (await other.WaitForSelectorAsync(".cm-content")).FocusAsync();
        Task Edit() => other.Keyboard.SendCharacterAsync("// elsewhere");
        if (editArrivesLate)
        {
            await lab.Page.BringToFrontAsync();
            await lab.Until("document.hasFocus()");
            await Task.WhenAll(lab.Page.WaitForNavigationAsync(), Edit());
        }
        else
        {
            await Edit();
            await lab.Until("Object.values(localStorage).join().includes('// elsewhere')");
            Assert.Equal([""], await lab.Texts(".cm-content"));
            await Task.WhenAll(lab.Page.WaitForNavigationAsync(), lab.Page.BringToFrontAsync());
        }

        await lab.Until("document.querySelector('.cm-content')");
        Assert.Equal(["// elsewhere"], await lab.Texts(".cm-content"));
    }

    [Fact]
    public async Task FilesComeInAndGoOutWithoutTheServer()
    {
        Publish(Setup, "");
        await lab.Open(Own);
        lab.Requests.Clear();
        await lab.Page.EvaluateExpressionAsync("""
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File(['x (m),y (m)\n0,0\n1,0\n0,2\n'], 'my nodes.csv'));
            document.querySelector('.cm-content').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
            """);
        await lab.Until("document.querySelector('#own code')");
        Assert.Empty(lab.Requests);

        await lab.Open(Own);
        var output = await lab.Run(1, $$"""
            var site = Scenario.Paper with { NodeTable = NodeTable.Load({{(await lab.Texts("#own code"))[0]}}) };
            Say($"{site.Nodes} nodes");
            var figure = new Figure("R&D; x", "y").Line("a", [1.0, 2], x => x, x => x).SaveAs("line");
            foreach (var type in new[] { "svg", "png", "pdf" }) figure.Export($"line.{type}", 3.5);
            new[] { new { a = 1 } }.ToFrame().Export("table.tex");
            """);
        Assert.Matches("^3 nodes.*line.pdf was not written.*cbpa reproduce", output);
        await lab.Page.ClickAsync("#show-files");
        async Task<string> Text(string name) => File.ReadAllText(await lab.Download($"output/{name}", name));
        Assert.Matches("(?s)width=\"3.5in\".*>R&amp;D; x<", await Text("line.svg"));
        Assert.Matches("(?s)^.PNG.*pHYs", await Text("line.png"));
        Assert.Contains(@"\toprule", await Text("table.tex"), StringComparison.Ordinal);

        await lab.Page.GoToAsync(new Uri(await lab.Download("output/line.html", "line.html")).AbsoluteUri);
        await lab.Until("document.querySelector('.js-plotly-plot')");
    }

    [Fact]
    public async Task ASlowCellAsksFirstAndKeepsItsSavedOutput()
    {
        Publish(Setup, Slow + "Console.Write(\"begun\"); while (true) { }", "1 + 1");
        await lab.Open(Own);
        await lab.Click("Run all");
        await lab.Until("document.querySelector('dialog').open");
        await lab.Click("Skip it");
        await lab.UntilStatus("Done");
        Assert.Equal(["saved", "2"], (await lab.Texts(".outputs"))[1..]);

        await lab.Click("Run", 1);
        await lab.Click("Run it");
        await lab.Until("document.querySelector('[data-state=running]')");
        await lab.Click("Stop");
        Assert.Equal("saved", (await lab.Texts(".outputs"))[1]);

        await lab.Type(1, "Console.Write(\"fresh\");");
        await lab.Click("Run", 1);
        await lab.Until("document.querySelector('dialog').open");
        await lab.Click("Run it");
        await lab.UntilIdle();
        Assert.Equal("fresh", (await lab.Texts(".outputs"))[1]);
    }

    [Fact]
    public async Task EveryNotebookIsReadableWithoutTheRuntimeAndLinksOnlyToWhatIsThere()
    {
        lab.Publish("runtime/dotnet.js", null);
        lab.Publish("notebooks/solutions.ipynb", null);
        foreach (var name in Repo.Notebooks().Except(["solutions.ipynb"]))
        {
            var committed = new NotebookFile(Repo.PathOf($"notebooks/{name}"));
            await lab.Open(name, "C# could not start");
            Assert.Equal(committed.Outputs.Count(), (await lab.Texts(".outputs > *")).Length);
            Assert.Empty(await lab.Texts(".katex-error, a[href*=solutions], .prose a:not([href^='?'], [href^=http])"));
            Assert.DoesNotContain("$", string.Concat(await lab.Texts(".prose")), StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task ItLinksToTheLicencesOfWhatItCarries()
    {
        await lab.Show(Repo.Notebooks().First());
        await lab.Click("Notebooks");
        await Task.WhenAll(lab.Page.WaitForNavigationAsync(), lab.Page.ClickAsync("#contents a:last-child"));
        var notices = (await lab.Texts("pre"))[0];
        using var package = JsonDocument.Parse(Repo.Text("lib/CbPa.Lab/package.json"));
        var bundled = package.RootElement.GetProperty("dependencies").EnumerateObject().Select(used => $"# {used.Name}\n");
        string[] expected = [.. bundled, "Khan Academy", "`Deedle`", ".NET Runtime uses third-party", "# CbPa\n"];
        Assert.All(expected, name => Assert.Contains(name, notices, StringComparison.Ordinal));
    }

    [Fact]
    public async Task ItWorksByKeyboardAndPassesAxeInBothThemesAndOnATablet()
    {
        await lab.Open("02-power-allocation.ipynb");
        await lab.Run(1, """
            Figure.Animation("Step", [("one", new Figure("x", "y").Line("a", [1.0, 2], x => x, x => x)),
                ("two", new Figure("x", "y").Line("b", [1.0, 2], x => x, x => -x))])
            """);
        await lab.Until("document.querySelector('.slider-label')");
        Task Shows(string step) => lab.Until($"document.querySelector('.slider-group').textContent.includes(': {step}')");
        await lab.Press("Shift", "Tab");
        await lab.Press("Shift", "Tab");
        Assert.Equal(["Play"], await lab.Texts(":focus"));
        await lab.Page.Keyboard.PressAsync("Enter");
        await Shows("two");
        await lab.Press("Shift", "Tab");
        await lab.Page.Keyboard.PressAsync("ArrowLeft");
        await Shows("one");
        await lab.Run(2, "nope");

        await lab.Page.EvaluateExpressionAsync(Repo.Text("lib/CbPa.Lab/node_modules/axe-core/axe.min.js"));
        const string Faults = "axe.run().then(found => found.violations.map(fault => fault.id + fault.nodes[0].html))";
        foreach (var (theme, width) in new[] { ("light", 1200), ("dark", 768) })
        {
            await lab.Page.SetViewportAsync(new() { Width = width, Height = 1024 });
            await lab.Page.EmulateMediaFeaturesAsync(
                [new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = theme }]);
            Assert.Empty(await lab.Page.EvaluateExpressionAsync<string[]>(Faults));
            await lab.Until("document.documentElement.scrollWidth <= innerWidth");
        }
    }

    private void Publish(params string[] sources)
    {
        var cells = sources.Select((source, index) => new
        {
            cell_type = "code",
            id = $"cell-{index}",
            metadata = new { tags = new[] { source.StartsWith(Slow, StringComparison.Ordinal) ? "slow" : "other" } },
            outputs = new[] { new { output_type = "stream", name = "stdout", text = "saved" } },
            source,
        });
        lab.Publish($"notebooks/{Own}", JsonSerializer.SerializeToUtf8Bytes(new { cells }));
    }
}
