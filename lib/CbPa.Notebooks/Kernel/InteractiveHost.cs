using Microsoft.DotNet.Interactive;

namespace CbPa.Notebooks;

/// <summary>The .NET Interactive kernel as a host. What a cell saves is written at once.</summary>
internal class InteractiveHost : IHost
{
    /// <summary>The kernel that runs C# cells. Null in the lab, and in a program that is no notebook.</summary>
    public static Kernel? CSharpKernel =>
        KernelInvocationContext.Current?.HandlingKernel?.RootKernel.FindKernelByName("csharp");

    /// <summary>Is called from a notebook's first cell.</summary>
    public static void Start()
    {
        if (CSharpKernel is not { } kernel)
        {
            return;
        }

        StopButton.Watch(kernel);

        // The extension passes this word to the kernel that it starts.
        var isVsCode = Environment.GetCommandLineArgs().Contains("[vscode]");
        if (isVsCode && ExtensionStorage.Warning(UserFolders.Current) is { } warning)
        {
            Notebook.Host.Show($"<strong>{OutputFolder.Remark(warning)}</strong>");
        }
    }

    public void Show(string html) => html.DisplayAs("text/html");

    // A forecast depends on the machine, so it is a remark and no result.
    public void Warn(string warning) => Remark(warning);

    public RunOptions WithHostDefaults(RunOptions options) =>
        KernelInvocationContext.Current is not { } cell
            ? options
            : options with
            {
                Progress = options.Progress ?? new CellProgress(cell),
                Cancellation = options.Cancellation.CanBeCanceled ? options.Cancellation : cell.CancellationToken,
            };

    public virtual void Save(SavedItem item)
    {
        OutputFolder.Write(item);
        if (item.Drawing is not null)
        {
            AtomicFile.Write(OutputFolder.PathOf(FigurePage.ScriptName), FigurePage.Script());
        }
    }

    public virtual void Save(PictureExport export)
    {
        var cancellation = KernelInvocationContext.Current?.CancellationToken ?? default;
        var (bytes, problem) = Task.Run(() => Draw(export, cancellation), cancellation).GetAwaiter().GetResult();
        if (bytes is null)
        {
            // The cells after this one can still run without the file.
            Remark($"{export.FileName} was not written, because {problem}. {BrowserRenderer.Advice}");
            return;
        }

        AtomicFile.Write(OutputFolder.PathOf(export.FileName), bytes);
        Remark($"Wrote output/{export.FileName}.");
    }

    public virtual void Save(string fileName, string text)
    {
        AtomicFile.Write(OutputFolder.PathOf(fileName), text);
        Remark($"Wrote output/{fileName}.");
    }

    private static async Task<(byte[]? Bytes, string? Problem)> Draw(
        PictureExport export,
        CancellationToken cancellation
    )
    {
        await using var renderer = new BrowserRenderer(cancellation);
        return (await export.Draw(renderer), renderer.Problem);
    }

    // A program that is no notebook has no cell to show things in.
    private void Remark(string text)
    {
        if (KernelInvocationContext.Current is null)
        {
            Console.Error.WriteLine(text);
            return;
        }

        Show(OutputFolder.Remark(text));
    }
}
