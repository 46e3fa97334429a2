using System.CommandLine;
using System.Diagnostics;

namespace CbPa.Cli;

internal static class ReproduceCommand
{
    public static Command Create()
    {
        var names = new Argument<string[]>("NOTEBOOK")
        {
            Description = "Notebooks by number, name or path, as in 02 or bit-rate; all by default.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var output = new Option<string>("--out")
        {
            Description = "Put the notebooks, figures and data in this folder, and leave the project as it is.",
            HelpName = "DIR",
        };
        var check = new Option<bool>("--check")
        {
            Description = "Write nothing; fail if results differ from the saved ones beyond rounding.",
        };
        var command = new Command("reproduce", "Run the notebooks, and write their outputs, figures and data.")
        {
            names,
            output,
            check,
        };
        command.SetAction(
            (parsed, cancellation) =>
                Reproduce(parsed.GetValue(names) ?? [], parsed.GetValue(output), parsed.GetValue(check), cancellation)
        );
        return command;
    }

    private static async Task Reproduce(string[] names, string? output, bool check, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var (source, target) = ProjectFolder.Find(output);
        var files = NotebookChoice.Of(source, names);
        files.ForEach(file => HostKernel.RefuseOtherLanguages(new(source.NotebookPath(file))));
        if (!check)
        {
            ProjectCopy.Fill(source, target);
        }

        // Nothing is written until every notebook has run, so a failure leaves the earlier results whole.
        using var inputs = new InputGuard();
        var runs = new List<NotebookRun>();
        foreach (var file in files)
        {
            var before = clock.Elapsed;
            var position = $"[{runs.Count + 1}/{files.Count}]";
            runs.Add(
                await NotebookRun.Execute(
                    new(target.NotebookPath(file)),
                    cell => Terminal.Status($"{position} {file}, {cell}"),
                    cancellation
                )
            );
            Terminal.Line($"{position} {file} ran in {(clock.Elapsed - before).TotalSeconds:F1} s");
        }

        if (check)
        {
            var differences = runs.SelectMany(run => ResultCheck.Differences(run, target)).ToList();
            differences.ForEach(Terminal.Line);
            if (differences.Count > 0)
            {
                throw new ReproduceException(
                    $"{differences.Count} result(s) differ from the saved ones. "
                        + "If that is intended, run 'reproduce' and commit."
                );
            }

            Terminal.Line($"All results agree with the saved ones ({clock.Elapsed.TotalSeconds:F0} s).");
            return;
        }

        await Publisher.Publish(runs, target, inputs, cancellation);
        Terminal.Line($"Done in {clock.Elapsed.TotalSeconds:F0} s. Open {Path.Combine(target.Figures, "index.html")}");
    }
}
