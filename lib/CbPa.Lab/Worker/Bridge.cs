using System.Runtime.InteropServices.JavaScript;

[assembly: System.Runtime.Versioning.SupportedOSPlatform("browser")]

namespace CbPa.Lab;

/// <summary>The calls between C# and <c>page/runtime</c>. Structured values go as JSON.</summary>
internal static partial class Bridge
{
    private static readonly ProjectFiles Files = new("/project");
    private static readonly CellRunner Runner = new(new Page(), Files);
    private static readonly Drafts Drafts = new(Files);

    [JSExport]
    public static void AddCourseFile(string path, byte[] bytes) => Files.AddCourseFile(path, bytes);

    [JSExport]
    public static void AddFile(string path, byte[] bytes) => Files.AddFile(path, bytes);

    [JSExport]
    public static void RemoveFile(string path) => Files.RemoveFile(path);

    [JSExport]
    public static int Rewind(int depth) => Runner.Rewind(depth);

    [JSExport]
    public static Task<string> Run(string id, string code, bool joinsChain) => Runner.Run(id, code, joinsChain);

    [JSExport]
    public static string Move(int depth, string request) => Runner.Move(depth, request);

    /// <summary>What the editor asks about a place in the last of these cells. Nothing is run.</summary>
    [JSExport]
    public static string QueryEditor(string query, string[] sources, int position)
    {
        var draft = Drafts.Of(sources);
        object? answer = query switch
        {
            "problems" => draft.Problems(),
            "completions" => Completion.After(draft.Compilation),
            "hover" => HoverInfo.At(draft.Compilation, position),
            _ => SignatureHelp.Around(draft.Compilation, position),
        };
        return PageJson.Of(answer);
    }

    [JSImport("output", "page")]
    private static partial void Output(string output);

    [JSImport("progress", "page")]
    private static partial void Progress(double share);

    [JSImport("toImage", "page")]
    private static partial Task<string?> ToImage(string figure, string options);

    [JSImport("wrote", "page")]
    private static partial void Wrote(string path, byte[] bytes);

    [JSImport("pathsSeen", "page")]
    private static partial string[] PathsSeen();

    private static void Main() => Runner.Rewind(0);

    private sealed class Page : IPage
    {
        void IPage.Output(string json) => Output(json);

        void IPage.Progress(double share) => Progress(share);

        Task<string?> IPage.ToImage(string figure, string options) => ToImage(figure, options);

        void IPage.Wrote(string path, byte[] bytes) => Wrote(path, bytes);

        string[] IPage.PathsSeen() => PathsSeen();
    }
}
