using System.Diagnostics;
using System.Text;
using CbPa.Notebooks;

namespace CbPa.Lab;

/// <summary>The page as the host of one running cell.</summary>
internal sealed class LabHost(IPage page) : PictureRenderer, IHost, IProgress<double>
{
    private const string NoPdf =
        "the lab draws only SVG and PNG. End the name in .svg or .png. "
        + "For a PDF, download the notebook and run it with cbpa reproduce.";

    private readonly Stopwatch sinceReport = Stopwatch.StartNew();
    private readonly List<PictureExport> prints = [];
    private readonly OutputLimit outputs = new(output => page.Output(PageJson.Of(output.Data)));

    /// <summary>Makes a new host the host of the notebook and of the console.</summary>
    public static LabHost Start(IPage page)
    {
        var host = new LabHost(page);
        var console = new ConsoleWriter();
        Notebook.Host = host;
        Console.SetOut(console);
        Console.SetError(console);
        return host;
    }

    public void Display(object value) => outputs.Add(Output.Of(value));

    /// <summary>Shows the value in which the cell ends.</summary>
    public void DisplayResult(object value) => outputs.AddResult(Output.Of(value));

    public void Show(string html) => Display(new RawHtml(html));

    public void Warn(string warning) => Display(Output.Remark(warning));

    public RunOptions WithHostDefaults(RunOptions options) => options with { Progress = options.Progress ?? this };

    public void Report(double value)
    {
        if (sinceReport.ElapsedMilliseconds > 200)
        {
            sinceReport.Restart();
            page.Progress(value);
        }
    }

    public void Save(SavedItem item) => OutputFolder.Write(item);

    // The page draws it later, because a running cell cannot wait for the page.
    public void Save(PictureExport print) => prints.Add(print);

    public void Save(string fileName, string text) => Write(fileName, Encoding.UTF8.GetBytes(text));

    /// <summary>Draws the figures that the cell exported, and sends the outputs that were held.</summary>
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
                Display(Output.Remark($"{print.FileName} was not written, because {cause}"));
            }
        }

        outputs.Finish();
    }

    public override Task<byte[]?> Pdf(Drawing drawing, Look look) => Task.FromResult<byte[]?>(null);

    protected override Task<string?> ToImage(string figure, string options) => page.ToImage(figure, options);

    private void Write(string fileName, byte[] bytes)
    {
        AtomicFile.Write(OutputFolder.PathOf(fileName), bytes);
        Display(Output.Remark($"Wrote output/{fileName}. You can download it under Files."));
    }

    // It prints to the present host, so text that is printed inside Explore becomes part of that position's picture.
    private sealed class ConsoleWriter : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void Write(string? value) => Notebook.Host.Display(Output.Printed(value ?? ""));

        public override void WriteLine(string? value) => Write(value + "\n");
    }
}
