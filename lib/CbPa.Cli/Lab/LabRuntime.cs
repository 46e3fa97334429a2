namespace CbPa.Cli;

/// <summary>Publishes the lab's C#, compiled ahead of time if the SDK can. See <c>Compiled.targets</c>.</summary>
internal static class LabRuntime
{
    public static async Task Publish(
        ProjectFolder project,
        string work,
        string published,
        bool isPlain,
        CancellationToken cancellation
    )
    {
        Task<string> Run(string program, params string[] arguments) =>
            ExternalProgram.Run(program, project.Lab, arguments, cancellation);
        Task Build(string folder, params string[] properties) =>
            Run("dotnet", ["publish", "-c", "Release", "-o", folder, "--disable-build-servers", .. properties]);

        async Task<bool> HasWorkload()
        {
            var answer = await Run("dotnet", "msbuild", "-getProperty:WasmNativeWorkloadAvailable");
            return answer.TrimEnd().EndsWith("true", StringComparison.Ordinal);
        }

        if (isPlain || !await HasWorkload())
        {
            var withoutFlag = isPlain ? " and leave out --plain" : "";
            Terminal.Line(
                "This lab simulates slowly. "
                    + $"For the fast one, run 'dotnet workload install wasm-tools' once{withoutFlag}."
            );
            await Build(published);
            return;
        }

        Terminal.Line("Compiling the models for the browser, which takes some minutes. --plain skips this.");
        var (recorder, profile) = (Path.Combine(work, "recorder"), Path.Combine(work, "lab.aotprofile"));
        try
        {
            await Build(recorder, "-p:LabBuild=recorder");
            await Run("node", Path.Combine("Compiled", "record.js"), Framework(recorder), profile);
            await Build(published, "-p:LabBuild=compiled", $"-p:LabProfile={profile}");
        }
        catch (IOException error)
        {
            const string Advice =
                "The fast lab could not be built. It rests on private names of the SDK, in Compiled.targets, "
                + "which a newer SDK may have changed. --plain builds the lab without them.";
            throw new IOException($"{error.Message.TrimEnd()}\n{Advice}", error);
        }
    }

    public static string Framework(string published) => Path.Combine(published, "wwwroot", "_framework");
}
