using System.Text;
using System.Text.RegularExpressions;
using PuppeteerSharp;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>
/// Turns drawings into SVG, PNG and PDF in a browser, which it opens when the first is asked for.
/// Whatever goes wrong with the browser, the answer is null and <see cref="Problem"/> says why.
/// </summary>
internal sealed partial class Camera(CancellationToken cancellation) : IAsyncDisposable
{
    // plotly.js writes "&word;" into SVG unescaped. A zero-width space after the ampersand hides it, and is taken out again.
    private const string Draw = """
        (json, format, width, height, scale) => Plotly.toImage(
            JSON.parse(json, (_, value) => typeof value == 'string'
                ? value.replace(/&amp;(?=#?\w+;)|&(?!(amp|lt|gt|mu|nbsp|times|plusmn|deg);)(?=\w+;)/g, '$&\u200B') : value),
            { format, width, height, scale })
        """;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(40);
    private IBrowser? browser;
    private IPage? page;
    private bool isBroken;

    /// <summary>Why a picture is missing; null while all is well.</summary>
    public string? Problem { get; private set; }

    public static string Advice => $"Install Chrome, Edge or Chromium, or set {Browser.Setting} to its path.";

    public async Task<string?> Svg(Drawing drawing, Look look)
    {
        if (await Shoot(drawing, look, "svg", 1) is not { } data)
        {
            return null;
        }

        // Plotly gives clip paths and traces random names.
        var svg = Uri.UnescapeDataString(data).Replace("&amp;\u200B", "&amp;", StringComparison.Ordinal);
        svg = svg.Replace(PlotId().Match(svg).Groups[1].Value, "plot", StringComparison.Ordinal);
        return TraceId().Replace(svg, "").Replace("><", ">\n<", StringComparison.Ordinal).Replace(">\n<tspan", "><tspan", StringComparison.Ordinal);
    }

    public async Task<byte[]?> Png(Drawing drawing, Look look, double scale) =>
        await Shoot(drawing, look, "png", scale) is { } data ? Convert.FromBase64String(data) : null;

    /// <summary>One page of exactly the picture's size, with vector lines and text.</summary>
    public async Task<byte[]?> Pdf(Drawing drawing, Look look)
    {
        if (await Svg(drawing, look) is not { } svg)
        {
            return null;
        }

        var size = Invariant($"{look.WidthPixels}px {drawing.Plan(look).HeightPixels}px");
        return await InBrowser(async () =>
        {
            await using var sheet = await browser!.NewPageAsync();
            await sheet.SetContentAsync($"<meta charset=utf-8><style>@page{{size:{size};margin:0}}body{{margin:0}}svg{{position:fixed}}</style>{svg}");
            return await sheet.PdfDataAsync(new() { PreferCSSPageSize = true, PrintBackground = true, Tagged = false });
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
            await browser.DisposeAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(isBroken ? 1 : 5), CancellationToken.None);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            Browser.Kill(browser);
        }
    }

    private Task<string?> Shoot(Drawing drawing, Look look, string format, double scale)
    {
        var (json, height) = drawing.Plan(look);
        return InBrowser(async () =>
        {
            var url = await page!.EvaluateFunctionAsync<string>(Draw, json, format, look.WidthPixels, height, scale);
            return url[(url.IndexOf(',', StringComparison.Ordinal) + 1)..];
        });
    }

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
            Problem = chosen is { Length: > 0 } ? $"{Browser.Setting} is '{chosen}', which is no browser" : "no Chrome, Edge or Chromium was found";
            return null;
        }

        try
        {
            page ??= await Open(path).WaitAsync(Patience, cancellation);
            return await work().WaitAsync(Patience, cancellation);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Ctrl+C in a terminal ends the browser too, and that is no fault of the browser's.
            await Task.Delay(100, cancellation);

            // A chart that plotly.js cannot draw does not stop the others.
            isBroken = error is not EvaluationFailedException;
            Problem = $"the browser {path} {(page is null ? "did not start" : "failed")} ({error.Message.Split('\n')[0].Trim()})";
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

    [GeneratedRegex("id=\"defs-([0-9a-f]+)\"")]
    private static partial Regex PlotId();

    [GeneratedRegex(@"(?<=class=""[^""]*) (trace|cb)[0-9a-f]{6}\b")]
    private static partial Regex TraceId();
}
