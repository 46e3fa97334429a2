using System.Diagnostics;
using PuppeteerSharp;

namespace CbPa.Tests;

/// <summary>
/// Jupyter Notebook 7 on a copy of the project in which nothing is built, and a browser with no network.
/// </summary>
internal sealed class JupyterVisit : IAsyncDisposable
{
    private static readonly string? Program = Environment.GetEnvironmentVariable("CBPA_JUPYTER_NOTEBOOK");
    private static readonly WaitForFunctionOptions Patiently = new() { Timeout = 480_000, PollingInterval = 100 };

    private readonly int port = TestHost.FreePort();
    private readonly string token = Guid.NewGuid().ToString("N");
    private Process? server;
    private IBrowser? browser;

    public Scratch Clone { get; } = new();

    public IPage Page { get; private set; } = null!;

    public async Task Open(string notebook)
    {
        Repo.Needs(
            Program is not null && File.Exists(OfflineBrowser.RequireJs),
            "Jupyter Notebook 7, named in CBPA_JUPYTER_NOTEBOOK, with libjs-requirejs,"
        );
        Clone.CopyTheProject();
        await StartServer();
        browser = await OfflineBrowser.Launch();
        Page = await OfflineBrowser.NewPage(browser);
        await Page.GoToAsync($"http://127.0.0.1:{port}/notebooks/notebooks/{notebook}?token={token}", timeout: 180_000);
        await UntilKernelIsIdle();
    }

    public async Task Until(string condition)
    {
        try
        {
            await Page.WaitForExpressionAsync($"Boolean({condition})", Patiently);
        }
        catch (WaitTaskTimeoutException)
        {
            const string Outputs =
                "[...document.querySelectorAll('.jp-OutputArea')]"
                + ".map(area => area.innerText.slice(0, 300)).join('\\n')";
            Assert.Fail($"Never {condition}. The outputs are:\n{await Page.EvaluateExpressionAsync<string>(Outputs)}");
        }
    }

    public Task UntilKernelIsIdle() =>
        Until("window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'");

    /// <summary>Gives a command of Jupyter's menus, and waits for it to finish.</summary>
    public async Task Do(string command)
    {
        await Page.EvaluateExpressionAsync(
            $"window.isDone = false; jupyterapp.commands.execute('{command}').finally(() => isDone = true); 0"
        );
        await Until("isDone");
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }

        server?.Kill(entireProcessTree: true);
        await (server?.WaitForExitAsync() ?? Task.CompletedTask);
        server?.Dispose();
        Clone.Dispose();
    }

    private async Task StartServer()
    {
        // A port of its own for the kernel, since other tests start kernels too.
        var kernelPort = TestHost.FreePort();
        var spec = Jupyter.KernelSpec();
        var argv = spec["argv"]!.AsArray();
        var rangeFlag = argv.Select(word => (string?)word).ToList().IndexOf("--http-port-range");
        argv[rangeFlag + 1] = $"{kernelPort}-{kernelPort + 9}";
        Clone.Write(".jupyter/kernels/.net-csharp/kernel.json", spec.ToJsonString());
        Clone.Write(
            ".jupyter/lab/user-settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings",
            """{ "windowingMode": "none" }"""
        );
        string[] arguments =
        [
            "--no-browser",
            "--allow-root",
            "--ip=127.0.0.1",
            $"--port={port}",
            "--ServerApp.port_retries=0",
            "--log-level=CRITICAL",
            $"--IdentityProvider.token={token}",
            "--JupyterNotebookApp.expose_app_in_browser=True",
        ];
        var start = new ProcessStartInfo(Program!, arguments)
        {
            WorkingDirectory = Clone.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["JUPYTER_PATH"] =
            start.Environment["JUPYTER_CONFIG_DIR"] =
            start.Environment["JUPYTER_DATA_DIR"] =
                Clone[".jupyter"];
        server = Process.Start(start)!;
        server.BeginOutputReadLine();
        server.BeginErrorReadLine();
        while (
            !Directory.Exists(Clone[".jupyter/runtime"])
            || Directory.GetFiles(Clone[".jupyter/runtime"], "jpserver-*.json") is []
        )
        {
            Assert.False(server.HasExited, "Jupyter Notebook did not start.");
            await Task.Delay(200);
        }
    }
}
