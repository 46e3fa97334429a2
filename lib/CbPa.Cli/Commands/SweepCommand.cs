using System.CommandLine;
using System.Globalization;
using CbPa.Notebooks;

namespace CbPa.Cli;

internal static class SweepCommand
{
    public static Command Create()
    {
        var vary = new Option<string[]>("--vary")
        {
            Description = "A key and its values, as in levels=2,4,8 or nodes=50:200:25 (from:to:step); or 'reading', for the paper's 32. Give it once for each axis.",
            HelpName = "KEY=VALUES",
            Required = true,
        };
        var part = new Option<string>("--part") { Description = "Run only part I of N, counted from 1, as in a job array.", HelpName = "I/N" };
        var output = new Option<string>("--out") { Description = "Write the CSV to this file in place of standard output.", HelpName = "CSV" };
        var command = new Command("sweep", "Run a scenario over a grid of values, and give a CSV row for each point.")
        {
            ScenarioArguments.File, vary, part, ScenarioArguments.Bound, ScenarioArguments.Threads, output,
        };
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                var path = parsed.GetValue(output);
                if (path is not null)
                {
                    ScenarioArguments.CheckWritable(path);
                }

                var scenarioPath = AtomicFile.Target(parsed.GetRequiredValue(ScenarioArguments.File));
                if (path is not null && AtomicFile.Target(path).Equals(scenarioPath, StringComparison.OrdinalIgnoreCase))
                {
                    throw new InputException($"--out would overwrite the scenario file. Choose another name, such as sweep.csv.");
                }

                Vary[] axes = [.. parsed.GetRequiredValue(vary).Select(Axis)];
                var scenario = ScenarioArguments.Scenario(parsed);
                var piece = Part(parsed.GetValue(part) ?? "1/1");
                Write(Sweep.Run(scenario, axes, piece, ScenarioArguments.Options(parsed, cancellation)), path);
            },
            cancellation));
        return command;
    }

    private static void Write(Sweep sweep, string? path)
    {
        // All parts must have the same columns, and stillAlivePercent says as much as those of the limits.
        var frame = sweep.ToFrame();
        var csv = Csv.Of(frame.Columns[frame.ColumnKeys.Where(name => !name.EndsWith(Table.LimitSuffix, StringComparison.Ordinal))]);
        if (path is null)
        {
            Console.Write(csv);
        }
        else
        {
            AtomicFile.Write(path, csv);
        }

        foreach (var note in sweep.Notes().Take(8))
        {
            Terminal.Line(note);
        }
    }

    private static Vary Axis(string text) => Spelling.Same(text, Vary.Readings.Key) ? Vary.Readings : OfKey(text);

    private static Vary OfKey(string text) => text.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, { Length: > 0 } values]
        ? Vary.Over(key, [.. values.Split(',', StringSplitOptions.TrimEntries).SelectMany(Values).Take(Limits.SweepPoints + 1)])
        : throw new InputException($"--vary takes KEY=VALUES, as in levels=2,4,8, or the word reading; not '{text}'.");

    private static IEnumerable<object?> Values(string text)
    {
        static decimal? Number(string text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
        if (!text.Contains(':', StringComparison.Ordinal))
        {
            return [long.TryParse(text, CultureInfo.InvariantCulture, out var whole) ? whole
                : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? real
                : bool.TryParse(text, out var flag) ? flag
                : Spelling.Same(text, "none") ? null : (object)text];
        }

        // Decimal steps, so that 0:0.3:0.1 ends on 0.3.
        static bool Rises(double from, double to, double step) => from <= to && (to - from) / step < Limits.SweepPoints;
        return text.Split(':').Select(Number).ToList() is [{ } from, { } to, > 0 and var step] && Rises((double)from, (double)to, (double)step)
            ? Enumerable.Range(0, (int)((to - from) / step) + 1).Select(i => (object?)(from + i * step))
            : throw new InputException($"'{text}' is not a range from:to:step that rises in at most {Limits.SweepPoints} steps. Write it as in 50:200:25.");
    }

    private static (int Index, int Count) Part(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out var index) && int.TryParse(second, out var count) && index >= 1 && index <= count
            ? (index - 1, count)
            : throw new InputException($"--part takes I/N with I from 1 to N, as in 3/20, not '{text}'.");
}
