using System.ComponentModel;

namespace CbPa.Tests;

/// <summary>Our own host carries a newer FSharp.Core than the users' kernel, so only that kernel proves a notebook.</summary>
public class JupyterTests
{
    private static readonly Lazy<bool> Installed = new(() =>
    {
        try
        {
            return Repo.Start("jupyter", ".", ["kernelspec", "list"]).Output.Contains(".net-csharp", StringComparison.Ordinal)
                && Repo.Start("jupyter", ".", ["nbconvert", "--version"]).ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    });

    [Theory]
    [MemberData(nameof(NotebookTests.Names), MemberType = typeof(NotebookTests))]
    public void RunsUnchangedInTheUsersKernel(string name)
    {
        Repo.Needs(Installed.Value, "Jupyter with nbconvert and the .net-csharp kernel");
        using var scratch = new Scratch();
        new Cli.ProjectFolder(scratch.Root).FillFrom(new(Repo.PathOf(".")));
        var run = Repo.Start("jupyter", scratch["notebooks"], ["nbconvert", "--to", "notebook", "--execute", "--output", "executed", name]).Succeeded();
        Assert.DoesNotContain("invalid", run.Error, StringComparison.OrdinalIgnoreCase);

        // A compile error in an imported file leaves the exit code at 0.
        var executed = File.ReadAllText(scratch["notebooks/executed.ipynb"]);
        Assert.DoesNotMatch("error CS|\"output_type\": \"error\"", executed);
        Assert.Equal(
            new Cli.NotebookFile(Repo.PathOf($"notebooks/{name}")).Outputs.Count(output => output["data"]?["image/png"] is not null),
            executed.Split("Plotly.newPlot").Length - 1);
    }
}
