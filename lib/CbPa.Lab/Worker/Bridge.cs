using System.Runtime.InteropServices.JavaScript;
using System.Text.Json;
using CbPa.Notebooks;

[assembly: System.Runtime.Versioning.SupportedOSPlatform("browser")]

namespace CbPa.Lab;

/// <summary>The calls between C# and <c>worker.ts</c>. Anything with parts goes as JSON.</summary>
internal static partial class Bridge
{
    private const string Project = "/project";
    private static readonly Script Script = new();
    private static readonly DateTime LongAgo = DateTime.UnixEpoch.AddYears(1);

    public static string Json(object? value) => JsonSerializer.Serialize(value, JsonSerializerOptions.Web);

    [JSExport]
    public static void Write(string path, byte[] bytes)
    {
        var file = new FileInfo(Path.Combine(Project, path));
        file.Directory!.Create();
        File.WriteAllBytes(file.FullName, bytes);
    }

    /// <summary>Runs a cell, hands over the files that it wrote, and returns its problems.</summary>
    [JSExport]
    public static async Task<string> Run(string code)
    {
        // The files' clock is too coarse to tell what a quick cell wrote, so all are first marked as old.
        Files().ForEach(path => File.SetLastWriteTimeUtc(path, LongAgo));
        var host = new LabHost();
        Notebook.Host = host;
        Console.SetOut(host.Console);
        Console.SetError(host.Console);
        var problems = await Script.Run(code);
        await host.Finish();
        foreach (var path in Files().Where(path => File.GetLastWriteTimeUtc(path) > LongAgo))
        {
            Saved(Path.GetRelativePath(Project, path), File.ReadAllBytes(path));
        }

        return Json(problems);
    }

    /// <summary>What an exploration shows at another position.</summary>
    [JSExport]
    public static string Move(string request) =>
        Json(Exploration.Move(request) is { } view ? new { parts = view.Parts.Select(LabHost.OutputOf), view.Code } : null);

    /// <summary>What may follow this code, which ends at the cursor.</summary>
    [JSExport]
    public static string Complete(string code) => Json(Completion.After(Script.Compile(code)));

    /// <summary>The copy of plotly.js inside Plotly.NET, which spares the page from fetching a second.</summary>
    [JSExport]
    public static byte[] PlotlyScript() => FigurePage.Script();

    [JSImport("output", "page")]
    public static partial void Output(string output);

    [JSImport("progress", "page")]
    public static partial void Progress(double share);

    [JSImport("toImage", "page")]
    public static partial Task<string?> ToImage(string figure, string options);

    [JSImport("saved", "page")]
    private static partial void Saved(string path, byte[] bytes);

    private static List<string> Files() => [.. Directory.EnumerateFiles(Project, "*", SearchOption.AllDirectories)];

    private static void Main() =>
        Environment.CurrentDirectory = Directory.CreateDirectory(Path.Combine(Project, "notebooks")).FullName;
}
