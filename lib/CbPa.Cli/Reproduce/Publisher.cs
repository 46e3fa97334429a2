using System.Text;
using System.Text.Json.Nodes;
using CbPa.Notebooks;

namespace CbPa.Cli;

/// <summary>Writes what the notebooks made: their outputs, the CSV files, the pages and the pictures.</summary>
internal sealed class Publisher(ProjectFolder project, BrowserRenderer renderer)
{
    private const double PrintScale = 2.5,
        NotebookScale = 1.25;
    private const string NoBrowser = "This is a sketch, because no browser could draw the figure for cbpa reproduce.";
    private readonly Dictionary<string, byte[]> files = [];
    private readonly List<string> skipped = [],
        outdated = [],
        notExported = [];

    public static async Task Publish(
        List<NotebookRun> runs,
        ProjectFolder project,
        InputGuard inputs,
        CancellationToken cancellation
    )
    {
        var byName = runs.SelectMany(run => run.Saved).GroupBy(item => item.Name, StringComparer.OrdinalIgnoreCase);
        if (byName.FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new ReproduceException($"Two things are saved as '{twice.Key}'. Rename one.");
        }

        await using var renderer = new BrowserRenderer(cancellation);
        var publisher = new Publisher(project, renderer);
        foreach (var run in runs)
        {
            Terminal.Status($"Drawing the figures of {run.File.Name}");
            foreach (var item in run.Saved)
            {
                cancellation.ThrowIfCancellationRequested();
                await publisher.AddItem(item);
            }

            await publisher.AddExports(run);
            await publisher.AddNotebook(run);
        }

        cancellation.ThrowIfCancellationRequested();
        publisher.Write(runs, inputs);
    }

    private void Add(string path, string text) => files[path] = Encoding.UTF8.GetBytes(text);

    private async Task AddItem(SavedItem item)
    {
        Add(project.ResultPath(item.Name), item.Csv);
        if (item.Drawing is not { } figure)
        {
            return;
        }

        var stem = Path.Combine(project.Figures, item.Name);
        var page = FigurePage.Of(figure, item.Name, item.Caption);
        var stamp = $"<!-- figure {figure.Fingerprint} -->\n";
        // Browsers and fonts differ between machines, so an SVG is drawn again only when its figure has changed.
        var current =
            File.Exists(stem + ".svg")
            && File.ReadAllText(stem + ".svg").Contains(stamp.TrimEnd(), StringComparison.Ordinal);
        var pngCurrent =
            current
            && File.Exists(stem + ".png")
            && File.Exists(stem + ".html")
            && File.ReadAllText(stem + ".html") == page;
        Add(stem + ".html", page);
        if (!current && await renderer.Svg(figure, Look.Still) is { } svg)
        {
            Add(stem + ".svg", svg + "\n" + stamp);
        }

        if (!pngCurrent && await renderer.Png(figure, Look.Still, PrintScale) is { } png)
        {
            files[stem + ".png"] = png;
        }

        var hasSvg = current || files.ContainsKey(stem + ".svg");
        if (!hasSvg || !(pngCurrent || files.ContainsKey(stem + ".png")))
        {
            skipped.Add(item.Name);
        }

        if (!hasSvg && File.Exists(stem + ".svg"))
        {
            outdated.Add(item.Name);
        }
        else if (!hasSvg)
        {
            Add(project.SketchPath(item.Name), figure.SketchSvg(NoBrowser));
        }
    }

    private async Task AddExports(NotebookRun run)
    {
        run.TextExports.ForEach(export => Add(Path.Combine(project.Exports, export.FileName), export.Text));
        foreach (var export in run.PictureExports)
        {
            if (await export.Draw(renderer) is { } bytes)
            {
                files[Path.Combine(project.Exports, export.FileName)] = bytes;
            }
            else
            {
                notExported.Add(export.FileName);
            }
        }
    }

    private async Task AddNotebook(NotebookRun run)
    {
        var earlier = run
            .File.Outputs.Where(output => output["data"]?["image/png"] is not null)
            .ToLookup(output => (string?)output["metadata"]?["cbpa"]?["fingerprint"]);
        foreach (var (index, cell) in run.File.Cells.Where(NotebookFile.IsCode).Index())
        {
            var outputs = new JsonArray();
            foreach (var (_, output, figure, _) in run.Outputs.Where(shown => shown.Cell == cell))
            {
                if (figure is null)
                {
                    outputs.Add(output);
                    continue;
                }

                var saved = run.Saved.FindAll(item => item.Drawing?.Fingerprint == figure.Fingerprint);
                var name = (saved.Find(item => item.Caption == figure.Caption) ?? saved.FirstOrDefault())?.Name;
                outputs.Add(await Picture(figure, name, earlier));
                if (figure.Caption is not "")
                {
                    outputs.Add(NotebookRun.DisplayOf([new("text/html", Caption.ToHtml(figure.Caption))]));
                }
            }

            (cell["execution_count"], cell["outputs"]) = (index + 1, outputs);
        }

        Add(run.File.FilePath, run.File.ToJson());
    }

    // A picture alone, because viewers that are given HTML as well show only the HTML, and then do not run its scripts.
    private async Task<JsonObject> Picture(Drawing figure, string? name, ILookup<string?, JsonObject> earlier)
    {
        var fingerprint = figure.Fingerprint;
        var png = earlier[fingerprint]
            .Select(output => NotebookFile.Join(output["data"]!["image/png"]))
            .FirstOrDefault();
        if (png is null && await renderer.Png(figure, Look.Still, NotebookScale) is { } bytes)
        {
            png = Convert.ToBase64String(bytes);
        }

        return new()
        {
            ["data"] = new JsonObject
            {
                [png is null ? "image/svg+xml" : "image/png"] = png ?? figure.SketchSvg(NoBrowser),
                ["text/plain"] = figure.Caption is "" ? figure.Description : figure.Caption,
            },
            ["metadata"] = new JsonObject
            {
                ["cbpa"] = new JsonObject { ["fingerprint"] = fingerprint, ["name"] = name },
                ["image/png"] = new JsonObject { ["width"] = Look.ScreenPixels },
            },
            ["output_type"] = "display_data",
        };
    }

    private void Write(List<NotebookRun> runs, InputGuard inputs)
    {
        IndexPage.RefuseIfAnotherPageIsInTheWay(project);
        var written = new WrittenFiles(project);
        foreach (var path in files.Keys.Except(runs.Select(run => run.File.FilePath)))
        {
            inputs.RefuseToReplace(path, "Save the result under another name.");
            var saver = runs.Find(run => run.Saved.Exists(item => project.ResultPath(item.Name) == path));
            written.Claim(path, files[path], saver?.File.Code ?? "");
        }

        Add(written.ListPath, written.ListText);
        files[Path.Combine(project.Figures, FigurePage.ScriptName)] = FigurePage.Script();
        foreach (
            var notebook in runs.Select(run => run.File)
                .Where(file => NotebookFile.TryRead(file.FilePath)?.AllSource != file.AllSource)
        )
        {
            files.Remove(notebook.FilePath);
            Terminal.Line(
                $"{notebook.Name} was edited while it ran, so it is left as it is. Run it again to save its outputs."
            );
        }

        AtomicFile.WriteChanged(files);
        IndexPage.Write(project, FigureList.Update(project, runs));
        if (skipped.Count > 0)
        {
            Terminal.Line(
                $"Skipped the SVG and PNG files of {skipped.Count} figure(s), because {renderer.Problem}. "
                    + "The interactive pages and CSV files are written, and earlier pictures are kept. "
                    + BrowserRenderer.Advice
            );
        }

        if (notExported.Count > 0)
        {
            Terminal.Line(
                $"Did not export {string.Join(", ", notExported)}, because {renderer.Problem}. {BrowserRenderer.Advice}"
            );
        }

        if (outdated.Count > 0)
        {
            Terminal.Line($"These kept pictures no longer match their data: {string.Join(", ", outdated)}.");
        }
    }
}
