using System.CommandLine;
using System.Globalization;
using System.Text;
using CbPa.Notebooks;

namespace CbPa.Cli;

internal static class SweepCommand
{
    public static Command Create()
    {
        var vary = new Option<string[]>("--vary")
        {
            Description =
                "A key and its values, as in levels=2,4,8 or nodes=50:200:25 (from:to:step); or 'reading', for the paper's 32. Give it once for each axis.",
            HelpName = "KEY=VALUES",
            Required = true,
        };
        var part = new Option<string>("--part")
        {
            Description = "Run only part I of N, counted from 1, as in a job array.",
            HelpName = "I/N",
        };
        var output = new Option<string>("--out")
        {
            Description = "Write the CSV to this file in place of standard output.",
            HelpName = "CSV",
        };
        var command = new Command("sweep", "Run a scenario over a grid of values, and give a CSV row for each point.")
        {
            ScenarioArguments.File,
            vary,
            part,
            ScenarioArguments.Bound,
            ScenarioArguments.Threads,
            output,
        };
        command.SetAction(
            (parsed, cancellation) =>
                Task.Run(
                    () =>
                    {
                        // Opened by its name, a redirected standard output would get a second position in its file.
                        var path = parsed.GetValue(output) is not "/dev/stdout" and var given ? given : null;
                        Vary[] axes = [.. parsed.GetRequiredValue(vary).Select(Axis)];
                        var scenario = ScenarioArguments.Load(parsed, path is null ? [] : [path]);
                        var options = ScenarioArguments.Options(parsed, cancellation);
                        var points = SweepPoint.Grid(
                            scenario,
                            axes,
                            Part(parsed.GetValue(part) ?? "1/1"),
                            options.FinishesBounds
                        );
                        using var rows = new SweepRows(path, Describe(scenario, axes, points, options));
                        return Run(axes, points, rows, options);
                    },
                    cancellation
                )
        );
        return command;
    }

    private static int Run(Vary[] axes, List<SweepPoint> points, SweepRows rows, RunOptions options)
    {
        var left = points.Index().Where(point => !rows.Has(point.Index)).ToList();
        var job = new Job([.. left.Select(point => point.Item.Model)], options);
        if (rows.Count > 0)
        {
            Terminal.Line($"Going on from {rows.Count} of {points.Count} points in {rows.PartialPath}.");
        }

        var finished = new List<(IReadOnlyList<object?>, Result)>();
        try
        {
            foreach (var (index, point) in left)
            {
                if (ResultOrMessage(point, job) is { } result)
                {
                    finished.Add((point.Values, result));
                    rows.Add(index, CsvOf(new(axes, [finished[^1]])));
                }
            }

            new Sweep(axes, [.. finished]).Notes().Take(8).ToList().ForEach(Terminal.Line);
            if (rows.Count < points.Count)
            {
                Terminal.Line($"cbpa: {points.Count - rows.Count} of {points.Count} points failed.");
                return 1;
            }

            rows.Finish();
            return 0;
        }
        finally
        {
            if (rows.Count > 0 && File.Exists(rows.PartialPath))
            {
                Terminal.Line(
                    $"{rows.Count} finished point(s) are kept in {rows.PartialPath}. The same command goes on from them."
                );
            }
        }
    }

    private static Result? ResultOrMessage(SweepPoint point, Job job)
    {
        try
        {
            return point.Run(job);
        }
        catch (InputException error)
        {
            Terminal.Line($"cbpa: {error.Message}");
            return null;
        }
    }

    // All points must have the same columns, and stillAlivePercent says as much as those of the limits.
    private static string CsvOf(Sweep sweep)
    {
        var frame = sweep.ToFrame();
        return Csv.Of(
            frame.Columns[frame.ColumnKeys.Where(name => !name.EndsWith(Table.LimitSuffix, StringComparison.Ordinal))]
        );
    }

    // All that a row depends on: the very build, the scenario with its tables, and the points.
    private static byte[] Describe(Scenario scenario, Vary[] axes, List<SweepPoint> points, RunOptions options)
    {
        using var stream = new MemoryStream();
        ScenarioJson.Save(scenario, stream);
        object[] rest =
        [
            typeof(Sweep).Module.ModuleVersionId,
            typeof(Csv).Module.ModuleVersionId,
            options.FinishesBounds,
            .. axes.Select(axis => axis.Values.Contains(null)),
            .. points.Select(point => point.Name),
        ];
        stream.Write(Encoding.UTF8.GetBytes(string.Join('\n', rest)));
        return stream.ToArray();
    }

    private static Vary Axis(string text) => Spelling.Same(text, Vary.Readings.Key) ? Vary.Readings : OfKey(text);

    private static Vary OfKey(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, { Length: > 0 } values]
            ? Vary.Over(
                key,
                [.. values.Split(',', StringSplitOptions.TrimEntries).SelectMany(Values).Take(Limits.SweepPoints + 1)]
            )
            : throw new InputException(
                $"--vary takes KEY=VALUES, as in levels=2,4,8, or the word reading; not '{text}'."
            );

    private static IEnumerable<object?> Values(string text)
    {
        static decimal? Number(string text) =>
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
        if (!text.Contains(':', StringComparison.Ordinal))
        {
            return
            [
                long.TryParse(text, CultureInfo.InvariantCulture, out var whole) ? whole
                : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? real
                : bool.TryParse(text, out var flag) ? flag
                : Spelling.Same(text, "none") ? null
                : (object)text,
            ];
        }

        // Decimal steps, so that 0:0.3:0.1 ends on 0.3.
        static bool Rises(double from, double to, double step) => from <= to && (to - from) / step < Limits.SweepPoints;
        return
            text.Split(':').Select(Number).ToList() is [{ } from, { } to, > 0 and var step]
            && Rises((double)from, (double)to, (double)step)
            ? Enumerable.Range(0, (int)((to - from) / step) + 1).Select(i => (object?)(from + i * step))
            : throw new InputException(
                $"'{text}' is not a range from:to:step that rises in at most {Limits.SweepPoints} steps. Write it as in 50:200:25."
            );
    }

    private static (int Index, int Count) Part(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, out var index)
        && int.TryParse(second, out var count)
        && index >= 1
        && index <= count
            ? (index - 1, count)
            : throw new InputException($"--part takes I/N with I from 1 to N, as in 3/20, not '{text}'.");
}
