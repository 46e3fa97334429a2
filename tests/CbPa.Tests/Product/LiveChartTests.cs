using System.Net;
using System.Text;
using CbPa.Notebooks;
using PuppeteerSharp;

namespace CbPa.Tests;

/// <summary>
/// Live charts on a page whose plotly.js comes from a local server that fails, sends a block page, and then is slow.
/// </summary>
public class LiveChartTests
{
    private const string RequireJs = OfflineBrowser.RequireJs;

    [Fact]
    public void ALiveChartAsksForTheVersionThatDrawsThePictures()
    {
        var version = Encoding.UTF8.GetString(FigurePage.Script()).Split("plotly.js v")[1].Split('\n')[0].Trim();
        var html = LiveChart.Of(Drawing.Of(new Figure("x", "y"))!);
        Assert.Contains($"/plotly-{version}.min", html, StringComparison.Ordinal);

        // This is Plotly.NET.Interactive's script, with our configuration.
        Assert.Matches("renderPlotly_.*(?s).*\"responsive\":true", html);
    }

    [Slow]
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ChartsRecoverFromAFailedABlockedAndThenASlowDownload(bool hasRequireJs)
    {
        Repo.Needs(!hasRequireJs || File.Exists(RequireJs), "Debian's libjs-requirejs");
        var site = $"http://127.0.0.1:{TestHost.FreePort()}/";
        using var server = new HttpListener { Prefixes = { site } };
        server.Start();
        await using var browser = await OfflineBrowser.Launch();
        var page = await browser.NewPageAsync();
        async Task Answer(int status, byte[] body, double delaySeconds = 0)
        {
            var cancellation = TestContext.Current.CancellationToken;
            var request = await server.GetContextAsync().WaitAsync(TimeSpan.FromMinutes(2), cancellation);
            await Task.Delay(TimeSpan.FromSeconds(delaySeconds), cancellation);
            request.Response.StatusCode = status;
            request.Response.AddHeader("Cache-Control", status == 200 ? "max-age=600" : "no-store");
            request.Response.Close(body, willBlock: false);
        }

        var drawing = Drawing.Of(
            Plotly.NET.CSharp.Chart.Line<int, int, string>([1, 2], [1, 2], Name: "<!--<script></script>")
        )!;
        var charts = string.Concat(Enumerable.Range(0, 3).Select(_ => LiveChart.Of(drawing, site + "plotly")));
        var loader = hasRequireJs ? $"<script>{File.ReadAllText(RequireJs)}</script>" : "";
        var opening = page.GoToAsync(site, WaitUntilNavigation.DOMContentLoaded);
        await Answer(
            200,
            Encoding.UTF8.GetBytes($"<!DOCTYPE html><meta charset=utf-8><link rel=icon href=data:,>{loader}{charts}")
        );
        await Answer(503, []);
        await opening;
        await page.WaitForExpressionAsync("document.body.innerText.includes('a sketch, because plotly.js could not')");

        await Answer(200, "<html>Please log in to use this network.</html>"u8.ToArray());

        // The first cell is run again meanwhile. The delay outlasts the 7 s that require.js allows by itself.
        await page.EvaluateExpressionAsync("document.querySelector('.cbpa-figure').remove()");
        await Answer(200, FigurePage.Script(), delaySeconds: hasRequireJs ? 8 : 0);
        await page.WaitForExpressionAsync(
            "document.querySelectorAll('.js-line').length == 2 && !document.querySelector('.cbpa-sketch')"
        );
    }
}
