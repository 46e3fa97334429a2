using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using CbPa.Notebooks;

namespace CbPa.Cli;

/// <summary>
/// Installs the pinned .NET Interactive kernel for Jupyter. The kernel's own installer needs Python, and opens a port
/// to the whole network. This one keeps everything in one folder, so deleting that folder removes the kernel.
/// </summary>
internal static class JupyterKernel
{
    private const string Package = "Microsoft.dotnet-interactive";

    private static string Version =>
        typeof(JupyterKernel)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == "KernelVersion")
            .Value!;

    /// <summary>Returns a sentence that says what was done.</summary>
    public static async Task<string> Install(UserFolders folders, CancellationToken cancellation)
    {
        var folder = Path.GetFullPath(Path.Combine(folders.JupyterData, "kernels", ".net-csharp"));
        var specPath = Path.Combine(folder, "kernel.json");
        var toolFolder = Path.Combine(folder, Version);
        var program = Path.Combine(toolFolder, "dotnet-interactive" + (OperatingSystem.IsWindows() ? ".exe" : ""));
        var spec = SpecFor(program);
        if (File.Exists(specPath) && File.ReadAllText(specPath) != spec)
        {
            throw new IOException(
                $"{specPath} describes another C# kernel, and is left as it is. "
                    + "To replace that kernel, delete its folder and run setup again."
            );
        }

        if (File.Exists(specPath) && File.Exists(program))
        {
            return $"nothing to change, because kernel {Version} is in {folder}.";
        }

        Terminal.Status("Fetching the kernel");
        Directory.CreateDirectory(folder);
        string[] install = ["tool", "install", Package, "--version", Version, "--tool-path", toolFolder];
        await ExternalProgram.Run("dotnet", folder, install, cancellation);
        Terminal.Status("");
        AtomicFile.Write(specPath, spec);
        return $"installed kernel {Version} in {folder}. Its name is '.NET (C#)'.";
    }

    private static string SpecFor(string program)
    {
        // The kernel's launcher finds .NET by itself only in the system's usual place.
        var dotnetRoot = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        var spec = new JsonObject
        {
            ["argv"] = new JsonArray(
                program,
                "jupyter",
                "--default-kernel",
                "csharp",
                "{connection_file}",
                "--http-local-only",
                "--http-port-range",
                "2048-3000"
            ),
            ["env"] = new JsonObject { ["DOTNET_ROOT"] = dotnetRoot },
            ["display_name"] = ".NET (C#)",
            ["language"] = "C#",
        };
        return spec.ToJsonString(new() { WriteIndented = true }) + "\n";
    }
}
