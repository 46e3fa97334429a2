using CbPa.Notebooks;
using Microsoft.DotNet.Interactive.Formatting;

namespace CbPa.Lab;

/// <summary>One output of a cell.</summary>
/// <param name="Data">What the page gets, as <c>Output</c> in <c>page/model/cells.ts</c> describes it.</param>
/// <param name="Cost">How much work the page has with it, counted in characters of plain text.</param>
internal sealed record Output(object Data, int Cost)
{
    private const int MessageCost = 20;
    private const int LineCost = 50;
    private const int DisplayCost = 500;
    private const int FigureCost = 20_000;

    // The page shows a very large output only on request, so no output costs more than this.
    private const int MaxCost = 100_000;

    /// <summary>Tells the page that further outputs will come when the cell ends.</summary>
    public static Output Held { get; } = new(new { output_type = "held" }, 0);

    /// <summary>The text, if it was printed to the console.</summary>
    public string? PrintedText { get; private init; }

    /// <summary>The name of the exercise, if it is the result of a check.</summary>
    public string? Exercise { get; private init; }

    public static Output Printed(string text)
    {
        var data = new
        {
            output_type = "stream",
            name = "stdout",
            text,
        };
        var cost = MessageCost + text.Length + (long)LineCost * text.AsSpan().Count('\n');
        return new(data, (int)Math.Min(cost, MaxCost)) { PrintedText = text };
    }

    public static Output Remark(string text) => Of(new RawHtml(OutputFolder.Remark(text)));

    /// <summary>Formats a value at once, so that later changes to it do not show.</summary>
    public static Output Of(object value) =>
        value switch
        {
            Output output => output,
            ExerciseResult result => OfExercise(result),
            Exploration exploration => OfExploration(exploration),
            _ when Drawing.Of(value) is { } drawing => OfDrawing(drawing),
            _ => OfData(value),
        };

    /// <summary>What an exploration shows at one position, within the limits of a cell.</summary>
    public static List<Output> PartsOf(Exploration.View view)
    {
        var parts = new List<Output>();
        var limit = new OutputLimit(parts.Add);
        Array.ForEach(view.Parts, part => limit.Add(Of(part)));
        limit.Finish();
        return [.. WithTextJoined(parts.Where(part => part != Held))];
    }

    /// <summary>Makes one output of each stretch of printed text.</summary>
    public static IEnumerable<Output> WithTextJoined(IEnumerable<Output> outputs)
    {
        var pieces = new List<string>();
        foreach (var output in outputs)
        {
            if (output.PrintedText is { } text)
            {
                pieces.Add(text);
                continue;
            }

            if (pieces is not [])
            {
                yield return Printed(string.Concat(pieces));
                pieces.Clear();
            }

            yield return output;
        }

        if (pieces is not [])
        {
            yield return Printed(string.Concat(pieces));
        }
    }

    private static Output OfExercise(ExerciseResult result)
    {
        var verdict = result.Verdict.ToString().ToLowerInvariant();
        var data = new
        {
            output_type = "exercise",
            name = result.Exercise,
            verdict,
            html = result.ToHtml(),
        };
        return new(data, DisplayCost) { Exercise = result.Exercise };
    }

    private static Output OfExploration(Exploration exploration)
    {
        var parts = PartsOf(exploration.First);
        var data = new
        {
            output_type = "explore",
            panel = ExplorePanel.Of(exploration, stage: ""),
            parts = parts.ConvertAll(part => part.Data),
            note = Remark(Exploration.HowToMakeLive).Data,
        };
        return new(data, DisplayCost + Math.Min(parts.Sum(part => part.Cost), MaxCost));
    }

    private static Output OfDrawing(Drawing drawing)
    {
        var data = new
        {
            output_type = "figure",
            figure = drawing.LiveJson,
            description = drawing.Description,
            caption = Caption.ToHtml(drawing.Caption),
        };
        return new(data, FigureCost);
    }

    private static Output OfData(object value)
    {
        var mimeType = Formatter.GetPreferredMimeTypesFor(value.GetType()).First();
        var text = value.ToDisplayString(mimeType);
        var data = new
        {
            output_type = "display_data",
            data = new Dictionary<string, string> { [mimeType] = text },
            metadata = new { },
        };
        return new(data, Math.Min(DisplayCost + text.Length, MaxCost));
    }
}
