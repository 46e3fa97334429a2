namespace CbPa.Notebooks;

/// <summary>The folder <c>output</c> beside a live notebook, into which it saves.</summary>
internal static class OutputFolder
{
    /// <summary>Marks a remark that only a live notebook makes, so that a check passes over it.</summary>
    public const string RemarkClass = "cbpa-remark";

    public static string PathOf(string fileName) => Path.Combine("output", fileName);

    public static string Remark(string text) => $"<p class=\"{RemarkClass}\">{Html.Text(text)}</p>";

    /// <summary>Writes the numbers and, of a drawing, a page that needs plotly.js beside it.</summary>
    public static void Write(SavedItem item)
    {
        AtomicFile.Write(PathOf(item.Name + ".csv"), item.Csv);
        if (item.Drawing is { } drawing)
        {
            AtomicFile.Write(PathOf(item.Name + ".html"), FigurePage.Of(drawing, item.Name, item.Caption));
        }
    }
}
