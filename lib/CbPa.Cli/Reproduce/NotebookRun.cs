using System.Text.Json;
using System.Text.Json.Nodes;
using CbPa.Notebooks;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace CbPa.Cli;

/// <summary>One output of a cell: in nbformat, or else a drawing that is still to be made a picture.</summary>
internal sealed record CellOutput(JsonObject Cell, JsonObject? Output, Drawing? Drawing, string? DisplayId);

/// <summary>One notebook run through .NET Interactive: what each cell showed, and what the notebook saved.</summary>
internal sealed class NotebookRun(NotebookFile file) : InteractiveHost, IHost
{
    // The lab gives this tag to a student's version of a cell that the teacher has changed too.
    private const string StudentsVersionTag = "your-version";

    private bool isStudentsVersion;
    private string? reportedFailure;

    public NotebookFile File => file;

    public List<SavedItem> Saved { get; } = [];

    public List<PictureExport> PictureExports { get; } = [];

    public List<(string FileName, string Text)> TextExports { get; } = [];

    public List<CellOutput> Outputs { get; } = [];

    public static async Task<NotebookRun> Execute(
        NotebookFile file,
        Action<string> status,
        CancellationToken cancellation
    )
    {
        var run = new NotebookRun(file);
        var (folder, host) = (Environment.CurrentDirectory, Notebook.Host);
        Environment.CurrentDirectory = Path.GetDirectoryName(file.FilePath)!;
        Notebook.Host = run;
        try
        {
            using var kernel = HostKernel.Create();
            foreach (var (index, cell) in file.Cells.Index().Where(cell => NotebookFile.IsCode(cell.Item)))
            {
                status($"cell {index + 1} of {file.Cells.Count}");
                await run.Execute(kernel, cell, index + 1, cancellation);
            }

            return run;
        }
        finally
        {
            (Environment.CurrentDirectory, Notebook.Host) = (folder, host);
        }
    }

    public override void Save(SavedItem item)
    {
        if (isStudentsVersion)
        {
            Saved.RemoveAll(earlier => earlier.Name.Equals(item.Name, StringComparison.OrdinalIgnoreCase));
        }

        Saved.Add(item);
    }

    public void ReportFailure(string message) => reportedFailure ??= message;

    public override void Save(PictureExport print) => PictureExports.Add(print);

    public override void Save(string fileName, string text) => TextExports.Add((fileName, text));

    // A compile error inside an imported file does not fail the cell; it shows only among the diagnostics.
    private static string? Failure(IEnumerable<KernelEvent> events) =>
        events
            .OfType<CommandFailed>()
            .Select(failed => failed.Exception is InputException input ? input.Message : failed.Message)
            .Concat(events.OfType<ErrorProduced>().Select(error => error.Message))
            .Concat(
                events
                    .OfType<DiagnosticsProduced>()
                    .SelectMany(produced => produced.Diagnostics)
                    .Where(diagnostic => diagnostic.Severity == Microsoft.CodeAnalysis.DiagnosticSeverity.Error)
                    .Select(diagnostic => diagnostic.ToString())
            )
            .FirstOrDefault();

    public static JsonObject DisplayOf(IEnumerable<FormattedValue> values) =>
        new()
        {
            ["data"] = new JsonObject(
                values.Select(value => KeyValuePair.Create(value.MimeType, Content(value.MimeType, value.Value)))
            ),
            ["metadata"] = new JsonObject(),
            ["output_type"] = "display_data",
        };

    private static JsonNode? Content(string mimeType, string text)
    {
        try
        {
            return mimeType.EndsWith("json", StringComparison.Ordinal)
                ? JsonNode.Parse(text)
                : NotebookFile.Split(text);
        }
        catch (JsonException)
        {
            return text;
        }
    }

    private async Task Execute(Kernel kernel, JsonObject cell, int number, CancellationToken cancellation)
    {
        isStudentsVersion =
            cell["metadata"]?["tags"] is JsonArray tags && tags.Any(tag => $"{tag}" == StudentsVersionTag);
        var submission = HostKernel.Submission(cell);
        var events = new System.Collections.Concurrent.ConcurrentQueue<KernelEvent>();
        using (kernel.KernelEvents.Subscribe(events.Enqueue))
        {
            await kernel.SendAsync(submission, cancellation).WaitAsync(cancellation);
        }

        cancellation.ThrowIfCancellationRequested();
        if ((Failure(events) ?? reportedFailure) is { } failure)
        {
            throw new ReproduceException(
                $"{file.Name}, cell {number} (\"{submission.Code.Split('\n')[0].Trim()}\") failed: {failure}"
            );
        }

        // A cell that ends in Display() returns a handle, which the kernel does not show.
        foreach (
            var shown in events
                .OfType<DisplayEvent>()
                .Where(shown => shown.Value is not (CellProgress.State or DisplayedValue))
        )
        {
            if (shown is StandardOutputValueProduced or StandardErrorValueProduced)
            {
                AddText(cell, shown);
            }
            else if (shown.Value is Exploration exploration)
            {
                AddFirstPosition(cell, exploration);
            }
            else
            {
                AddDisplay(cell, shown);
            }
        }
    }

    // The console hands over its text in pieces whose size depends on timing.
    private void AddText(JsonObject cell, DisplayEvent shown)
    {
        var stream = shown is StandardOutputValueProduced ? "stdout" : "stderr";
        var text = string.Concat(shown.FormattedValues.Select(value => value.Value));
        if (Outputs is [.., { Output: { } last } previous] && previous.Cell == cell && (string?)last["name"] == stream)
        {
            last["text"] = NotebookFile.Split(NotebookFile.Join(last["text"]) + text);
            return;
        }

        Outputs.Add(
            new(
                cell,
                new()
                {
                    ["name"] = stream,
                    ["output_type"] = "stream",
                    ["text"] = NotebookFile.Split(text),
                },
                null,
                null
            )
        );
    }

    private void AddFirstPosition(JsonObject cell, Exploration exploration)
    {
        foreach (
            var part in exploration.First.Parts.Append(new RawHtml(OutputFolder.Remark(Exploration.HowToMakeLive)))
        )
        {
            var drawing = Drawing.Of(part);
            var output = drawing is null
                ? DisplayOf([new(HtmlFormatter.MimeType, part.ToDisplayString(HtmlFormatter.MimeType))])
                : null;
            Outputs.Add(new(cell, output, drawing, null));
        }
    }

    // An update replaces the display that it names, in whichever cell that is. One that names none is dropped, as
    // Jupyter drops it.
    private void AddDisplay(JsonObject cell, DisplayEvent shown)
    {
        var drawing = Drawing.Of(shown.Value);
        var output = drawing is null ? DisplayOf(shown.FormattedValues) : null;
        var earlier = shown.ValueId is null ? -1 : Outputs.FindIndex(item => item.DisplayId == shown.ValueId);
        if (earlier >= 0)
        {
            Outputs[earlier] = Outputs[earlier] with { Output = output, Drawing = drawing };
        }
        else if (shown is not DisplayedValueUpdated)
        {
            Outputs.Add(new(cell, output, drawing, shown.ValueId));
        }
    }
}
