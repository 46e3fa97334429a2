using System.Text.Json;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>
/// An exploration's markup, the same under the kernel and in the lab. <c>explore-controls.js</c> brings it to life.
/// </summary>
internal static class ExplorePanel
{
    private const string Hint =
        "Move a control to run the model. In a notebook that was reopened, run this cell first.";
    private const string RowStyle = "display:flex;flex-wrap:wrap;align-items:center;gap:0 0.7em;margin:0.2em 0";

    public static string Of(Exploration exploration, string stage)
    {
        var code = Html.OutputText(exploration.First.Code);
        return $"""
            <div class="cbpa-explore" id="{exploration.Id}" data-lm-suppress-shortcuts="true">
            {string.Concat(exploration.Axes.Zip(exploration.Start, Control))}
            <p><small class="cbpa-hint" role="status">{Hint}</small></p>
            <div class="cbpa-stage">{stage}</div>
            <p><code style="user-select:all;overflow-wrap:anywhere">{code}</code> {CopyButton(exploration)}</p>
            </div>
            """;
    }

    private static string CopyButton(Exploration exploration) =>
        $"""<button type="button" data-scenario="{Html.Text(exploration.ScenarioFromPaper)}" hidden>Copy</button>""";

    // Numbers get a slider, and all else a list.
    private static string Control(Vary axis, int start)
    {
        var title = KeyLabels.Title(axis.Key);
        var labels = axis
            .Values.Select(value => CellText.IsNumber(value) ? CellText.ForReading(value) : KeyLabels.Value(value))
            .ToList();
        var control = axis.Values.All(CellText.IsNumber) ? Slider(title, labels, start) : List(title, labels, start);
        var name = $"<span style=\"flex:0 0 min(12em,35%)\">{Html.OutputText(title)}</span>";
        return $"<div style=\"{RowStyle}\">{name}{control}</div>\n";
    }

    private static string Slider(string title, List<string> labels, int start)
    {
        var allLabels = Html.Text(JsonSerializer.Serialize(labels));
        var label = Html.OutputText(labels[start]);
        return Invariant(
            $"""
            <input type="range" min="0" max="{labels.Count - 1}" value="{start}" disabled
             aria-label="{Html.Text(title)}" data-labels="{allLabels}"
             style="flex:1 1 5em;min-width:0;max-width:22em;min-height:2em"><span style="min-width:4.5em">{label}</span>
            """
        );
    }

    private static string List(string title, List<string> labels, int start)
    {
        var options = labels.Select(
            (label, place) => $"<option{(place == start ? " selected" : "")}>{Html.Text(label)}</option>"
        );
        return $"<select disabled aria-label=\"{Html.Text(title)}\" style=\"max-width:100%;min-height:2em\">"
            + $"{string.Concat(options)}</select>";
    }
}
