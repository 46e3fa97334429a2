using CbPa.Notebooks;

namespace CbPa.Cli;

/// <summary>A folder with notebooks, data and figures: a checkout, the copy inside the installed tool, or one made by --out.</summary>
internal sealed record ProjectFolder(string Root)
{
    public string Notebooks => Path.Combine(Root, "notebooks");

    public string Figures => Path.Combine(Root, "figures");

    /// <summary>Files for a paper.</summary>
    public string Exports => Path.Combine(Figures, "export");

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
    public string SketchPath(string name) => Path.Combine(Figures, "sketches", name + ".svg");

    public List<string> NotebookFiles() =>
        [
            .. Directory
                .EnumerateFiles(Notebooks, "*.ipynb")
                .Where(IsVisible)
                .Select(path => Path.GetFileName(path))
                .Order(StringComparer.Ordinal),
        ];

    public List<string> Select(string[] names)
    {
        var all = NotebookFiles();
        string One(string name)
        {
            var stem = Path.GetFileName(name).Replace(".ipynb", "", StringComparison.OrdinalIgnoreCase);
            bool Matches(string file) =>
                file.Split('-', 2).Append(file).Any(part => Spelling.Same(part, stem.PadLeft(2, '0')));
            var found = all.Find(file => Matches(Path.GetFileNameWithoutExtension(file)))
                ?? throw new InputException(
                    $"There is no notebook '{name}' in {Notebooks}. Choose from {string.Join(", ", all.Select(Path.GetFileNameWithoutExtension))}."
                );

            // A path means that very file, and not ours of the same name.
            var path =
                File.Exists(name) ? name
                : Path.GetFileName(name) == name ? null
                : Path.ChangeExtension(Path.Combine(Root, name), ".ipynb");
            return path is null || Cli.Inputs.AreSameFile(path, NotebookPath(found))
                ? found
                : throw new InputException(
                    $"'{name}' is not in {Notebooks}, and only the notebooks there are run. Copy it there, under a name of its own."
                );
        }

        return names.Length == 0 ? all : [.. names.Select(One).Distinct()];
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

    /// <summary>Copies in the notebooks, their inputs and the libraries that they load. It never overwrites someone's edits.</summary>
    public void FillFrom(ProjectFolder source)
    {
        var inputs = source
            .Inputs()
            .Select(path => (From: path, To: Path.Combine(Root, Path.GetRelativePath(source.Root, path))))
            .ToList();
        static string Content(string path) =>
            path.EndsWith(".ipynb", StringComparison.Ordinal)
                ? new NotebookFile(path).AllSource
                : File.ReadAllText(path).ReplaceLineEndings();
        if (
            this != source
            && inputs.Find(file => File.Exists(file.To) && Content(file.From) != Content(file.To)).To is { } edited
        )
        {
            throw new InputException(
                $"{edited} has been changed, and would be lost. Choose an empty folder for --out, or go into that folder and run 'cbpa reproduce' there."
            );
        }

        foreach (var (from, to) in inputs.Where(file => !File.Exists(file.To)))
        {
            AtomicFile.Write(to, File.ReadAllBytes(from));
        }

        // In a checkout the build does this.
        using var list = new StreamReader(typeof(Figure).Assembly.GetManifestResourceStream("libraries.txt")!);
        while (!IsCheckout && list.ReadLine() is { } library)
        {
            AtomicFile.Write(
                Path.Combine(Notebooks, "bin", library),
                File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, library))
            );
        }
    }

    // macOS leaves a "._name" file beside each file on a foreign disk.
    private static bool IsVisible(string path) => !Path.GetFileName(path).StartsWith('.');

    private static ProjectFolder? Around(string? folder) =>
        folder is null ? null
        : File.Exists(Path.Combine(folder, "notebooks", "setup.csx")) ? new(Path.TrimEndingDirectorySeparator(folder))
        : Around(Path.GetDirectoryName(folder));
}
