using CbPa.Cli;
using PuppeteerSharp;

namespace CbPa.Tests;

/// <summary>Running cells in the lab, and what its editor tells.</summary>
[Slow]
public sealed class LabCellTests : LabTest
{
    [Theory]
    [InlineData("02")]
    [InlineData("10")]
    public async Task ANotebookGivesTheCommittedResults(string number)
    {
        var name = Repo.Notebooks().Single(file => file.StartsWith(number, StringComparison.Ordinal));
        var committed = new NotebookFile(Repo.PathOf($"notebooks/{name}"));
        await Lab.Open(name);
        await Lab.Click("Run all");
        await Lab.UntilIdle();
        Assert.Empty(await Lab.Texts("dialog, .lab-error, .katex-error, .lab-outputs img"));
        var figures = committed.Outputs.Count(output => output["metadata"]?["cbpa"] is not null);
        await Lab.Until($"document.querySelectorAll('.js-plotly-plot').length == {figures}");

        var fresh = new NotebookFile(await Lab.DownloadNotebook(name));
        Assert.Equal(committed.AllSource, fresh.AllSource);
        Assert.Null(ResultCheck.FirstDifference(ResultCheck.Text(committed.Outputs), ResultCheck.Text(fresh.Outputs)));
        await Lab.Page.ClickAsync("#show-files");
        var tables = (await Lab.Texts("#saved button")).Where(path => Path.GetExtension(path) == ".csv").ToList();
        Assert.NotEmpty(tables);
        foreach (var path in tables)
        {
            var file = Path.GetFileName(path);
            var saved = File.ReadAllText(await Lab.Download(file, () => Lab.Click(path)));
            Assert.Null(ResultCheck.FirstDifference(Repo.Text($"data/results/{file}"), saved));
        }
    }

    [Fact]
    public async Task ErrorsNameTheirCauseTheirCellAndTheirLine()
    {
        Publish(WithChecks, "var paper = Scenario.Paper;", "", "", "while (true) { }", "");
        await Lab.Open(Own);
        async Task Says(string words, int cell, string code) =>
            Assert.Contains(words, await Lab.Run(cell, code), StringComparison.Ordinal);

        // Neither of these waits for the loop above it.
        await Says("Line 1: Syntax error", 5, """Check("1a", 18 dB);""");
        await Says("is right", 5, """Check("1a", 20 * Math.Log10(8));""");

        await Says("Line 2: The name", 3, "var a = 1;\na + nope");
        Assert.Equal(["nope"], await Lab.Texts(".cm-lintRange-error"));
        await Says("Line 2: 'nodes' must be", 3, "var a = 1;\nExperiment.Run(paper with { Nodes = -a });\na++;");
        await Says("DivideByZero", 3, "Enumerable.Range(0, 2).Select(n => 1 / n)");
        await Says("not #!time", 3, "#!time\n1");
        await Says("var mine = paper with", 3, "paper with { Nodes = 5 }");
        await Says("write the value into the code", 3, "Console.ReadLine()");
        await Lab.Type(
            2,
            "var none = new double[0];\nvar mine = Strategy.From(\"mine\",\n    node => none[node.Index]);"
        );
        await Says("Cell 3, line 3: Strategy 'mine'", 3, "Experiment.Run(paper with { Strategy = mine })");
        await Lab.Type(2, "using System.Text.Json;");
        await Says("[1]", 3, "JsonSerializer.Serialize(new[] { 1 })");

        const string Markup = """
            var text = "<b>x</b>";
            Say($"{text}"); Console.Write(text); display(text); display(new[] { new { text } }.ToFrame());
            throw new Exception(text);
            """;
        Assert.Equal(5, (await Lab.Run(3, Markup)).Split("<b>x</b>").Length - 1);
        Assert.Empty(await Lab.Texts(".lab-outputs b"));
    }

    // SnapshotTests has the cases. This shows that the browser's runtime, whose reflection differs, restores them too.
    [Fact]
    public async Task EveryKindOfStateIsRestoredBeforeACellRunsAgain()
    {
        const string State = """
Console.Write(Guid.NewGuid());
var (n, random, grid) = (0, new Random(1), new double[2, 2]);
var byName = new Dictionary<string, List<int>> { ["a"] = [] };
var frame = new[] { new { a = 1 } }.ToFrame();
var pair = (Items: new List<int>(), Size: 0);
Func<int> Counter() { var count = 0; return () => ++count; }
var next = Counter();
Strategy Drawing(Random own) => Strategy.From("drawing", node => 0.5 + own.NextDouble() / 2);
var drawing = Scenario.Paper with { Strategy = Drawing(new Random(1)), BatteryJoules = 0.02 };
""";
        const string Change = """
byName["a"].Add(1); byName.Add("b", []); frame.AddColumn("b", new[] { 2 }); pair.Items.Add(++pair.Size);
$"{++n} {random.Next(1000)} {++grid[1, 1]} {byName["a"].Count} {frame.ColumnCount} "
    + $"{pair.Items.Sum()} {next()} {Experiment.Trace(drawing).At(0).Weights.Sum()}"
""";
        Publish(Setup, State, "", "");
        await Lab.Open(Own);
        var first = await Lab.Run(3, Change);
        var runOfState = (await Lab.Results())[1];
        Assert.StartsWith("1 248 1 1 2 1 1 ", first, StringComparison.Ordinal);
        Assert.Equal(first, await Lab.Run(3, Change));

        // What is too large to keep is made again.
        await Lab.Type(2, "var large = new int[1_000_000];");
        Assert.Equal(("1", "1"), (await Lab.Run(3, "++large[5]"), await Lab.Run(3, "++large[5]")));
        Assert.Equal(runOfState, (await Lab.Results())[1]);
    }

    [Fact]
    public async Task AnEndlessLoopDrawsFewFiguresAndAVeryLargeOutputIsDrawnOnRequest()
    {
        Publish(Setup, "", $"while (true) display({AFigure});");
        await Lab.Open(Own);
        await Lab.Run(1, """new Figure("x", "y").Points("a", Enumerable.Range(0, 11_000), x => x, x => x)""");
        Assert.Empty(await Lab.Texts(".lab-chart"));
        await Lab.Click("Run", 2);
        await Lab.UntilText("held back");
        await Lab.Click("Stop");
        await Lab.UntilText("You stopped this cell");
        Assert.InRange((await Lab.Texts(".lab-chart")).Length, 1, 20);
        await Lab.Click("Show it");
        await Lab.Until("document.querySelector('.lab-outputs .js-plotly-plot')");
    }

    [Fact]
    public async Task WhatCopyGivesIsAStatementThatMakesTheScenarioOfThatPosition()
    {
        Publish(
            Setup,
            """Explore(Scenario.Paper with { Runs = 7 }, [Vary.Over("nodes", 100, 200)], s => $"at {s.Nodes}")""",
            ""
        );
        await Lab.Open(Own);
        await Lab.Click("Run", 1);
        await Lab.UntilText("at 100");
        await Lab.Focus(".cbpa-explore input");
        await Lab.Press("End");
        await Lab.UntilText("at 200");
        await Lab.Page.Browser.DefaultContext.OverridePermissionsAsync(
            Lab.Host.Address,
            [OverridePermission.ClipboardReadWrite]
        );
        await Lab.Click("Copy");
        var copied = await Lab.Read<string>("navigator.clipboard.readText()");
        Assert.Equal("7 200", await Lab.Run(2, copied + "\n$\"{chosen.Runs} {chosen.Nodes}\""));
    }

    [Fact]
    public async Task TheEditorShowsErrorsNamesMeaningsAndParametersBeforeAnythingHasRun()
    {
        Publish(Setup, "var paper = Scenario.Paper;", "");
        await Lab.Open(Own);
        await Lab.Type(2, "paper");
        await Lab.Page.Keyboard.TypeAsync(".BitR");
        await Lab.Until("document.querySelector('.cm-completionLabel')?.textContent == 'BitRate'");
        await Lab.Type(2, "var mine = paper with { IdleWatts = 1, Nodez = 2 };");
        await Lab.Until("document.querySelector('.cm-lintRange-error')?.textContent == 'Nodez'");

        var place = await Lab.Read<decimal[]>(
            """
            [...document.querySelectorAll('.cm-line span')]
                .filter(word => word.textContent == 'IdleWatts')
                .map(word => word.getBoundingClientRect())
                .flatMap(box => [box.x + 20, box.y + 8])
            """
        );
        await Lab.Page.Mouse.MoveAsync(place[0], place[1]);
        await Lab.Until("document.querySelector('.lab-card')");
        Assert.Matches(
            @"(?s)double IdleWatts.*[a-z].*Unit: W\. Default: 0\. Range: 0 to ",
            (await Lab.Texts(".lab-card"))[0]
        );

        await Lab.Page.Mouse.MoveAsync(0, 0);
        await Lab.Type(2, "Experiment.Trace(paper");
        await Lab.Page.Keyboard.TypeAsync(", ");
        await Lab.Until("document.querySelector('.lab-card b')?.textContent == 'int run = 0'");
        Assert.Empty(await Lab.Texts("[data-state=current]"));
    }

    [Fact]
    public async Task WhatACellSavesAndExportsCanBeDownloadedAfterAReload()
    {
        Publish(Setup, "");
        await Lab.Open(Own);
        var output = await Lab.Run(
            1,
            """
            var figure = new Figure("R&D; x", "y").Line("a", [1.0, 2], x => x, x => x)
                .Styled("a", "navy").SaveAs("line");
            foreach (var type in new[] { "svg", "png", "pdf" }) figure.Export($"line.{type}", 3.5);
            new[] { new { a = 1 } }.ToFrame().Export("table.tex");
            """
        );
        Assert.Matches("line.pdf was not written.*cbpa reproduce", output);
        await Lab.Show(Own);
        await Lab.Page.ClickAsync("#show-files");
        Task<string> Download(string name) => Lab.Download(name, () => Lab.Click($"output/{name}"));
        Assert.Matches("(?s)width=\"3.5in\".*>R&amp;D; x<", File.ReadAllText(await Download("line.svg")));
        Assert.Matches("(?s)^.PNG.*pHYs", File.ReadAllText(await Download("line.png")));
        Assert.Contains(@"\toprule", File.ReadAllText(await Download("table.tex")), StringComparison.Ordinal);

        await Lab.Page.GoToAsync(new Uri(await Download("line.html")).AbsoluteUri);
        await Lab.Until("document.querySelector('.js-plotly-plot')");
    }

    [Fact]
    public async Task ASlowCellAsksFirstAndShowsItsProgress()
    {
        Publish(Setup, Slow + "Experiment.Run(Scenario.Paper with { Runs = 200_000 })", "1 + 1");
        await Lab.Open(Own);
        await Lab.Click("Run all");
        await Lab.Click("Skip it");
        await Lab.UntilStatus("Done");
        Assert.Equal(["published saved", "outdated 2"], (await Lab.Results())[1..]);

        await Lab.Click("Run", 1);
        await Lab.Click("Run it");
        await Lab.Until("document.querySelector('.lab-cell progress:not([hidden])')?.value > 0");
    }
}
