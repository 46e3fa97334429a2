namespace CbPa.Notebooks;

/// <summary>
/// The folder in which the Polyglot Notebooks extension records its kernel, in a tool manifest. The extension looks for
/// the manifest in <c>.config</c>, but SDK 10 writes it one level higher. The extension then fails at its second start.
/// </summary>
/// <param name="UserFolder">VS Code's user folder, which holds its settings.</param>
internal sealed record ExtensionStorage(string UserFolder)
{
    public string ManifestPath => Path.Combine(Folder, ".config", "dotnet-tools.json");

    public string MisplacedManifestPath => Path.Combine(Folder, "dotnet-tools.json");

    public bool NeedsRepair => File.Exists(MisplacedManifestPath) && !File.Exists(ManifestPath);

    private string Folder => Path.Combine(UserFolder, "globalStorage", "ms-dotnettools.dotnet-interactive-vscode");

    /// <summary>Where each edition of VS Code keeps it, installed or not. The usual desktop edition is first.</summary>
    public static List<ExtensionStorage> OfAllEditions(UserFolders folders)
    {
        List<string> editions =
        [
            Path.Combine(folders.Settings, "Code"),
            Path.Combine(folders.Settings, "Code - Insiders"),
            Path.Combine(folders.Home, ".vscode-server", "data"),
            Path.Combine(folders.Home, ".vscode-server-insiders", "data"),
            Path.Combine(folders.Home, ".vscode-remote", "data"),
            Path.Combine(folders.XdgData, "code-server"),
        ];
        if (folders.Variable("VSCODE_PORTABLE") is { } portable)
        {
            editions.Add(Path.Combine(portable, "user-data"));
        }

        return editions.ConvertAll(edition => new ExtensionStorage(Path.Combine(edition, "User")));
    }

    /// <summary>What to tell a user whose VS Code will lose its kernel. Null if all is well.</summary>
    public static string? Warning(UserFolders folders) =>
        OfAllEditions(folders).Exists(storage => storage.NeedsRepair)
            ? "VS Code will have no C# kernel after its next start, because of a fault in Polyglot Notebooks. "
                + "To prevent that, run 'cbpa setup' once. In the top folder of a clone, the command is: "
                + "dotnet run --project lib/CbPa.Cli -c Release -- setup"
            : null;
}
