using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using CbPa.Cli;
using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace CbPa.Tests;

/// <summary>A built lab served under a sub-path, and a student's browser that has never seen it.</summary>
internal sealed class LabVisit : IAsyncDisposable
{
    private const string SubPath = "our course/lab/";
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);
    private readonly LabServer server = new(FreePort());
    private readonly CancellationTokenSource serving = new();
    private readonly string downloads = Directory.CreateTempSubdirectory("cbpa downloads ").FullName;

    public LabVisit(string folder)
    {
        Site = Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllBytes);
        _ = Task.Run(() => server.Serve(Find, serving.Token));
    }

    public Dictionary<string, byte[]> Site { get; }

    /// <summary>The path of every request that reached the server.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    public IBrowser Browser { get; private set; } = null!;

    public IPage Page { get; private set; } = null!;

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    public async Task StartChromium(string path)
    {
        string[] offline = ["--disable-quic", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""];
        string[] asRoot = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        string[] arguments = ["--disable-gpu", .. offline, .. asRoot];
        Browser = await Puppeteer.LaunchAsync(new() { ExecutablePath = path, Args = arguments });
        Page = await Browser.NewPageAsync();
        var session = await Browser.CreateCDPSessionAsync();
        await session.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = downloads });
    }

    /// <summary>Publishes the lab anew, with this file changed or, for null, left out.</summary>
    public void Publish(string path, byte[]? bytes)
    {
        Site.Remove(path);
        if (bytes is not null)
        {
            Site[path] = bytes;
        }

        Site[LabManifest.Name] = LabManifest.Of(Site);
    }

    /// <summary>Opens a notebook to read or edit, without waiting for C# to start.</summary>
    public async Task Show(string notebook)
    {
        await Page.GoToAsync($"{server.Address}{SubPath}?open=notebooks/{notebook}");
        await Until("document.querySelector('.cell')");
    }

    public async Task Open(string notebook, string status = "Ready")
    {
        await Show(notebook);
        await UntilStatus(status);
    }

    public Task UntilStatus(string start) =>
        Until($"document.querySelector('#status').textContent.startsWith('{start}')");

    /// <summary>Until no cell is at work or waiting for its turn, or the lab asks a question.</summary>
    public Task UntilIdle() => Until(
        "!document.querySelector('[data-state=running], [data-state=waiting]') || document.querySelector('[open]')");

    public async Task Until(string condition)
    {
        var end = DateTime.UtcNow + Patience;
        while (!await Page.EvaluateExpressionAsync<bool>($"Boolean({condition})"))
        {
            if (DateTime.UtcNow > end)
            {
                throw new TimeoutException($"Never {condition}. The status is: {(await Texts("#status"))[0]}");
            }

            await Task.Delay(200);
        }
    }

    public Task<string[]> Texts(string selector) => Page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].map(found => found.textContent)", selector);

    /// <summary>Clicks a button by its words; of several, the one at this place, counted from 0.</summary>
    public async Task Click(string words, int place = 0)
    {
        const string Find = """
            (words, place) => [...document.querySelectorAll('button')].filter(b => b.textContent == words)[place]
            """;
        var button = (IElementHandle)await Page.EvaluateFunctionHandleAsync(Find, words, place);
        await button.EvaluateFunctionAsync("button => button.scrollIntoView({ block: 'center' })");
        await button.ClickAsync();
    }

    /// <summary>Replaces the text of a code cell, counted from 0.</summary>
    public async Task Type(int cell, string code)
    {
        await (await Page.QuerySelectorAllAsync(".cm-content"))[cell].FocusAsync();
        await Press(OperatingSystem.IsMacOS() ? "Meta" : Key.Control, "a");
        await Page.Keyboard.SendCharacterAsync(code);
    }

    public async Task Press(string modifier, string key)
    {
        await Page.Keyboard.DownAsync(modifier);
        await Page.Keyboard.PressAsync(key);
        await Page.Keyboard.UpAsync(modifier);
    }

    /// <summary>Types into a cell, runs it with Shift+Enter, and gives the text of its output.</summary>
    public async Task<string> Run(int cell, string code)
    {
        await Type(cell, code);
        await Press(Key.Shift, "Enter");
        await UntilIdle();
        return (await Texts(".outputs"))[cell];
    }

    /// <summary>Clicks a button, and gives the path of the file that it downloads.</summary>
    public async Task<string> Download(string button, string fileName)
    {
        var path = Path.Combine(downloads, fileName);
        File.Delete(path);
        await Click(button);
        using var patience = new CancellationTokenSource(Patience);
        while (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            await Task.Delay(150, patience.Token);
        }

        return path;
    }

    public async ValueTask DisposeAsync()
    {
        if (Browser is not null)
        {
            await Browser.DisposeAsync();
        }

        await serving.CancelAsync();
        serving.Dispose();
        server.Dispose();
        Directory.Delete(downloads, recursive: true);
    }

    private byte[]? Find(string path)
    {
        Requests.Enqueue(path.Replace(SubPath, "", StringComparison.Ordinal));
        var isInLab = path.StartsWith(SubPath, StringComparison.Ordinal);
        return isInLab ? Site.GetValueOrDefault(path[SubPath.Length..]) : null;
    }
}
