using System.CommandLine;

namespace CbPa.Cli;

/// <summary>What <c>run</c> and <c>sweep</c> have in common.</summary>
internal static class ScenarioArguments
{
    public static Argument<string> File { get; } = new("FILE") { Description = "A scenario: one JSON object. {} is the paper's CB-PA example." };

    public static Option<int?> Threads { get; } = new("--threads") { Description = "Threads to use; one a core by default. Results do not depend on it.", HelpName = "N" };

    public static Option<bool> Bound { get; } = new("--bound") { Description = "Work out the lifetime bound even if that takes far longer than the simulation." };

    public static Scenario Scenario(ParseResult parsed) => CbPa.Scenario.Load(parsed.GetRequiredValue(File));

    public static RunOptions Options(ParseResult parsed, CancellationToken cancellation) => new()
    {
        Threads = parsed.GetValue(Threads) ?? new RunOptions().Threads,
        Progress = new Terminal.Progress(),
        Cancellation = cancellation,
        FinishesBounds = parsed.GetValue(Bound),
    };

    /// <summary>Finds out before the work, not after it, that its result could not be saved.</summary>
    public static void CheckWritable(string path)
    {
        var folder = new FileInfo(path.Length > 0 ? path : ".").Directory;
        while (folder is { Exists: false } && !System.IO.File.Exists(folder.FullName))
        {
            folder = folder.Parent;
        }

        if (path.Length == 0 || Directory.Exists(path) || folder is not { Exists: true })
        {
            throw new InputException($"'{path}' cannot be written: it is a folder, or a file stands where its folder should be. Choose another --out.");
        }
    }
}
