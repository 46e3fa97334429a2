using System.Diagnostics;
using System.Text.Json.Nodes;
using PuppeteerSharp;

namespace CbPa.Tests;

/// <summary>
/// VS Code with the real Polyglot Notebooks extension, on a copy of the project. <c>CBPA_WORKBENCH</c> names a
/// code-server program that has the extension. Each instance is a new user, who has never started it.
/// </summary>
internal sealed class Workbench : IAsyncDisposable
{
    private static readonly string? Program = Environment.GetEnvironmentVariable("CBPA_WORKBENCH");
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(6);

    private readonly int port = TestHost.FreePort();
    private readonly Scratch userData = new();
    private Process? server;
    private IBrowser? browser;

    private Workbench() { }

    public Scratch Project { get; } = new();

    public IPage Page { get; private set; } = null!;

    /// <summary>With these, a program finds this workbench's user folder and no other.</summary>
    public (string Name, string Value)[] Variables =>
        [("XDG_DATA_HOME", userData.Root), ("XDG_CONFIG_HOME", userData.Root)];

    public static Workbench Create()
    {
        // No registry has the extension, so CI skips these tests too.
        Assert.SkipWhen(Program is null, "CBPA_WORKBENCH does not name a code-server with Polyglot Notebooks.");
        var workbench = new Workbench();
        var settings = new JsonObject
        {
            ["dotnet-interactive.requiredInteractiveToolVersion"] = Repo.KernelVersion,
            // An empty feed leaves only this computer's own package sources.
            ["dotnet-interactive.interactiveToolSource"] = Directory
                .CreateDirectory(workbench.userData["feed"])
                .FullName,
            ["workbench.startupEditor"] = "none",
            ["workbench.secondarySideBar.defaultVisibility"] = "hidden",
            ["extensions.ignoreRecommendations"] = true,
            ["chat.disableAIFeatures"] = true,
            ["files.autoSave"] = "off",
            ["files.hotExit"] = "off",
        };
        workbench.userData.Write("code-server/User/settings.json", settings.ToJsonString());
        return workbench;
    }

    /// <summary>
    /// Starts VS Code, after closing it if it runs, and opens a notebook. Waits until it has a kernel.
    /// </summary>
    public async Task Start(string notebook)
    {
        await Close();
        await StartServer();
        browser = await OfflineBrowser.Launch();
        Page = await OfflineBrowser.NewPage(browser);
        await Page.GoToAsync($"http://127.0.0.1:{port}/?folder={Uri.EscapeDataString(Project.Root)}", timeout: 180_000);
        await Until(() => Shows(".explorer-folders-view", "notebooks"), "the folder");
        await OpenFile(notebook);
        await Until(() => Shows(".tab", "Deprecation"), "the extension's notice");
        await Until(
            async () =>
            {
                await Click(".tab", notebook);
                return await Shows(".kernel-action-view-item", ".NET Interactive");
            },
            "a kernel"
        );
    }

    /// <summary>Gives a command of the command palette.</summary>
    public async Task Do(string command)
    {
        await OpenPalette();
        await Choose(command);
    }

    public async Task RunAll()
    {
        await Do("Notebook: Run All");
        await Until(() => Shows(".notebook-toolbar-container", "Stop Execution"), "the start of the run");
        await Until(() => Shows(".notebook-toolbar-container", "Run All"), "the end of the run");
    }

    public Task<bool> Shows(string selector, string text) =>
        Page.EvaluateFunctionAsync<bool>(
            "(selector, text) => [...document.querySelectorAll(selector)].some(one => one.innerText.includes(text))",
            selector,
            text
        );

    /// <summary>The frame that holds the outputs of the cells.</summary>
    public async Task<IFrame> Outputs()
    {
        IFrame? found = null;
        await Until(
            async () =>
            {
                foreach (
                    var frame in Page.Frames.Where(frame => frame.Url.Contains("webview", StringComparison.Ordinal))
                )
                {
                    found = await frame.EvaluateExpressionAsync<bool>("Boolean(window.kernel?.root)") ? frame : found;
                }

                return found is not null;
            },
            "the outputs"
        );
        return found!;
    }

    public async Task UntilOutput(string condition)
    {
        var outputs = await Outputs();
        await Until(() => outputs.EvaluateExpressionAsync<bool>($"Boolean({condition})"), condition);
    }

    /// <summary>An output exists only once it is near the screen.</summary>
    public async Task ScrollTo(string selector)
    {
        var outputs = await Outputs();
        await Page.Mouse.MoveAsync(355, 500);
        await Until(
            async () =>
            {
                await Page.Mouse.WheelAsync(0, 600);
                return await outputs.EvaluateFunctionAsync<bool>(
                    "selector => Boolean(document.querySelector(selector))",
                    selector
                );
            },
            selector
        );
    }

    public async Task Until(Func<Task<bool>> isReached, string what)
    {
        var clock = Stopwatch.StartNew();
        while (!await isReached())
        {
            if (clock.Elapsed > Patience)
            {
                var picture = Path.Combine(Path.GetTempPath(), "cbpa-workbench.png");
                await Page.ScreenshotAsync(picture);
                Assert.Fail($"VS Code never showed {what}. Its screen is in {picture}.");
            }

            await Task.Delay(100);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Close();
        Project.Dispose();
        userData.Dispose();
    }

    private async Task OpenFile(string name)
    {
        await OpenPalette();
        await Page.Keyboard.PressAsync("Backspace");
        await Choose(name);
    }

    // A key is lost if it is pressed while a frame is loading.
    private Task OpenPalette() =>
        Until(
            async () =>
            {
                await Page.Keyboard.PressAsync("F1");
                await Task.Delay(500);
                return await Page.EvaluateExpressionAsync<bool>(
                    "document.activeElement.matches('.quick-input-box input')"
                );
            },
            "the command palette"
        );

    private async Task Choose(string entry)
    {
        await Page.Keyboard.TypeAsync(entry);
        await Until(() => Shows(".quick-input-list .monaco-list-row.focused", entry), entry);
        await Page.Keyboard.PressAsync("Enter");
    }

    private async Task Click(string selector, string text)
    {
        var element = await Page.EvaluateFunctionHandleAsync(
            "(selector, text) => [...document.querySelectorAll(selector)].find(one => one.innerText.includes(text))",
            selector,
            text
        );
        await ((IElementHandle)element).ClickAsync();
    }

    private async Task StartServer()
    {
        string[] arguments =
        [
            "--auth=none",
            $"--bind-addr=127.0.0.1:{port}",
            "--disable-telemetry",
            "--disable-update-check",
            "--disable-workspace-trust",
        ];
        var start = new ProcessStartInfo(Program!, arguments) { RedirectStandardOutput = true };
        Array.ForEach([.. Variables, ("EXTENSIONS_GALLERY", "{}")], variable =>
            start.Environment[variable.Item1] = variable.Item2
        );
        server = Process.Start(start)!;
        var listening = new TaskCompletionSource();
        server.OutputDataReceived += (_, line) =>
        {
            if (line.Data?.Contains("HTTP server listening", StringComparison.Ordinal) == true)
            {
                listening.TrySetResult();
            }
        };
        server.BeginOutputReadLine();
        await listening.Task.WaitAsync(Patience);
    }

    // The server goes first, while its kernels are still its children.
    private async Task Close()
    {
        server?.Kill(entireProcessTree: true);
        await (server?.WaitForExitAsync() ?? Task.CompletedTask);
        server?.Dispose();
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        (server, browser) = (null, null);
    }
}
