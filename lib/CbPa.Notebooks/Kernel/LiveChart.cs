using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace CbPa.Notebooks;

/// <summary>
/// A chart under a cell, as Plotly.NET.Interactive renders it. By itself that stays blank for good on a slow or absent
/// network, so our loader starts it once plotly.js is there. Until then a sketch stands in.
/// </summary>
internal static partial class LiveChart
{
    /// <summary>Marks a live chart.</summary>
    public const string FigureClass = "cbpa-figure";

    private static readonly string Loader = Scripts.Function("live-chart.js");

    /// <param name="drawing">What to draw.</param>
    /// <param name="plotlyUrl">
    /// Where plotly.js is, without the ending ".js", if not where Plotly.NET expects it.
    /// </param>
    public static string Of(Drawing drawing, string? plotlyUrl = null)
    {
        var rendered = Parts().Match(Plotly.NET.Interactive.Formatters.toInteractiveHTML(drawing.LiveChart())).Groups;
        var script = EndOfScript().Replace(rendered["script"].Value, @"\u003c");
        var url = plotlyUrl ?? PlotlyUrl().Match(script).Groups[1].Value;
        var id = $"cbpa-{Guid.NewGuid():N}";

        // Some viewers remove inline SVG from HTML, but keep an image.
        var sketch = Convert.ToBase64String(Encoding.UTF8.GetBytes(drawing.SketchSvg("")));
        return $$"""
            <div class="{{FigureClass}}" id="{{id}}">
            <div class="cbpa-sketch">
            <p><small>This is a sketch. The full chart needs scripts, and plotly.js from the network.</small></p>
            <img src="data:image/svg+xml;base64,{{sketch}}" alt="{{Html.Text(
                drawing.Description
            )}}" style="max-width:100%">
            </div>
            {{rendered["before"].Value}}{{rendered["after"].Value}}
            {{Caption.ToHtml(drawing.Caption)}}
            </div>
            <script>{{Loader}}("{{id}}", {{JsonSerializer.Serialize(url)}}, function (requirejs) {
            {{script}}
            });</script>
            """;
    }

    [GeneratedRegex("^(?<before>.*?)<script[^>]*>(?<script>.*)</script>(?<after>.*)$", RegexOptions.Singleline)]
    private static partial Regex Parts();

    // Plotly.NET leaves names as they are, and these would end the script or hide its end.
    [GeneratedRegex("<(?=[/!])")]
    private static partial Regex EndOfScript();

    [GeneratedRegex("plotly:'([^']+)'")]
    private static partial Regex PlotlyUrl();
}
