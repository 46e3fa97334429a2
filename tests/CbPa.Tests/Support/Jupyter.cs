using System.ComponentModel;
using System.Text.Json.Nodes;

namespace CbPa.Tests;

/// <summary>The users' kernel. Our own host carries a newer FSharp.Core, so only this one proves a notebook.</summary>
internal static class Jupyter
{
    private static readonly Lazy<bool> Installed = new(() =>
    {
        try
        {
            return Repo.Start("jupyter", ".", ["kernelspec", "list"])
                    .Output.Contains(".net-csharp", StringComparison.Ordinal)
                && Repo.Start("jupyter", ".", ["nbconvert", "--version"]).ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    });

    /// <summary>The installed kernel's <c>kernel.json</c>.</summary>
    public static JsonNode KernelSpec()
    {
        Repo.Needs(Installed.Value, "Jupyter with nbconvert and the .net-csharp kernel");
        var list = Repo.Start("jupyter", ".", ["kernelspec", "list", "--json"]).Succeeded().Output;
        return JsonNode.Parse(list)!["kernelspecs"]![".net-csharp"]!["spec"]!;
    }

    public static Repo.Outcome Try(string folder, string notebook, string output)
    {
        Repo.Needs(Installed.Value, "Jupyter with nbconvert and the .net-csharp kernel");
        string[] arguments =
        [
            "nbconvert",
            "--to",
            "notebook",
            "--execute",
            "--ExecutePreprocessor.kernel_name=.net-csharp",
            "--output",
            output,
            notebook,
        ];
        return Repo.Start("jupyter", folder, arguments);
    }

    public static Repo.Outcome Execute(string folder, string notebook, string output) =>
        Try(folder, notebook, output).Succeeded();
}
