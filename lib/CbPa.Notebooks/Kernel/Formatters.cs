using Deedle;
using Microsoft.DotNet.Interactive.Formatting;

namespace CbPa.Notebooks;

/// <summary>How each type looks as a cell's output.</summary>
internal static class Formatters
{
    public static void Register()
    {
        ShowAs<Figure>(Live);
        ShowAs<IFrame>(frame => Html.Table(Table.Of(frame)));
        ShowAs<Comparison>(comparison => Html.Table(Table.Of(comparison.ToFrame()))
            + Notes(comparison.Cases.SelectMany(item => item.Result.Notes.Select(note => $"{item.Name}: {note}"))));
        ShowAs<Sweep>(sweep => Html.Table(Table.Of(sweep.ToFrame())) + Notes(sweep.Notes()));
        ShowAs<RunTrace>(trace => Live(trace.PlotEnergies()));
        ShowAs<Plotly.NET.GenericChart>(Plotly.NET.Interactive.Formatters.toInteractiveHTML);
        ShowAs<CellProgress.State>(state => state.ToHtml());
        foreach (var type in new[] { typeof(Result), typeof(Estimate), typeof(Scenario), typeof(Strategy), typeof(Radio), typeof(NodeTable) })
        {
            Formatter.Register(type, (value, writer) => writer.Write($"<pre style=\"white-space:pre-wrap\">{Html.Text(value.ToString())}</pre>"), HtmlFormatter.MimeType);
        }
    }

    /// <summary>The interactive chart loads plotly.js from the network. Until it has drawn, and so offline, a sketch stands in.</summary>
    public static string Live(Figure figure) =>
        "<style>.cbpa-figure:has(.js-plotly-plot) .cbpa-sketch{display:none}</style>"
        + $"<div class=\"cbpa-figure\"><div class=\"cbpa-sketch\">{Sketch.Svg(figure)}</div>{Plotly.NET.Interactive.Formatters.toInteractiveHTML(PlotlyChart.Of(figure))}</div>";

    private static void ShowAs<T>(Func<T, string> html) => Formatter.Register<T>((value, writer) => writer.Write(html(value)), HtmlFormatter.MimeType);

    private static string Notes(IEnumerable<string> notes) => string.Concat(notes.Take(8).Select(note => $"<small>{Html.Text(note)}</small><br>"));
}
