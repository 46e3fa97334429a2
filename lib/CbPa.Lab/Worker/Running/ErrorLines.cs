using System.Diagnostics;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace CbPa.Lab;

/// <summary>Finds the cell and the line at which an exception arose. Stack traces in a browser name no lines.</summary>
internal sealed class ErrorLines
{
    private readonly Dictionary<Assembly, (string? Cell, byte[] Symbols)> known = [];

    /// <summary>An imported file has no cell.</summary>
    public void Add(Assembly assembly, string? cell, byte[] symbols) => known[assembly] = (cell, symbols);

    /// <summary>The innermost exception comes first, because the library wraps what a user's code throws.</summary>
    public (string? Cell, int? Line) Of(Exception error)
    {
        if (error.InnerException is { } inner && Of(inner) is (not null, _) place)
        {
            return place;
        }

        var frames = new StackTrace(error)
            .GetFrames()
            .Where(frame => frame.GetMethod() is { } method && known.ContainsKey(method.Module.Assembly))
            .ToList();
        (string? Cell, byte[] Symbols) SourceOf(StackFrame frame) => known[frame.GetMethod()!.Module.Assembly];
        if ((frames.Find(frame => SourceOf(frame).Cell is not null) ?? frames.LastOrDefault()) is not { } found)
        {
            return default;
        }

        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. SourceOf(found).Symbols]);
        var handle = MetadataTokens.MethodDefinitionHandle(found.GetMethod()!.MetadataToken);
        var line = provider
            .GetMetadataReader()
            .GetMethodDebugInformation(handle)
            .GetSequencePoints()
            .Where(point => !point.IsHidden && point.Offset <= found.GetILOffset())
            .Select(point => (int?)point.StartLine)
            .LastOrDefault();
        return (SourceOf(found).Cell, line);
    }
}
