using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;

namespace CbPa.Notebooks;

/// <summary>Joins CbPa to the running .NET Interactive kernel.</summary>
public static class Notebook
{
    private static bool connected;

    /// <summary>Makes results, frames and figures display well, and long work show progress and heed the stop button.</summary>
    public static void Connect()
    {
        if (!connected)
        {
            connected = true;
            // The kernel ships an older FSharp.Core than Deedle and Plotly.NET ask for. They work with it, if it is handed to them.
            AppDomain.CurrentDomain.AssemblyResolve += (_, request) => request.Name.StartsWith("FSharp.Core,", StringComparison.Ordinal)
                ? AppDomain.CurrentDomain.GetAssemblies().FirstOrDefault(assembly => assembly.GetName().Name == "FSharp.Core") : null;
            Register();
        }
    }

    /// <summary>Shows a paragraph whose numbers come from the run, written the same in every locale.</summary>
    public static void Say(FormattableString text) => $"<p>{Html.Text(text.ToString(CultureInfo.InvariantCulture))}</p>".DisplayAs("text/html");

    // Not inlined, so that no F# type is loaded before the handler above is in place.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Register()
    {
        Formatters.Register();
        RunOptions.Complete = options => KernelInvocationContext.Current is not { } cell ? options : options with
        {
            Progress = options.Progress ?? new CellProgress(cell),
            Warn = warning => Say($"{warning}"),
            Cancellation = options.Cancellation.CanBeCanceled ? options.Cancellation : cell.CancellationToken,
        };
    }
}
