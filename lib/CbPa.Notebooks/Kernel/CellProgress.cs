using System.Diagnostics;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace CbPa.Notebooks;

/// <summary>A progress bar under a cell. It appears only for slow work, and leaves nothing behind.</summary>
internal sealed class CellProgress(KernelInvocationContext cell) : IProgress<double>
{
    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private DisplayedValue? bar;

    /// <summary>The share done. It has a type of its own so that a saved notebook can leave it out.</summary>
    internal sealed record State(double Share)
    {
        public string ToHtml() => Share >= 1 ? "" : FormattableString.Invariant($"<progress value=\"{Share:F2}\"></progress> {100 * Share:F0}%");
    }

    public void Report(double value)
    {
        if (value >= 1)
        {
            bar?.Update(new State(1));
        }
        else if (sinceShown.ElapsedMilliseconds > (bar is null ? 700 : 200))
        {
            sinceShown.Restart();
            bar?.Update(new State(value));
            bar ??= cell.Display(new State(value), "text/html");
        }
    }
}
