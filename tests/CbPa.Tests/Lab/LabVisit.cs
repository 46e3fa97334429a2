using System.Text.Json;
using PuppeteerSharp;

namespace CbPa.Tests;

/// <summary>A student's browser that has never seen the lab, and the host that serves it.</summary>
internal sealed class LabVisit(string folder) : IAsyncDisposable
{
    private const string CodeEditors = ".lab-cell .cm-content";
    private IBrowserDriver driver = null!;

    /// <summary>How long a test waits for the page.</summary>
    public static TimeSpan Patience { get; } =
        TimeSpan.FromSeconds(double.Parse(Environment.GetEnvironmentVariable("CBPA_PATIENCE") ?? "600", null));

    public TestHost Host { get; } = new(folder);

    public string Downloads { get; } = Directory.CreateTempSubdirectory("cbpa downloads ").FullName;

    /// <summary>The tab that is being worked in, for tests that do not run in WebKit.</summary>
    public IPage Page => ((PuppeteerDriver)driver).Page;

    /// <summary>Starts the browser, which is given the folder for its downloads.</summary>
    public async Task Start<TDriver>(Func<string, Task<TDriver>> start)
        where TDriver : IBrowserDriver => driver = await start(Downloads);

    public Task NewTab() => driver.NewTab();

    public Task SwitchToTab(int tab) => driver.SwitchToTab(tab);

    public Task Go(string query = "") => driver.Go(Host.Address.Replace(" ", "%20", StringComparison.Ordinal) + query);

    public Task OpenFile(string path) => driver.Go(new Uri(path).AbsoluteUri);

    /// <summary>Opens a notebook to read or edit, without waiting for C# to start.</summary>
    public async Task Show(string notebook)
    {
        await Go($"?open=notebooks/{notebook}");
        await Until("document.querySelector('.lab-cell')");
    }

    public async Task Open(string notebook, string status = "Ready")
    {
        await Show(notebook);
        await UntilStatus(status);
    }

    public Task UntilStatus(string start) =>
        Until($"document.querySelector('#status')?.textContent.startsWith('{start}')");

    public Task UntilText(string words) => Until($"document.body?.innerText.includes({Quote(words)})");

    /// <summary>Until no cell is at work or waiting for its turn, or the lab asks a question.</summary>
    public Task UntilIdle() =>
        Until(
            "!document.querySelector('[data-state=running], [data-state=waiting]') || document.querySelector('dialog')"
        );

    public async Task Until(string condition)
    {
        var end = DateTime.UtcNow + Patience;
        while (!await Read<bool>($"Promise.resolve({condition}).then(Boolean)"))
        {
            if (DateTime.UtcNow > end)
            {
                var said = string.Join(" | ", await Texts("#boot, #status, #warnings, .lab-error"));
                throw new TimeoutException($"Never {condition}. The page says: {said}");
            }

            await Task.Delay(100);
        }
    }

    public Task<T> Read<T>(string expression) => driver.Evaluate<T>(expression);

    public Task<string[]> Texts(string selector) =>
        Read<string[]>($"[...document.querySelectorAll({Quote(selector)})].map(found => found.textContent)");

    public Task<string[]> Sources() => Texts(CodeEditors);

    /// <summary>Of each code cell, its state and what it shows, as in "current 42".</summary>
    public Task<string[]> Results() =>
        Read<string[]>(
            """
[...document.querySelectorAll('.lab-cell')]
    .map(cell => `${cell.dataset.state} ${cell.querySelector('.lab-outputs').textContent}`.trim())
"""
        );

    /// <summary>Clicks a button or a link by its words; of several, the one at this place, counted from 0.</summary>
    public async Task Click(string words, int place = 0)
    {
        var quoted = Quote(words);
        var find = $"[...document.querySelectorAll('button, a')].filter(b => b.textContent == {quoted})[{place}]";
        await ClickOn(find);
    }

    public Task ClickSelector(string selector) => ClickOn($"document.querySelector({Quote(selector)})");

    /// <summary>Gives the focus to an element; of several, the one at this place.</summary>
    public Task Focus(string selector, int place = 0) =>
        Read<bool>($"!document.querySelectorAll({Quote(selector)})[{place}].focus()");

    /// <summary>Chooses from the menu My work.</summary>
    public async Task Choose(string item)
    {
        await Click("My work");
        await Click(item);
    }

    /// <summary>Replaces the text of a code cell, counted from 0.</summary>
    public async Task Type(int cell, string code)
    {
        await Focus(CodeEditors, cell);
        await Press(OperatingSystem.IsMacOS() ? "Meta" : "Control", "a");
        await Paste(code);
    }

    /// <summary>Into the editor that has the focus.</summary>
    public Task Paste(string text) =>
        Call(
            """
            text => {
                const clipboardData = { getData: type => type == 'text/plain' ? text : '' };
                const paste = new Event('paste', { bubbles: true, cancelable: true });
                document.activeElement.dispatchEvent(Object.assign(paste, { clipboardData }));
            }
            """,
            text
        );

    public Task Press(string key) => driver.Press(key);

    public Task Press(string modifier, string key) => driver.Press(key, modifier);

    /// <summary>Types a name into the open dialog, and confirms it.</summary>
    public async Task GiveName(string name)
    {
        await Until("document.querySelector('dialog[open] input')");
        await Read<bool>("!document.querySelector('dialog[open] input').select()");
        await driver.Type(name);
        await Press("Enter");
    }

    /// <summary>Types into a cell, runs it with Shift+Enter, and gives the text of its output.</summary>
    public async Task<string> Run(int cell, string code)
    {
        await Type(cell, code);
        await Press("Shift", "Enter");
        await UntilIdle();
        return (await Texts(".lab-outputs"))[cell];
    }

    /// <summary>Drops a file on the page.</summary>
    public Task Drop(string name, byte[] bytes) =>
        Call(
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
        var path = Path.Combine(Downloads, fileName);
        File.Delete(path);
        using var patience = new CancellationTokenSource(Patience);
        await driver.Download(action, patience.Token);
        while (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            await Task.Delay(150, patience.Token);
        }

        return path;
    }

    /// <summary>Downloads the open notebook, and gives this name if the lab asks for one.</summary>
    public Task<string> DownloadNotebook(string fileName, string student = "") => Download(fileName, async () =>
        {
            await Choose("Download");
            if (await Texts("dialog[open]") is not [])
            {
                await GiveName(student);
            }
        });

    public Task<string> HandIn(string fileName, string student) => Download(fileName, async () =>
        {
            await Choose("Hand in");
            await GiveName(student);
        });

    public async ValueTask DisposeAsync()
    {
        if (driver is not null)
        {
            await driver.DisposeAsync();
        }

        Host.Dispose();
        Directory.Delete(Downloads, recursive: true);
    }

    private static string Quote(string text) => JsonSerializer.Serialize(text);

    private Task<bool> Call(string function, params string[] arguments) =>
        Read<bool>($"!({function})({string.Join(", ", arguments.Select(Quote))})");

    private async Task ClickOn(string element)
    {
        await Until(element);

        // The editors measure themselves after a scroll, which can move the element away from under the click.
        await Until(
            $$"""
(async element => {
    element.scrollIntoView({ block: 'center' });
    const { top } = element.getBoundingClientRect();
    await new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    return element.getBoundingClientRect().top == top;
})({{element}})
"""
        );
        await driver.Click(element);
    }
}
