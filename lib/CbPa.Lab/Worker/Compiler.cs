using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace CbPa.Lab;

/// <summary>Compiles a cell as a script on top of the one before it.</summary>
internal static partial class Compiler
{
    private static readonly CSharpParseOptions Syntax = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    public static CSharpCompilation Compile(CSharpCompilation? previous, string name, string code)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            scriptClassName: name,
            usings: previous is null ? Libraries.Usings : null,
            allowUnsafe: true,
            concurrentBuild: false
        );
        var blanked = MagicLine().Replace(code, line => new(' ', line.Length));
        var tree = CSharpSyntaxTree.ParseText(blanked, Syntax);

        // A cell of only usings would give no assembly, and be forgotten.
        tree = tree.GetCompilationUnitRoot().Members is [] ? CSharpSyntaxTree.ParseText(blanked + "\n;", Syntax) : tree;
        var references = previous is null ? Libraries.All : null;
        var cell = CSharpCompilation.CreateScriptCompilation(name, tree, references, options);

        // Given the earlier cell at once, Roslyn would compile it again only to see that it has no errors.
        return cell.WithScriptCompilationInfo(cell.ScriptCompilationInfo!.WithPreviousScriptCompilation(previous));
    }

    /// <summary>The magic commands, such as <c>#!import</c>, except those that load what is built in.</summary>
    public static IEnumerable<Magic> Magics(string code) =>
        from line in code.Split('\n').Index()
        where MagicLine().IsMatch(line.Item)
        let magic = new Magic(line.Index + 1, line.Item.Trim())
        where magic.Import != "build.csx" && !magic.Text.StartsWith("#r \"bin/", StringComparison.Ordinal)
        select magic;

    public static bool HasCode(string code) => !string.IsNullOrWhiteSpace(MagicLine().Replace(code, ""));

    [GeneratedRegex(@"^[ \t]*#(!|[ri] ).*", RegexOptions.Multiline)]
    private static partial Regex MagicLine();
}

/// <summary>A line such as <c>#!import setup.csx</c>.</summary>
internal sealed record Magic(int Line, string Text)
{
    private const string Command = "#!import ";

    /// <summary>The file that it imports, if it does.</summary>
    public string? Import =>
        Text.StartsWith(Command, StringComparison.Ordinal) ? Text[Command.Length..].Trim(' ', '"') : null;
}
