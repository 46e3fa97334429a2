using System.IO.Compression;
using System.Text;
using CbPa.Cli;

namespace CbPa.Tests;

/// <summary>What must work in every browser.</summary>
public abstract class LabMainTests : LabTest
{
    /// <summary>Whether the browser caches files while a test drives it.</summary>
    protected virtual bool KeepsACache => true;

    [Fact]
    public async Task TheFirstNotebookGivesItsSavedResultsAndAnswersItsSliders()
    {
        const string Name = "00-start-here.ipynb";
        await Lab.Open(Name);
        Assert.All(await Lab.Results(), result => Assert.StartsWith("published", result, StringComparison.Ordinal));
        await Lab.Click("Run all");
        await Lab.UntilStatus("Done");
        await Lab.Until("document.querySelectorAll('.js-plotly-plot').length == 5");
        var (committed, fresh) = (
            new NotebookFile(Repo.PathOf($"notebooks/{Name}")),
            new NotebookFile(await Lab.DownloadNotebook(Name))
        );
        Assert.Null(ResultCheck.FirstDifference(ResultCheck.Text(committed.Outputs), ResultCheck.Text(fresh.Outputs)));

        await Lab.Focus(".cbpa-explore input");
        await Lab.Press("End");
        await Lab.UntilText("with { IdleWatts = 0.005, Nodes = 100 }");
        await Lab.UntilText(" 0.8");

        // The outputs outlast a reload. C# does not, so a move first runs what it needs.
        await Lab.Show(Name);
        await Lab.Until("document.querySelectorAll('.js-plotly-plot').length == 5");
        Assert.All(await Lab.Results(), result => Assert.StartsWith("current", result, StringComparison.Ordinal));
        await Lab.Focus(".cbpa-explore input");
        await Lab.Press("End");
        await Lab.UntilText("with { IdleWatts = 0.005, Nodes = 100 }");
        await Lab.UntilText(" 0.8");
    }

    [Fact]
    public async Task ASliderMeetsTheVariablesAsTheyWereInItsCell()
    {
        Publish(
            Setup,
            "var extra = 1;",
            """Explore(Scenario.Paper, [Vary.Over("nodes", 100, 200)], s => $"sum {s.Nodes + extra}")""",
            "extra = 5;",
            ""
        );
        await Lab.Open(Own);
        await Lab.Click("Run all");
        await Lab.UntilStatus("Done");
        await Lab.Focus(".cbpa-explore input");
        await Lab.Press("End");
        await Lab.UntilText("sum 20");
        Assert.Equal(["sum 201"], await Lab.Texts(".cbpa-stage"));
        Assert.Equal("5", await Lab.Run(4, "extra"));

        // A move is no request to run code that has been changed.
        await Lab.Type(1, "var extra = 2;");
        await Lab.Focus(".cbpa-explore input");
        await Lab.Press("Home");
        await Lab.UntilText("cannot reach C#");
    }

    [Fact]
    public async Task WhatIsShownAsUpToDateIsWhatRunAllWouldGive()
    {
        Publish(Setup, "", "", "Share()");
        await Lab.Open(Own);
        await Lab.Type(1, "var list = new List<int> { 1 }; int Share() => 1; class Count { public static int N; }");

        // A cell that changes what is above it meets the same state each time.
        const string Changes = """
list.Add(2);
File.AppendAllText("log.txt", "x");
$"{list.Count} {++Count.N} {File.ReadAllText("log.txt")}"
""";
        Assert.Equal(("2 1 x", "2 1 x"), (await Lab.Run(2, Changes), await Lab.Run(2, Changes)));

        await Lab.Run(2, "int Share() => 5;");
        Assert.Equal("outdated saved", (await Lab.Results())[3]);
        Assert.Equal("5", await Lab.Run(3, "Share()"));
        await Lab.Click("Remove", 2);
        Assert.Equal("outdated 5", (await Lab.Results())[2]);
        Assert.NotEmpty((await Lab.Texts(".lab-reason"))[2]);
        Assert.Empty(new NotebookFile(await Lab.DownloadNotebook(Own)).Outputs);
        await Lab.Click("Run 1 out of date");
        await Lab.UntilIdle();
        Assert.Equal("current 1", (await Lab.Results())[2]);

        // So it is with the student's files, even if no cell spells their name.
        await Lab.Drop("vin\u0303edo.txt", "767"u8.ToArray());
        await Lab.Until("document.querySelector('#own code')");
        Assert.Equal("767", await Lab.Run(2, """File.ReadAllText("in" + "put/viñedo.txt")"""));
        await Lab.Drop("vin\u0303edo.txt", "384"u8.ToArray());
        await Lab.Click("Run 1 out of date");
        await Lab.UntilIdle();
        Assert.Equal(["current", "current", "current 384"], await Lab.Results());
        await Lab.ClickSelector("#show-files");
        await Lab.ClickSelector("#own button:last-child");
        await Lab.Click("Run 1 out of date");
        await Lab.UntilText("Could not find");
    }

    [Fact]
    public async Task AStoppedCellKeepsItsOutputAndALaterCellAsksAboutIt()
    {
        Publish(Setup, "var answer = 42;", "while (true) Console.WriteLine(answer);", "");
        await Lab.Open(Own);
        Lab.Host.Requests.Clear();
        await Lab.Click("Run", 2);
        await Lab.Until("document.querySelector('main').textContent.includes('held back')");
        Assert.InRange(await Lab.Read<int>("document.querySelectorAll('.lab-cell')[2].offsetHeight"), 100, 700);
        await Lab.Click("Stop");
        await Lab.UntilText("You stopped this cell");
        Assert.Equal("published saved", (await Lab.Results())[2]);
        async Task<string> RunWithoutIt(string code)
        {
            await Lab.Run(3, code);
            await Lab.Click("Skip it");
            await Lab.UntilStatus("Done");
            return (await Lab.Texts(".lab-outputs"))[3];
        }

        Assert.Equal("43", await RunWithoutIt("answer + 1"));
        Assert.Contains("cell 3", (await Lab.Texts(".lab-reason"))[3], StringComparison.Ordinal);

        await Lab.Run(2, "int Deep(int n) => Deep(n + 1) + 1; Deep(0)");
        await Lab.UntilText("crashed C#");
        Assert.Equal("44", await RunWithoutIt("answer + 2"));
        if (KeepsACache)
        {
            var runtime = Lab.Host.Requests.Where(path => path.EndsWith(".gz", StringComparison.Ordinal));
            Assert.All(runtime, path => Assert.Contains("/plain/", path, StringComparison.Ordinal));
        }
    }

    [Fact]
    public async Task TwoTabsKeepEachOthersEditsAndFilesAndNeitherReloads()
    {
        LeaveOutCSharp();
        Publish("// a", "// b");
        await Lab.Show(Own);

        await Lab.Read<bool>("window.isTheSamePage = true");
        await Lab.NewTab();
        await Lab.Show(Own);
        await Lab.Type(0, "// second tab");
        await Lab.Drop("two.csv", [2]);
        await Lab.UntilText("input/two.csv");

        await Lab.SwitchToTab(0);
        await Lab.UntilText("// second tab");
        await Lab.Type(1, "// first tab");
        await Lab.Drop("one.csv", [1]);
        await Lab.UntilText("input/one.csv");
        Assert.True(await Lab.Read<bool>("window.isTheSamePage"));
        await Lab.Show(Own);
        Assert.Equal(["// second tab", "// first tab"], await Lab.Sources());
        Assert.Equal(["Files (2)"], await Lab.Texts("#show-files"));
    }

    [Fact]
    public async Task AHomeworkGoesFromANewNotebookToAHandInAndToAClone()
    {
        await Lab.Open("00-start-here.ipynb");
        await Lab.Drop("nodes.csv", Encoding.UTF8.GetBytes("x (m),y (m)\n0,0\n1,0\n0,2\n"));
        await Lab.Drop("private.txt", [1]);
        await Lab.UntilText("input/private.txt");
        await Lab.Choose("New notebook");
        await Lab.Click("Start it");
        await Lab.Until("document.querySelectorAll('.lab-cell').length == 2");
        await Lab.Run(
            1,
            """
            Say($"{NodeTable.Load("input/nodes.csv").Count} nodes");
            new Figure("x", "y").Line("a", [1.0, 2], x => x, x => x)
            """
        );
        await Lab.Click("+ Code", 2);
        Assert.Contains(
            "is right",
            await Lab.Run(2, """Check( "1a", 18.06 ); // Check what I solved"""),
            StringComparison.Ordinal
        );
        await Lab.Click("+ Code", 3);
        await Lab.Run(3, """Check("2a", 25.1);""");
        await Lab.Type(3, """Check("2a", 5);""");
        await Lab.Click("+ Text", 4);
        await Lab.Paste("The gain is $N^2$. <img src=x onerror=alert(1)>");
        await Lab.Press("Shift", "Enter");
        await Lab.Click("↑", 5);
        await Lab.Click("Remove", 4);
        await Lab.Click("Undo");
        Assert.Equal(
            "lab-text lab-cell lab-cell lab-cell lab-text lab-cell",
            await Lab.Read<string>(
                "[...document.querySelector('.lab-cells').children].map(one => one.classList[0]).join(' ')"
            )
        );

        // The zip has the file that it reads and no other, and runs in a clone.
        var zip = await Lab.DownloadNotebook("My-notebook.zip");
        ZipFile.ExtractToDirectory(zip, Scratch["notebooks"]);
        Assert.Equal(
            ["My-notebook.ipynb", "nodes.csv"],
            Scratch.Contents().Keys.Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Array.ForEach(["build", "setup", "exercises"], name =>
            Scratch.Write($"notebooks/{name}.csx", Repo.Text($"notebooks/{name}.csx"))
        );
        Repo.Cbpa(Scratch.Root, ["reproduce"], ("CBPA_BROWSER", "none")).Succeeded();
        Assert.Contains("3 nodes", File.ReadAllText(Scratch["notebooks/My-notebook.ipynb"]), StringComparison.Ordinal);

        var handedIn = await Lab.HandIn("My-notebook-Zoë-b.html", "Zoë <b>");

        // A teacher's own file of that name is neither used nor replaced.
        await Lab.Drop("nodes.csv", Encoding.UTF8.GetBytes("x (m),y (m)\n0,0\n"));
        await Lab.Drop("homework.zip", File.ReadAllBytes(zip));
        await Lab.UntilStatus("My-notebook (2).ipynb is open");
        Assert.Empty(await Lab.Texts("[data-state=current]"));
        await Lab.Click("Run", 1);
        await Lab.UntilStatus("Done");
        Assert.StartsWith("current 3 nodes", (await Lab.Results())[1], StringComparison.Ordinal);

        await Lab.OpenFile(handedIn);
        Assert.Equal("Zoë <b>", (await Lab.Texts("h1"))[0]);
        Assert.EndsWith(": 1a.", Assert.Single(await Lab.Texts("#solved")), StringComparison.Ordinal);
        Assert.Contains("25.1 is right", Assert.Single(await Lab.Texts(".lab-old")), StringComparison.Ordinal);
        Assert.Equal(1, await Lab.Read<int>("[...document.images].filter(image => image.naturalWidth).length"));
        Assert.Single(await Lab.Texts(".katex-html"));
        Assert.True(
            await Lab.Read<bool>("document.fonts.load('italic 1em KaTeX_Math').then(fonts => fonts.length > 0)")
        );
        Assert.Empty(await Lab.Texts("script"));
    }

    [Fact]
    public async Task AllWorkCanBeDownloadedAndComesBackAfterTheBrowserHasDeletedIt()
    {
        LeaveOutCSharp();
        Publish("// a", "// b");
        await Lab.Show(Own);
        await Lab.Type(1, "// mine");
        await Lab.Drop("nodes.csv", [1]);
        await Lab.UntilText("Files (1)");
        var today = await Lab.Read<string>("new Date().toLocaleDateString('sv')");
        var backup = await Lab.Download($"lab-work-Ann-{today}.zip", async () =>
        {
            await Lab.Press("Escape");
            await Lab.ClickSelector("#not-persistent button");
            await Lab.GiveName("Ann");
        });

        await Lab.Go("notices.txt");
        await Lab.Read<bool>(
            """
new Promise(resolve => {
    indexedDB.deleteDatabase(`cbpa-lab ${new URL('.', location).pathname}`).onsuccess = () => resolve(true);
})
"""
        );
        await Lab.Show(Own);
        Assert.Equal(["// a", "// b"], await Lab.Sources());
        await Lab.Drop("backup.zip", File.ReadAllBytes(backup));
        await Lab.Click("Restore it");
        await Lab.UntilText("has been restored");
        await Lab.Show(Own);
        Assert.Equal(["// a", "// mine"], await Lab.Sources());
        Assert.Equal(["Files (1)"], await Lab.Texts("#show-files"));
    }

    [Slow]
    public sealed class InChromium : LabMainTests;

    [Slow]
    public sealed class InFirefox : LabMainTests
    {
        protected override Task StartBrowser()
        {
            var firefox = Array.Find(["/usr/bin/firefox-esr", "/usr/bin/firefox"], File.Exists);
            Repo.Needs(firefox is not null, "Firefox");
            return Lab.Start(downloads => PuppeteerDriver.Firefox(firefox!, downloads));
        }
    }

    [Slow]
    public sealed class InWebKit : LabMainTests
    {
        // Under automation, it runs as a private window with no cache on disk.
        protected override bool KeepsACache => false;

        protected override Task StartBrowser()
        {
            Repo.Needs(WebKitDriver.IsInstalled, "WebKitWebDriver, with Xvfb,");
            return Lab.Start(WebKitDriver.Start);
        }
    }
}
