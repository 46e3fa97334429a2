using Deedle;
using Microsoft.DotNet.Interactive.Formatting;

namespace CbPa.Notebooks;

/// <summary>How each type looks as a cell's output.</summary>
internal static class Formatters
{
    private const string SvgMimeType = "image/svg+xml";

    public static void Register()
    {
        foreach (var type in new[] { typeof(Figure), typeof(RunTrace), typeof(Plotly.NET.GenericChart) })
        {
            ShowAs(type, value => LiveChart.Of(Drawing.Of(value)!));
        }

        // An editor saves both forms, so a viewer that shows no HTML still has a picture.
        foreach (var type in new[] { typeof(Figure), typeof(RunTrace) })
        {
            Formatter.Register(type, (value, writer) => writer.Write(Drawing.Of(value)!.SketchSvg("")), SvgMimeType);
            Formatter.SetPreferredMimeTypesFor(type, HtmlFormatter.MimeType, SvgMimeType);
        }

        foreach (var type in new[] { typeof(Estimate), typeof(Scenario), typeof(Strategy), typeof(World) })
        {
            ShowAs(type, value => Plain(value.ToString()));
        }

        ShowAs<Radio>(radio => Plain(radio.Source.Text ?? radio.Name));
        ShowAs<NodeTable>(table => Plain(table.Source.Text ?? $"A table {table}"));
        ShowAs<IFrame>(frame => Html.Table(Table.Of(frame)));
        ShowAs(typeof(ISeries<>), series => Html.Table(Table.OfSeries(series)));
        ShowAs<Result>(ResultView.Of);
        ShowAs<Comparison>(comparison =>
            Html.Table(Table.Of(comparison.ToFrame())) + ResultView.Notes(comparison.Notes())
        );
        ShowAs<Sweep>(sweep => Html.Table(Table.Of(sweep.ToFrame())) + ResultView.Notes(sweep.Notes()));
        ShowAs<Robustness>(robustness =>
            Html.Table(Table.Of(robustness.Summary())) + ResultView.Notes(robustness.Notes)
        );
        ShowAs<Exploration>(exploration => KernelExplore.ToHtml(exploration));
        ShowAs<ExerciseResult>(result => result.ToHtml());
        ShowAs<RawHtml>(markup => markup.Html);
        ShowAs<CellProgress.State>(state => state.ToHtml());
    }

    private static void ShowAs<T>(Func<T, string> html) => ShowAs(typeof(T), value => html((T)value));

    private static void ShowAs(Type type, Func<object, string> html) =>
        Formatter.Register(type, (value, writer) => writer.Write(html(value)), HtmlFormatter.MimeType);

    private static string Plain(string? text) => $"<pre style=\"white-space:pre-wrap\">{Html.Text(text)}</pre>";
}
