using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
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
var notebooks = LabManifest.Read(Path.Combine(folder, LabManifest.Name))!.Notebooks
    .Select(page => Path.GetFileName(page.Path))
    .ToList();
var csv = "figure,value\n";

await using (var lab = new LabVisit(folder))
{
    await lab.StartChromium(chromium);
    Note("first visit: seconds until ready", await Seconds(() => lab.Open(notebooks[0])));
    Note("first visit: megabytes gzipped", lab.Host.Requests.Sum(path => Gzipped(lab.Host.Site[path])) / 1e6);
    lab.Host.Requests.Clear();
    Note("second visit: seconds until ready", await Seconds(() => lab.Open(notebooks[0])));
    await lab.Click("Stop");
    await lab.Until("document.querySelector('header progress').hidden");
    Note("second visit and a restart: requests", lab.Host.Requests.Count);
}

// The speed of a shared machine drifts, so where there is a target the two sides take turns, and keep their best.
foreach (var notebook in notebooks)
{
    var browser = await BrowserCpuSeconds(notebook);
    if (notebook[..2] is "00" or "02" or "09")
    {
        var native = NativeCpuSeconds(notebook);
        browser = Math.Min(browser, await BrowserCpuSeconds(notebook));
        native = Math.Min(native, NativeCpuSeconds(notebook));
        Note($"{notebook}: browser CPU seconds", browser);
        Note($"{notebook}: native CPU seconds", native);
        Note($"{notebook}: browser over native", browser / native);
    }
    else
    {
        Note($"{notebook}: browser CPU seconds", browser);
    }
}

File.WriteAllText(csvPath, csv);
return 0;

void Note(string figure, double value)
{
    var line = $"{figure},{value.ToString(value >= 100 ? "F0" : "0.#", null)}\n";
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

        if (await lab.Texts($"{Running} .note:not(:empty), {Running} .cm-content") is [.. var notes, var code])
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
    foreach (var fault in (await lab.Texts(".error")).Append(difference).OfType<string>())
    {
        Console.Error.WriteLine($"{notebook} differs from its saved outputs: {fault}");
    }
}

// From opening the page to the last figure, in all of the page's threads.
async Task<double> BrowserCpuSeconds(string notebook)
{
    await using var lab = new LabVisit(folder);
    await lab.StartChromium(chromium);
    var session = await lab.Browser.CreateCDPSessionAsync();
    async Task<double> Used() => (await session.SendAsync<JsonElement>("SystemInfo.getProcessInfo"))
        .GetProperty("processInfo").EnumerateArray()
        .Where(process => process.GetProperty("type").GetString() == "renderer")
        .Max(process => process.GetProperty("cpuTime").GetDouble());
    await lab.Open(notebook);
    await RunAll(lab);
    var seconds = await Used();
    await Compare(lab, notebook);
    return seconds;
}

// From starting `reproduce` to its end, with no pictures. A process that has ended no longer tells its time.
static double NativeCpuSeconds(string notebook)
{
    var output = Directory.CreateTempSubdirectory("cbpa benchmark ");
    string[] command = [typeof(LabManifest).Assembly.Location, "reproduce", notebook, "--out", output.FullName];
    using var process = Process.Start(new ProcessStartInfo("dotnet", command)
    {
        Environment = { ["DOTNET_PROCESSOR_COUNT"] = "1", [Browser.Setting] = "none" },
        RedirectStandardError = true,
    })!;
    var seconds = 0.0;
    try
    {
        while (!process.WaitForExit(20))
        {
            process.Refresh();
            seconds = process.TotalProcessorTime.TotalSeconds;
        }
    }
    catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
    {
        process.WaitForExit();
    }

    output.Delete(recursive: true);
    return process.ExitCode == 0 ? seconds : throw new InvalidOperationException(process.StandardError.ReadToEnd());
}
