using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace CbPa.Notebooks;

/// <summary>Turns drawings into pictures with plotly.js, wherever that runs. Null means that it could not.</summary>
internal abstract partial class PictureRenderer
{
    private static readonly JsonSerializerOptions PlainAmpersands = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public async Task<string?> Svg(Drawing drawing, Look look)
    {
        if (await Render(drawing, look, "svg", 1) is not { } data)
        {
            return null;
        }

        // Plotly gives clip paths and traces random names.
        var svg = Uri.UnescapeDataString(data).Replace("&amp;\u200B", "&amp;", StringComparison.Ordinal);
        svg = svg.Replace(PlotId().Match(svg).Groups[1].Value, "plot", StringComparison.Ordinal);
        return TraceId()
            .Replace(svg, "")
            .Replace("><", ">\n<", StringComparison.Ordinal)
            .Replace(">\n<tspan", "><tspan", StringComparison.Ordinal);
    }

    public async Task<byte[]?> Png(Drawing drawing, Look look, double scale) =>
        await Render(drawing, look, "png", scale) is { } data ? Convert.FromBase64String(data) : null;

    /// <summary>One page of exactly the picture's size, with vector lines and text.</summary>
    public abstract Task<byte[]?> Pdf(Drawing drawing, Look look);

    /// <summary>The data URL that <c>Plotly.toImage</c> gives for a figure and its options, both in JSON.</summary>
    protected abstract Task<string?> ToImage(string figure, string options);

    private async Task<string?> Render(Drawing drawing, Look look, string format, double scale)
    {
        var (json, height) = drawing.StillFigureJson(look);

        // plotly.js writes "&word;" into SVG unescaped. A zero-width space hides it, and is taken out again.
        var figure = EntityStart().Replace(JsonNode.Parse(json)!.ToJsonString(PlainAmpersands), "$&\u200B");
        var options = JsonSerializer.Serialize(
            new
            {
                format,
                width = look.WidthPixels,
                height,
                scale,
            }
        );
        var url = await ToImage(figure, options);
        return url?[(url.IndexOf(',', StringComparison.Ordinal) + 1)..];
    }

    [GeneratedRegex(@"&amp;(?=#?\w+;)|&(?!(amp|lt|gt|mu|nbsp|times|plusmn|deg);)(?=\w+;)", RegexOptions.ECMAScript)]
    private static partial Regex EntityStart();

    [GeneratedRegex("id=\"defs-([0-9a-f]+)\"")]
    private static partial Regex PlotId();

    [GeneratedRegex(@"(?<=class=""[^""]*) (trace|cb)[0-9a-f]{6}\b")]
    private static partial Regex TraceId();
}
