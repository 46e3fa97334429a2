using System.Diagnostics;

namespace CbPa.Cli;

internal static class ExternalProgram
{
    /// <summary>Runs a program to its end, and returns what it printed.</summary>
    public static async Task<string> Run(
        string program,
        string folder,
        string[] arguments,
        CancellationToken cancellation
    )
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        var error = process.StandardError.ReadToEndAsync(CancellationToken.None);
        await process.WaitForExitAsync(CancellationToken.None);
        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode == 0
            ? await output
            : throw new IOException($"'{program} {string.Join(' ', arguments)}' failed:\n{await output}{await error}");
    }
}
