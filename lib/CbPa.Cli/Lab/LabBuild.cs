using System.ComponentModel;
using CbPa.Notebooks;

namespace CbPa.Cli;

/// <summary>Makes the files of the lab, by their paths in the site, from a checkout.</summary>
internal static class LabBuild
{
    private const string NodeAdvice =
        "Building the lab needs Node.js 20.19 or later, with npm, on the PATH. "
        + "Install it from nodejs.org. Students need only a browser.";

    public static async Task<Dictionary<string, byte[]>> Run(
        ProjectFolder project,
        bool withSolutions,
        bool isPlain,
        CancellationToken cancellation
    )
    {
        var work = Directory.CreateTempSubdirectory("cbpa-lab-");
        try
        {
            var (page, published) = (Path.Combine(work.FullName, "page"), Path.Combine(work.FullName, "published"));
            await RequireNode(project.Lab, cancellation);
            Terminal.Line("Building the lab. The first time needs the network.");
            await Npm(project.Lab, ["ci", "--include=dev", "--ignore-scripts", "--prefer-offline"], cancellation);
            await Npm(project.Lab, ["run", "build", "--", page], cancellation);
            await LabRuntime.Publish(project, work.FullName, published, isPlain, cancellation);

            var site = LabCourse.Of(project, withSolutions);
            foreach (var path in LabCourse.LeftOut(project, site.Keys))
            {
                Terminal.Line($"{path} is not published, because no notebook names it. To publish it, link to it.");
            }

            site[FigurePage.ScriptName] = FigurePage.Script();
            foreach (var path in Directory.EnumerateFiles(page))
            {
                site[Path.GetFileName(path)] = File.ReadAllBytes(path);
            }

            var framework = LabRuntime.Framework(published);
            foreach (var path in Directory.EnumerateFiles(framework, "*", SearchOption.AllDirectories))
            {
                var name = $"runtime/{Path.GetRelativePath(framework, path).Replace('\\', '/')}";
                var bytes = File.ReadAllBytes(path);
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
            var version = await ExternalProgram.Run("node", folder, ["--print", "process.versions.node"], cancellation);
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
            ? ExternalProgram.Run("cmd", folder, ["/c", "npm", .. arguments], cancellation)
            : ExternalProgram.Run("npm", folder, arguments, cancellation);
}
