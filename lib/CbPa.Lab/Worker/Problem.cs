using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CbPa.Lab;

/// <summary>What went wrong in a cell, or in another that it called. Lines count from 1, and columns from 0.</summary>
internal sealed record Problem(
    string Message,
    int? Line = null,
    int? Column = null,
    int? Length = null,
    string? Cell = null
)
{
    public static Problem[] Of(CSharpCompilation cell, IEnumerable<Diagnostic> diagnostics)
    {
        // C# reads "paper with { … }" at the start of a line as a property named "with".
        var bareCopy = cell.SyntaxTrees[0]
            .GetCompilationUnitRoot()
            .Members.OfType<PropertyDeclarationSyntax>()
            .FirstOrDefault(property => property.Identifier.Text == "with");
        if (bareCopy is not null)
        {
            var message =
                "A copy cannot stand alone. To see it, put it in parentheses. "
                + $"To keep it, name it: var mine = {bareCopy.Type} with {{ … }};";
            return [At(bareCopy.Identifier.GetLocation(), message)];
        }

        var errors = diagnostics.Where(item => item.Severity == DiagnosticSeverity.Error);
        return [.. errors.Select(error => At(error.Location, $"{error.GetMessage(null)} ({error.Id})"))];
    }

    public static string MessageOf(Exception error) =>
        error switch
        {
            InputException => error.Message,
            PlatformNotSupportedException =>
                "A browser cannot do this. It has no threads to wait for, no other programs, "
                    + "and no terminal to clear, colour or read. For Console.ReadLine, write the value into the code.",
            FileNotFoundException or DirectoryNotFoundException =>
                $"{error.Message} Add your own files under Files, and read them as \"input/name\".",
            _ => $"{error.GetType().Name}: {error.Message}",
        };

    private static Problem At(Location place, string message)
    {
        var start = place.GetMappedLineSpan().StartLinePosition;
        return new(message, start.Line + 1, start.Character, place.SourceSpan.Length);
    }
}
