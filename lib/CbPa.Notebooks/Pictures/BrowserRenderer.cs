using System.Text;
using PuppeteerSharp;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>
/// Turns drawings into SVG, PNG and PDF in a browser, which it opens when the first is asked for.
/// Whatever goes wrong with the browser, the answer is null and <see cref="Problem"/> says why.
/// </summary>
internal sealed class BrowserRenderer(CancellationToken cancellation) : PictureRenderer, IAsyncDisposable
{
    private const string Draw = "(figure, options) => Plotly.toImage(JSON.parse(figure), JSON.parse(options))";

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(40);
    private IBrowser? browser;
    private IPage? page;
    private bool isBroken;

    /// <summary>Why a picture is missing; null while all is well.</summary>
    public string? Problem { get; private set; }

    public static string Advice => $"Install Chrome, Edge or Chromium, or set {Browser.Setting} to its path.";

    public override async Task<byte[]?> Pdf(Drawing drawing, Look look)
    {
        if (await Svg(drawing, look) is not { } svg)
        {
            return null;
        }

        var size = Invariant($"{look.WidthPixels}px {drawing.StillFigureJson(look).HeightPixels}px");
        var styles = $"@page {{ size: {size}; margin: 0 }} body {{ margin: 0 }} svg {{ position: fixed }}";
        return await InBrowser(async () =>
        {
            await using var sheet = await browser!.NewPageAsync();
            await sheet.SetContentAsync($"<meta charset=utf-8><style>{styles}</style>{svg}");
            return await sheet.PdfDataAsync(
                new()
                {
                    PreferCSSPageSize = true,
                    PrintBackground = true,
                    Tagged = false,
                }
            );
        });
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is null)
        {
            return;
        }

        try
        {
            await browser
                .DisposeAsync()
                .AsTask()
                .WaitAsync(TimeSpan.FromSeconds(isBroken ? 1 : 5), CancellationToken.None);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            Browser.Kill(browser);
        }
    }

    protected override Task<string?> ToImage(string figure, string options) =>
        InBrowser(() => page!.EvaluateFunctionAsync<string>(Draw, figure, options));

    private async Task<T?> InBrowser<T>(Func<Task<T>> work)
        where T : class
    {
        cancellation.ThrowIfCancellationRequested();
        if (isBroken)
        {
            return null;
        }

        if (Browser.Find() is not { } path)
        {
            var chosen = Environment.GetEnvironmentVariable(Browser.Setting);
            Problem = chosen is { Length: > 0 }
                ? $"{Browser.Setting} is '{chosen}', which is no browser"
                : "no Chrome, Edge or Chromium was found";
            return null;
        }

        try
        {
            page ??= await Open(path).WaitAsync(Timeout, cancellation);
            return await work().WaitAsync(Timeout, cancellation);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Ctrl+C in a terminal ends the browser too, and that is no fault of the browser's.
            await Task.Delay(100, cancellation);

            // A chart that plotly.js cannot draw does not stop the others.
            isBroken = error is not EvaluationFailedException;
            var cause = error.Message.Split('\n')[0].Trim();
            Problem = $"the browser {path} {(page is null ? "did not start" : "failed")} ({cause})";
            return null;
        }
    }

    private async Task<IPage> Open(string path)
    {
        browser = await Browser.Launch(path);
        var opened = await browser.NewPageAsync();
        await opened.AddScriptTagAsync(new AddTagOptions { Content = Encoding.UTF8.GetString(FigurePage.Script()) });
        return opened;
    }
}
