using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace CbPa.Notebooks;

/// <summary>
/// An exploration under the kernel. A move arrives as a cell of one comment, which is answered before the compiler sees
/// it. That saves most of its time, and a kernel that does not know us answers with nothing.
/// </summary>
internal static class KernelExplore
{
    /// <summary>Around each part of the first position, so that a check can find it in a saved notebook.</summary>
    public const string PartStart = "<!--cbpa-part-->",
        PartEnd = "<!--/cbpa-part-->";

    public const string Request = "// explore ";

    private static readonly ConditionalWeakTable<Kernel, Kernel> KernelsWithHandler = [];

    public static string ToHtml(Exploration exploration)
    {
        if (InteractiveHost.CSharpKernel is { } csharp && KernelsWithHandler.TryAdd(csharp, csharp))
        {
            csharp.AddMiddleware(HandleMove);
        }

        var connect = Scripts.Function("explore-kernel.js");
        var controls = Scripts.Function("explore-controls.js");
        return $"""
            {ExplorePanel.Of(exploration, OutputHtml(exploration.First))}
            <script>{connect}("{exploration.Id}", "{Request}", {Environment.ProcessId}, {controls});</script>
            """;
    }

    private static string OutputHtml(Exploration.View view) =>
        string.Concat(view.Parts.Select(part => PartStart + part.ToDisplayString(HtmlFormatter.MimeType) + PartEnd));

    private static Task HandleMove(
        KernelCommand command,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        var isMove = command is SubmitCode submit && submit.Code.StartsWith(Request, StringComparison.Ordinal);
        if (!isMove || Exploration.Move(((SubmitCode)command).Code[Request.Length..].Trim()) is not { } view)
        {
            return next(command, context);
        }

        var reply = JsonSerializer.Serialize(new { parts = OutputHtml(view), code = view.Code });
        context.Publish(new ReturnValueProduced(reply, command, [new(PlainTextFormatter.MimeType, reply)]));
        return Task.CompletedTask;
    }
}
