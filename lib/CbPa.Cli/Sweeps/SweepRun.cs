using System.Text;
using CbPa.Notebooks;

namespace CbPa.Cli;

/// <summary>
/// Runs the points of a sweep. Each row is put somewhere safe as soon as it is known: on standard output, or in a
/// partial file beside the target.
/// </summary>
/// <param name="scenario">The scenario that the axes change.</param>
/// <param name="axes">The axes.</param>
/// <param name="part">Which piece of the grid to run, counted from 0.</param>
/// <param name="path">The CSV file to write. Null means standard output.</param>
/// <param name="options">Threads, progress and cancellation.</param>
internal sealed class SweepRun(
    Scenario scenario,
    Vary[] axes,
    (int Index, int Count) part,
    string? path,
    RunOptions options
)
{
    private const int MostNotes = 8;

    private readonly List<SweepPoint> points = SweepPoint.Grid(scenario, axes, part, options.FinishesBounds);

    /// <summary>Returns the exit code.</summary>
    public int Run()
    {
        RefuseToReplaceOtherParts();
        using var partial =
            path is null || AtomicFile.IsDevice(path) ? null : new PartialFile($"{path}.{WorkHash()}.partial");
        try
        {
            var rows = RunPoints(partial);
            PrintNotes(rows);
            var failed = points.Count - rows.Count;
            if (failed > 0)
            {
                Terminal.Line($"cbpa: {failed} of {points.Count} points failed. Correct them, or leave them out.");
                return 1;
            }

            Finish(rows, partial);
            return 0;
        }
        finally
        {
            if (partial is { Count: > 0 } && File.Exists(partial.FilePath))
            {
                Terminal.Line(
                    $"{partial.Count} finished point(s) are kept in {partial.FilePath}. "
                        + "A sweep with the same scenario, keys and --out uses them again."
                );
            }
        }
    }

    private List<(SweepPoint Point, SweepRow Row)> RunPoints(PartialFile? partial)
    {
        var kept = points.ConvertAll(point => partial?.Find(point.Name));
        var job = new Job([.. points.Where((_, index) => kept[index] is null).Select(point => point.Model)], options);
        if (kept.Count(row => row is not null) is > 0 and var count)
        {
            Terminal.Line($"Going on from {count} of {points.Count} points in {partial!.FilePath}.");
        }

        var rows = new List<(SweepPoint, SweepRow)>();
        foreach (var (point, earlier) in points.Zip(kept))
        {
            if ((earlier ?? RowOrMessage(point, job)) is not { } row)
            {
                continue;
            }

            if (path is null)
            {
                Terminal.Status("");
                Console.Write($"{(rows is [] ? row.Header + "\n" : "")}{row.Cells}\n");
            }
            else if (earlier is null)
            {
                partial?.Add(point.Name, row);
            }

            rows.Add((point, row));
        }

        return rows;
    }

    private SweepRow? RowOrMessage(SweepPoint point, Job job)
    {
        try
        {
            var result = point.Run(job);
            var frame = new Sweep(axes, [(point.Values, result)]).ToFrame();

            // All points must have the same columns, and stillAlivePercent says as much as those of the limits.
            var columns = frame.ColumnKeys.Where(name => !name.EndsWith(Table.LimitSuffix, StringComparison.Ordinal));
            var lines = Csv.Of(frame.Columns[columns]).Split('\n');
            return new(lines[0], lines[1], result.Notes);
        }
        catch (InputException error)
        {
            Terminal.Line($"cbpa: {error.Message}");
            return null;
        }
    }

    private static void PrintNotes(List<(SweepPoint Point, SweepRow Row)> rows)
    {
        var notes = CaseNotes.OfPoints(rows.ConvertAll(one => (one.Point.Name, one.Row.Notes))).ToList();
        notes.Take(MostNotes).ToList().ForEach(Terminal.Line);
        if (notes.Count > MostNotes)
        {
            Terminal.Line($"There are {notes.Count - MostNotes} more notes. 'cbpa run' prints all those of one point.");
        }
    }

    private void Finish(List<(SweepPoint Point, SweepRow Row)> rows, PartialFile? partial)
    {
        if (path is null)
        {
            return;
        }

        // Another part may have finished since this one began.
        RefuseToReplaceOtherParts();
        var lines = rows.Select(one => one.Row.Cells).Prepend(rows[0].Row.Header);
        AtomicFile.Write(path, string.Concat(lines.Select(line => line + "\n")));

        // The file stays if it also has points that this sweep left out.
        if (partial?.Count <= points.DistinctBy(point => point.Name).Count())
        {
            partial.Delete();
        }
    }

    private void RefuseToReplaceOtherParts()
    {
        if (path is not null && part.Count > 1)
        {
            OtherParts.RefuseToReplace(path, axes, points);
        }
    }

    // All that a row depends on besides its point: the very build, and the scenario with its tables.
    // Parts that run at the same time must not share a file, so the part counts too.
    private string WorkHash()
    {
        using var stream = new MemoryStream();
        ScenarioJson.Save(scenario, stream);
        object[] rest =
        [
            typeof(Sweep).Module.ModuleVersionId,
            typeof(Csv).Module.ModuleVersionId,
            options.FinishesBounds,
            part,
            .. axes.Select(axis => axis.Key),
        ];
        stream.Write(Encoding.UTF8.GetBytes(string.Join('\n', rest)));
        return PartialFile.Hash(stream.ToArray());
    }
}
