using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace CbPa.Lab;

/// <summary>What went wrong in a cell. Lines count from 1, and columns from 0.</summary>
internal sealed record Problem(string Message, int? Line = null, int? Column = null, int? Length = null);

/// <summary>A notebook's cells as one growing C# script: each is compiled on top of those that ran before it.</summary>
internal sealed partial class Script
{
    private static readonly CSharpParseOptions Syntax = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    private readonly Dictionary<string, Assembly> assemblies = [];
    private CSharpCompilation? previous;

    // The script keeps each cell's variables here, after a first place that is left for a host's.
    private object?[] state = new object?[1];

    public Script() => AppDomain.CurrentDomain.AssemblyResolve +=
        (_, request) => assemblies.GetValueOrDefault(new AssemblyName(request.Name).Name!);

    /// <summary>Runs the files that a cell imports, then its own code, and shows the value that it ends in.</summary>
    public async Task<Problem[]> Run(string code)
    {
        foreach (var (index, line) in code.Split('\n').Index().Where(line => Magic().IsMatch(line.Item)))
        {
            if (await Obey(line.Trim()) is { } failure)
            {
                return [new(failure, index + 1)];
            }
        }

        return await Submit(Magic().Replace(code, ""));
    }

    public CSharpCompilation Compile(string code)
    {
        var name = $"Cell{assemblies.Count + 1}";
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            scriptClassName: name,
            usings: previous is null ? Libraries.Usings : null,
            allowUnsafe: true,
            concurrentBuild: false);

        // Given a path instead, Roslyn would wait for another thread to hash the file, and a browser has none.
        var tree = CSharpSyntaxTree.ParseText($"#line 1 \"{name}\"\n{code}", Syntax);
        var references = previous is null ? Libraries.All : null;
        var cell = CSharpCompilation.CreateScriptCompilation(name, tree, references, options);

        // Given the earlier cell at once, Roslyn would compile it again only to see that it has no errors.
        return cell.WithScriptCompilationInfo(cell.ScriptCompilationInfo!.WithPreviousScriptCompilation(previous));
    }

    private static Problem ProblemOf(Diagnostic error)
    {
        var start = error.Location.GetMappedLineSpan().StartLinePosition;
        var message = $"{error.GetMessage(null)} ({error.Id})";
        return new(message, start.Line + 1, start.Character, error.Location.SourceSpan.Length);
    }

    // Returns why the line failed, if it did.
    private async Task<string?> Obey(string line)
    {
        const string Import = "#!import ";
        var file = line.StartsWith(Import, StringComparison.Ordinal) ? line[Import.Length..].Trim(' ', '"') : null;
        var isBuiltIn = file == "build.csx" || line.StartsWith("#r \"bin/", StringComparison.Ordinal);
        if (isBuiltIn)
        {
            return null;
        }

        if (!File.Exists(file))
        {
            return file is null
                ? $"The lab runs C# and #!import, but not {line}. That needs VS Code or Jupyter."
                : $"There is no file {file} to import.";
        }

        var problems = await Run(File.ReadAllText(file));
        return problems is [var first, ..] ? $"{file}, line {first.Line}: {first.Message}" : null;
    }

    private async Task<Problem[]> Submit(string code)
    {
        if (string.IsNullOrWhiteSpace(code))
        {
            return [];
        }

        var cell = Compile(code);
        using MemoryStream image = new(), symbols = new();
        var format = new EmitOptions(debugInformationFormat: DebugInformationFormat.PortablePdb);
        var emitted = cell.Emit(image, symbols, options: format);
        if (!emitted.Success)
        {
            return [.. emitted.Diagnostics.Where(item => item.Severity == DiagnosticSeverity.Error).Select(ProblemOf)];
        }

        var assembly = Assembly.Load(image.ToArray());
        (previous, assemblies[cell.AssemblyName!]) = (cell, assembly);
        Array.Resize(ref state, assemblies.Count + 1);
        var entry = assembly.GetType(cell.AssemblyName!)!.GetMethod(cell.GetEntryPoint(default)!.MetadataName)!;
        try
        {
            Helpers.Display(await entry.CreateDelegate<Func<object?[], Task<object?>>>()(state));
            return [];
        }
        catch (Exception error)
        {
            var cause = error is TargetInvocationException ? error.GetBaseException() : error;
            var message = cause is InputException ? cause.Message : $"{cause.GetType().Name}: {cause.Message}";
            return [new(message, ErrorLines.Of(cause, assembly, symbols.ToArray()))];
        }
    }

    [GeneratedRegex(@"^[ \t]*#(!|[ri] ).*", RegexOptions.Multiline)]
    private static partial Regex Magic();
}
