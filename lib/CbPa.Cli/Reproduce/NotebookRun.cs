using System.Text.Json.Nodes;
using CbPa.Notebooks;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace CbPa.Cli;

/// <summary>One notebook run through .NET Interactive: what each cell showed, and what the notebook saved.</summary>
internal sealed class NotebookRun(NotebookFile file)
{
    public NotebookFile File => file;

    public List<SavedItem> Saved { get; } = [];

    /// <summary>Each output in nbformat, or else a figure that is still to be drawn.</summary>
    public List<(JsonObject Cell, JsonObject? Output, Figure? Figure)> Shown { get; } = [];

    public static async Task<NotebookRun> Execute(NotebookFile file, Action<string> status, CancellationToken cancellation)
    {
        var (run, folder) = (new NotebookRun(file), Environment.CurrentDirectory);
        Environment.CurrentDirectory = Path.GetDirectoryName(file.FilePath)!;
        Saving.Collector = run.Saved.Add;
        try
        {
            using var kernel = new CompositeKernel { new CSharpKernel().UseKernelHelpers() }.UseImportMagicCommand();
            kernel.DefaultKernelName = "csharp";
            foreach (var (index, cell) in file.Cells.Index().Where(cell => NotebookFile.IsCode(cell.Item)))
            {
                status($"cell {index + 1} of {file.Cells.Count}");
                await run.Execute(kernel, cell, index + 1, cancellation);
            }

            return run;
        }
        finally
        {
            (Environment.CurrentDirectory, Saving.Collector) = (folder, null);
        }
    }

    private async Task Execute(Kernel kernel, JsonObject cell, int number, CancellationToken cancellation)
    {
        var code = NotebookFile.Join(cell["source"]);
        var events = new System.Collections.Concurrent.ConcurrentQueue<KernelEvent>();
        using (kernel.KernelEvents.Subscribe(events.Enqueue))
        {
            await kernel.SendAsync(new SubmitCode(code), cancellation).WaitAsync(cancellation);
        }

        cancellation.ThrowIfCancellationRequested();
        // A compile error inside an imported file does not fail the cell; it shows only among the diagnostics.
        var failure = events.OfType<CommandFailed>().Select(failed => failed.Exception is InputException input ? input.Message : failed.Message)
            .Concat(events.OfType<ErrorProduced>().Select(error => error.Message))
            .Concat(events.OfType<DiagnosticsProduced>().SelectMany(produced => produced.Diagnostics)
                .Where(diagnostic => diagnostic.Severity == Microsoft.CodeAnalysis.DiagnosticSeverity.Error).Select(diagnostic => diagnostic.ToString()))
            .FirstOrDefault();
        if (failure is not null)
        {
            throw new ReproduceException($"{file.Name}, cell {number} (\"{code.Split('\n')[0].Trim()}\") failed: {failure}");
        }

        foreach (var shown in events.OfType<DisplayEvent>().Where(shown => shown.Value is not CellProgress.State))
        {
            Add(cell, shown);
        }
    }

    private void Add(JsonObject cell, DisplayEvent shown)
    {
        if ((shown.Value as Figure ?? (shown.Value as RunTrace)?.PlotEnergies()) is { } figure)
        {
            Shown.Add((cell, null, figure));
        }
        else if (shown is StandardOutputValueProduced or StandardErrorValueProduced)
        {
            // The console hands over its text in pieces whose size depends on timing.
            var (stream, text) = (shown is StandardOutputValueProduced ? "stdout" : "stderr", string.Concat(shown.FormattedValues.Select(value => value.Value)));
            if (Shown is [.., (var lastCell, { } last, _)] && lastCell == cell && (string?)last["name"] == stream)
            {
                last["text"] = NotebookFile.Split(NotebookFile.Join(last["text"]) + text);
            }
            else
            {
                Shown.Add((cell, new() { ["name"] = stream, ["output_type"] = "stream", ["text"] = NotebookFile.Split(text) }, null));
            }
        }
        else
        {
            var data = new JsonObject(shown.FormattedValues.Select(value => KeyValuePair.Create(value.MimeType, (JsonNode?)NotebookFile.Split(value.Value))));
            Shown.Add((cell, new() { ["data"] = data, ["metadata"] = new JsonObject(), ["output_type"] = "display_data" }, null));
        }
    }
}
