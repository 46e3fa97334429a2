using System.CommandLine;
using CbPa.Notebooks;

namespace CbPa.Cli;

internal static class RunCommand
{
    public static Command Create()
    {
        var json = new Option<bool>("--json") { Description = "Print one JSON object in place of the summary." };
        var output = new Option<string>("--out") { Description = "Also save result.json, clusters.csv and curves.csv in this folder.", HelpName = "DIR" };
        var command = new Command("run", "Run a scenario file.") { ScenarioArguments.File, json, ScenarioArguments.Threads, output };
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                var scenario = ScenarioArguments.Scenario(parsed);
                Run(scenario, ScenarioArguments.Options(parsed, cancellation), parsed.GetValue(json), parsed.GetValue(output));
            },
            cancellation));
        return command;
    }

    private static void Run(Scenario scenario, RunOptions options, bool json, string? folder)
    {
        if (folder is not null)
        {
            ScenarioArguments.CheckWritable(Path.Combine(folder, "result.json"));
        }

        var result = Experiment.Run(scenario, options);
        if (folder is not null)
        {
            Save(result, folder);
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

    private static void Save(Result result, string folder)
    {
        result.Save(Path.Combine(folder, "result.json"));
        // Row by row rather than through a frame, which for a million runs would need more memory than the runs did.
        AtomicFile.Write(Path.Combine(folder, "clusters.csv"), stream => Csv.Write(
            stream,
            ClusterColumns.All.Select(column => column.Name),
            result.Clusters.Select(cluster => ClusterColumns.All.Select(column => column.Cell(cluster)))));
        AtomicFile.Write(Path.Combine(folder, "curves.csv"), Csv.Of(result.Curves.Select(point => new
        {
            slot = point.Slot,
            clustersLeftPercent = point.SurvivingPercent,
            nodesAlivePercent = point.AlivePercent,
            snr = point.Snr,
            bitsPerSecondPerHz = point.BitRate,
        }).ToFrame()));
    }
}
