using System.Runtime.InteropServices.JavaScript;
using System.Text.Json;
using CbPa.Notebooks;

[assembly: System.Runtime.Versioning.SupportedOSPlatform("browser")]

namespace CbPa.Lab;

/// <summary>The calls between C# and <c>page/runtime</c>. Anything with parts goes as JSON.</summary>
internal static partial class Bridge
{
    private static readonly ProjectFiles Files = new();
    private static readonly Script Script = new(Files);
    private static readonly Drafts Drafts = new();

    public static string Json(object? value) => JsonSerializer.Serialize(value, JsonSerializerOptions.Web);

    /// <summary>A file of the course or of the student. It is there from the next <see cref="Rewind"/>.</summary>
    [JSExport]
    public static void Give(string path, byte[] bytes) => Files.Give(path, bytes);

    [JSExport]
    public static void Withdraw(string path) => Files.Withdraw(path);

    [JSExport]
    public static int Rewind(int depth) => Script.Rewind(depth);

    /// <summary>Runs a cell, hands over the files that it wrote, and tells its problems and which of the student's files it looked for.</summary>
    [JSExport]
    public static async Task<string> Run(string id, string code, bool joins)
    {
        var host = LabHost.Start();
        PathsSeen();
        var (problems, reached) = await Script.Run(id, code);
        await host.Finish();
        var read = ProjectFiles.StudentsAmong(PathsSeen());
        var changes = Files.TakeChanges();
        foreach (var (path, bytes) in changes.Where(change => change.Value is not null))
        {
            Wrote(path, bytes!);
        }

        if (joins && problems is [])
        {
            Script.Join(reached, changes);
        }

        return Json(new { problems, read });
    }

    /// <summary>What an exploration shows at another position, with the variables as they were after so many cells.</summary>
    [JSExport]
    public static string Move(int depth, string request)
    {
        var view = Script.Visit(depth) ? Exploration.Move(request) : null;
        Files.TakeChanges();
        return Json(view is null ? null : new { parts = view.Parts.Select(LabHost.OutputOf), view.Code });
    }

    /// <summary>What the editor asks about a place in the last of these cells. Nothing is run.</summary>
    [JSExport]
    public static string Ask(string question, string[] sources, int position)
    {
        var draft = Drafts.Of(sources);
        return Json(
            question switch
            {
                "problems" => draft.Problems(),
                "completions" => Completion.After(draft.Compilation),
                "meaning" => Meaning.At(draft.Compilation, position),
                _ => Call.Around(draft.Compilation, position),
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
