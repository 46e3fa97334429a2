using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace CbPa.Notebooks;

/// <summary>A progress bar under a cell. It appears only for slow work, and is blank once that is done.</summary>
internal sealed class CellProgress(KernelInvocationContext cell) : IProgress<double>
{
    // The kernel cannot take an output away, so all the work of a cell shares one.
    private static readonly ConditionalWeakTable<KernelInvocationContext, DisplayedValue> Bars = [];

    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private bool isShown;

    /// <summary>The share done. It has a type of its own so that a saved notebook can leave it out.</summary>
    internal sealed record State(double Share)
    {
        // Jupyter would leave a blank row for an empty output.
        private const string Finished = """
            <span class="cbpa-remark cbpa-finished" hidden></span>
            <style>:is(.jp-OutputArea-child, .output_area):has(.cbpa-finished) { display: none }</style>
            """;

        public string ToHtml() =>
            Share >= 1
                ? Finished
                : FormattableString.Invariant($"<progress value=\"{Share:F2}\"></progress> {100 * Share:F0}%");
    }

    public void Report(double value)
    {
        var isDue = value >= 1 ? isShown : sinceShown.ElapsedMilliseconds > (isShown ? 200 : 700);
        if (isDue && !cell.CancellationToken.IsCancellationRequested)
        {
            sinceShown.Restart();
            isShown = true;
            Show(cell, value);
        }
    }

    /// <summary>Blanks the cell's bar, if it has one.</summary>
    internal static void Hide(KernelInvocationContext cell)
    {
        if (Bars.TryGetValue(cell, out var bar))
        {
            bar.Update(new State(1));
        }
    }

    internal static void Show(KernelInvocationContext cell, double share) =>
        Bars.GetValue(cell, _ => cell.Display(new State(share), "text/html")).Update(new State(share));
}
