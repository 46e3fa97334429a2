using System.Globalization;
using System.Text.RegularExpressions;

namespace CbPa.Tests;

/// <summary>Keeps the documents in step with the results, the code and each other.</summary>
public partial class DocsTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            "data/README.md",
            .. Directory.GetFiles(Repo.PathOf("docs")).Select(path => $"docs/{Path.GetFileName(path)}").Order(),
        ];

    [Fact]
    public void ThePerformancePageQuotesTheBenchmark() =>
        Assert.Equal(
            Repo.Rows("data/benchmarks.csv").Select(row => row["value"]),
            Bold().Matches(Repo.Text("docs/performance.md")).Select(match => match.Groups[1].Value)
        );

    [Slow]
    [Fact]
    public void TheReadmeCodeRunsInANotebook()
    {
        using var scratch = new Scratch();
        scratch.WriteNotebook(CodeOf("README.md"));
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        Assert.Matches("(?s)mine − CB-PA.*Lifetime \\(slots\\)", File.ReadAllText(scratch["notebooks/01-test.ipynb"]));
    }

    [Slow]
    [Fact]
    public void TheExamplesOfTheApiPageRunInOrder()
    {
        using var scratch = new Scratch();
        scratch.WriteNotebook(CodeOf("docs/api.md"));
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        var ran = new Cli.NotebookFile(scratch["notebooks/01-test.ipynb"]);
        Assert.All(ran.Cells.Skip(1), cell => Assert.NotEmpty(cell["outputs"]!.AsArray()));
        Assert.Equal(200, Scenario.Load(scratch["notebooks/output/scenario.json"]).Nodes);
    }

    [Fact]
    public void TheScenarioPageHasEveryKeyAndLimit()
    {
        var page = Repo.Text("docs/scenarios.md");
        Assert.All(ScenarioKey.All, key =>
            Assert.Contains(
                $"| `{key.Name}` | {ScenarioKey.Text(key.Get(Scenario.Paper))} |",
                page,
                StringComparison.Ordinal
            )
        );
        double[] limits =
        [
            Limits.Nodes,
            Limits.ConsensusNodes,
            Limits.Links,
            Limits.InterferencePaths,
            Limits.SelectionTrials,
            Limits.Clusters,
            Limits.SweepPoints,
            Limits.ExportedNodes,
            Limits.InputFileBytes / 1e6,
            Limits.ResultFileBytes / 1e6,
            Limits.LifetimeSlots,
            Limits.WorkHours,
        ];
        Assert.Equal(
            limits.Select(limit => limit.ToString("N0", CultureInfo.InvariantCulture)),
            Rows(page.Split("## Limits")[1]).Select(cells => cells[1])
        );
    }

    [Fact]
    public void VersionsAgree()
    {
        Assert.Contains($" {Repo.KernelVersion} ", Repo.Text("docs/command.md"), StringComparison.Ordinal);
        Assert.Contains($"\nversion: {Result.CurrentVersion}\n", Repo.Text("CITATION.cff"), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadSomewhere(string page) => Assert.All(Link().Matches(Repo.Text(page)), link =>
        {
            var target =
                link.Groups[1].Length == 0
                    ? page
                    : $"{Path.GetDirectoryName(page)}/{link.Groups[1].Value}".TrimStart('/');
            Assert.True(File.Exists(Repo.PathOf(target)), target);
            Assert.True(
                !link.Groups[2].Success
                    || Repo.Text(target)
                        .Contains($"## {link.Groups[2].Value.Replace('-', ' ')}\n", StringComparison.OrdinalIgnoreCase),
                link.Value
            );
        });

    private static string[] CodeOf(string page) =>
        [.. Repo.Text(page).Split("```csharp").Skip(1).Select(block => block.Split("```")[0])];

    private static IEnumerable<string[]> Rows(string text) =>
        text.Split('\n')
            .Where(line => line.StartsWith('|'))
            .Skip(2)
            .Select(line => line.Trim('|').Split('|', StringSplitOptions.TrimEntries));

    [GeneratedRegex(@"\]\((?!http)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"\*\*([0-9.]+)\*\*")]
    private static partial Regex Bold();
}
