using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace CbPa.Tests;

/// <summary>The source of lib/CbPa, as the compiler sees it.</summary>
internal static class LibrarySource
{
    private static readonly CSharpParseOptions Options = new(LanguageVersion.Preview);

    public static SyntaxTree Parse(string code, string file = "") => CSharpSyntaxTree.ParseText(code, Options, file);

    public static List<SyntaxTree> Trees()
    {
        var root = Repo.PathOf("lib/CbPa");
        return
        [
            .. Directory
                .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
                .Where(file => file.Split('/')[0] is not ("bin" or "obj"))
                .Select(file => Parse(Repo.Text($"lib/CbPa/{file}"), file)),
        ];
    }

    public static CSharpCompilation Compile(IEnumerable<SyntaxTree> trees)
    {
        string[] implicitUsings = ["", ".Collections.Generic", ".IO", ".Linq", ".Threading", ".Threading.Tasks"];
        var usings = Parse(string.Concat(implicitUsings.Select(name => $"global using System{name};")));
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("CbPa", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create(
            "copy",
            [.. trees, usings],
            references,
            new(OutputKind.DynamicallyLinkedLibrary)
        );
    }
}
