using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CbPa.Notebooks;

namespace CbPa.Cli;

/// <summary>
/// Compares a fresh run with the saved CSV files, and with the tables and sentences saved in the notebook.
/// </summary>
internal static partial class ResultCheck
{
    /// <summary>One unit in the sixth digit, which is the last one written.</summary>
    private const double Tolerance = 1.01e-5;

    public static IEnumerable<string> Differences(NotebookRun run, ProjectFolder project)
    {
        foreach (var item in run.Saved)
        {
            var path = project.ResultPath(item.Name);
            if (
                (File.Exists(path) ? FirstDifference(TextFile.Read(path), item.Csv) : "it is missing") is { } difference
            )
            {
                yield return $"data/results/{item.Name}.csv: {difference}";
            }
        }

        foreach (var (index, cell) in run.File.Cells.Index())
        {
            var fresh = run.Outputs.Where(shown => shown.Cell == cell).Select(shown => shown.Output);
            if (FirstDifference(Text(NotebookFile.OutputsOf(cell)), Text(fresh)) is { } difference)
            {
                yield return $"{run.File.Name}, output of cell {index + 1}: {difference}";
            }
        }
    }

    public static string? FirstDifference(string saved, string fresh)
    {
        string[] before = saved.Split('\n'),
            after = fresh.Split('\n');
        var line = before.Zip(after).TakeWhile(pair => Agree(pair.First, pair.Second)).Count();
        static string Quote(string[] lines, int line) =>
            line < lines.Length ? $"'{Tags().Replace(lines[line], " ").Trim()}'" : "absent";
        return line == before.Length && line == after.Length
            ? null
            : $"line {line + 1} was {Quote(before, line)} and is now {Quote(after, line)}";
    }

    /// <summary>
    /// The results among a cell's outputs. What an editor adds, and what differs from run to run, is none.
    /// </summary>
    public static string Text(IEnumerable<JsonObject?> outputs) =>
        string.Join(
            '\n',
            outputs.SelectMany(Texts).Where(text => text.Trim().Length > 0 && !Incidental().IsMatch(text))
        );

    // A live exploration holds in one output what reproduce saves as several.
    private static IEnumerable<string> Texts(JsonObject? output)
    {
        var data = output?["data"];
        var text = NotebookFile.Join(
            output?["text"] ?? data?["text/html"] ?? data?["text/plain"] ?? data?.AsObject().FirstOrDefault().Value
        );
        var isPicture = output is null || output["metadata"]?["cbpa"] is not null;
        var parts = ExploredPart().Matches(text).Select(part => part.Groups[1].Value).DefaultIfEmpty(text);
        return parts.Select(part =>
            isPicture || part.Contains(LiveChart.FigureClass, StringComparison.Ordinal)
                ? "(a figure)"
                : part.TrimEnd('\n')
        );
    }

    // Splitting at a captured pattern puts the numbers at the odd places.
    private static bool Agree(string saved, string fresh)
    {
        string[] before = Number().Split(saved),
            after = Number().Split(fresh);
        static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);
        bool AgreeAt(int i) => before[i] == after[i] || (i % 2 == 1 && Close(Parse(before[i]), Parse(after[i])));
        return before.Length == after.Length && Enumerable.Range(0, before.Length).All(AgreeAt);
    }

    private static bool Close(double a, double b) =>
        Math.Abs(a - b) <= Tolerance * Math.Max(Math.Abs(a), Math.Abs(b)) + 1e-12;

    [GeneratedRegex(@"(-?[0-9]+(?:\.[0-9]+)?(?:E[-+]?[0-9]+)?)")]
    private static partial Regex Number();

    [GeneratedRegex(
        $"dotnet-interactive-this-cell|{OutputFolder.RemarkClass}|^<p class=\"{Caption.Class}|^<progress |^Wall time: "
            + @"|<strong>(Install|Restore)|^\s*(\(.*\): )?warning CS"
    )]
    private static partial Regex Incidental();

    [GeneratedRegex($"{KernelExplore.PartStart}(.*?){KernelExplore.PartEnd}", RegexOptions.Singleline)]
    private static partial Regex ExploredPart();

    [GeneratedRegex("(<[^>]*>)+")]
    private static partial Regex Tags();
}
