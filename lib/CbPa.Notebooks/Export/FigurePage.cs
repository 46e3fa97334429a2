using System.Text.RegularExpressions;
using Plotly.NET;

namespace CbPa.Notebooks;

/// <summary>A figure as an interactive page. It needs no network, only the one copy of plotly.js beside it.</summary>
internal static partial class FigurePage
{
    public const string ScriptName = "plotly.min.js";

    public static byte[] Script()
    {
        var assembly = typeof(GenericChart).Assembly;
        var script = assembly
            .GetManifestResourceNames()
            .Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        using var resource = assembly.GetManifestResourceStream(script)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }

    public static string Of(Drawing drawing, string name, string caption)
    {
        // Plotly.NET names the chart with a random GUID, which would change the file on every run.
        var chart = GenericChart.toChartHTML(drawing.LiveChart());
        var id = Guid().Match(chart).Value;
        chart = chart
            .Replace(id, "chart", StringComparison.Ordinal)
            .Replace(id.Replace("-", "", StringComparison.Ordinal), "chart", StringComparison.Ordinal);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Html.Text(name)}</title>
            <link rel="icon" href="data:,">
            <script src="{ScriptName}"></script>
            </head>
            <body style="max-width:900px;margin:1em auto;padding:0 0.5em;font:16px/1.5 system-ui,sans-serif">
            {chart}
            <p>{Html.Label(caption)}</p>
            </body>
            </html>

            """.ReplaceLineEndings("\n");
    }

    [GeneratedRegex("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")]
    private static partial Regex Guid();
}
