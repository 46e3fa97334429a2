using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CbPa.Lab;

/// <summary>The call whose parentheses the cursor is in, and the parameter that is being typed.</summary>
internal sealed record SignatureHelp(string Name, string[] Parameters, int Active, int OtherForms, string Text)
{
    private const int MaxParameters = 12;

    public static SignatureHelp? Around(CSharpCompilation code, int position)
    {
        var tree = code.SyntaxTrees[0];
        bool HoldsCursor(ArgumentListSyntax list) =>
            list.OpenParenToken.Span.End <= position
            && (list.CloseParenToken.IsMissing || position <= list.CloseParenToken.SpanStart);
        var before = tree.GetRoot().FindToken(Math.Clamp(position - 1, 0, tree.Length));
        var arguments = before.Parent?.AncestorsAndSelf().OfType<ArgumentListSyntax>().FirstOrDefault(HoldsCursor);
        if (arguments?.Parent is not { } call)
        {
            return null;
        }

        var model = code.GetSemanticModel(tree);
        var forms = model
            .GetMemberGroup(call is InvocationExpressionSyntax invocation ? invocation.Expression : call)
            .OfType<IMethodSymbol>()
            .ToList();
        var typed = arguments.Arguments.GetSeparators().Count(comma => comma.SpanStart < position);
        var chosen =
            model.GetSymbolInfo(call).Symbol as IMethodSymbol
            ?? forms.Find(form => form.Parameters.Length > typed)
            ?? forms.FirstOrDefault();
        if (chosen is null)
        {
            return null;
        }

        var name = chosen.MethodKind == MethodKind.Constructor ? chosen.ContainingType.Name : chosen.Name;
        var parameters = chosen
            .Parameters.Select(parameter => parameter.ToDisplayString(HoverInfo.Format))
            .Take(MaxParameters);
        var active = chosen.Parameters is [.., { IsParams: true }]
            ? Math.Min(typed, chosen.Parameters.Length - 1)
            : typed;
        return new(
            name,
            [.. parameters, .. chosen.Parameters.Length > MaxParameters ? ["…"] : Array.Empty<string>()],
            active,
            Math.Max(forms.Count - 1, 0),
            Documentation.Of(chosen)
        );
    }
}
