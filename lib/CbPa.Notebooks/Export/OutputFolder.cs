using Microsoft.DotNet.Interactive;

namespace CbPa.Notebooks;

/// <summary>Writes what a live notebook saves into the folder <c>output</c> beside it.</summary>
internal sealed class OutputFolder : IShelf
{
    /// <summary>Marks a remark that only a live notebook makes, so that a check of its outputs can pass over it.</summary>
    public const string RemarkClass = "cbpa-remark";

    public void Put(SavedItem item)
    {
        AtomicFile.Write(PathOf(item.Name + ".csv"), item.Csv);
        if (item.Drawing is { } drawing)
        {
            AtomicFile.Write(PathOf(item.Name + ".html"), FigurePage.Of(drawing, item.Name, item.Caption));
            AtomicFile.Write(PathOf(FigurePage.ScriptName), FigurePage.Script());
        }
    }

    public void Put(Print print)
    {
        var cancellation = KernelInvocationContext.Current?.CancellationToken ?? default;
        var (bytes, problem) = Task.Run(() => Draw(print, cancellation), cancellation).GetAwaiter().GetResult();
        if (bytes is not null)
        {
            AtomicFile.Write(PathOf(print.FileName), bytes);
        }

        // The cells after this one can still run without the file.
        Remark(bytes is null ? $"{print.FileName} was not written, because {problem}. {Camera.Advice}" : $"Wrote output/{print.FileName}.");
    }

    public void Put(string fileName, string text)
    {
        AtomicFile.Write(PathOf(fileName), text);
        Remark($"Wrote output/{fileName}.");
    }

    private static string PathOf(string fileName) => Path.Combine("output", fileName);

    private static async Task<(byte[]? Bytes, string? Problem)> Draw(Print print, CancellationToken cancellation)
    {
        await using var camera = new Camera(cancellation);
        return (await print.Draw(camera), camera.Problem);
    }

    private static void Remark(string text)
    {
        if (KernelInvocationContext.Current is null)
        {
            Console.Error.WriteLine(text);
            return;
        }

        $"<p class=\"{RemarkClass}\">{Html.Text(text)}</p>".DisplayAs("text/html");
    }
}
