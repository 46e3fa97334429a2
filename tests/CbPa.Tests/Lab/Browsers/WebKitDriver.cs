using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace CbPa.Tests;

/// <summary>
/// WebKitGTK, which has the engine of Safari, on a virtual screen. Puppeteer cannot drive it, so this sends it the few
/// commands of the W3C WebDriver protocol that the tests need.
/// </summary>
internal sealed class WebKitDriver : IBrowserDriver
{
    private const string Program = "/usr/bin/WebKitWebDriver";
    private const string Screen = "/usr/bin/Xvfb";

    // The protocol's codes for the keys that have no letter.
    private static readonly Dictionary<string, string> KeyCodes = new()
    {
        ["Enter"] = "\uE007",
        ["Shift"] = "\uE008",
        ["Control"] = "\uE009",
        ["Escape"] = "\uE00C",
        ["End"] = "\uE010",
        ["Home"] = "\uE011",
    };

    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false })
    {
        Timeout = LabVisit.Patience,
    };
    private readonly List<Process> processes = [];
    private readonly List<string> tabs = [];
    private readonly string downloads;
    private string session = "";

    private WebKitDriver(string downloads) => this.downloads = downloads;

    public static bool IsInstalled => File.Exists(Program) && File.Exists(Screen);

    public static async Task<WebKitDriver> Start(string downloads)
    {
        var driver = new WebKitDriver(downloads);
        try
        {
            await driver.Connect();
            return driver;
        }
        catch
        {
            await driver.DisposeAsync();
            throw;
        }
    }

    public Task Go(string address) => Post("url", new { url = address });

    public async Task<T> Evaluate<T>(string expression) => (await Execute(expression)).Deserialize<T>()!;

    public async Task Click(string element)
    {
        var move = new
        {
            type = "pointerMove",
            origin = await Execute(element),
            x = 0,
            y = 0,
        };
        await Act("pointer", move, new { type = "pointerDown", button = 0 }, new { type = "pointerUp", button = 0 });
    }

    public Task Press(string key, string? modifier = null)
    {
        string[] keys = modifier is null ? [key] : [modifier, key];
        var codes = Array.ConvertAll(keys, name => KeyCodes.GetValueOrDefault(name, name));
        var down = codes.Select(value => new { type = "keyDown", value });
        var up = Enumerable.Reverse(codes).Select(value => new { type = "keyUp", value });
        return Act("key", [.. down, .. up]);
    }

    // The virtual screen's keyboard has no accented letters, so the text is inserted as an input method would do it.
    public Task Type(string text) =>
        Execute($"document.execCommand('insertText', false, {JsonSerializer.Serialize(text)})");

    public async Task NewTab()
    {
        tabs.Add((string)(await Post("window/new", new { type = "tab" }))!["handle"]!);
        await SwitchToTab(tabs.Count - 1);
    }

    public Task SwitchToTab(int tab) => Post("window", new { handle = tabs[tab] });

    // This browser would ask in a dialog of its own where to save the file. So the file is taken from the page's link.
    public async Task Download(Func<Task> action, CancellationToken cancellation)
    {
        await Execute(
            """
            void (window.nextDownload = new Promise(resolve => {
                const makeAddress = URL.createObjectURL;
                let blob;
                URL.createObjectURL = made => makeAddress(blob = made);
                HTMLAnchorElement.prototype.click = function () {
                    const reader = new FileReader();
                    reader.onload = () => resolve([this.download, reader.result.split(',')[1]]);
                    reader.readAsDataURL(blob);
                };
            }))
            """
        );
        await action();
        var file = await Evaluate<string[]>("window.nextDownload").WaitAsync(cancellation);
        await File.WriteAllBytesAsync(
            Path.Combine(downloads, file[0]),
            Convert.FromBase64String(file[1]),
            cancellation
        );
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var process in Enumerable.Reverse(processes))
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync();
            process.Dispose();
        }

        client.Dispose();
    }

    private async Task Connect()
    {
        // Xvfb chooses a free display, and prints its number.
        var screen = new ProcessStartInfo(Screen, "-displayfd 1 -screen 0 1280x1024x24 -nolisten tcp -noreset");
        screen.RedirectStandardOutput = true;
        processes.Add(Process.Start(screen)!);
        var display = await processes[0].StandardOutput.ReadLineAsync();

        var port = TestHost.FreePort().ToString(CultureInfo.InvariantCulture);
        var driver = new ProcessStartInfo(Program, $"--host=127.0.0.1 --port={port}") { RedirectStandardError = true };
        driver.Environment["DISPLAY"] = $":{display}";
        processes.Add(Process.Start(driver)!);
        processes[1].BeginErrorReadLine(); // which discards GTK's warnings
        client.BaseAddress = new($"http://127.0.0.1:{port}/");
        await UntilItListens();

        var timeouts = new { script = (int)LabVisit.Patience.TotalMilliseconds };
        var created = await Send("session", new { capabilities = new { alwaysMatch = new { timeouts } } });
        session = $"session/{created!["sessionId"]}";
        tabs.Add((string)JsonNode.Parse(await client.GetStringAsync($"{session}/window"))!["value"]!);
    }

    private async Task UntilItListens()
    {
        using var patience = new CancellationTokenSource(LabVisit.Patience);
        while (await Record.ExceptionAsync(() => client.GetStringAsync("status")) is not null)
        {
            await Task.Delay(100, patience.Token);
        }
    }

    private Task<JsonNode?> Execute(string expression) =>
        Post("execute/sync", new { script = $"return ({expression});", args = Array.Empty<int>() });

    private Task<JsonNode?> Act(string device, params object[] actions) =>
        Post(
            "actions",
            new
            {
                actions = new[]
                {
                    new
                    {
                        type = device,
                        id = device,
                        actions,
                    },
                },
            }
        );

    private Task<JsonNode?> Post(string command, object body) => Send($"{session}/{command}", body);

    private async Task<JsonNode?> Send(string path, object body)
    {
        using var content = new StringContent(JsonSerializer.Serialize(body), Encoding.UTF8, "application/json");
        using var response = await client.PostAsync(path, content);
        var value = JsonNode.Parse(await response.Content.ReadAsStringAsync())!["value"];
        return response.IsSuccessStatusCode ? value : throw new InvalidOperationException($"WebKit: {value}");
    }
}
