using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace CbPa.Lab;

/// <summary>
/// All that some cells have defined. <see cref="Variables"/> has one object for each cell, after a first entry that
/// Roslyn reserves for a host object.
/// </summary>
internal sealed record Scope(CSharpCompilation? Compilation, object?[] Variables, ImmutableList<Assembly> Assemblies);

/// <summary>
/// A notebook's cells as a chain, each compiled and run on top of the one before. It can go back to any cell, with the
/// variables and the files as they were then. So a cell that is run again meets what it would meet in a fresh run.
/// </summary>
internal sealed class Script
{
    // An assembly is found by its name, so every cell in the process needs a name of its own.
    private static int compiledCells;

    private readonly Dictionary<string, Assembly> loaded = [];
    private readonly ErrorLines lines = new();
    private readonly ProjectFiles files;
    private readonly List<ExecutedCell> chain;

    // Whether the variables are exactly as the last cell of the chain left them.
    private bool isAtEndOfChain = true;

    public Script(ProjectFiles files)
    {
        this.files = files;
        var nothing = new Scope(null, [null], []);
        chain = [new(nothing, Snapshot.Take(nothing), ImmutableDictionary<string, byte[]?>.Empty)];
        AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
            loaded.GetValueOrDefault(new AssemblyName(request.Name).Name!);
    }

    /// <summary>Restores the state after so many cells, or an earlier one if it must. Returns its depth.</summary>
    public int Rewind(int depth)
    {
        if (!isAtEndOfChain || depth < chain.Count - 1)
        {
            depth = chain.FindLastIndex(Math.Min(depth, chain.Count - 1), cell => cell.Snapshot is not null);
            chain.RemoveRange(depth + 1, chain.Count - depth - 1);
            chain[depth].Snapshot!.Restore();
            isAtEndOfChain = true;
        }

        files.Restore(chain[^1].Written);
        return chain.Count - 1;
    }

    /// <summary>
    /// Restores the state after so many cells, for code that is not a cell, and keeps the later cells for the next
    /// <see cref="Rewind"/>. False if that state has no snapshot, and other code may have changed it.
    /// </summary>
    public bool TryRestore(int depth)
    {
        var cell = chain.ElementAtOrDefault(depth);
        var isUnchanged = isAtEndOfChain && depth == chain.Count - 1;
        if (cell is null || (cell.Snapshot is null && !isUnchanged))
        {
            return false;
        }

        cell.Snapshot?.Restore();
        files.Restore(cell.Written);
        isAtEndOfChain = false;
        return true;
    }

    /// <summary>Runs the files that a cell imports, then its own code, and shows the value that it ends in.</summary>
    public Task<(Problem[] Problems, Scope Reached)> Run(string id, string code, Action<object> showResult)
    {
        isAtEndOfChain = false;
        return Run(chain[^1].Scope, id, code, showResult);
    }

    /// <summary>Adds the cell that has just run to the chain.</summary>
    public void Append(Scope reached, Dictionary<string, byte[]?> written)
    {
        chain.Add(new(reached, Snapshot.Take(reached), chain[^1].Written.SetItems(written)));
        isAtEndOfChain = true;
    }

    private async Task<(Problem[], Scope)> Run(Scope scope, string? id, string code, Action<object> showResult)
    {
        foreach (var magic in Compiler.Magics(code))
        {
            if (!File.Exists(magic.Import))
            {
                var cause = magic.Import is null
                    ? $"The lab runs C# and #!import, but not {magic.Text}. That needs VS Code or Jupyter."
                    : $"There is no file {magic.Import} to import.";
                return ([new(cause, magic.Line)], scope);
            }

            (var problems, scope) = await Run(scope, id: null, File.ReadAllText(magic.Import), showResult);
            if (problems is [var first, ..])
            {
                var place = first.Line is null ? magic.Import : $"{magic.Import}, line {first.Line}";
                return ([new($"{place}: {first.Message}", magic.Line)], scope);
            }
        }

        return Compiler.HasCode(code) ? await Submit(scope, id, code, showResult) : ([], scope);
    }

    private async Task<(Problem[], Scope)> Submit(Scope scope, string? id, string code, Action<object> showResult)
    {
        var name = $"Cell{Interlocked.Increment(ref compiledCells)}";

        // With a file path instead of #line, Roslyn would wait for another thread, and a browser has only one.
        var cell = Compiler.Compile(scope.Compilation, name, $"#line 1 \"{name}\"\n{code}");
        using var image = new MemoryStream();
        using var symbols = new MemoryStream();
        var emitted = cell.Emit(
            image,
            symbols,
            options: new(debugInformationFormat: DebugInformationFormat.PortablePdb)
        );
        if (!emitted.Success)
        {
            return (Problem.Of(cell, emitted.Diagnostics), scope);
        }

        var assembly = loaded[name] = Assembly.Load(image.ToArray());
        lines.Add(assembly, id, symbols.ToArray());
        var reached = new Scope(cell, [.. scope.Variables, null], scope.Assemblies.Add(assembly));
        var entry = assembly.GetType(name)!.GetMethod(cell.GetEntryPoint(default)!.MetadataName)!;
        try
        {
            if (await entry.CreateDelegate<Func<object?[], Task<object?>>>()(reached.Variables) is { } result)
            {
                showResult(result);
            }

            return ([], reached);
        }
        catch (Exception error)
        {
            var cause = error is TargetInvocationException ? error.GetBaseException() : error;
            var (cellId, line) = lines.Of(cause);
            return ([new(Problem.MessageOf(cause), line, Cell: cellId == id ? null : cellId)], scope);
        }
    }

    private sealed record ExecutedCell(Scope Scope, Snapshot? Snapshot, ImmutableDictionary<string, byte[]?> Written);
}
