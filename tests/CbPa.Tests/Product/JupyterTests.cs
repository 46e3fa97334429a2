using CbPa.Cli;

namespace CbPa.Tests;

[Slow]
public class JupyterTests
{
    [Theory]
    [MemberData(nameof(NotebookTests.Names), MemberType = typeof(NotebookTests))]
    public void RunsUnchangedInTheUsersKernelAndGivesTheCommittedResults(string name)
    {
        using var scratch = new Scratch();
        ProjectCopy.Fill(new(Repo.PathOf(".")), new(scratch.Root));
        var run = Jupyter.Execute(scratch["notebooks"], name, "executed");
        Assert.DoesNotContain("invalid", run.Error, StringComparison.OrdinalIgnoreCase);

        // A compile error in an imported file leaves the exit code at 0.
        var executed = File.ReadAllText(scratch["notebooks/executed.ipynb"]);
        Assert.DoesNotMatch("(error|warning) CS|\"output_type\": \"error\"", executed);
        var committed = new NotebookFile(Repo.PathOf($"notebooks/{name}"));
        Assert.Equal(
            committed.Outputs.Count(output => output["data"]?["image/png"] is not null),
            executed.Split(Notebooks.LiveChart.FigureClass).Length - 1
        );

        var fresh = new NotebookFile(scratch["notebooks/executed.ipynb"]);
        Assert.Null(ResultCheck.FirstDifference(ResultCheck.Text(committed.Outputs), ResultCheck.Text(fresh.Outputs)));
        var saved = Directory.GetFiles(scratch["notebooks"], "*.csv", SearchOption.AllDirectories);
        Assert.Equal(committed.Code.Contains("SaveAs(", StringComparison.Ordinal), saved.Length > 0);
        Assert.All(saved, path =>
            Assert.Null(
                ResultCheck.FirstDifference(Repo.Text($"data/results/{Path.GetFileName(path)}"), File.ReadAllText(path))
            )
        );
    }
}
