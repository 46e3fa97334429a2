using System.Text;
using System.Text.Json;
using CbPa.Cli;

namespace CbPa.Tests;

/// <summary>A student's work outlasts new editions, earlier versions and failing storage.</summary>
[Slow]
public sealed class LabKeepingTests : LabTest
{
    [Fact]
    public async Task EditsSurviveAChangedARenamedAndAWithdrawnNotebook()
    {
        LeaveOutCSharp();
        string[] rest = ["var d = 4;", "var e = 5;", "var f = 6;"];
        Publish([Setup, "var a = 1;", "var b = 2;", .. rest]);
        await Lab.Show(Own);
        await Lab.Type(1, "var a = 10;");
        await Lab.Click("+ Code", 1);
        await Lab.Paste("// mine");
        await Lab.Type(3, "var b = 20;");

        Lab.Host.Publish($"notebooks/{Own}", null);
        Lab.Host.Publish(
            "notebooks/98-renamed.ipynb",
            NotebookOf([Setup, "// new", "var a = 1;", "var b = 2.5;", .. rest])
        );
        await Lab.Show("00-start-here.ipynb");
        await Lab.Click("Notebooks");
        Assert.Empty(await Lab.Texts("#contents a[href^='?own']"));
        await Lab.Show("98-renamed.ipynb");
        string[] merged = ["// new", "var a = 10;", "// mine", "var b = 2.5;", "var b = 20;", .. rest];
        Assert.Equal(merged, (await Lab.Sources())[1..]);
        Assert.Contains(
            "your version",
            Assert.Single(await Lab.Texts(".lab-note:not(:empty)")),
            StringComparison.Ordinal
        );

        Lab.Host.Publish("notebooks/98-renamed.ipynb", null);
        await Lab.Show("00-start-here.ipynb");
        await Lab.Click("Notebooks");
        await Lab.Click("98-renamed.ipynb (no longer in the course)");
        await Lab.UntilText("Here is your copy");
        Assert.Equal(merged.Except(["// new", "var b = 2.5;"]), (await Lab.Sources())[1..]);

        Publish([Setup, .. rest]);
        await Lab.Show(Own);
        await Lab.Choose("Reset");
        await Lab.Click("Reset it");
        await Lab.UntilStatus("This is the published");
        await Lab.Show(Own);
        Assert.Equal(rest, (await Lab.Sources())[1..]);
    }

    [Fact]
    public async Task ATabOnTheOldEditionSaysSoAndItsTypingChangesNoOtherCell()
    {
        LeaveOutCSharp();
        Publish("// a", "// b", "// c");
        await Lab.Show(Own);
        Publish("// a", "// new", "// b again", "// c");
        await Lab.NewTab();
        await Lab.Show(Own);
        await Lab.Type(2, "// b, edited");
        await Lab.SwitchToTab(0);
        await Lab.UntilText("// b, edited");
        await Lab.UntilText("newer edition");
        await Lab.Type(0, "// a, edited");
        await Lab.SwitchToTab(1);
        await Lab.UntilText("// a, edited");
        Assert.Equal(["// a, edited", "// new", "// b, edited", "// c"], await Lab.Sources());
    }

    [Fact]
    public async Task ADroppedConnectionIsOpenedAgainAndPersistentStorageIsAskedForOnceThereIsWork()
    {
        LeaveOutCSharp();
        Publish("// a");
        await Lab.Page.EvaluateExpressionOnNewDocumentAsync(
            """
const transaction = IDBDatabase.prototype.transaction;
IDBDatabase.prototype.transaction = function (...values) {
    window.connection = this;
    return transaction.apply(this, values);
};
navigator.storage.persist = async () => window.hasAsked = true;
"""
        );
        await Lab.Show(Own);
        await Lab.Until("document.querySelector('#not-persistent') && !window.hasAsked");
        await Lab.Read<bool>("!(window.dropped = connection).close()");
        await Lab.Type(0, "// mine");
        await Lab.Until("window.hasAsked && !document.querySelector('#not-persistent') && connection != dropped");
        await Lab.Show(Own);
        Assert.Equal(["// mine"], await Lab.Sources());
    }

    // The fixture is what the first version's page stored. Never write it again.
    [Fact]
    public async Task WhatTheFirstVersionStoredOpensWhole()
    {
        LeaveOutCSharp();
        await Lab.Go("notices.txt");
        await Lab.Page.EvaluateFunctionAsync(
            """
            async json => {
                const labName = `cbpa-lab ${new URL('.', location).pathname}`;
                const { localStorage: drafts, indexedDb } = JSON.parse(json.replaceAll('cbpa-lab /', labName));
                Object.assign(localStorage, drafts);
                const opening = indexedDB.open('keyval-store');
                opening.onupgradeneeded = () => opening.result.createObjectStore('keyval');
                await new Promise(resolve => opening.onsuccess = resolve);
                const [[key, files]] = Object.entries(indexedDb);
                const writing = opening.result.transaction('keyval', 'readwrite');
                const stored = new Map(files.map(([path, bytes]) => [path, new Uint8Array(bytes)]));
                writing.objectStore('keyval').put(stored, key);
                await new Promise(resolve => writing.oncomplete = resolve);
            }
            """,
            Repo.Text("tests/CbPa.Tests/Fixtures/lab-v1.json")
        );
        const string Name = "02-power-allocation.ipynb";
        string[] mine = ["double Share(double joules) => Math.Sqrt(joules); // mine", "Share(0.25) // añadido"];
        await Lab.Show(Name);
        Assert.Equal(mine, (await Lab.Sources())[3..5]);
        await Lab.Page.ClickAsync("#show-files");
        var table = await Lab.Download("viñedo.csv", () => Lab.Page.ClickAsync("#own button"));
        Assert.Equal("x (m),y (m)\n0,0\n1,0\n0,2\n", File.ReadAllText(table));

        // With no edition to go by, text is still told from code.
        Lab.Host.Publish($"notebooks/{Name}", null);
        await Lab.Show(Name);
        Assert.Equal(mine, (await Lab.Sources())[3..5]);
        Assert.Equal(14, (await Lab.Sources()).Length);

        // The student had removed the cell with this name.
        Assert.DoesNotContain(await Lab.Sources(), source => source.Contains("gaussianGain", StringComparison.Ordinal));
    }

    // The fixture is what the second version's page stored. Never write it again.
    [Fact]
    public async Task WhatTheSecondVersionStoredOpensWhole()
    {
        LeaveOutCSharp();
        await Lab.Go("notices.txt");
        await Lab.Page.EvaluateFunctionAsync(
            """
async json => {
    const withBytes = (_, value) => value?.$bytes ? new Uint8Array(value.$bytes) : value;
    const { store, version, records } = JSON.parse(json, withBytes);
    const opening = indexedDB.open(`cbpa-lab ${new URL('.', location).pathname}`, version);
    opening.onupgradeneeded = () => opening.result.createObjectStore(store);
    await new Promise(resolve => opening.onsuccess = resolve);
    const writing = opening.result.transaction(store, 'readwrite');
    records.forEach(([key, value]) => writing.objectStore(store).put(value, key));
    await new Promise(resolve => writing.oncomplete = resolve);
}
""",
            Repo.Text("tests/CbPa.Tests/Fixtures/lab-v2.json")
        );
        Publish(
            "# Homework",
            WithChecks,
            "var a = 1;",
            "var b = 2.5;",
            "// to remove",
            "// to move",
            """Check("1a", null);""",
            "while (true) { }"
        );
        await Lab.Show(Own);
        var sources = await Lab.Sources();
        Assert.StartsWith("var a = NodeTable.Load", sources[1], StringComparison.Ordinal);
        Assert.Equal(["var b = 2.5;", "// to move", "var b = 20; // añadido"], sources[2..5]);
        Assert.StartsWith("Explore(", sources[5], StringComparison.Ordinal);
        Assert.Equal(["""Check("1a", 18.06);""", "while (true) { }"], sources[6..]);
        Assert.Equal(["N^2"], await Lab.Texts("annotation"));
        // The student's version has a note, and so has the stopped cell.
        Assert.Equal(2, (await Lab.Texts(".lab-note:not(:empty)")).Length);

        // The outputs were made by another library, so they are shown as out of date.
        await Lab.Until("document.querySelector('.js-line')");
        Assert.Equal(["sum 103"], await Lab.Texts(".cbpa-stage"));
        Assert.Equal("outdated Exercise 1a: 18.06 is right.", (await Lab.Results())[6]);
        await Lab.Page.ClickAsync("#show-files");
        Assert.Equal(["output/mine.csv"], await Lab.Texts("#saved button"));
        var table = await Lab.Download("viñedo.csv", () => Lab.Page.ClickAsync("#own button"));
        Assert.Equal("x (m),y (m)\n0,0\n1,0\n0,2\n", File.ReadAllText(table));
        await Lab.Choose("Undo the last removal");
        Assert.Contains("// to remove", await Lab.Sources());

        await Lab.Click("Notebooks");
        await Lab.Click("My-notebook.ipynb");
        await Lab.UntilText("// my own notebook");
        await Lab.Click("Notebooks");
        await Lab.Click("theirs.ipynb");
        await Lab.UntilText("Files (2)");
        Assert.Equal(["outdated theirs"], await Lab.Results());
        await Lab.Choose("Hand in");
        Assert.Equal("Zoë", await Lab.Read<string>("document.querySelector('dialog input').value"));
    }

    [Theory]
    [InlineData(
        "IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }",
        "storage is full"
    )]
    [InlineData(
        """
for (const name of ['indexedDB', 'localStorage'])
    Object.defineProperty(window, name, { get() { throw new DOMException('', 'SecurityError'); } })
""",
        "does not let"
    )]
    public async Task IfNothingCanBeStoredAWarningStaysAndLeavingAsks(string breakage, string warning)
    {
        const string Asks = "!dispatchEvent(new Event('beforeunload', { cancelable: true }))";
        LeaveOutCSharp();
        Publish("// a");
        await Lab.Page.EvaluateExpressionOnNewDocumentAsync(breakage);
        await Lab.Show(Own);
        Assert.False(await Lab.Read<bool>(Asks));
        await Lab.Type(0, "// mine");
        await Lab.Until($"{Asks} && document.querySelector('#warnings').textContent.includes('{warning}')");

        // The work can still be taken out, brought in, and reset.
        var downloaded = File.ReadAllBytes(await Lab.DownloadNotebook(Own));
        Assert.Contains(warning, (await Lab.Texts("#warnings"))[0], StringComparison.Ordinal);
        await Lab.Choose("Reset");
        await Lab.Click("Reset it");
        await Lab.UntilText("// a");
        await Lab.Drop("mine.ipynb", downloaded);
        await Lab.UntilText("// mine");
    }

    [Fact]
    public async Task NothingInAnOpenedFileRunsAndItsFormatIsPutRight()
    {
        const string Attack =
            "<img src=x onerror=hit=1><script>hit=1</script><a href=javascript:hit=1>link</a>"
            + "<svg onload=hit=1></svg><iframe srcdoc='<script>top.hit=1</script>'></iframe>";
        LeaveOutCSharp();
        await Lab.Show("00-start-here.ipynb");
        await Lab.Drop("broken.ipynb", "{\"cells\": 1}"u8.ToArray());
        await Lab.UntilStatus("broken.ipynb holds no notebook");
        object[] outputs =
        [
            new
            {
                output_type = "display_data",
                data = new Dictionary<string, string> { ["text/html"] = Attack, ["application/javascript"] = "hit=1" },
            },
            new
            {
                output_type = "explore",
                panel = Attack,
                parts = Array.Empty<int>(),
            },
        ];
        object[] cells =
        [
            new { cell_type = "markdown", source = Attack },
            new
            {
                cell_type = "code",
                source = "while (true) { }",
                outputs,
            },
        ];
        await Lab.Drop(
            "theirs.ipynb",
            JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    nbformat = 4,
                    nbformat_minor = 4,
                    cells,
                }
            )
        );
        await Lab.UntilStatus("theirs.ipynb is open");
        Assert.Empty(await Lab.Texts("main :is(script, iframe, [onerror], [onload], [href^=javascript])"));
        Assert.Equal(["outdated link"], await Lab.Results());
        Assert.Equal("undefined", await Lab.Read<string>("typeof hit"));
        var path = await Lab.DownloadNotebook("theirs.ipynb");
        Assert.Contains("\"nbformat_minor\": 5", File.ReadAllText(path, Encoding.UTF8), StringComparison.Ordinal);
        Assert.Distinct(new NotebookFile(path).Cells.Select(cell => (string)cell["id"]!));
    }
}
