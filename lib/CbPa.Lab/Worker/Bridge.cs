using System.Runtime.InteropServices.JavaScript;
using System.Text.Json;
using CbPa.Notebooks;

[assembly: System.Runtime.Versioning.SupportedOSPlatform("browser")]

namespace CbPa.Lab;

/// <summary>The calls between C# and <c>page/runtime</c>. Structured values go as JSON.</summary>
internal static partial class Bridge
{
    private static readonly ProjectFiles Files = new();
    private static readonly Script Script = new(Files);
    private static readonly Drafts Drafts = new();

    public static string Json(object? value) => JsonSerializer.Serialize(value, JsonSerializerOptions.Web);

    /// <summary>A file of the course or of the student. It is there from the next <see cref="Rewind"/>.</summary>
    [JSExport]
    public static void AddFile(string path, byte[] bytes) => Files.AddFile(path, bytes);

    [JSExport]
    public static void RemoveFile(string path) => Files.RemoveFile(path);

    [JSExport]
    public static int Rewind(int depth) => Script.Rewind(depth);

    /// <summary>
    /// Runs a cell, and sends the files that it wrote. Returns its problems, and the student's files that it looked
    /// for.
    /// </summary>
    [JSExport]
    public static async Task<string> Run(string id, string code, bool joinsChain)
    {
        var host = LabHost.Start();
        PathsSeen();
        var (problems, reached) = await Script.Run(id, code);
        await host.Finish();
        var read = ProjectFiles.StudentPathsAmong(PathsSeen());
        var changes = Files.TakeChanges();
        foreach (var (path, bytes) in changes.Where(change => change.Value is not null))
        {
            Wrote(path, bytes!);
        }

        if (joinsChain && problems is [])
        {
            Script.Join(reached, changes);
        }

        return Json(new { problems, read });
    }

    /// <summary>What an exploration shows at another position, with the variables as they were in its cell.</summary>
    [JSExport]
    public static string Move(int depth, string request)
    {
        var view = Script.Visit(depth) ? Exploration.Move(request) : null;
        Files.TakeChanges();
        return Json(view is null ? null : new { parts = view.Parts.Select(LabHost.OutputOf), view.Code });
    }

    /// <summary>What the editor asks about a place in the last of these cells. Nothing is run.</summary>
    [JSExport]
    public static string QueryEditor(string query, string[] sources, int position)
    {
        var draft = Drafts.Of(sources);
        return Json(
            query switch
            {
                "problems" => draft.Problems(),
                "completions" => Completion.After(draft.Compilation),
                "hover" => HoverInfo.At(draft.Compilation, position),
                _ => SignatureHelp.Around(draft.Compilation, position),
            }
        );
    }

    [JSImport("output", "page")]
    public static partial void Output(string output);

    [JSImport("progress", "page")]
    public static partial void Progress(double share);

    [JSImport("toImage", "page")]
    public static partial Task<string?> ToImage(string figure, string options);

    [JSImport("wrote", "page")]
    private static partial void Wrote(string path, byte[] bytes);

    /// <summary>Every path that was used since the last call.</summary>
    [JSImport("pathsSeen", "page")]
    private static partial string[] PathsSeen();

    private static void Main() => Script.Rewind(0);
}
