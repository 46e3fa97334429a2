namespace CbPa.Cli;

/// <summary>Finds the notebooks that the user named, by file name, number or title.</summary>
internal static class NotebookChoice
{
    private const string Ending = ".ipynb";

    /// <summary>No name means all notebooks.</summary>
    public static List<string> Of(ProjectFolder project, string[] names)
    {
        if (names is not [])
        {
            return [.. names.Select(name => One(project, name)).Distinct()];
        }

        foreach (var empty in project.AllNotebookFiles().Except(project.NotebookFiles()))
        {
            Terminal.Line($"Passed over {empty}, because it is empty.");
        }

        return project.NotebookFiles();
    }

    private static string One(ProjectFolder project, string name)
    {
        var matches = Matches(project, Path.GetFileName(name));
        if (matches is [])
        {
            var choices = string.Join(", ", project.NotebookFiles().Select(Path.GetFileNameWithoutExtension));
            throw new InputException($"There is no notebook '{name}' in {project.Notebooks}. Choose from {choices}.");
        }

        if (matches is not [var found])
        {
            throw new InputException($"'{name}' could be {string.Join(" or ", matches)}. Give the whole file name.");
        }

        // A path means that very file, and not ours of the same name.
        if (PathOf(project, name) is { } path && !InputGuard.AreSameFile(path, project.NotebookPath(found)))
        {
            throw new InputException(
                $"""
                '{name}' is not in {project.Notebooks}, and only the notebooks there are run.
                Copy it there, under a name of its own.
                """
            );
        }

        return found;
    }

    // The files that match in the strictest way in which any does.
    private static List<string> Matches(ProjectFolder project, string name)
    {
        var isFileName = name.EndsWith(Ending, StringComparison.OrdinalIgnoreCase);
        var fileName = isFileName ? name : name + Ending;
        bool HasThatPart(string file)
        {
            var stem = Path.GetFileNameWithoutExtension(file);
            return stem.Split('-', 2).Append(stem).Any(part => Spelling.Same(part, name.PadLeft(2, '0')));
        }

        Predicate<string>[] ways =
        [
            file => file == fileName,
            file => file.Equals(fileName, StringComparison.OrdinalIgnoreCase),
            file => !isFileName && HasThatPart(file),
        ];
        var files = project.AllNotebookFiles();
        return ways.Select(files.FindAll).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    private static string? PathOf(ProjectFolder project, string name)
    {
        if (File.Exists(name))
        {
            return name;
        }

        return Path.GetFileName(name) == name ? null : Path.ChangeExtension(Path.Combine(project.Root, name), Ending);
    }
}
