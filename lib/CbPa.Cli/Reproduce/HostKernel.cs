using System.Diagnostics;
using System.Text.Json.Nodes;
using Markdig;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.PackageManagement;

namespace CbPa.Cli;

/// <summary>
/// The users' kernel as far as C#, HTML and Markdown go, made from the libraries that it is built on.
/// </summary>
internal static class HostKernel
{
    private static readonly string[] Languages = ["csharp", "c#", "html", "markdown", "md", "value"];

    private static readonly string[] OtherLanguages =
    [
        "fsharp",
        "f#",
        "pwsh",
        "powershell",
        "javascript",
        "js",
        "mermaid",
        "http",
        "sql",
        "kql",
        "python",
        "r",
        "connect",
    ];

    public static CompositeKernel Create()
    {
        var csharp = new CSharpKernel()
            .UseKernelHelpers()
            .UseWho()
            .UseValueSharing()
            .UseNugetDirective(AddPackages, false);
        var kernel = new CompositeKernel
        {
            { csharp, ["c#", "C#"] },
            new HtmlKernel(),
            { new MarkdownKernel(), ["md"] },
            new KeyValueStoreKernel().UseWho(),
        }.UseImportMagicCommand();
        kernel.DefaultKernelName = csharp.Name;
        kernel.AddDirective(new KernelActionDirective("#!time"), Time);
        kernel.AddDirective(new KernelActionDirective("#!about"), (_, cell) =>
            Show(cell, $".NET Interactive, hosted by cbpa {Result.CurrentVersion}")
        );
        kernel.AddDirective(new KernelActionDirective("#!lsmagic"), (_, cell) => Show(cell, Magics(kernel)));
        return kernel;
    }

    /// <summary>The command that runs a cell in the language that the editor recorded for it.</summary>
    public static SubmitCode Submission(JsonObject cell) => new(NotebookFile.Join(cell["source"]), LanguageOf(cell));

    /// <summary>Says so before anything runs, if a cell is in a language that only the users' kernel has.</summary>
    public static void RefuseOtherLanguages(NotebookFile file)
    {
        foreach (var (index, cell) in file.Cells.Index().Where(cell => NotebookFile.IsCode(cell.Item)))
        {
            var switched = NotebookFile
                .Join(cell["source"])
                .Split('\n')
                .Where(line => line.StartsWith("#!", StringComparison.Ordinal))
                .Select(line => line[2..].Trim().Split(' ')[0])
                .FirstOrDefault(name => OtherLanguages.Contains(name, StringComparer.OrdinalIgnoreCase));
            var recorded = Languages.Contains(LanguageOf(cell)) ? null : LanguageOf(cell);
            if ((switched ?? recorded) is { } language)
            {
                throw new InputException(
                    $"""
{file.Name}, cell {index + 1}: reproduce runs C#, HTML and Markdown, not '{language}'.
Run this notebook in VS Code or Jupyter, or remove the cell.
"""
                );
            }
        }
    }

    private static string LanguageOf(JsonObject cell)
    {
        var metadata = cell["metadata"];
        return (string?)(metadata?["polyglot_notebook"]?["kernelName"] ?? metadata?["dotnet_interactive"]?["language"])
            ?? "csharp";
    }

    private static async Task AddPackages(CSharpKernel kernel, IReadOnlyList<ResolvedPackageReference> packages)
    {
        kernel.AddAssemblyReferences(packages.SelectMany(package => package.AssemblyPaths));
        var scripts = packages.Select(package =>
            Path.Combine(package.PackageRoot, "interactive-extensions", "dotnet", "extension.dib")
        );
        foreach (var script in scripts.Where(File.Exists))
        {
            await kernel.RootKernel.LoadAndRunInteractiveDocument(new(script), KernelInvocationContext.Current.Command);
        }
    }

    private static Task Time(KernelCommand command, KernelInvocationContext cell)
    {
        var clock = Stopwatch.StartNew();
        cell.OnComplete(done =>
            Show(done, FormattableString.Invariant($"Wall time: {clock.Elapsed.TotalMilliseconds}ms"))
        );
        return Task.CompletedTask;
    }

    private static string Magics(CompositeKernel kernel) =>
        string.Join(
            ' ',
            kernel
                .ChildKernels.Append(kernel)
                .SelectMany(child => child.KernelInfo.SupportedDirectives)
                .Select(magic => magic.Name)
                .Distinct()
                .Order()
        );

    private static Task Show(KernelInvocationContext cell, string text)
    {
        cell.DisplayAs(text, "text/plain");
        return Task.CompletedTask;
    }

    private sealed class MarkdownKernel() : Kernel("markdown"), IKernelCommandHandler<SubmitCode>
    {
        public Task HandleAsync(SubmitCode command, KernelInvocationContext context)
        {
            context.DisplayAs(
                Markdown.ToHtml(command.Code, new MarkdownPipelineBuilder().UseAdvancedExtensions().Build()),
                "text/html"
            );
            return Task.CompletedTask;
        }
    }
}
