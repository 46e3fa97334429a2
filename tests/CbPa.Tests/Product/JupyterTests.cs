namespace CbPa.Tests;

public class JupyterTests
{
    [Theory]
    [MemberData(nameof(NotebookTests.Names), MemberType = typeof(NotebookTests))]
    public void RunsUnchangedInTheUsersKernel(string name)
    {
        using var scratch = new Scratch();
        new Cli.ProjectFolder(scratch.Root).FillFrom(new(Repo.PathOf(".")));
        var run = Jupyter.Execute(scratch["notebooks"], name, "executed");
        Assert.DoesNotContain("invalid", run.Error, StringComparison.OrdinalIgnoreCase);

        // A compile error in an imported file leaves the exit code at 0.
        var executed = File.ReadAllText(scratch["notebooks/executed.ipynb"]);
        Assert.DoesNotMatch("error CS|\"output_type\": \"error\"", executed);
        Assert.Equal(
            new Cli.NotebookFile(Repo.PathOf($"notebooks/{name}")).Outputs.Count(output => output["data"]?["image/png"] is not null),
            executed.Split("Plotly.newPlot").Length - 1);
    }
}
