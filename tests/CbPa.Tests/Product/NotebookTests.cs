using System.Text.Json.Nodes;
using CbPa.Cli;

namespace CbPa.Tests;

public class NotebookTests
{
    public static TheoryData<string> Names => [.. Repo.Notebooks()];

    [Theory]
    [MemberData(nameof(Names))]
    public void IsCommittedExecutedSmallAndClean(string name)
    {
        var notebook = new NotebookFile(Repo.PathOf($"notebooks/{name}"));
        Assert.InRange(new FileInfo(notebook.FilePath).Length, 1, 999_999);
        Assert.All(notebook.Cells.Where(NotebookFile.IsCode), cell => Assert.NotNull(cell["execution_count"]));
        Assert.Distinct(notebook.Cells.Select(cell => (string)cell["id"]!));
        Assert.All(notebook.Outputs, output =>
        {
            Assert.DoesNotMatch(
                @"<script|\d\d:\d\d:\d\d|(^|\s)/\w+/|\b[A-Z]:\\|Restor",
                NotebookFile.Join(output["text"] ?? output["data"]!["text/html"])
            );
            Assert.True(
                output["metadata"]?["cbpa"] is null || output["data"]!["image/png"] is not null,
                "A figure has no picture; run reproduce with a browser."
            );
            if (output["metadata"]?["cbpa"] is JsonObject figure && (string?)figure["name"] is { } saved)
            {
                Assert.Contains(
                    (string)figure["fingerprint"]!,
                    Repo.Text($"figures/{saved}.svg"),
                    StringComparison.Ordinal
                );
            }
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ItsCodeFitsAScreen(string name)
    {
        var lines = CodeCells(name).SelectMany(cell => NotebookFile.Join(cell["source"]).Split('\n'));
        Assert.All(lines, line => Assert.True(line.Length <= 100, line));
    }

    // Otherwise the extension rewrites the file as soon as it is opened.
    [Theory]
    [MemberData(nameof(Names))]
    public void HasTheMetadataThatVsCodeWrites(string name) => Assert.All(CodeCells(name), cell =>
        {
            Assert.Equal("polyglot-notebook", (string?)cell["metadata"]?["language_info"]?["name"]);
            Assert.Equal("csharp", (string?)cell["metadata"]?["polyglot_notebook"]?["kernelName"]);
        });

    [Fact]
    public void TheModelOnThePageLivesAsLongAsTheLibrarys()
    {
        var slots = Experiment.Trace(Scenario.Paper).LifetimeSlots;
        var sentence = FormattableString.Invariant($"These lines give {slots} slots, and the library gives {slots}.");
        Assert.Contains(sentence, Repo.Text("notebooks/02-power-allocation.ipynb"), StringComparison.Ordinal);
    }

    [Fact]
    public void AllElevenFiguresOfThePaperAreCommittedWithTheirNumbers() =>
        Assert.All(Enumerable.Range(1, 11), number =>
        {
            var picture = Assert.Single(Directory.GetFiles(Repo.PathOf("figures"), $"fig{number:00}-*.svg"));
            Assert.NotEmpty(Repo.Rows($"data/results/{Path.GetFileNameWithoutExtension(picture)}.csv"));
        });

    private static List<JsonObject> CodeCells(string name) =>
        [.. new NotebookFile(Repo.PathOf($"notebooks/{name}")).Cells.Where(NotebookFile.IsCode)];
}
