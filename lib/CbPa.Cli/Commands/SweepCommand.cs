using System.CommandLine;

namespace CbPa.Cli;

internal static class SweepCommand
{
    private static readonly Option<string[]> Axes = new("--vary")
    {
        Description =
            "A key and its values, as in levels=2,4,8 or nodes=50:200:25 (from:to:step); "
            + "or 'reading', for the paper's 32. Give it once for each axis.",
        HelpName = "KEY=VALUES",
        Required = true,
    };

    private static readonly Option<string> Part = new("--part")
    {
        Description = "Run only part I of N, counted from 1, as in a job array.",
        HelpName = "I/N",
    };

    private static readonly Option<string> Output = new("--out")
    {
        Description = "Write the CSV to this file in place of standard output.",
        HelpName = "CSV",
    };

    public static Command Create()
    {
        var command = new Command("sweep", "Run a scenario over a grid of values, and give a CSV row for each point.")
        {
            ScenarioArguments.File,
            Axes,
            Part,
            ScenarioArguments.Bound,
            ScenarioArguments.Threads,
            Output,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private static int Run(ParseResult parsed, CancellationToken cancellation)
    {
        // Opened by its name, a redirected standard output would get a second position in its file.
        var path = parsed.GetValue(Output) is not "/dev/stdout" and var given ? given : null;
        var axes = Array.ConvertAll(parsed.GetRequiredValue(Axes), AxisArgument.Parse);
        var scenario = ScenarioArguments.Load(parsed, path is null ? [] : [path]);
        var part = ParsePart(parsed.GetValue(Part) ?? "1/1");
        return new SweepRun(scenario, axes, part, path, ScenarioArguments.Options(parsed, cancellation)).Run();
    }

    private static (int Index, int Count) ParsePart(string text)
    {
        if (
            text.Split('/') is [var first, var second]
            && int.TryParse(first, out var index)
            && int.TryParse(second, out var count)
            && index >= 1
            && index <= count
        )
        {
            return (index - 1, count);
        }

        throw new InputException($"--part takes I/N with I from 1 to N, as in 3/20, not '{text}'.");
    }
}
