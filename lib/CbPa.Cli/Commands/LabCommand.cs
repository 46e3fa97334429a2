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
        var plain = new Option<bool>("--plain")
        {
            Description = "Build quickly a lab that simulates slowly, even if wasm-tools is installed.",
        };
        var port = new Option<int>("--port")
        {
            Description = "The port on which to serve it.",
            HelpName = "N",
            DefaultValueFactory = _ => UsualPort,
        };
        var command = new Command("lab", "Build the lab, which runs the notebooks in a browser, and serve it here.")
        {
            output,
            noSolutions,
            plain,
            port,
        };
        command.SetAction(
            (parsed, cancellation) =>
            {
                Task<Dictionary<string, byte[]>> Build() =>
                    LabBuild.Run(
                        ProjectFolder.FindCheckout(),
                        !parsed.GetValue(noSolutions),
                        parsed.GetValue(plain),
                        cancellation
                    );
                return parsed.GetValue(output) is { } folder
                    ? Write(folder, Build)
                    : Serve(parsed.GetValue(port), Build, cancellation);
            }
        );
        return command;
    }

    private static async Task Write(string path, Func<Task<Dictionary<string, byte[]>>> build)
    {
        var folder = new LabFolder(path);
        folder.Write(await build());
        Terminal.Line($"Wrote the lab to {folder.Root}. Put that folder on any static web host.");
    }

    private static async Task Serve(
        int port,
        Func<Task<Dictionary<string, byte[]>>> build,
        CancellationToken cancellation
    )
    {
        using var server = new LabServer(port);
        var site = await build();
        Console.WriteLine(server.Address);
        Terminal.Line("Open that address in a browser on this computer. Ctrl+C ends the lab.");
        await server.Serve(site.GetValueOrDefault, cancellation);
    }
}
