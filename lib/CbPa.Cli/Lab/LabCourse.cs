using System.Text;
using System.Text.RegularExpressions;

namespace CbPa.Cli;

/// <summary>The notebooks, what they read, the pictures in their text, and the manual that they link to.</summary>
internal static partial class LabCourse
{
    private const string Solutions = "solutions.ipynb";
    private static readonly string[] PictureEndings = [".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp"];

    public static Dictionary<string, byte[]> Of(ProjectFolder project, bool withSolutions)
    {
        var inputs = project.Inputs().Where(path => withSolutions || path != project.NotebookPath(Solutions)).ToList();
        var notebooks = inputs
            .Where(path => Path.GetExtension(path) == ".ipynb")
            .Select(path => new NotebookFile(path))
            .ToList();

        var pictures = notebooks
            .SelectMany(PicturesOf)
            .Where(path => !NameOf(project, path).StartsWith("../", StringComparison.Ordinal));
        var course = inputs
            .Concat(Directory.EnumerateFiles(Path.Combine(project.Root, "docs"), "*.md"))
            .Concat(pictures)
            .Concat(NamedFiles(project, notebooks, inputs))
            .DistinctBy(path => NameOf(project, path))
            .ToDictionary(path => NameOf(project, path), File.ReadAllBytes);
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

            course[NameOf(project, notebook.FilePath)] = Encoding.UTF8.GetBytes(notebook.ToJson());
        }

        return course;
    }

    public static bool IsPicture(string path) =>
        PictureEndings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>The files beside the notebooks that are not in the lab. They may be private, such as marks.</summary>
    public static IEnumerable<string> LeftOut(ProjectFolder project, IEnumerable<string> published) =>
        FilesBesideNotebooks(project)
            .Select(path => NameOf(project, path))
            .Except(published)
            .Order(StringComparer.Ordinal);

    private static string NameOf(ProjectFolder project, string path) =>
        Path.GetRelativePath(project.Root, path).Replace('\\', '/').Normalize();

    // The library's copies, what cells have saved, and hidden files are not the teacher's.
    private static IEnumerable<string> FilesBesideNotebooks(ProjectFolder project) =>
        from path in Directory.EnumerateFiles(project.Notebooks, "*", SearchOption.AllDirectories)
        let parts = Path.GetRelativePath(project.Notebooks, path).Split(Path.DirectorySeparatorChar)
        where parts[0] is not ("bin" or "output") && !parts.Any(part => part.StartsWith('.'))
        where Path.GetExtension(path) != ".ipynb"
        select path;

    // A file beside the notebooks is published if a notebook names it in quotation marks or links to it. So is a file
    // that a published script or scenario names.
    private static List<string> NamedFiles(ProjectFolder project, List<NotebookFile> notebooks, List<string> inputs)
    {
        var candidates = FilesBesideNotebooks(project).ToDictionary(path => path.Normalize());
        var named = new List<string>();
        void Search(string text, string folder)
        {
            foreach (Match name in QuotedOrLinked().Matches(text))
            {
                var path = Path.GetFullPath(Path.Combine(folder, Uri.UnescapeDataString(name.Groups["name"].Value)));
                if (candidates.Remove(path.Normalize(), out var found))
                {
                    named.Add(found);
                    SearchFile(found);
                }
            }
        }

        void SearchFile(string path)
        {
            if (Path.GetExtension(path) is ".csx" or ".json")
            {
                Search(File.ReadAllText(path), Path.GetDirectoryName(path)!);
            }
        }

        notebooks.ForEach(notebook => Search(notebook.AllSource, project.Notebooks));
        inputs.ForEach(SearchFile);
        return named;
    }

    [GeneratedRegex(@"(""|\]\(<?)(?<name>[^""<>*?|\p{Cc}]+?\.\w+)(?=[""#>)])")]
    private static partial Regex QuotedOrLinked();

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
