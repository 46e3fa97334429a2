using PuppeteerSharp;

namespace CbPa.Tests;

/// <summary>Chromium or Firefox.</summary>
internal sealed class PuppeteerDriver(IBrowser browser) : IBrowserDriver
{
    private const int LaunchMilliseconds = 180_000;
    private readonly List<IPage> tabs = [];

    public IBrowser Browser => browser;

    /// <summary>The tab that is being worked in.</summary>
    public IPage Page { get; private set; } = null!;

    public static async Task<PuppeteerDriver> Chromium(string path, string downloads)
    {
        string[] offline = ["--disable-quic", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""];
        string[] asRoot = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        var driver = await Launch(new() { ExecutablePath = path, Args = ["--disable-gpu", .. offline, .. asRoot] });
        var session = await driver.Browser.CreateCDPSessionAsync();
        await session.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = downloads });
        return driver;
    }

    public static Task<PuppeteerDriver> Firefox(string path, string downloads)
    {
        var settings = new Dictionary<string, object>
        {
            ["browser.download.folderList"] = 2,
            ["browser.download.dir"] = downloads,
            ["browser.download.alwaysOpenPanel"] = false,
            ["dom.storageManager.prompt.testing"] = true, // which refuses persistent storage without asking
            ["network.dns.forceResolve"] = "127.0.0.1", // so that it asks nothing of any other host
        };
        return Launch(
            new()
            {
                Browser = SupportedBrowser.Firefox,
                ExecutablePath = path,
                ExtraPrefsFirefox = settings,
            }
        );
    }

    public Task Go(string address) => Page.GoToAsync(address);

    public Task<T> Evaluate<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public async Task Click(string element) =>
        await ((IElementHandle)await Page.EvaluateExpressionHandleAsync(element)).ClickAsync();

    public async Task Press(string key, string? modifier = null)
    {
        if (modifier is null)
        {
            await Page.Keyboard.PressAsync(key);
            return;
        }

        await Page.Keyboard.DownAsync(modifier);
        await Page.Keyboard.PressAsync(key);
        await Page.Keyboard.UpAsync(modifier);
    }

    public Task Type(string text) => Page.Keyboard.TypeAsync(text);

    public async Task NewTab()
    {
        tabs.Add(Page = await browser.NewPageAsync());
        Page.DefaultTimeout = Page.DefaultNavigationTimeout = (int)LabVisit.Patience.TotalMilliseconds;
    }

    public Task SwitchToTab(int tab)
    {
        Page = tabs[tab];
        return Page.BringToFrontAsync();
    }

    public Task Download(Func<Task> action, CancellationToken cancellation) => action();

    public ValueTask DisposeAsync() => browser.DisposeAsync();

    private static async Task<PuppeteerDriver> Launch(LaunchOptions options)
    {
        options.Timeout = LaunchMilliseconds;
        var driver = new PuppeteerDriver(await Puppeteer.LaunchAsync(options));
        await driver.NewTab();
        return driver;
    }
}
