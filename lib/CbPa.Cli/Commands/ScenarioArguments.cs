using System.CommandLine;

namespace CbPa.Cli;

/// <summary>What <c>run</c> and <c>sweep</c> have in common.</summary>
internal static class ScenarioArguments
{
    public static Argument<string> File { get; } =
        new("FILE") { Description = "A scenario: one JSON object. {} is the paper's CB-PA example." };

    public static Option<int?> Threads { get; } =
        new("--threads")
        {
            Description = "Threads to use; one a core by default. Results do not depend on it.",
            HelpName = "N",
        };

    public static Option<bool> Bound { get; } =
        new("--bound")
        {
            Description = "Work out the lifetime bound even if that takes far longer than the simulation.",
        };

    /// <summary>
    /// Loads the scenario, and makes sure that these files can be written without harm to what it reads.
    /// </summary>
    public static Scenario Load(ParseResult parsed, params string[] outputs)
    {
        using var inputs = new InputGuard();
        var scenario = Scenario.Load(parsed.GetRequiredValue(File));
        Array.ForEach(outputs, inputs.CheckWritable);
        return scenario;
    }

    public static RunOptions Options(ParseResult parsed, CancellationToken cancellation) =>
        new()
        {
            Threads = parsed.GetValue(Threads) ?? new RunOptions().Threads,
            Progress = new Terminal.Progress(),
            Cancellation = cancellation,
            FinishesBounds = parsed.GetValue(Bound),
        };
}
