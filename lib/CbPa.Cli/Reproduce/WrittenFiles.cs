using System.Text;

namespace CbPa.Cli;

/// <summary>
/// The list of the results and figures that reproduce has written in a project. It replaces no others.
/// </summary>
internal sealed class WrittenFiles
{
    private const string Heading = "# cbpa reproduce wrote these files, and replaces no others.";

    private readonly ProjectFolder project;
    private readonly SortedSet<string> names = new(StringComparer.Ordinal);

    public WrittenFiles(ProjectFolder project)
    {
        this.project = project;
        if (File.Exists(ListPath))
        {
            names.UnionWith(TextFile.Read(ListPath).Split('\n', StringSplitOptions.RemoveEmptyEntries));
            names.Remove(Heading);
        }
        else if (IndexPage.IsIn(project))
        {
            names.UnionWith(WrittenBeforeThereWasAList().Select(NameOf));
        }
    }

    public string ListPath => Path.Combine(project.Figures, "written.txt");

    public string ListText => string.Concat(names.Prepend(Heading).Select(line => line + "\n"));

    /// <summary>Lists a file that is about to be written, or refuses if that would lose someone else's file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="bytes">Its new content.</param>
    /// <param name="code">The code of the notebook that saves it.</param>
    public void Claim(string path, byte[] bytes, string code)
    {
        var name = NameOf(path);
        if (File.Exists(path) && IsReadBy(code, path))
        {
            throw new InputException(
                $"Writing {path} would overwrite a table that its notebook reads. Save under another name."
            );
        }

        if (File.Exists(path) && !names.Contains(name) && !HoldsAlready(path, bytes))
        {
            throw new InputException(
                $"""
                {path} is in the way, and reproduce has no record of writing it. No result was written.
                Save the result under another name, or move or delete that file.
                """
            );
        }

        names.Add(name);
    }

    private static bool HoldsAlready(string path, byte[] bytes)
    {
        var old = TextFile.ReadBytes(path, int.MaxValue);
        return old.SequenceEqual(bytes) || Text(old) == Text(bytes);
    }

    private static string Text(byte[] bytes) => Encoding.Latin1.GetString(bytes).ReplaceLineEndings();

    // Other libraries, such as Deedle, do not tell us what they read.
    private bool IsReadBy(string code, string path) =>
        Path.GetDirectoryName(path) == project.Results
        && code.Replace(@"\\", "/", StringComparison.Ordinal)
            .Replace('\\', '/')
            .Contains($"results/{Path.GetFileName(path)}\"", StringComparison.Ordinal);

    private string NameOf(string path) => Path.GetRelativePath(project.Root, path).Replace('\\', '/');

    // Version 1.3 kept no list. Its files have the names that the notebooks save and export.
    private IEnumerable<string> WrittenBeforeThereWasAList()
    {
        var code = project.AllCode();
        bool IsQuoted(string name) => code.Contains($"\"{name}\"", StringComparison.Ordinal);
        var figures = FigureList.Read(project).Select(entry => entry.Name).ToHashSet();
        bool IsSaved(string name) => IsQuoted(name) || figures.Contains(name);
        static string[] FilesIn(string folder) => Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
        return new[] { project.Results, project.Figures, project.Sketches }
            .SelectMany(FilesIn)
            .Where(path => IsSaved(Path.GetFileNameWithoutExtension(path)))
            .Concat(FilesIn(project.Exports).Where(path => IsQuoted(Path.GetFileName(path))));
    }
}
