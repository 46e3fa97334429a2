using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace CbPa.Tests;

/// <summary>A student's browser that has never seen the lab, and the host that serves it.</summary>
internal sealed class LabVisit(string folder) : IAsyncDisposable
{
    private const string CodeEditors = ".cell .cm-content";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(
        double.Parse(Environment.GetEnvironmentVariable("CBPA_PATIENCE") ?? "600", null)
    );
    private readonly string downloads = Directory.CreateTempSubdirectory("cbpa downloads ").FullName;

    public TestHost Host { get; } = new(folder);

    public IBrowser Browser { get; private set; } = null!;

    /// <summary>The tab that is being worked in.</summary>
    public IPage Page { get; set; } = null!;

    public async Task StartChromium(string path)
    {
        string[] offline = ["--disable-quic", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""];
        string[] asRoot = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        string[] arguments = ["--disable-gpu", .. offline, .. asRoot];
        Browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = path,
                Args = arguments,
                Timeout = 180_000,
            }
        );
        var session = await Browser.CreateCDPSessionAsync();
        await session.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = downloads });
        await NewTab();
    }

    public async Task StartFirefox(string path)
    {
        var settings = new Dictionary<string, object>
        {
            ["browser.download.folderList"] = 2,
            ["browser.download.dir"] = downloads,
            ["browser.download.alwaysOpenPanel"] = false,
            ["network.dns.forceResolve"] = "127.0.0.1", // so that it asks nothing of any other host
        };
        Browser = await Puppeteer.LaunchAsync(
            new()
            {
                Browser = SupportedBrowser.Firefox,
                ExecutablePath = path,
                ExtraPrefsFirefox = settings,
                Timeout = 180_000,
            }
        );
        await NewTab();
    }

    public async Task NewTab()
    {
        Page = await Browser.NewPageAsync();
        Page.DefaultTimeout = Page.DefaultNavigationTimeout = (int)Patience.TotalMilliseconds;
    }

    public Task Go(string query = "") =>
        Page.GoToAsync(Host.Address.Replace(" ", "%20", StringComparison.Ordinal) + query);

    /// <summary>Opens a notebook to read or edit, without waiting for C# to start.</summary>
    public async Task Show(string notebook)
    {
        await Go($"?open=notebooks/{notebook}");
        await Until("document.querySelector('.cell')");
    }

    public async Task Open(string notebook, string status = "Ready")
    {
        await Show(notebook);
        await UntilStatus(status);
    }

    public Task UntilStatus(string start) =>
        Until($"document.querySelector('#status')?.textContent.startsWith('{start}')");

    public Task UntilText(string words) =>
        Until($"document.body?.innerText.includes({System.Text.Json.JsonSerializer.Serialize(words)})");

    /// <summary>Until no cell is at work or waiting for its turn, or the lab asks a question.</summary>
    public Task UntilIdle() =>
        Until(
            "!document.querySelector('[data-state=running], [data-state=waiting]') || document.querySelector('dialog')"
        );

    public async Task Until(string condition)
    {
        var end = DateTime.UtcNow + Patience;
        while (!await Read<bool>($"Boolean({condition})"))
        {
            if (DateTime.UtcNow > end)
            {
                var said = string.Join(" | ", await Texts("#boot, #status, #warnings, .error"));
                throw new TimeoutException($"Never {condition}. The page says: {said}");
            }

            await Task.Delay(100);
        }
    }

    public Task<T> Read<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public Task<string[]> Texts(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(found => found.textContent)",
            selector
        );

    public Task<string[]> Sources() => Texts(CodeEditors);

    /// <summary>Of each code cell, its state and what it shows, as in "current 42".</summary>
    public Task<string[]> Results() =>
        Read<string[]>(
            """
[...document.querySelectorAll('.cell')]
    .map(cell => `${cell.dataset.state} ${cell.querySelector('.outputs').textContent}`.trim())
"""
        );

    /// <summary>Clicks a button or a link by its words; of several, the one at this place, counted from 0.</summary>
    public async Task Click(string words, int place = 0)
    {
        var quoted = System.Text.Json.JsonSerializer.Serialize(words);
        var find = $"[...document.querySelectorAll('button, a')].filter(b => b.textContent == {quoted})[{place}]";
        await Until(find);
        var button = (IElementHandle)await Page.EvaluateExpressionHandleAsync(find);
        await button.EvaluateFunctionAsync("button => button.scrollIntoView({ block: 'center' })");
        await button.ClickAsync();
    }

    /// <summary>Chooses from the menu My work.</summary>
    public async Task Choose(string item)
    {
        await Click("My work");
        await Click(item);
    }

    /// <summary>Replaces the text of a code cell, counted from 0.</summary>
    public async Task Type(int cell, string code)
    {
        await (await Page.QuerySelectorAllAsync(CodeEditors))[cell].FocusAsync();
        await Press(OperatingSystem.IsMacOS() ? "Meta" : Key.Control, "a");
        await Paste(code);
    }

    /// <summary>Into the editor that has the focus.</summary>
    public Task Paste(string text) =>
        Page.EvaluateFunctionAsync(
            """
            text => {
                const clipboardData = { getData: type => type == 'text/plain' ? text : '' };
                const paste = new Event('paste', { bubbles: true, cancelable: true });
                document.activeElement.dispatchEvent(Object.assign(paste, { clipboardData }));
            }
            """,
            text
        );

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

    /// <summary>Drops a file on the page.</summary>
    public Task Drop(string name, byte[] bytes) =>
        Page.EvaluateFunctionAsync(
            """
            (name, base64) => {
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([Uint8Array.from(atob(base64), letter => letter.charCodeAt())], name));
                document.querySelector('main').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
            }
            """,
            name,
            Convert.ToBase64String(bytes)
        );

    /// <summary>Does something, and gives the path of the file that it downloads.</summary>
    public async Task<string> Download(string fileName, Func<Task> action)
    {
        var path = Path.Combine(downloads, fileName);
        File.Delete(path);
        await action();
        using var patience = new CancellationTokenSource(Patience);
        while (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            await Task.Delay(150, patience.Token);
        }

        return path;
    }

    public Task<string> DownloadNotebook(string fileName) => Download(fileName, () => Choose("Download"));

    public async ValueTask DisposeAsync()
    {
        if (Browser is not null)
        {
            await Browser.DisposeAsync();
        }

        Host.Dispose();
        Directory.Delete(downloads, recursive: true);
    }
}
