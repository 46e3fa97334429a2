namespace CbPa.Cli;

/// <summary>Provides the copies of the libraries that the notebooks load from <c>notebooks/bin</c>.</summary>
internal static class NotebookLibrary
{
    /// <summary>Returns a sentence that says what was done.</summary>
    public static async Task<string> Prepare(CancellationToken cancellation)
    {
        if (ProjectFolder.FindOwn() is not { } project)
        {
            return "nothing to build, because this is no project folder. 'cbpa reproduce --out DIR' makes one.";
        }

        var folder = Path.Combine(project.Notebooks, "bin");
        if (!project.IsCheckout)
        {
            ProjectCopy.Fill(project, project);
            return $"copied to {folder}.";
        }

        // The build touches this file once it has replaced every library.
        var stamp = Path.Combine(folder, "built");
        var before = File.GetLastWriteTimeUtc(stamp);
        Terminal.Status("Building the library");
        string[] build = ["build", "lib/CbPa.Notebooks", "-c", "Release", "--disable-build-servers"];
        await ExternalProgram.Run("dotnet", project.Root, [.. build, "-p:RunAnalyzers=false"], cancellation);
        Terminal.Status("");
        return File.GetLastWriteTimeUtc(stamp) != before
            ? $"built, and up to date in {folder}."
            : throw new IOException(
                $"The files in {folder} could not be replaced. Stop the kernels that have them open, and try again."
            );
    }
}
