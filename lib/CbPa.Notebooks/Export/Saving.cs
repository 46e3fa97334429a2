using Deedle;

namespace CbPa.Notebooks;

/// <summary>A figure or a table that a notebook saved, with its numbers as CSV.</summary>
internal sealed record SavedItem(string Name, string Caption, string Csv, Figure? Figure);

/// <summary>
/// Saves figures and frames by name. In a live notebook the files go to the folder <c>output</c> beside it, so that trying
/// things never touches the published results. Under <c>cbpa reproduce</c> they go to <c>figures</c> and <c>data/results</c>.
/// </summary>
public static class Saving
{
    /// <summary>Takes what is saved, when a host runs the notebook.</summary>
    internal static Action<SavedItem>? Collector { get; set; }

    /// <summary>Saves an interactive page and the numbers as CSV, and returns the figure so that the cell shows it.</summary>
    public static Figure SaveAs(this Figure figure, string name, string caption = "")
    {
        Save(new(name, caption, figure.ToCsv(), figure));
        return figure;
    }

    /// <summary>Saves a frame as CSV with six significant digits, and returns it so that the cell shows it.</summary>
    public static Frame<TRow, string> SaveAs<TRow>(this Frame<TRow, string> frame, string name)
    {
        Save(new(name, "", Csv.Of(frame), null));
        return frame;
    }

    private static void Save(SavedItem item)
    {
        if (item.Name is not { Length: > 0 and <= 100 } || !item.Name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_') || Spelling.Same(item.Name, "index"))
        {
            throw new InputException($"'{item.Name}' cannot name a file here. Use letters, digits, - and _, with no folder or extension, and not 'index'.");
        }

        (Collector ?? WriteToOutput)(item);
    }

    private static void WriteToOutput(SavedItem item)
    {
        AtomicFile.Write(Path.Combine("output", item.Name + ".csv"), item.Csv);
        if (item.Figure is { } figure)
        {
            AtomicFile.Write(Path.Combine("output", item.Name + ".html"), FigurePage.Of(figure, item.Name, item.Caption));
            AtomicFile.Write(Path.Combine("output", FigurePage.ScriptName), FigurePage.Script());
        }
    }
}
