using System.Reflection;
using System.Reflection.Metadata;
using Microsoft.CodeAnalysis;

namespace CbPa.Lab;

/// <summary>What a cell can use from the start.</summary>
internal static class Libraries
{
    public static readonly string[] Usings =
    [
        "System",
        "System.Collections",
        "System.Collections.Generic",
        "System.Linq",
        "System.Text",
        "System.Threading.Tasks",
        "CbPa.Lab.Helpers",
    ];

    private static readonly string[] Names =
    [
        "System.Private.CoreLib",
        "System.Runtime",
        "netstandard",
        "Microsoft.CSharp",
        "System.Console",
        "System.Collections",
        "System.Collections.Concurrent",
        "System.Collections.Immutable",
        "System.ObjectModel",
        "System.Linq",
        "System.Linq.Expressions",
        "System.Memory",
        "System.Runtime.Numerics",
        "System.Text.Json",
        "System.Text.RegularExpressions",
        "System.Threading",
        "System.Threading.Tasks.Parallel",
        "System.Linq.Parallel",
        "System.Linq.Queryable",
        "FSharp.Core",
        "MathNet.Numerics",
        "CsvHelper",
        "Deedle",
        "DynamicObj",
        "Plotly.NET",
        "Plotly.NET.CSharp",
        "CbPa",
        "CbPa.Notebooks",
        typeof(Helpers).Assembly.GetName().Name!,
    ];

    public static MetadataReference[] All { get; } = Array.ConvertAll(Names, Reference);

    // There are no files to refer to in a browser, so Roslyn reads the loaded assembly.
    private static unsafe MetadataReference Reference(string name) =>
        Assembly.Load(name).TryGetRawMetadata(out var start, out var length)
            ? AssemblyMetadata.Create(ModuleMetadata.CreateFromMetadata((nint)start, length)).GetReference()
            : throw new InvalidOperationException($"{name} has no metadata to compile against.");
}
