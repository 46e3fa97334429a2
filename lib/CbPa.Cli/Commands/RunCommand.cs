using System.CommandLine;
using System.Text;
using CbPa.Notebooks;

namespace CbPa.Cli;

internal static class RunCommand
{
    private static readonly Option<bool> AsJson = new("--json")
    {
        Description = "Print one JSON object in place of the summary.",
    };

    private static readonly Option<string> Output = new("--out")
    {
        Description = "Also save result.json, clusters.csv and curves.csv in this folder.",
        HelpName = "DIR",
    };

    private static readonly Option<bool> WithNodes = new("--nodes")
    {
        Description = "With --out, also save nodes.csv: every node of every run, as it is before slot 0.",
    };

    public static Command Create()
    {
        var command = new Command("run", "Run a scenario file.")
        {
            ScenarioArguments.File,
            AsJson,
            ScenarioArguments.Bound,
            ScenarioArguments.Threads,
            Output,
            WithNodes,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private static void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var (folder, withNodes) = (parsed.GetValue(Output), parsed.GetValue(WithNodes));
        if (withNodes && folder is null)
        {
            throw new InputException($"--nodes writes a file, so it needs --out DIR.");
        }

        string[] names =
        [
            "result.json",
            "clusters.csv",
            "curves.csv",
            .. withNodes ? ["nodes.csv"] : Array.Empty<string>(),
        ];
        var paths = folder is null ? [] : Array.ConvertAll(names, name => Path.Combine(folder, name));
        var scenario = ScenarioArguments.Load(parsed, paths);
        var nodes = withNodes ? DrawnNodes.Rows(scenario, cancellation) : [];
        var result = Experiment.Run(scenario, ScenarioArguments.Options(parsed, cancellation)).WithoutPendingBounds;
        if (paths is not [])
        {
            Save(result, nodes, paths, cancellation);
        }

        if (parsed.GetValue(AsJson))
        {
            using var stdout = Console.OpenStandardOutput();
            ResultFile.Write(result, stdout, whole: false);
        }
        else
        {
            Console.WriteLine(result.Summary());
        }

        foreach (var note in result.Notes)
        {
            Terminal.Line($"Note: {note}");
        }
    }

    private static void Save(
        Result result,
        IEnumerable<object?[]> nodes,
        string[] paths,
        CancellationToken cancellation
    )
    {
        // Row by row rather than through a frame, which for a million runs would need more memory than the runs did.
        var rows = result.Clusters.Select(cluster =>
        {
            cancellation.ThrowIfCancellationRequested();
            return OutcomeColumn.All.Select(column => column.Cell(cluster));
        });
        var curves = Csv.Of(
            result
                .Curves.Select(point => new
                {
                    slot = point.Slot,
                    clustersLeftPercent = point.SurvivingPercent,
                    nodesAlivePercent = point.AlivePercent,
                    snr = point.Snr,
                    bitsPerSecondPerHz = point.BitRate,
                })
                .ToFrame()
        );
        var header = OutcomeColumn.All.Select(column => column.Name);
        Action<Stream>[] writers =
        [
            stream => ResultFile.Write(result, stream, whole: true),
            stream => Csv.Write(stream, header, rows),
            stream => stream.Write(Encoding.UTF8.GetBytes(curves)),
            stream => Csv.Write(stream, DrawnNodes.Columns, nodes, isWhole: _ => true),
        ];

        // Without --nodes there is no path for the last writer.
        AtomicFile.WriteAll([.. paths.Zip(writers)], cancellation);
    }
}
