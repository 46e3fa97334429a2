using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Plotly.NET;

namespace CbPa.Notebooks;

/// <summary>
/// Whatever can be shown as a chart and kept as a picture: one of our figures, or a user's own Plotly.NET chart.
/// </summary>
internal abstract class Drawing
{
    /// <summary>The text under it, or nothing.</summary>
    public abstract string Caption { get; }

    /// <summary>A few words, for where no picture can be shown.</summary>
    public abstract string Description { get; }

    /// <summary>
    /// Stands for everything that decides how it looks. A picture with the same fingerprint need not be drawn again.
    /// </summary>
    public string Fingerprint =>
        field ??= Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(StillFigureJson(Look.Still).Json)))[
            ..16
        ];

    /// <summary>What plotly.js needs to draw the live chart.</summary>
    public virtual string LiveJson => GenericChart.toFigureJson(LiveChart());

    /// <summary>The drawing that a cell's value is, if it is one.</summary>
    public static Drawing? Of(object? value) =>
        value switch
        {
            Figure figure => new OfFigure(figure),
            RunTrace trace => new OfFigure(trace.PlotEnergies()),
            GenericChart chart => new OfChart(chart),
            _ => null,
        };

    public abstract GenericChart LiveChart();

    /// <summary>What plotly.js needs to draw a still picture.</summary>
    public abstract (string Json, int HeightPixels) StillFigureJson(Look look);

    /// <summary>An SVG that needs no script, browser or network, with a line that says why it is shown.</summary>
    public abstract string SketchSvg(string why);

    public abstract string ToCsv();

    private sealed class OfFigure(Figure figure) : Drawing
    {
        public override string Caption => figure.Caption;

        public override string Description => figure.ToString();

        public override GenericChart LiveChart() => figure.ToChart();

        public override (string, int) StillFigureJson(Look look)
        {
            var chart = new PlotlyChart(figure, look);
            return (GenericChart.toFigureJson(chart.Build()), chart.HeightPixels);
        }

        public override string SketchSvg(string why) => Sketch.Svg(figure, why);

        public override string ToCsv() => figure.ToCsv();
    }

    // Plotly.NET styles a chart in place, so it is read at once, before a later cell can change it.
    private sealed class OfChart(GenericChart chart) : Drawing
    {
        private const string NeedsPlotly =
            "This chart is drawn by plotly.js, which needs the network here, or a browser under cbpa reproduce.";

        private readonly string json = GenericChart.toFigureJson(chart);

        // Plotly keeps "meta" for a chart's own data, and draws nothing of it.
        public override string Caption =>
            JsonNode.Parse(json)!["layout"]?["meta"] is JsonObject meta ? meta["caption"]?.ToString() ?? "" : "";

        public override string Description => "A Plotly.NET chart";

        public override string LiveJson => json;

        public override GenericChart LiveChart() => chart;

        public override (string, int) StillFigureJson(Look look)
        {
            var root = JsonNode.Parse(json)!;
            var layout = root["layout"] ??= new JsonObject();
            var shape = (double?)layout["height"] / ((double?)layout["width"] ?? Look.ScreenPixels) ?? 0.6;
            layout.AsObject().Remove("sliders");
            layout.AsObject().Remove("updatemenus");
            if (look.IsNarrow)
            {
                ShrinkText(layout, look);
                (layout["font"] ??= new JsonObject())["size"] = look.FontPixels;
                layout["margin"] = new JsonObject
                {
                    ["l"] = 48,
                    ["r"] = 12,
                    ["t"] = layout["title"] is null ? 12 : 36,
                    ["b"] = 40,
                };
            }

            return (root.ToJsonString(), (int)(Math.Max(shape, look.IsNarrow ? 0.75 : 0) * look.WidthPixels));
        }

        public override string SketchSvg(string why) =>
            $"""
                <svg xmlns="http://www.w3.org/2000/svg" width="{Look.ScreenPixels}" height="30">
                <text y="20" fill="#777" font-family="{PlotlyChart.FontFamily}" font-size="13">{NeedsPlotly}</text>
                </svg>
                """.ReplaceLineEndings("\n");

        public override string ToCsv()
        {
            string[] columns = ["x", "y", "z", "labels", "values"];
            var traces = JsonNode.Parse(json)!["data"]!.AsArray().Select(trace => trace!).ToList();
            var used = Array.FindAll(columns, name => traces.Exists(trace => trace[name] is JsonArray));
            static object? Cell(JsonNode? value) =>
                value?.GetValueKind() == System.Text.Json.JsonValueKind.Number ? (double)value : value?.ToString();
            var rows =
                from trace in traces.Index()
                let lists = Array.ConvertAll(used, name => trace.Item[name] as JsonArray ?? [])
                from row in Enumerable.Range(0, lists.Select(list => list.Count).DefaultIfEmpty(0).Max())
                select lists
                    .Select(list => Cell(list.ElementAtOrDefault(row)))
                    .Prepend(Cell(trace.Item["name"]) ?? trace.Index);
            return Csv.Of(["series", .. used], rows, isWhole: _ => true);
        }

        private static void ShrinkText(JsonNode node, Look look)
        {
            foreach (var (name, child) in (node as JsonObject ?? []).Where(member => member.Value is JsonObject))
            {
                if (name.EndsWith("font", StringComparison.Ordinal))
                {
                    child!["size"] = look.FontPixels;
                }

                ShrinkText(child!, look);
            }
        }
    }
}
