// Builds the libraries that setup.csx loads, if they are missing or older than their source.
{
    System.DateTime Written(string path) => System.IO.File.GetLastWriteTimeUtc(path);
    bool IsSource(string path) => !System.Text.RegularExpressions.Regex.IsMatch(path, @"[\\/](bin|obj)[\\/]");
    IEnumerable<string> Sources() =>
        new[] { "../lib/CbPa", "../lib/CbPa.Notebooks" }
            .Where(System.IO.Directory.Exists)
            .SelectMany(project =>
                System.IO.Directory.EnumerateFiles(project, "*", System.IO.SearchOption.AllDirectories)
            )
            .Concat(
                new[] { "..", "../lib" }.SelectMany(folder => System.IO.Directory.EnumerateFiles(folder, "Directory.*"))
            )
            .Where(IsSource);

    // A build touches this file once it has replaced every library.
    var builtAt = Written("bin/built");
    var exists = System.IO.File.Exists("bin/CbPa.Notebooks.dll");
    var inCheckout = System.IO.Directory.Exists("../lib/CbPa.Notebooks");
    var isStale = inCheckout && (!exists || Sources().Any(source => Written(source) > builtAt));
    var loaded = AppDomain
        .CurrentDomain.GetAssemblies()
        .FirstOrDefault(assembly => assembly.GetName().Name == "CbPa.Notebooks");

    // #!import swallows an exception, and the cell would then get a green tick.
    var cell = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;
    void Fail(string message) => cell.Fail(cell.Command, message: message);

    // The kernel's HTML() would do, but to name its type brings the warning CS1701.
    object Remark(string text) =>
        Activator.CreateInstance(
            Type.GetType("Microsoft.AspNetCore.Html.HtmlString, Microsoft.AspNetCore.Html.Abstractions"),
            $"<p class=\"cbpa-remark\">{text}</p>"
        );
    var show = (string text) =>
        Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.Display(cell, Remark(text), "text/html");

    if (isStale && (loaded is null || !exists))
    {
        var remark = show("Building the CbPa library. The first time takes about a minute.");
        // The analyzers only check the style, and would double the wait.
        const string Build = "build ../lib/CbPa.Notebooks -c Release --disable-build-servers -p:RunAnalyzers=false";
        try
        {
            using var build = System.Diagnostics.Process.Start(
                new System.Diagnostics.ProcessStartInfo("dotnet", Build) { RedirectStandardOutput = true }
            );
            var log = build.StandardOutput.ReadToEnd();
            build.WaitForExit();
            var isReplaced = Written("bin/built") != builtAt;
            remark.Update(Remark(build.ExitCode == 0 && isReplaced ? "The CbPa library is built." : ""));
            if (build.ExitCode != 0)
            {
                Fail(
                    $"The build failed. In the project's top folder, run: dotnet build lib/CbPa.Notebooks -c Release\n{log}"
                );
            }
            else if (!isReplaced)
            {
                Fail(
                    "The old library in the folder 'bin' could not be replaced, most likely because another notebook's kernel has it open. Stop that kernel, and restart this one."
                );
            }
        }
        catch (System.ComponentModel.Win32Exception)
        {
            remark.Update(Remark(""));
            Fail("The build could not start. Install the .NET 10 SDK, and put dotnet on the PATH.");
        }
    }
    else if (!exists)
    {
        Fail(
            "The CbPa library is missing from the folder 'bin' beside this notebook. In the folder above, run: cbpa reproduce"
        );
    }
    else if (isStale && loaded.Location == System.IO.Path.GetFullPath("bin/CbPa.Notebooks.dll"))
    {
        show("The library's source has changed since this kernel loaded it. Restart the kernel to use the new code.");
    }
}
