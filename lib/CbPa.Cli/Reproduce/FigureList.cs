using System.Text.Encodings.Web;
using System.Text.Json;

namespace CbPa.Cli;

/// <summary>A saved figure, as the index page lists it.</summary>
internal sealed record FigureEntry(string Notebook, string Name, string Caption);

/// <summary>
/// The list of all saved figures. It has a file of its own, because an editor that runs and saves a notebook
/// replaces the outputs that would tell of them.
/// </summary>
internal static class FigureList
{
    private static readonly JsonSerializerOptions Style = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Enters the figures of the notebooks that ran, and keeps those of the others.</summary>
    public static List<FigureEntry> Update(ProjectFolder project, List<NotebookRun> runs)
    {
        var earlier = Read(project).ToLookup(entry => entry.Notebook);
        IEnumerable<FigureEntry> EntriesOf(NotebookFile notebook)
        {
            if (runs.Find(run => run.File.Name == notebook.Name) is { } run)
            {
                return Of(run);
            }

            return earlier.Contains(notebook.Name) ? earlier[notebook.Name] : Of(notebook);
        }

        var entries = project.ReadableNotebooks().SelectMany(EntriesOf).ToList();
        AtomicFile.Write(PathIn(project), JsonSerializer.Serialize(entries, Style) + "\n");
        return entries;
    }

    /// <summary>A list that is lost or damaged counts as empty, and is made again from the notebooks.</summary>
    public static List<FigureEntry> Read(ProjectFolder project)
    {
        var path = PathIn(project);
        try
        {
            return File.Exists(path)
                ? JsonSerializer.Deserialize<List<FigureEntry>>(TextFile.Read(path), Style) ?? []
                : [];
        }
        catch (JsonException)
        {
            return [];
        }
    }

    private static string PathIn(ProjectFolder project) => Path.Combine(project.Figures, "contents.json");

    private static IEnumerable<FigureEntry> Of(NotebookRun run) =>
        from item in run.Saved
        where item.Drawing is not null
        select new FigureEntry(
            run.File.Name,
            item.Name,
            item.Caption.Length > 0 ? item.Caption : item.Drawing!.Description
        );

    private static IEnumerable<FigureEntry> Of(NotebookFile notebook) =>
        from output in notebook.Outputs
        let name = (string?)output["metadata"]?["cbpa"]?["name"]
        where name is not null
        select new FigureEntry(notebook.Name, name, NotebookFile.Join(output["data"]?["text/plain"]));
}
