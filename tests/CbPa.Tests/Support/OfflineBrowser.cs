using CbPa.Notebooks;
using PuppeteerSharp;
using Browser = CbPa.Notebooks.Browser;

namespace CbPa.Tests;

/// <summary>
/// A browser that reaches only this computer. Local copies stand in for the scripts that come from a CDN.
/// </summary>
internal static class OfflineBrowser
{
    public const string RequireJs = "/usr/share/javascript/requirejs/require.js";

    public static Task<IBrowser> Launch()
    {
        Repo.Needs(Browser.Find() is not null, "Chrome, Edge or Chromium");
        string[] offline = ["--disable-gpu", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""];
        string[] asRoot = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        return Puppeteer.LaunchAsync(new() { ExecutablePath = Browser.Find(), Args = [.. offline, .. asRoot] });
    }

    public static async Task<IPage> NewPage(IBrowser browser)
    {
        var page = await browser.NewPageAsync();
        await page.SetViewportAsync(new() { Width = 1300, Height = 900 });
        await page.SetRequestInterceptionAsync(true);
        page.AddRequestInterceptor(StandInForTheNetwork);
        return page;
    }

    private static Task StandInForTheNetwork(IRequest request)
    {
        Task Script(byte[] bytes) =>
            request.RespondAsync(new() { BodyData = bytes, ContentType = "text/javascript; charset=utf-8" });
        return new Uri(request.Url).Host switch
        {
            "cdn.plot.ly" => Script(FigurePage.Script()),
            "cdnjs.cloudflare.com" => Script(File.ReadAllBytes(RequireJs)),
            _ => request.ContinueAsync(),
        };
    }
}
