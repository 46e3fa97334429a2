using System.CommandLine;

namespace CbPa.Cli;

internal static class LabCommand
{
    // A browser keeps a student's edits under the address, so the port must be the same tomorrow.
    private const int UsualPort = 8642;

    public static Command Create()
    {
        var output = new Option<string>("--out")
        {
            Description = "Write the lab into this folder, for any static web host, instead of serving it.",
            HelpName = "DIR",
        };
        var noSolutions = new Option<bool>("--no-solutions") { Description = "Leave out the worked solutions." };
        var port = new Option<int>("--port")
        {
            Description = "The port on which to serve it.",
            HelpName = "N",
            DefaultValueFactory = _ => UsualPort,
        };
        var command = new Command("lab", "Build the lab, which runs the notebooks in a browser, and serve it here.")
        {
            output, noSolutions, port,
        };
        command.SetAction((parsed, cancellation) => parsed.GetValue(output) is { } folder
            ? Write(folder, !parsed.GetValue(noSolutions), cancellation)
            : Serve(parsed.GetValue(port), !parsed.GetValue(noSolutions), cancellation));
        return command;
    }

    private static async Task Write(string path, bool withSolutions, CancellationToken cancellation)
    {
        var folder = new LabFolder(path);
        folder.Write(await LabBuild.Run(ProjectFolder.FindCheckout(), withSolutions, cancellation));
        Terminal.Line($"Wrote the lab to {folder.Root}. Put that folder on any static web host.");
    }

    private static async Task Serve(int port, bool withSolutions, CancellationToken cancellation)
    {
        using var server = new LabServer(port);
        var site = await LabBuild.Run(ProjectFolder.FindCheckout(), withSolutions, cancellation);
        Console.WriteLine(server.Address);
        Terminal.Line("Open that address in a browser on this computer. Ctrl+C ends the lab.");
        await server.Serve(site.GetValueOrDefault, cancellation);
    }
}
