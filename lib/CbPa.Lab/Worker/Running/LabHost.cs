using System.Diagnostics;
using System.Text;
using CbPa.Notebooks;
using Microsoft.DotNet.Interactive.Formatting;

namespace CbPa.Lab;

/// <summary>The page as the host of one running cell. Its outputs are shaped as in an .ipynb file.</summary>
internal sealed class LabHost : Painter, IHost, IProgress<double>
{
    // An endless loop that prints must leave the page free to answer the stop button.
    private const int MaxOutputs = 1000;

    private const string NoPdf =
        "the lab draws only SVG and PNG. End the name in .svg or .png. "
        + "For a PDF, download the notebook and run it with cbpa reproduce.";

    private readonly Stopwatch sinceReport = Stopwatch.StartNew();
    private readonly List<Print> prints = [];
    private int outputs;

    /// <summary>Makes a new host that of the notebook and of the console.</summary>
    public static LabHost Start()
    {
        var host = new LabHost();
        var console = new Printer(text =>
            host.Send(
                new
                {
                    output_type = "stream",
                    name = "stdout",
                    text,
                }
            )
        );
        Notebook.Host = host;
        Console.SetOut(console);
        Console.SetError(console);
        return host;
    }

    /// <summary>A value as an output. A figure and an exploration are the lab's own kinds.</summary>
    public static object OutputOf(object value)
    {
        if (Drawing.Of(value) is { } drawing)
        {
            return new
            {
                output_type = "figure",
                figure = drawing.LiveJson,
                description = drawing.Description,
            };
        }

        if (value is Exploration exploration)
        {
            var parts = exploration.First.Parts.Select(OutputOf);
            var note = OutputOf(new Markup(OutputFolder.Remark(Exploration.HowToMakeLive)));
            return new
            {
                output_type = "explore",
                panel = ExplorePanel.Of(exploration, stage: ""),
                parts,
                note,
            };
        }

        var type = Formatter.GetPreferredMimeTypesFor(value.GetType()).First();
        var data = new Dictionary<string, string> { [type] = value.ToDisplayString(type) };
        return new
        {
            output_type = "display_data",
            data,
            metadata = new { },
        };
    }

    public void Display(object? value)
    {
        if (value is not null)
        {
            Send(OutputOf(value));
        }
    }

    public void Show(string html) => Display(new Markup(html));

    public void Warn(string warning) => Show(OutputFolder.Remark(warning));

    public RunOptions Complete(RunOptions options) => options with { Progress = options.Progress ?? this };

    public void Report(double value)
    {
        if (sinceReport.ElapsedMilliseconds > 200)
        {
            sinceReport.Restart();
            Bridge.Progress(value);
        }
    }

    public void Put(SavedItem item) => OutputFolder.Write(item);

    // The page draws it, and a running cell cannot wait for the page.
    public void Put(Print print) => prints.Add(print);

    public void Put(string fileName, string text) => Write(fileName, Encoding.UTF8.GetBytes(text));

    /// <summary>Draws the figures that the cell exported.</summary>
    public async Task Finish()
    {
        foreach (var print in prints)
        {
            if (await print.Draw(this) is { } bytes)
            {
                Write(print.FileName, bytes);
            }
            else
            {
                var isPdf = print.FileName.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase);
                var cause = isPdf ? NoPdf : "plotly.js could not draw it.";
                Show(OutputFolder.Remark($"{print.FileName} was not written, because {cause}"));
            }
        }
    }

    public override Task<byte[]?> Pdf(Drawing drawing, Look look) => Task.FromResult<byte[]?>(null);

    protected override Task<string?> ToImage(string figure, string options) => Bridge.ToImage(figure, options);

    private void Write(string fileName, byte[] bytes)
    {
        AtomicFile.Write(OutputFolder.PathOf(fileName), bytes);
        Show(OutputFolder.Remark($"Wrote output/{fileName}. You can download it under Files."));
    }

    private void Send(object output)
    {
        if (++outputs <= MaxOutputs)
        {
            Bridge.Output(Bridge.Json(output));
        }
        else if (outputs == MaxOutputs + 1)
        {
            var text = $"\nThe lab shows only the first {MaxOutputs} outputs of a cell.";
            Bridge.Output(
                Bridge.Json(
                    new
                    {
                        output_type = "stream",
                        name = "stderr",
                        text,
                    }
                )
            );
        }
    }

    private sealed class Printer(Action<string?> print) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => print(value.ToString());

        public override void Write(string? value) => print(value ?? "");

        public override void WriteLine(string? value) => print(value + "\n");
    }
}
