using System.Text.Json.Nodes;
using CbPa.Cli;
using CbPa.Notebooks;

namespace CbPa.Tests;

/// <summary>One notebook of awkward cells, run by <c>reproduce</c> and by the users' kernel.</summary>
[Slow]
public sealed class CellTests : IDisposable
{
    private static readonly string[] Cells =
    [
        "\"hello\".Display()",
        """new { a = new[] { 1, 2 } }.Display("application/json");""",
        "#r \"nuget: Humanizer.Core, 2.14.1\"\nHumanizer.StringHumanizeExtensions.Humanize(\"TwoWords\")",
        "#!time\n\"timed\"",
        "#!html\n<b>bold</b>",
        "#!markdown\n*leaning*",
        "#!value --name note\nshared",
        "#!set --name copy --value @value:note\ncopy",
        """
            var results = Experiment.Compare(("R&D; site 2", Scenario.Paper with { Runs = 10 }));
            var frame = results["R&D; site 2"].ToFrame();
            frame.GetColumn<long>("lifetimeSlots")
            """,
        "frame.Rows[0]",
        "frame.Mean()",
        """
            var lifetimes = results.Cases[0].Result.Clusters.Select(c => c.LifetimeSlots).ToArray();
            Chart.Histogram<long, long, string>(X: lifetimes).SaveAs("own", "Mine.")
            """,
        """results.PlotSnr().SaveAs("snr")""",
        """results.PlotSnr().ToChart().WithSize(500, 400)""",
        """
            results.PlotSnr().Export("snr.pdf", widthInches: 3.5);
            results.ToFrame().Pick("name", "bitsPerHz").Rename("bitsPerHz", "Data").Export("results.tex");
            """,
        """var handle = display("one"); handle.Update("two"); handle.Update("three");""",
        """
            using Microsoft.DotNet.Interactive;
            var context = KernelInvocationContext.Current;
            var named = KernelInvocationContextExtensions.Display(context, "first", "text/plain");
            """,
        """named.Update("last");""",
        """results.PlotSnr().Export("wide.png");""",
        "using MathNet.Numerics.LinearAlgebra;\n"
            + "Vector<double>.Build.Dense(4, 1).L2Norm() + new Complex(3, 4).Magnitude",
        """
            Explore(Scenario.Paper, [Vary.Over("runs", 2, 3)], s =>
            {
                Say($"{s.Runs} runs");
                return Experiment.Run(s).EnergyUse();
            })
            """,
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ReproduceAndTheUsersKernelRunAndSaveTheSameCellsAlike()
    {
        Repo.Needs(Browser.Find() is not null, "Chrome, Edge or Chromium");
        scratch.WriteNotebook(Cells);
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        var saved = new NotebookFile(scratch["notebooks/01-test.ipynb"]);
        JsonObject Only(int cell) => Assert.Single(NotebookFile.OutputsOf(saved.Cells[cell + 1]))["data"]!.AsObject();
        Assert.Equal("hello", NotebookFile.Join(Only(0)["text/plain"]));
        Assert.Equal(2, (int)Only(1)["application/json"]!["a"]![1]!);
        Assert.All([8, 9, 10], cell =>
            Assert.Matches("(?s)^<table>.{100,5000}</table>", NotebookFile.Join(Only(cell)["text/html"]))
        );
        Assert.All([12, 13], cell => Assert.NotNull(Only(cell)["image/png"]));
        var captioned = NotebookFile.OutputsOf(saved.Cells[12]).Select(output => output["data"]!).ToList();
        Assert.NotNull(captioned[0]["image/png"]);
        Assert.Equal(Caption.ToHtml("Mine."), NotebookFile.Join(captioned[1]["text/html"]));
        Assert.Equal("last", NotebookFile.Join(Only(16)["text/plain"]));
        Assert.True(File.Exists(scratch["figures/export/wide.png"]));
        Assert.Contains(">7<", NotebookFile.Join(Only(19)["text/html"]), StringComparison.Ordinal);
        var explored = NotebookFile
            .OutputsOf(saved.Cells[21])
            .Select(output => NotebookFile.Join(output["data"]!["text/html"]));
        Assert.Matches("(?s)^<p>2 runs</p><table>.*Run this cell in VS Code", string.Concat(explored));
        Assert.Contains(">R&amp;D; site 2: ", File.ReadAllText(scratch["figures/snr.svg"]), StringComparison.Ordinal);
        Assert.Equal(11, File.ReadAllLines(scratch["data/results/own.csv"]).Length);
        Assert.Matches(@"/MediaBox \[0 0 252(\.\d+)? ", File.ReadAllText(scratch["figures/export/snr.pdf"]));

        // The check compares every output with what the users' kernel saved. The figures must then stay on the index
        // page.
        Jupyter.Execute(scratch["notebooks"], "01-test.ipynb", "01-test");
        Repo.Cbpa(scratch.Root, ["reproduce", "--check"]).Succeeded();
        Assert.True(File.Exists(scratch["notebooks/output/snr.pdf"]));
        Assert.Equal(
            File.ReadAllText(scratch["figures/export/results.tex"]),
            File.ReadAllText(scratch["notebooks/output/results.tex"])
        );
        scratch.Write("notebooks/02-other.ipynb", """{"cells": []}""");
        Repo.Cbpa(scratch.Root, ["reproduce", "02"]).Succeeded();
        Assert.Contains("own.svg", File.ReadAllText(scratch["figures/index.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void AFailedBuildFailsItsCell()
    {
        scratch.Write("lib/CbPa.Notebooks/no-project.txt", "");
        scratch.Write("notebooks/build.csx", Repo.Text("notebooks/build.csx"));
        scratch.Write("notebooks/a.ipynb", File.ReadAllText(Repo.PathOf("notebooks/00-start-here.ipynb")));
        var run = Jupyter.Try(scratch["notebooks"], "a.ipynb", "executed");
        Assert.NotEqual(0, run.ExitCode);
        Assert.Matches(@"(?s)executing the following cell:\s*-+\s*#!import build.csx.*The build failed", run.Error);
    }

    [Fact]
    public void TheFirstCellBuildsAfterAnyEditAndSaysIfTheOldLibraryStays()
    {
        const string Replace = """
            <MakeDir Directories="../../notebooks/bin" />
            <Touch Files="../../notebooks/bin/built;../../notebooks/bin/CbPa.Notebooks.dll" AlwaysCreate="true" />
            """;
        void WriteProject(string steps) =>
            scratch.Write(
                "lib/CbPa.Notebooks/empty.proj",
                $"""<Project><Target Name="Build">{steps}</Target></Project>"""
            );
        string Outputs()
        {
            Jupyter.Execute(scratch["notebooks"], "a.ipynb", "executed");
            return File.ReadAllText(scratch["notebooks/executed.ipynb"]);
        }

        WriteProject(Replace);
        scratch.Write("notebooks/build.csx", Repo.Text("notebooks/build.csx"));
        scratch.Write(
            "notebooks/a.ipynb",
            """
            {"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [{"source": "#!import build.csx",
              "cell_type": "code", "execution_count": null, "metadata": {}, "outputs": []}]}
            """
        );
        var first = Outputs();
        Assert.Contains("The CbPa library is built.", first, StringComparison.Ordinal);
        Assert.DoesNotMatch("Building the|warning CS", first);
        Assert.DoesNotContain("CbPa library", Outputs(), StringComparison.Ordinal);
        scratch.Write("lib/CbPa.Notebooks/Kernel/script.js", "");
        Assert.Contains("The CbPa library is built.", Outputs(), StringComparison.Ordinal);

        // A build that cannot replace the libraries still succeeds.
        WriteProject("");
        Assert.Contains(
            "Stop that kernel",
            Jupyter.Try(scratch["notebooks"], "a.ipynb", "executed").Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void LanguagesAndStrayFilesAreTreatedAsAnEditorTreatsThem()
    {
        scratch.Write("notebooks/setup.csx", "");
        scratch.Write("notebooks/._01-test.ipynb", [0, 5, 22, 7]);
        string Notebook(string language) =>
            $$$"""
                {"cells": [
                  {"cell_type": "raw", "source": "# a comment"}, {"cell_type": "markdown", "source": "# The title"},
                  {"cell_type": "code", "source": "<i>slanted</i>",
                   "metadata": {"polyglot_notebook": {"kernelName": "{{{language}}}"} } }]}
                """;
        scratch.Write("notebooks/01-test.ipynb", Notebook("html"));
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        var saved = new NotebookFile(scratch["notebooks/01-test.ipynb"]);
        Assert.Equal("The title", saved.Title);
        Assert.Equal(
            ["<i>slanted</i>"],
            saved.Outputs.Select(output => NotebookFile.Join(output["data"]!.AsObject().Single().Value))
        );

        scratch.Write("notebooks/01-test.ipynb", Notebook("fsharp"));
        var (exitCode, _, error) = Repo.Cbpa(scratch.Root, ["reproduce"]);
        Assert.Equal(2, exitCode);
        Assert.Contains(
            "cell 3: reproduce runs C#, HTML and Markdown, not 'fsharp'",
            Assert.Single(error.TrimEnd().Split('\n')),
            StringComparison.Ordinal
        );
    }
}
