// Builds the libraries that setup.csx loads, if they are missing or older than their source.
{
    var library = new System.IO.FileInfo("bin/CbPa.Notebooks.dll");
    var models = new System.IO.FileInfo("bin/CbPa.dll");
    var inCheckout = System.IO.Directory.Exists("../lib/CbPa.Notebooks");
    var loaded = AppDomain.CurrentDomain.GetAssemblies().Any(assembly => assembly.GetName().Name == "CbPa.Notebooks");
    bool IsOlderThan(System.IO.FileInfo built, string project) => !built.Exists || System.IO.Directory
        .EnumerateFiles($"../lib/{project}", "*.cs", System.IO.SearchOption.AllDirectories)
        .Any(source => !source.Replace('\\', '/').Contains("/obj/") && System.IO.File.GetLastWriteTimeUtc(source) > built.LastWriteTimeUtc);

    if (inCheckout && (!library.Exists || !loaded && (IsOlderThan(library, "CbPa.Notebooks") || IsOlderThan(models, "CbPa"))))
    {
        Console.WriteLine("Building the CbPa library. The first time takes about a minute.");
        var start = new System.Diagnostics.ProcessStartInfo("dotnet", "build ../lib/CbPa.Notebooks -c Release --disable-build-servers") { RedirectStandardOutput = true };
        using var build = System.Diagnostics.Process.Start(start);
        var log = build.StandardOutput.ReadToEnd();
        build.WaitForExit();
        if (build.ExitCode != 0)
        {
            throw new Exception($"The build failed. In the project's top folder, run: dotnet build lib/CbPa.Notebooks -c Release\n{log}");
        }
    }
    else if (!library.Exists)
    {
        throw new Exception("The CbPa library is missing from the folder 'bin' beside this notebook. In the folder above, run: cbpa reproduce");
    }
}
