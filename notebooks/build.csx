// Builds the libraries that setup.csx loads, if they are missing or older than their source.

static class LibraryBuild
{
    public const string Project = "../lib/CbPa.Notebooks";

    // The kernel's HTML() would do, but to name its type brings the warning CS1701.
    public static object Remark(string text)
    {
        var html = Type.GetType("Microsoft.AspNetCore.Html.HtmlString, Microsoft.AspNetCore.Html.Abstractions");
        return Activator.CreateInstance(html, $"<p class=\"cbpa-remark\">{text}</p>");
    }

    // A build touches this file once it has replaced every library.
    static DateTime BuiltAt() => System.IO.File.GetLastWriteTimeUtc("bin/built");

    public static bool SourceIsNewer()
    {
        var sources = new List<string>();
        foreach (var project in new[] { "../lib/CbPa", Project }.Where(System.IO.Directory.Exists))
        {
            sources.AddRange(System.IO.Directory.GetFiles(project, "*", System.IO.SearchOption.AllDirectories));
        }

        sources.RemoveAll(path => System.Text.RegularExpressions.Regex.IsMatch(path, @"[\\/](bin|obj)[\\/]"));
        sources.AddRange(System.IO.Directory.GetFiles("..", "Directory.*"));
        sources.AddRange(System.IO.Directory.GetFiles("../lib", "Directory.*"));
        return sources.Max(System.IO.File.GetLastWriteTimeUtc) > BuiltAt();
    }

    // Returns what went wrong, or null.
    public static string Run()
    {
        // The analyzers only check the style, and would double the wait.
        var arguments = $"build {Project} -c Release --disable-build-servers -m:1 -p:RunAnalyzers=false";
        var start = new System.Diagnostics.ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true };

        // The compiler runs too briefly to repay the work of optimising its own code again.
        start.Environment["DOTNET_TieredPGO"] = "0";
        start.Environment["DOTNET_TC_CallCountThreshold"] = "4000";
        var before = BuiltAt();
        try
        {
            using var build = System.Diagnostics.Process.Start(start);
            var log = build.StandardOutput.ReadToEnd();
            build.WaitForExit();
            if (build.ExitCode != 0)
            {
                return "The build failed. In the project's top folder, run: "
                    + $"dotnet build lib/CbPa.Notebooks -c Release\n{log}";
            }
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return "The build could not start. Install the .NET 10 SDK, and put dotnet on the PATH.";
        }

        if (BuiltAt() == before)
        {
            return "The old library in the folder 'bin' could not be replaced, most likely because another "
                + "notebook's kernel has it open. Stop that kernel, and restart this one.";
        }

        return null;
    }
}

// The braces keep these names out of the notebook.
{
    const string Library = "bin/CbPa.Notebooks.dll";
    var cell = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;

    // #!import swallows an exception, and the cell would then get a green tick.
    void Fail(string message) => cell.Fail(cell.Command, message: message);

    var show = (string text) =>
        Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.Display(
            cell,
            LibraryBuild.Remark(text),
            "text/html"
        );

    var exists = System.IO.File.Exists(Library);
    var isStale = System.IO.Directory.Exists(LibraryBuild.Project) && (!exists || LibraryBuild.SourceIsNewer());
    var assemblies = AppDomain.CurrentDomain.GetAssemblies();
    var loaded = assemblies.FirstOrDefault(assembly => assembly.GetName().Name == "CbPa.Notebooks");
    if (isStale && (loaded is null || !exists))
    {
        var remark = show("Building the CbPa library. The first time takes about half a minute.");
        var failure = LibraryBuild.Run();
        remark.Update(LibraryBuild.Remark(failure is null ? "The CbPa library is built." : ""));
        if (failure is not null)
        {
            Fail(failure);
        }
    }
    else if (!exists)
    {
        Fail("The CbPa library is missing from the folder 'bin' beside this notebook. In its folder, run: cbpa setup");
    }
    else if (isStale && loaded.Location == System.IO.Path.GetFullPath(Library))
    {
        show("The library's source has changed since this kernel loaded it. Restart the kernel to use the new code.");
    }
}
