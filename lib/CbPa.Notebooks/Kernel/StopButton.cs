using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace CbPa.Notebooks;

/// <summary>
/// Tidies a cell's output when the user stops the cell. The kernel shows nothing more once it has cancelled a cell, so
/// this work is done while it is cancelling.
/// </summary>
internal static class StopButton
{
    public const string StillRunning =
        "This cell has not stopped yet. It may be in an endless loop, which the kernel cannot interrupt. "
        + "If the next cell does not run, restart the kernel.";

    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(2);
    private static readonly ConditionalWeakTable<Kernel, Kernel> Watched = [];

    public static void Watch(Kernel kernel)
    {
        if (Watched.TryAdd(kernel, kernel))
        {
            kernel.AddMiddleware(RunCell);
        }
    }

    private static async Task RunCell(
        KernelCommand command,
        KernelInvocationContext cell,
        KernelPipelineContinuation next
    )
    {
        if (command is not SubmitCode)
        {
            await next(command, cell);
            return;
        }

        var ended = new TaskCompletionSource();
        using var registration = cell.CancellationToken.Register(() => OnCancel(cell, ended.Task));
        try
        {
            await next(command, cell);
        }
        finally
        {
            ended.SetResult();
        }
    }

    private static void OnCancel(KernelInvocationContext cell, Task ended)
    {
        // The kernel also cancels a cell that has failed.
        if (cell.Result.Events.Any(happened => happened is CommandFailed))
        {
            return;
        }

        CellProgress.Hide(cell);
        if (!ended.Wait(TimeToStop))
        {
            cell.Display(new RawHtml(OutputFolder.Remark(StillRunning)), "text/html");
        }
    }
}
