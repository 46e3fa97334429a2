using CbPa.Notebooks;

namespace CbPa.Cli;

/// <summary>Puts the tool manifest of Polyglot Notebooks where that extension looks for it.</summary>
internal static class ToolManifest
{
    // The extension adds its kernel to the list when it first starts.
    private const string Empty = """
        {
          "version": 1,
          "isRoot": true,
          "tools": {}
        }

        """;

    /// <summary>The editions of VS Code that this user has started, or the one that they name.</summary>
    /// <param name="folders">The user's folders.</param>
    /// <param name="userFolder">VS Code's user folder, if the user named one.</param>
    /// <param name="mayGuess">Whether to prepare for the usual edition if none has been started yet.</param>
    public static List<ExtensionStorage> ToPrepare(UserFolders folders, string? userFolder, bool mayGuess)
    {
        if (userFolder is not null)
        {
            return Directory.Exists(Path.Combine(userFolder, "globalStorage"))
                ? [new(Path.GetFullPath(userFolder))]
                : throw new InputException(
                    $"""
                    '{userFolder}' is not VS Code's user folder: it has no folder 'globalStorage'.
                    Name the folder 'User', which VS Code makes when it first starts.
                    """
                );
        }

        var editions = ExtensionStorage.OfAllEditions(folders);
        var started = editions.FindAll(storage => Directory.Exists(storage.UserFolder));
        return started is [] && mayGuess ? [editions[0]] : started;
    }

    /// <summary>Returns a sentence that says what was done.</summary>
    public static string Prepare(ExtensionStorage storage)
    {
        if (File.Exists(storage.ManifestPath))
        {
            return $"nothing to change, because {storage.ManifestPath} exists.";
        }

        var hasStarted = Directory.Exists(storage.UserFolder);
        Directory.CreateDirectory(Path.GetDirectoryName(storage.ManifestPath)!);
        if (storage.NeedsRepair)
        {
            File.Move(storage.MisplacedManifestPath, storage.ManifestPath);
            return $"moved the extension's tool manifest to {storage.ManifestPath}. "
                + "If VS Code is open and has no kernel, restart it.";
        }

        AtomicFile.Write(storage.ManifestPath, Empty);
        var written = $"wrote an empty tool manifest for the extension, {storage.ManifestPath}.";
        return hasStarted
            ? written
            : $"{written} No VS Code has been started here. If yours keeps its settings elsewhere, "
                + "start it once and run setup again.";
    }
}
