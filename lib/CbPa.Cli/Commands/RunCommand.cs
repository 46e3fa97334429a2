using System.CommandLine;
using System.Text;
using CbPa.Notebooks;

namespace CbPa.Cli;

internal static class RunCommand
{
    private static readonly string[] FileNames = ["result.json", "clusters.csv", "curves.csv"];

    public static Command Create()
    {
        var json = new Option<bool>("--json") { Description = "Print one JSON object in place of the summary." };
        var output = new Option<string>("--out")
        {
            Description = "Also save result.json, clusters.csv and curves.csv in this folder.",
            HelpName = "DIR",
        };
        var command = new Command("run", "Run a scenario file.")
        {
            ScenarioArguments.File,
            json,
            ScenarioArguments.Bound,
            ScenarioArguments.Threads,
            output,
        };
        command.SetAction(
            (parsed, cancellation) =>
                Task.Run(
                    () =>
                    {
                        var folder = parsed.GetValue(output);
                        string[] paths = folder is null
                            ? []
                            : Array.ConvertAll(FileNames, name => Path.Combine(folder, name));
                        Run(
                            ScenarioArguments.Load(parsed, paths),
                            ScenarioArguments.Options(parsed, cancellation),
                            parsed.GetValue(json),
                            paths
                        );
                    },
                    cancellation
                )
        );
        return command;
    }

    private static void Run(Scenario scenario, RunOptions options, bool json, string[] paths)
    {
        var result = Experiment.Run(scenario, options).WithoutPendingBounds;
        if (paths is not [])
        {
            Save(result, paths, options.Cancellation);
        }

        if (json)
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

    private static void Save(Result result, string[] paths, CancellationToken cancellation)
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
        AtomicFile.WriteAll(
            [
                (paths[0], stream => ResultFile.Write(result, stream, whole: true)),
                (paths[1], stream => Csv.Write(stream, header, rows)),
                (paths[2], stream => stream.Write(Encoding.UTF8.GetBytes(curves))),
            ],
            cancellation
        );
    }
}
