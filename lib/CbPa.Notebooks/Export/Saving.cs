using System.Diagnostics.CodeAnalysis;
using Deedle;
using Plotly.NET;

namespace CbPa.Notebooks;

/// <summary>A drawing or a table that a notebook saved, with its numbers as CSV.</summary>
internal sealed record SavedItem(string Name, string Caption, string Csv, Drawing? Drawing);

/// <summary>
/// Saves figures, charts and frames by name. In a live notebook the files go to the folder <c>output</c> beside it, so
/// that trying things never touches the published results. Under <c>cbpa reproduce</c> they go to <c>figures</c> and
/// <c>data/results</c>.
/// </summary>
[SuppressMessage(
    "ApiDesign",
    "RS0026",
    Justification = "The overloads extend unrelated types, so no call can be ambiguous."
)]
public static class Saving
{
    private const double PageInches = 7;

    /// <summary>
    /// Saves an interactive page and the numbers as CSV. It returns the figure with its caption, so that the cell shows
    /// both.
    /// </summary>
    public static Figure SaveAs(this Figure figure, string name, string caption = "")
    {
        var captioned = caption is "" ? figure : figure with { Caption = caption };
        Save(Drawing.Of(captioned)!, name);
        return captioned;
    }

    /// <summary>The same for a Plotly.NET chart of your own.</summary>
    public static GenericChart SaveAs(this GenericChart chart, string name, string caption = "")
    {
        if (caption is not "")
        {
            GenericChart.getLayout(chart).Set(new { meta = new Dictionary<string, string> { ["caption"] = caption } });
        }

        Save(Drawing.Of(chart)!, name);
        return chart;
    }

    /// <summary>Saves a frame as CSV, with estimates to six digits, and returns it so that the cell shows it.</summary>
    public static Frame<TRow, string> SaveAs<TRow>(this Frame<TRow, string> frame, string name)
    {
        Notebook.Host.Save(new SavedItem(Checked(name), "", Csv.Of(frame), null));
        return frame;
    }

    /// <summary>
    /// Writes a figure for a paper, as in <c>Export("alive.pdf", widthInches: 3.5)</c>. The ending may be .svg, .png or
    /// .pdf.
    /// </summary>
    public static void Export(this Figure figure, string fileName, double widthInches) =>
        Export(Drawing.Of(figure)!, fileName, widthInches);

    /// <summary>The same for a Plotly.NET chart of your own.</summary>
    public static void Export(this GenericChart chart, string fileName, double widthInches) =>
        Export(Drawing.Of(chart)!, fileName, widthInches);

    /// <summary>Writes a figure 7 inches wide, which is about a journal's page.</summary>
    public static void Export(this Figure figure, string fileName) => figure.Export(fileName, PageInches);

    /// <summary>The same for a Plotly.NET chart of your own.</summary>
    public static void Export(this GenericChart chart, string fileName) => chart.Export(fileName, PageInches);

    /// <summary>Writes a frame as a LaTeX booktabs table, as in <c>Export("results.tex")</c>.</summary>
    public static void Export(this IFrame frame, string fileName) => frame.Export(fileName, Latex.ColumnInches);

    /// <summary>The same for another width than a column of 3.5 inches.</summary>
    public static void Export(this IFrame frame, string fileName, double widthInches) =>
        Notebook.Host.Save(Checked(fileName, ".tex"), Latex.Of(Table.Of(frame), Checked(widthInches)));

    private static void Save(Drawing drawing, string name) =>
        Notebook.Host.Save(new SavedItem(Checked(name), drawing.Caption, drawing.ToCsv(), drawing));

    private static void Export(Drawing drawing, string fileName, double widthInches) =>
        Notebook.Host.Save(new PictureExport(Checked(fileName, ".svg", ".png", ".pdf"), drawing, Checked(widthInches)));

    private static double Checked(double widthInches) =>
        widthInches is >= 2 and <= 16
            ? widthInches
            : throw new InputException(
                $"An export can be from 2 to 16 inches wide, not {widthInches}. A journal's column is about 3.5."
            );

    private static bool IsPlain(string name) =>
        name is { Length: > 0 and <= 100 } && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_');

    private static string Checked(string name) =>
        IsPlain(name) && !Spelling.Same(name, "index")
            ? name
            : throw new InputException(
                $"""
'{name}' cannot name a file here. Use letters, digits, - and _, with no folder or extension,
and not 'index'. For a PDF, PNG, SVG or LaTeX file, use Export.
"""
            );

    private static string Checked(string fileName, params string[] endings)
    {
        var ending = Array.Find(endings, known => fileName.EndsWith(known, StringComparison.OrdinalIgnoreCase));
        return ending is not null && IsPlain(fileName[..^ending.Length])
            ? fileName
            : throw new InputException(
                $"""
'{fileName}' cannot name this file. Use letters, digits, - and _, with no folder,
and end it in {string.Join(" or ", endings)}.
"""
            );
    }
}
