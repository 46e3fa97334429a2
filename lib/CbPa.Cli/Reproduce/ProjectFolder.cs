namespace CbPa.Cli;

/// <summary>
/// A folder with notebooks, data and figures: a checkout, the copy inside the installed tool, or one made by --out.
/// </summary>
internal sealed record ProjectFolder(string Root)
{
    public string Notebooks => Path.Combine(Root, "notebooks");

    public string Figures => Path.Combine(Root, "figures");

    /// <summary>Files for a paper.</summary>
    public string Exports => Path.Combine(Figures, "export");

    public string Sketches => Path.Combine(Figures, "sketches");

    public string Results => Path.Combine(Root, "data", "results");

    public string Lab => Path.Combine(Root, "lib", "CbPa.Lab");

    public bool IsCheckout => Directory.Exists(Path.Combine(Root, "lib", "CbPa.Notebooks"));

    /// <summary>The copy of the project inside the installed tool.</summary>
    private static string Bundled => Path.Combine(AppContext.BaseDirectory, "project");

    /// <summary>The project around the current folder, or else the clone that the command was built in.</summary>
    public static ProjectFolder? FindOwn() =>
        Around(Environment.CurrentDirectory) ?? (Directory.Exists(Bundled) ? null : Around(AppContext.BaseDirectory));

    /// <summary>The project whose notebooks run, and the one that gets the results.</summary>
    public static (ProjectFolder Source, ProjectFolder Target) Find(string? output)
    {
        var own = FindOwn();
        if (output is null && own is not null)
        {
            return (own, own);
        }

        if (output is null or "" || File.Exists(output))
        {
            throw new InputException(
                $"There is no folder to write to here. Name one with --out DIR; it need not exist yet."
            );
        }

        return (own ?? new(Bundled), new(Path.TrimEndingDirectorySeparator(Path.GetFullPath(output))));
    }

    /// <summary>The clone around the current folder, or else the one that the command was built in.</summary>
    public static ProjectFolder FindCheckout() =>
        (Around(Environment.CurrentDirectory) ?? Around(AppContext.BaseDirectory)) is { IsCheckout: true } checkout
            ? checkout
            : throw new InputException($"The lab is built from source. Run this command inside a clone of CbPa.");

    public string NotebookPath(string file) => Path.Combine(Notebooks, file);

    public string ResultPath(string name) => Path.Combine(Results, name + ".csv");

    /// <summary>What the index page shows of a figure that no browser has drawn.</summary>
    public string SketchPath(string name) => Path.Combine(Sketches, name + ".svg");

    public List<string> AllNotebookFiles() =>
        [
            .. Directory
                .EnumerateFiles(Notebooks, "*.ipynb")
                .Where(IsVisible)
                .Select(path => Path.GetFileName(path))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>Without the empty files that editors leave behind.</summary>
    public List<string> NotebookFiles() =>
        AllNotebookFiles().FindAll(file => File.ReadLines(NotebookPath(file)).Any(line => line.Trim().Length > 0));

    /// <summary>The notebooks that are not damaged.</summary>
    public IEnumerable<NotebookFile> ReadableNotebooks() =>
        AllNotebookFiles().Select(file => NotebookFile.TryRead(NotebookPath(file))).OfType<NotebookFile>();

    /// <summary>The code of all notebooks, and of the scripts beside them.</summary>
    public string AllCode()
    {
        var scripts = Directory.EnumerateFiles(Notebooks, "*.csx").Select(File.ReadAllText);
        return string.Join('\n', ReadableNotebooks().Select(notebook => notebook.Code).Concat(scripts));
    }

    /// <summary>The notebooks, and the files that they import and read.</summary>
    public IEnumerable<string> Inputs()
    {
        var data = Path.Combine(Root, "data");
        return Directory
            .EnumerateFiles(Notebooks)
            .Where(path => Path.GetExtension(path) is ".ipynb" or ".csx")
            .Concat(Directory.Exists(data) ? Directory.EnumerateFiles(data, "*", SearchOption.AllDirectories) : [])
            .Where(path => Path.GetDirectoryName(path) != Results && IsVisible(path));
    }

    // macOS leaves a "._name" file beside each file on a foreign disk.
    public static bool IsVisible(string path) => !Path.GetFileName(path).StartsWith('.');

    private static ProjectFolder? Around(string? folder)
    {
        while (folder is not null && !File.Exists(Path.Combine(folder, "notebooks", "setup.csx")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder is null ? null : new(Path.TrimEndingDirectorySeparator(folder));
    }
}
