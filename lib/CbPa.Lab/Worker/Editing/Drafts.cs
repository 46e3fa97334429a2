using Microsoft.CodeAnalysis.CSharp;

namespace CbPa.Lab;

/// <summary>
/// A cell as the editor has it, compiled after the cells above. Not all names are known if one of those cells imports
/// a file that can change before the run.
/// </summary>
internal sealed record Draft(CSharpCompilation Compilation, bool KnowsAllNames)
{
    public Problem[] Problems() =>
        Problem.Of(Compilation, KnowsAllNames ? Compilation.GetDiagnostics() : Compilation.GetParseDiagnostics());
}

/// <summary>Compiles cells without running them, and keeps those that have not changed since the last time.</summary>
internal sealed class Drafts(ProjectFiles files)
{
    private const int MaxImportDepth = 8;
    private readonly List<(string Code, CSharpCompilation Compilation)> chain = [];

    public Draft Of(string[] sources)
    {
        var parts = sources.SelectMany(source => WithImports(source, MaxImportDepth)).ToList();
        var codes = parts.OfType<string>().ToList();
        foreach (var (index, code) in codes.Index())
        {
            if (index >= chain.Count || chain[index].Code != code)
            {
                chain.RemoveRange(index, chain.Count - index);
                chain.Add((code, Compiler.Compile(chain.LastOrDefault().Compilation, $"Draft{index}", code)));
            }
        }

        return new(chain[codes.Count - 1].Compilation, KnowsAllNames: codes.Count == parts.Count);
    }

    // Null stands for a file that is not the course's, and so may be another by the time of a run.
    private IEnumerable<string?> WithImports(string code, int depth)
    {
        foreach (var magic in Compiler.Magics(code))
        {
            var isKnown = depth > 0 && File.Exists(magic.Import) && files.StudentPathsAmong([magic.Import]) is [];
            foreach (var part in isKnown ? WithImports(File.ReadAllText(magic.Import!), depth - 1) : [null])
            {
                yield return part;
            }
        }

        yield return code;
    }
}
