using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using CbPa;
using CbPa.Cli;
using CbPa.Notebooks;
using CbPa.Tests;

// Measures a built lab in Chromium, and writes the figures to a CSV file.
if (args is not [var folder, var csvPath] || Browser.Find() is not { } chromium)
{
    Console.Error.WriteLine("Give the built lab's folder and a CSV file. It also needs Chromium.");
    return 2;
}

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var notebooks = LabManifest
    .Read(Path.Combine(folder, LabManifest.Name))!
    .Notebooks.Select(page => Path.GetFileName(page.Path))
    .ToList();
var csv = "figure,value\n";

await using (var lab = new LabVisit(folder))
{
    await lab.Start(downloads => PuppeteerDriver.Chromium(chromium, downloads));
    Record("first visit: seconds until ready", await Seconds(() => lab.Open(notebooks[0])));
    Record("first visit: megabytes gzipped", lab.Host.Requests.Sum(path => Gzipped(lab.Host.Site[path])) / 1e6);

    await lab.Click("Run all");
    await lab.UntilIdle();
    Record("a move of a slider: seconds", await MoveSeconds(lab));

    // The speed of a shared machine drifts, so the two sides take turns, and keep their best.
    var builtIn = new List<double>();
    var strategies = typeof(Strategy).GetProperties().Where(property => property.PropertyType == typeof(Strategy));
    foreach (var strategy in strategies)
    {
        builtIn.Add(await OverNative(lab, $"Strategy.{strategy.Name}", (Strategy)strategy.GetValue(null)!));
    }

    Record("built-in strategies over native: geometric mean", Math.Exp(builtIn.Average(Math.Log)));
    Record("built-in strategies over native: the worst", builtIn.Max());
    var own = Strategy.FromOwnEnergy("own", share => share);
    Record(
        "CB-PA through FromOwnEnergy over native",
        await OverNative(lab, """Strategy.FromOwnEnergy("own", share => share)""", own)
    );
}

var runs = new Dictionary<string, (double Seconds, double HeapMegabytes, double TabMegabytes)>();
foreach (var notebook in notebooks)
{
    runs[notebook] = await Measure(notebook);
    Console.WriteLine($"  {notebook}: {runs[notebook]}");
}

var report = notebooks.Single(name => name.Contains("report", StringComparison.Ordinal));
Record("the reproduction report: seconds", runs[report].Seconds);
Record("the slowest other notebook: seconds", runs.Where(run => run.Key != report).Max(run => run.Value.Seconds));
Record("the largest memory of C#: megabytes", runs.Values.Max(run => run.HeapMegabytes));
Record("the largest memory of the whole tab: megabytes", runs.Values.Max(run => run.TabMegabytes));
File.WriteAllText(csvPath, csv);
return 0;

void Record(string figure, double value)
{
    var format = value switch
    {
        >= 100 => "F0",
        >= 1 => "0.#",
        _ => "0.##",
    };
    var line = $"{figure},{value.ToString(format, null)}\n";
    Console.Write(line);
    csv += line;
}

static async Task<double> Seconds(Func<Task> work)
{
    var clock = Stopwatch.StartNew();
    await work();
    return clock.Elapsed.TotalSeconds;
}

static long Gzipped(byte[] bytes)
{
    using var packed = new MemoryStream();
    using var gzip = new GZipStream(packed, CompressionLevel.Optimal);
    gzip.Write(bytes);
    gzip.Flush();
    return Math.Min(packed.Length, bytes.Length);
}

// It runs the cells that are tagged as slow too, and names any cell that needs the tag, or has it needlessly.
static async Task RunAll(LabVisit lab)
{
    const string Running = "[data-state=running]";
    var seconds = new Dictionary<(string Code, bool IsTagged), int>();
    await lab.Click("Run all");
    while (await lab.Texts($"{Running}, [data-state=waiting]") is not [])
    {
        if (await lab.Texts("dialog[open]") is not [])
        {
            await lab.Click("Run it");
        }

        if (await lab.Texts($"{Running} .lab-note:not(:empty), {Running} .cm-content") is [.. var notes, var code])
        {
            var cell = (code[..Math.Min(code.Length, 60)], notes is not []);
            seconds[cell] = seconds.GetValueOrDefault(cell) + 1;
        }

        await Task.Delay(1000);
    }

    var mistagged = seconds.Where(cell => cell.Key.IsTagged ? cell.Value < 30 : cell.Value > 120);
    foreach (var ((code, isTagged), taken) in mistagged)
    {
        Console.Error.WriteLine($"This cell took {taken} s, so {(isTagged ? "remove" : "add")} the tag slow: {code}");
    }
}

async Task Compare(LabVisit lab, string notebook)
{
    var committed = new NotebookFile(Path.Combine(folder, "notebooks", notebook));
    var fresh = new NotebookFile(await lab.DownloadNotebook(notebook));
    var difference = ResultCheck.FirstDifference(ResultCheck.Text(committed.Outputs), ResultCheck.Text(fresh.Outputs));
    foreach (var fault in (await lab.Texts(".lab-error")).Append(difference).OfType<string>())
    {
        Console.Error.WriteLine($"{notebook} differs from its saved outputs: {fault}");
    }
}

// The time is from Run all to the last output, compiling included. WebAssembly never frees memory, so its last size
// is its peak.
async Task<(double, double, double)> Measure(string notebook)
{
    await using var lab = new LabVisit(folder);
    await lab.Start(downloads => PuppeteerDriver.Chromium(chromium, downloads));
    await lab.Open(notebook);
    var seconds = await Seconds(() => RunAll(lab));
    var heapBytes = await lab
        .Page.Workers.Single()
        .EvaluateExpressionAsync<double>("getDotnetRuntime(0).localHeapViewU8().length");
    var session = await lab.Page.Browser.CreateCDPSessionAsync();
    var tabBytes = (await session.SendAsync<JsonElement>("SystemInfo.getProcessInfo"))
        .GetProperty("processInfo")
        .EnumerateArray()
        .Where(process => process.GetProperty("type").GetString() == "renderer")
        .Max(process => Process.GetProcessById(process.GetProperty("id").GetInt32()).PeakWorkingSet64);
    await Compare(lab, notebook);
    return (seconds, heapBytes / 1e6, tabBytes / 1e6);
}

// The median of 15 moves, each until its figure is drawn.
static Task<double> MoveSeconds(LabVisit lab) =>
    lab.Read<double>(
        """
        (async () => {
            const stage = document.querySelector('.cbpa-stage');
            const range = stage.parentElement.querySelector('input[type=range]');
            const times = [];
            stage.scrollIntoView();
            while (times.length < 15) {
                const start = performance.now();
                range.value = (+range.value + 1) % (+range.max + 1);
                range.dispatchEvent(new Event('input'));
                while (stage.ariaBusy == 'true' || !stage.querySelector('.scatterlayer .trace'))
                    await new Promise(go => setTimeout(go, 5));
                times.push(performance.now() - start);
            }
            return times.sort((one, other) => one - other)[7] / 1000;
        })()
        """
    );

// The paper's scenario on one thread, with as many runs as take a twentieth of a second natively.
static async Task<double> OverNative(LabVisit lab, string code, Strategy strategy)
{
    double Native(int runs) =>
        Enumerable
            .Range(0, 8)
            .Min(_ =>
            {
                var clock = Stopwatch.StartNew();
                Experiment.Run(Scenario.Paper with { Strategy = strategy, Runs = runs }, new() { Threads = 1 });
                return clock.Elapsed.TotalSeconds;
            });

    var runs = (int)(100 * 0.05 / Native(100));
    var cell = $$"""
        Enumerable.Range(0, 3).Min(_ => {
            var clock = System.Diagnostics.Stopwatch.StartNew();
            Experiment.Run(Scenario.Paper with { Strategy = {{code}}, Runs = {{runs}} });
            return clock.Elapsed.TotalSeconds; }).ToString()
        """;
    var (native, browser) = (double.MaxValue, double.MaxValue);
    for (var turn = 0; turn < 3; turn++)
    {
        native = Math.Min(native, Native(runs));
        browser = Math.Min(browser, double.Parse(await lab.Run(1, cell), null));
    }

    Console.WriteLine($"  {strategy}: {browser / native:F1}");
    return browser / native;
}
