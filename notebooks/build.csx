// Builds the libraries that setup.csx loads, if they are missing or older than their source.
{
    var library = new System.IO.FileInfo("bin/CbPa.Notebooks.dll");
    var models = new System.IO.FileInfo("bin/CbPa.dll");
    var inCheckout = System.IO.Directory.Exists("../lib/CbPa.Notebooks");
    var loaded = AppDomain.CurrentDomain.GetAssemblies().Any(assembly => assembly.GetName().Name == "CbPa.Notebooks");
    bool IsOlderThan(System.IO.FileInfo built, string project) => !built.Exists || System.IO.Directory
        .EnumerateFiles($"../lib/{project}", "*.cs", System.IO.SearchOption.AllDirectories)
        .Any(source => !source.Replace('\\', '/').Contains("/obj/") && System.IO.File.GetLastWriteTimeUtc(source) > built.LastWriteTimeUtc);

    // #!import swallows an exception, and the cell would then get a green tick.
    var cell = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;
    void Fail(string message) => cell.Fail(cell.Command, message: message);

    if (inCheckout && (!library.Exists || !loaded && (IsOlderThan(library, "CbPa.Notebooks") || IsOlderThan(models, "CbPa"))))
    {
        object Remark(string text) => HTML($"<p class=\"cbpa-remark\">{text}</p>");
        var remark = Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.Display(
            cell, Remark("Building the CbPa library. The first time takes about a minute."), "text/html");
        const string Build = "build ../lib/CbPa.Notebooks -c Release --disable-build-servers";
        try
        {
            using var build = System.Diagnostics.Process.Start(new System.Diagnostics.ProcessStartInfo("dotnet", Build) { RedirectStandardOutput = true });
            var log = build.StandardOutput.ReadToEnd();
            build.WaitForExit();
            remark.Update(Remark(build.ExitCode == 0 ? "The CbPa library is built." : ""));
            if (build.ExitCode != 0)
            {
                Fail($"The build failed. In the project's top folder, run: dotnet build lib/CbPa.Notebooks -c Release\n{log}");
            }
        }
        catch (System.ComponentModel.Win32Exception)
        {
            remark.Update(Remark(""));
            Fail("The build could not start. Install the .NET 10 SDK, and put dotnet on the PATH.");
        }
    }
    else if (!library.Exists)
    {
        Fail("The CbPa library is missing from the folder 'bin' beside this notebook. In the folder above, run: cbpa reproduce");
    }
}
