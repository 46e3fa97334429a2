using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CbPa.Lab;

/// <summary>A name that the editor offers, with its type or signature.</summary>
internal sealed record Completion(string Label, string Detail)
{
    private static readonly string[] NotOffered =
    [
        "Deconstruct",
        "Equals",
        "GetHashCode",
        "GetType",
        "ReferenceEquals",
    ];

    /// <summary>The names that could stand in place of the word with which the code ends.</summary>
    public static IEnumerable<Completion> After(CSharpCompilation code)
    {
        var tree = code.SyntaxTrees[0];
        var word = tree.GetRoot().FindToken(tree.Length - 1);
        return from symbol in Candidates(code.GetSemanticModel(tree), word)
            where symbol.CanBeReferencedByName && !NotOffered.Contains(symbol.Name)
            group symbol by symbol.Name into overloads
            select new Completion(overloads.Key, DetailOf(overloads.First()));
    }

    private static IEnumerable<ISymbol> Candidates(SemanticModel model, SyntaxToken word)
    {
        var at = word.SpanStart;
        if (word.Parent is not IdentifierNameSyntax name)
        {
            return [];
        }

        // Inside "scenario with { … }" the names are those of the scenario.
        if (name.Parent?.Parent is WithExpressionSyntax copy)
        {
            return model
                .LookupSymbols(at, model.GetTypeInfo(copy.Expression).Type)
                .Where(symbol => symbol is IPropertySymbol { SetMethod: not null });
        }

        var owner = name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access.Expression,
            QualifiedNameSyntax qualified when qualified.Right == name => qualified.Left,
            _ => null,
        };
        if (owner is null)
        {
            return model.LookupSymbols(at);
        }

        if (model.GetSymbolInfo(owner).Symbol is INamespaceOrTypeSymbol container)
        {
            return model.LookupStaticMembers(at, container);
        }

        return model.GetTypeInfo(owner).Type is { } type
            ? model.LookupSymbols(at, type, includeReducedExtensionMethods: true).Where(symbol => !symbol.IsStatic)
            : [];
    }

    private static string DetailOf(ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol method => $"({string.Join(", ", method.Parameters.Select(parameter => parameter.Name))})",
            IPropertySymbol property => property.Type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat),
            IFieldSymbol field => field.Type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat),
            _ => "",
        };
}
