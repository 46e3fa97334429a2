using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using CbPa.Notebooks;
using Plotly.NET;
using PuppeteerSharp;

namespace CbPa.Cli;

/// <summary>Turns figures into SVG and PNG in one browser page, which it opens when the first is asked for.</summary>
internal sealed partial class Camera : IAsyncDisposable
{
    private IBrowser? browser;
    private IPage? page;

    /// <summary>Why there are no pictures; null while all is well.</summary>
    public string? Problem { get; private set; }

    /// <summary>Stands for everything that decides how a figure looks. A picture with the same fingerprint need not be drawn again.</summary>
    public static string Fingerprint(Notebooks.Figure figure) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Json(figure))))[..16];

    public async Task<string?> Svg(Notebooks.Figure figure)
    {
        if (await Shoot(figure, "svg", 1) is not { } data)
        {
            return null;
        }

        // Plotly gives clip paths and traces random names.
        var svg = Uri.UnescapeDataString(data);
        svg = svg.Replace(PlotId().Match(svg).Groups[1].Value, "plot", StringComparison.Ordinal);
        return TraceId().Replace(svg, "").Replace("><", ">\n<", StringComparison.Ordinal).Replace(">\n<tspan", "><tspan", StringComparison.Ordinal);
    }

    public async Task<byte[]?> Png(Notebooks.Figure figure, double scale) => await Shoot(figure, "png", scale) is { } data ? Convert.FromBase64String(data) : null;

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }
    }

    private static string Json(Notebooks.Figure figure) => GenericChart.toFigureJson(PlotlyChart.Of(figure));

    private async Task<string?> Shoot(Notebooks.Figure figure, string format, double scale)
    {
        page ??= Problem is null ? await Open() : null;
        var url = page is null ? null : await page.EvaluateFunctionAsync<string>(
            "(json, format, width, height, scale) => Plotly.toImage(JSON.parse(json), { format, width, height, scale })",
            Json(figure), format, PlotlyChart.WidthPixels, PlotlyChart.HeightPixels(figure), scale);
        return url?[(url.IndexOf(',', StringComparison.Ordinal) + 1)..];
    }

    private async Task<IPage?> Open()
    {
        if (Browser.Find() is not { } path)
        {
            Problem = Environment.GetEnvironmentVariable(Browser.Setting) is { Length: > 0 } chosen ? $"{Browser.Setting} is '{chosen}', which is no browser" : "no Chrome, Edge or Chromium was found";
            return null;
        }

        try
        {
            browser = await Browser.Launch(path);
            var opened = await browser.NewPageAsync();
            await opened.AddScriptTagAsync(new AddTagOptions { Content = Encoding.UTF8.GetString(FigurePage.Script()) });
            return opened;
        }
        catch (Exception error) when (error is PuppeteerException or System.ComponentModel.Win32Exception or TimeoutException or InvalidOperationException)
        {
            Problem = $"the browser {path} did not start ({error.Message.Split('\n')[0].Trim()})";
            return null;
        }
    }

    [GeneratedRegex("id=\"defs-([0-9a-f]+)\"")]
    private static partial Regex PlotId();

    [GeneratedRegex(@"(?<=class=""[^""]*) (trace|cb)[0-9a-f]{6}\b")]
    private static partial Regex TraceId();
}
