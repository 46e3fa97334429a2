using System.CommandLine;
using CbPa.Notebooks;

namespace CbPa.Cli;

internal static class SetupCommand
{
    public static Command Create()
    {
        var jupyter = new Option<bool>("--jupyter")
        {
            Description = "Also install the C# kernel for Jupyter, and for VS Code's Jupyter extension.",
        };
        var userFolder = new Option<string>("--vscode-user-folder")
        {
            Description = "The folder of VS Code's settings.json, if it is not in a usual place.",
            HelpName = "DIR",
        };
        var command = new Command("setup", "Prepare this computer for the notebooks. It is safe to run it again.")
        {
            jupyter,
            userFolder,
        };
        command.SetAction(
            (parsed, cancellation) => Setup(parsed.GetValue(jupyter), parsed.GetValue(userFolder), cancellation)
        );
        return command;
    }

    private static async Task<int> Setup(bool withJupyter, string? userFolder, CancellationToken cancellation)
    {
        var folders = UserFolders.Current;
        var storages = ToolManifest.ToPrepare(folders, userFolder, mayGuess: !withJupyter);
        var failures = 0;

        // The steps do not depend on each other, so one that fails does not stop the others.
        async Task Step(string name, Func<Task<string>> work)
        {
            try
            {
                Console.WriteLine($"{name}: {await work()}");
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
            {
                Terminal.Line($"{name}: not finished. {error.Message}");
                failures++;
            }
        }

        foreach (var storage in storages)
        {
            await Step("VS Code", () => Task.FromResult(ToolManifest.Prepare(storage)));
        }

        await Step("Library", () => NotebookLibrary.Prepare(cancellation));
        if (withJupyter)
        {
            await Step("Jupyter", () => JupyterKernel.Install(folders, cancellation));
        }

        return failures == 0 ? 0 : 1;
    }
}
