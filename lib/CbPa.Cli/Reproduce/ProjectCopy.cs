using System.Text.RegularExpressions;
using CbPa.Notebooks;

namespace CbPa.Cli;

/// <summary>
/// Fills a folder with a project's notebooks, the files that they read, and the libraries that they load.
/// </summary>
internal static partial class ProjectCopy
{
    // The project's own folders, which hold nothing that a notebook reads.
    private static readonly string[] NotInputs = ["notebooks", "figures", "lib", "tests", "docs", "artifacts"];

    /// <summary>It never overwrites someone's edits.</summary>
    public static void Fill(ProjectFolder source, ProjectFolder target)
    {
        if (source != target)
        {
            CopyInputs(source, target);
        }

        // In a clone the build does this.
        using var list = new StreamReader(typeof(Figure).Assembly.GetManifestResourceStream("libraries.txt")!);
        while (!target.IsCheckout && list.ReadLine() is { } library)
        {
            var bytes = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, library));
            AtomicFile.Write(Path.Combine(target.Notebooks, "bin", library), bytes);
        }
    }

    private static void CopyInputs(ProjectFolder source, ProjectFolder target)
    {
        string Copy(string path) => Path.Combine(target.Root, Path.GetRelativePath(source.Root, path));
        var isTargetInside = IsIn(target.Root, source.Root);
        var inputs = InputsOf(source).Where(path => !(isTargetInside && IsIn(path, target.Root))).Distinct().ToList();
        if (inputs.Find(path => File.Exists(Copy(path)) && !HaveSameContent(path, Copy(path))) is { } edited)
        {
            throw new InputException(
                $"""
                {Copy(edited)} has been changed, and would be lost. Choose an empty folder for --out,
                or go into that folder and run 'cbpa reproduce' there.
                """
            );
        }

        foreach (var path in inputs.Where(path => !File.Exists(Copy(path))))
        {
            AtomicFile.Write(Copy(path), File.ReadAllBytes(path));
        }
    }

    // Everything in 'notebooks' and 'data' that no run has made, and whatever a notebook names as "../name".
    private static IEnumerable<string> InputsOf(ProjectFolder project)
    {
        var code = project.AllCode();
        var named = BesideNotebooks().Matches(code).Select(match => match.Groups[1].Value);
        var places = named.Where(name => !name.StartsWith('.')).Except(NotInputs).Union(["notebooks", "data"]);
        string[] made = [Path.Combine(project.Notebooks, "bin"), Path.Combine(project.Notebooks, "output")];
        bool IsInput(string path) =>
            IsIn(path, project.Results)
                ? code.Contains(Path.GetFileName(path), StringComparison.Ordinal) && !IsSavedBy(code, path)
                : !Array.Exists(made, folder => IsIn(path, folder));
        return places.SelectMany(place => FilesIn(Path.Combine(project.Root, place))).Where(IsInput);
    }

    private static bool IsSavedBy(string code, string path) =>
        code.Contains($"SaveAs(\"{Path.GetFileNameWithoutExtension(path)}\"", StringComparison.Ordinal);

    private static IEnumerable<string> FilesIn(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? [path] : [];
        }

        return Directory.EnumerateFileSystemEntries(path).Where(ProjectFolder.IsVisible).SelectMany(FilesIn);
    }

    private static bool IsIn(string path, string folder) =>
        path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    // A notebook's outputs are no edit, and neither are other line ends.
    private static bool HaveSameContent(string one, string other)
    {
        static string Content(string path) =>
            path.EndsWith(".ipynb", StringComparison.Ordinal) && NotebookFile.TryRead(path) is { } notebook
                ? notebook.AllSource
                : File.ReadAllText(path, System.Text.Encoding.Latin1).ReplaceLineEndings();
        return Content(one) == Content(other);
    }

    [GeneratedRegex("""["' ]\.\.[/\\]+([^"'/\\\n]+)""")]
    private static partial Regex BesideNotebooks();
}
