using System.Text.Json;

namespace CbPa.Notebooks;

/// <summary>A chart under a cell. It needs plotly.js from the network, and until then a sketch stands in.</summary>
internal static class LiveChart
{
    /// <summary>Marks a live chart.</summary>
    public const string FigureClass = "cbpa-figure";

    // The version that Plotly.NET carries, and so the one that draws the pictures.
    private const string PlotlyUrl = "https://cdn.plot.ly/plotly-2.28.0.min";

    private static readonly string Loader = ReadLoader();

    /// <param name="drawing">What to draw.</param>
    /// <param name="plotlyUrl">Where plotly.js is, without the ending ".js".</param>
    public static string Of(Drawing drawing, string? plotlyUrl = null)
    {
        var id = $"cbpa-{Guid.NewGuid():N}";
        var figure = drawing.LiveJson.Replace("<", "\\u003c", StringComparison.Ordinal);
        return $"""
            <div class="{FigureClass}" id="{id}">
            <div class="cbpa-sketch">
            <p><small>This is a sketch. The full chart needs scripts, and plotly.js from the network.</small></p>
            {drawing.SketchSvg("")}
            </div>
            <div class="cbpa-chart"></div>
            </div>
            <script>({Loader})("{id}", {JsonSerializer.Serialize(plotlyUrl ?? PlotlyUrl)}, {figure});</script>
            """;
    }

    private static string ReadLoader()
    {
        using var text = new StreamReader(typeof(LiveChart).Assembly.GetManifestResourceStream("live-chart.js")!);
        return text.ReadToEnd();
    }
}
