using System.ComponentModel;
using System.Diagnostics;
using CbPa.Notebooks;

namespace CbPa.Cli;

/// <summary>Makes the files of the lab, by their paths in the site, from a checkout.</summary>
internal static class LabBuild
{
    private const string NodeAdvice = "Building the lab needs Node.js 20.19 or later, with npm, on the PATH. "
        + "Install it from nodejs.org. Students need only a browser.";

    public static async Task<Dictionary<string, byte[]>> Run(
        ProjectFolder project, bool withSolutions, CancellationToken cancellation)
    {
        var work = Directory.CreateTempSubdirectory("cbpa-lab-");
        try
        {
            var (page, published) = (Path.Combine(work.FullName, "page"), Path.Combine(work.FullName, "published"));
            await RequireNode(project.Lab, cancellation);
            Terminal.Line("Building the lab. The first time needs the network, and takes about a minute.");
            await Npm(project.Lab, ["ci", "--include=dev", "--ignore-scripts", "--prefer-offline"], cancellation);
            await Npm(project.Lab, ["run", "build", "--", page], cancellation);
            string[] publish = ["publish", "-c", "Release", "-o", published, "--disable-build-servers"];
            await Start("dotnet", project.Lab, publish, cancellation);

            var site = LabCourse.Of(project, withSolutions);
            site[FigurePage.ScriptName] = FigurePage.Script();
            foreach (var path in Directory.EnumerateFiles(page))
            {
                site[Path.GetFileName(path)] = File.ReadAllBytes(path);
            }

            foreach (var path in Directory.EnumerateFiles(Path.Combine(published, "wwwroot", "_framework")))
            {
                var (name, bytes) = ($"runtime/{Path.GetFileName(path)}", File.ReadAllBytes(path));
                var isPacked = Path.GetExtension(path) == ".wasm";
                site[isPacked ? name + ".gz" : name] = isPacked ? Gzip.Pack(bytes) : bytes;
            }

            var bundled = await Npm(project.Lab, ["ls", "--omit=dev", "--all", "--parseable"], cancellation);
            site[LabNotices.Name] = LabNotices.Of(project, published, bundled);

            // Without this GitHub Pages would turn the manual's Markdown into pages of its own.
            site[".nojekyll"] = [];
            site[LabManifest.Name] = LabManifest.Of(site);
            cancellation.ThrowIfCancellationRequested();
            return site;
        }
        finally
        {
            work.Delete(recursive: true);
        }
    }

    private static async Task RequireNode(string folder, CancellationToken cancellation)
    {
        try
        {
            var version = await Start("node", folder, ["--print", "process.versions.node"], cancellation);
            if (Version.TryParse(version, out var found) && found < new Version(20, 19))
            {
                throw new InputException($"This is Node.js {found}. {NodeAdvice}");
            }

            await Npm(folder, ["--version"], cancellation);
        }
        catch (Exception error) when (error is Win32Exception or IOException)
        {
            throw new InputException($"{NodeAdvice}", error);
        }
    }

    // On Windows npm is a batch file, which only the shell can start.
    private static Task<string> Npm(string folder, string[] arguments, CancellationToken cancellation) =>
        OperatingSystem.IsWindows()
            ? Start("cmd", folder, ["/c", "npm", .. arguments], cancellation)
            : Start("npm", folder, arguments, cancellation);

    private static async Task<string> Start(
        string program, string folder, string[] arguments, CancellationToken cancellation)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        var error = process.StandardError.ReadToEndAsync(CancellationToken.None);
        await process.WaitForExitAsync(CancellationToken.None);
        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode == 0 ? await output
            : throw new IOException($"'{program} {string.Join(' ', arguments)}' failed:\n{await output}{await error}");
    }
}
