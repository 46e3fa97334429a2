using System.Globalization;
using System.Runtime.CompilerServices;

namespace CbPa.Notebooks;

/// <summary>Joins CbPa to whatever runs the cells, such as the .NET Interactive kernel.</summary>
public static class Notebook
{
    private static bool connected;

    internal static IHost Host { get; set; } = new InteractiveHost();

    /// <summary>
    /// Makes results, frames and figures display well, and long work show progress and heed the stop button.
    /// </summary>
    public static void Connect()
    {
        if (!connected)
        {
            connected = true;
            // The kernel ships an older FSharp.Core than Deedle and Plotly.NET ask for. They work with it, if it is
            // handed to them.
            AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
                request.Name.StartsWith("FSharp.Core,", StringComparison.Ordinal)
                    ? AppDomain
                        .CurrentDomain.GetAssemblies()
                        .FirstOrDefault(assembly => assembly.GetName().Name == "FSharp.Core")
                    : null;
            Register();
        }
    }

    /// <summary>Shows a paragraph whose numbers come from the run, written the same in every locale.</summary>
    public static void Say(FormattableString text) =>
        Host.Show($"<p>{Html.OutputText(text.ToString(CultureInfo.InvariantCulture))}</p>");

    /// <summary>Shows a plain text, or a value, as a paragraph.</summary>
    /// <remarks>It takes an object, because a string overload would format every $"…" in the user's locale.</remarks>
    public static void Say(object? text) => Say($"{text}");

    /// <summary>
    /// Gives each axis a control, and shows the figure or table that the function makes of the scenario at their
    /// position. A move runs it again. What it says with <see cref="Say(FormattableString)"/> is shown too.
    /// </summary>
    public static Exploration Explore(Scenario scenario, IEnumerable<Vary> axes, Func<Scenario, object?> show) =>
        new(scenario, [.. axes], show);

    /// <summary>
    /// A formula for a title, a legend, a header or a sentence, as in <c>"Coherence, " + Tex(@"\tau_c")</c>. All other
    /// text is printed as it is typed, dollars too.
    /// </summary>
    public static string Tex(string formula) => LabelFormulas.Marked(formula);

    // Not inlined, so that no F# type is loaded before the handler above is in place.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Register()
    {
        Formatters.Register();
        RunOptions.Complete = options => Host.WithHostDefaults(options) with { Warn = Host.Warn };
        if (Host is InteractiveHost)
        {
            InteractiveHost.Start();
        }
    }
}
