using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace CbPa.Lab;

/// <summary>What the name under the pointer is.</summary>
internal sealed record HoverInfo(int From, int To, string Signature, string Text)
{
    /// <summary>Without the class that the compiler wraps around a cell.</summary>
    public static SymbolDisplayFormat Format { get; } =
        SymbolDisplayFormat
            .MinimallyQualifiedFormat.RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType)
            .RemoveParameterOptions(SymbolDisplayParameterOptions.IncludeExtensionThis);

    public static HoverInfo? At(CSharpCompilation code, int position)
    {
        var tree = code.SyntaxTrees[0];
        var word = tree.GetRoot().FindToken(Math.Clamp(position, 0, tree.Length));
        if (!word.IsKind(SyntaxKind.IdentifierToken) || !word.Span.Contains(position))
        {
            return null;
        }

        var model = code.GetSemanticModel(tree);
        var used = model.GetSymbolInfo(word.Parent!);
        var symbol = used.Symbol ?? used.CandidateSymbols.FirstOrDefault() ?? model.GetDeclaredSymbol(word.Parent!);
        if (symbol is null)
        {
            return null;
        }

        return new(word.SpanStart, word.Span.End, symbol.ToDisplayString(Format), Documentation.Of(symbol));
    }
}
