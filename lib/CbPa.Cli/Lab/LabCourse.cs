using System.Text;
using System.Text.RegularExpressions;

namespace CbPa.Cli;

/// <summary>The notebooks, what they read, the pictures in their text, and the manual that they link to.</summary>
internal static partial class LabCourse
{
    private const string Solutions = "solutions.ipynb";

    public static Dictionary<string, byte[]> Of(ProjectFolder project, bool withSolutions)
    {
        var inputs = project.Inputs().Where(path => withSolutions || path != project.NotebookPath(Solutions)).ToList();
        var notebooks = inputs
            .Where(path => Path.GetExtension(path) == ".ipynb")
            .Select(path => new NotebookFile(path))
            .ToList();
        string NameOf(string path) => Path.GetRelativePath(project.Root, path).Replace('\\', '/').Normalize();
        var pictures = notebooks
            .SelectMany(PicturesOf)
            .Where(path => !NameOf(path).StartsWith("../", StringComparison.Ordinal));
        var course = inputs
            .Concat(Directory.EnumerateFiles(Path.Combine(project.Root, "docs"), "*.md"))
            .Concat(pictures)
            .DistinctBy(NameOf)
            .ToDictionary(NameOf, File.ReadAllBytes);
        var mentionSolutions = notebooks.Where(notebook =>
            notebook.AllSource.Contains(Solutions, StringComparison.Ordinal)
        );
        foreach (var notebook in withSolutions ? [] : mentionSolutions)
        {
            foreach (var cell in notebook.Cells.Where(cell => !NotebookFile.IsCode(cell)))
            {
                cell["source"] = NotebookFile.Split(
                    SentenceOnSolutions().Replace(NotebookFile.Join(cell["source"]), "")
                );
            }

            course[NameOf(notebook.FilePath)] = Encoding.UTF8.GetBytes(notebook.ToJson());
        }

        return course;
    }

    private static IEnumerable<string> PicturesOf(NotebookFile notebook) =>
        from cell in notebook.Cells
        where !NotebookFile.IsCode(cell)
        from picture in Picture().Matches(NotebookFile.Join(cell["source"]))
        let address = Uri.UnescapeDataString(picture.Groups["address"].Value)
        where !Path.IsPathRooted(address)
        let path = Path.GetFullPath(address, Path.GetDirectoryName(notebook.FilePath)!)
        where File.Exists(path)
        select path;

    [GeneratedRegex(
        @"(!\[[^\]]*\]\(<?|<img\b[^>]*?\ssrc=[""'])(?<address>[^)>""':]+?\.(png|jpe?g|gif|svg|webp))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Picture();

    [GeneratedRegex(@"[^.?!\n]*\]\(solutions\.ipynb[^)]*\)[^.?!\n]*[.?!]?")]
    private static partial Regex SentenceOnSolutions();
}
