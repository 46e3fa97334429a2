using CbPa.Cli;

namespace CbPa.Tests;

/// <summary><c>reproduce</c> runs what was named, and loses no file of the user's.</summary>
public sealed class ReproduceInputTests : IDisposable
{
    private const string NoCells = """{"cells": []}""";
    private const string SaveSite = """new[] { new { nodes = 2 } }.ToFrame().SaveAs("site");""";
    private readonly Scratch scratch = new();

    private ProjectFolder Project => new(scratch.Root);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("study.ipynb", "study.ipynb")]
    [InlineData("study", "study.ipynb")]
    [InlineData("1", "01-study.ipynb")]
    [InlineData("05-quantization", "05-quantization.ipynb")]
    [InlineData("05-quantization (1).ipynb", "05-quantization (1).ipynb")]
    [InlineData("05", "could be 05-quantization (1).ipynb or 05-quantization-Copy1.ipynb or 05-quantization.ipynb")]
    [InlineData("quantization.ipynb", "There is no notebook")]
    public void AnExactNameWinsAndSeveralMatchesAreListed(string name, string expected)
    {
        string[] stems = ["01-study", "study", "05-quantization", "05-quantization-Copy1", "05-quantization (1)"];
        Array.ForEach(stems, stem => scratch.Write($"notebooks/{stem}.ipynb", NoCells));
        if (stems.Contains(Path.GetFileNameWithoutExtension(expected)))
        {
            Assert.Equal([expected], NotebookChoice.Of(Project, [name]));
            return;
        }

        var error = Assert.Throws<InputException>(() => NotebookChoice.Of(Project, [name]));
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"cells": [], "cells": []}""")]
    [InlineData("""{"cells": [{"cell_type": "code", "source": "1", "source": "2"}]}""")]
    [InlineData("""{"cells": [{"cell_type": 5}]}""")]
    [InlineData("""{"cells": [{"cell_type": "code", "metadata": []}]}""")]
    [InlineData("""{"cells": [{"cell_type": "code", "metadata": {"polyglot_notebook": {"kernelName": 1}}}]}""")]
    [InlineData("""{"cells": [{"cell_type": "code", "outputs": [{"data": "text"}]}]}""")]
    [InlineData("null")]
    public void ADamagedNotebookGetsAMessageThatNamesIt(string json) =>
        Assert.StartsWith(
            "a.ipynb: is not a notebook.",
            Assert.Throws<InputException>(() => new NotebookFile("a.ipynb", json)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void OutGetsEveryFileThatANotebookMayRead()
    {
        string[] inputs =
        [
            "notebooks/input/nodes.csv",
            "notebooks/beside.txt",
            "data/own/a.json",
            "data/results/site.csv",
            "surveys/2025/b.csv",
        ];
        string[] others = ["notebooks/output/x.csv", "data/results/made.csv", "unrelated/c.csv", "notebooks/.hidden/d"];
        scratch.WriteNotebook("""Read("../data/results/site.csv"); Read("../surveys/2025/b.csv");""");
        Array.ForEach([.. inputs, .. others], path => scratch.Write(path, path));
        foreach (var _ in Enumerable.Range(0, 2))
        {
            ProjectCopy.Fill(Project, new(scratch["notebooks/copy"]));
        }

        Assert.All(inputs, path => Assert.Equal(path, File.ReadAllText(scratch[$"notebooks/copy/{path}"])));
        Assert.All([.. others, "notebooks/copy"], path =>
            Assert.False(Path.Exists(scratch[$"notebooks/copy/{path}"]), path)
        );
    }

    [Fact]
    public void TheFilesOfAVersionThatKeptNoListMayBeReplacedAndNoOthers()
    {
        scratch.WriteNotebook(SaveSite, """frame.Export("table.tex");""");
        scratch.Write("figures/index.html", Repo.Text("figures/index.html"));
        void Claim(string path)
        {
            var file = Path.GetFullPath(scratch.Write(path, "earlier"));
            new WrittenFiles(Project).Claim(file, [1], code: "");
        }

        Array.ForEach(["data/results/site.csv", "figures/export/table.tex"], Claim);
        Assert.Throws<InputException>(() => Claim("data/results/survey.csv"));
    }

    [Slow]
    [Theory]
    [InlineData("data/results/site.csv", """Frame.ReadCsv("../data/results/site.csv").SaveAs("site");""")]
    [InlineData("data/results/site.csv", SaveSite)]
    [InlineData("figures/site.html", """new Figure("x", "y").SaveAs("site");""")]
    [InlineData("figures/export/site.tex", """new[] { new { nodes = 2 } }.ToFrame().Export("site.tex");""")]
    [InlineData("figures/index.html", SaveSite)]
    public void AFileThatReproduceDidNotWriteIsNeverReplaced(string path, string cell)
    {
        scratch.WriteNotebook(cell);
        scratch.Write(path, "nodes,remark\n1.50,mine\n");
        var (exitCode, _, error) = Reproduce();
        Assert.Equal(2, exitCode);
        Assert.Contains(Path.GetFileName(path), error, StringComparison.Ordinal);
        Assert.Equal("nodes,remark\n1.50,mine\n", File.ReadAllText(scratch[path]));
    }

    [Slow]
    [Fact]
    public void ItsOwnResultIsReplacedAndStrayNotebooksDoNotStopIt()
    {
        scratch.WriteNotebook(SaveSite);
        scratch.Write("notebooks/Untitled.ipynb", "");
        Assert.Contains("Passed over Untitled.ipynb", Reproduce().Succeeded().Error, StringComparison.Ordinal);

        scratch.WriteNotebook(SaveSite.Replace("= 2", "= 3", StringComparison.Ordinal));
        scratch.Write("notebooks/damaged.ipynb", "{");
        Reproduce("01").Succeeded();
        Assert.Equal("nodes\n3\n", File.ReadAllText(scratch["data/results/site.csv"]));
    }

    [Slow]
    [Fact]
    public void AnExplorationThatFailsAtItsFirstPositionFailsTheRunAndTheCheck()
    {
        scratch.WriteNotebook(
            """Explore(Scenario.Paper with { Nodes = 3 }, [Vary.Over("links", 4, 2)], s => Experiment.Run(s))"""
        );
        Assert.All([Reproduce(), Reproduce("--check")], run =>
        {
            Assert.Equal(1, run.ExitCode);
            Assert.Matches("cell 2 .* failed: .*links", run.Error);
        });
    }

    private Repo.Outcome Reproduce(params string[] more) =>
        Repo.Cbpa(scratch.Root, ["reproduce", .. more], ("CBPA_BROWSER", "none"));
}
