using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace CbPa.Tests;

/// <summary>Keeps the documents in step with the results, the code and each other.</summary>
public partial class DocsTests
{
    private static readonly string Readme = Flowing("README.md");

    public static TheoryData<string> Pages => ["README.md", "data/README.md", .. Directory.GetFiles(Repo.PathOf("docs")).Select(path => $"docs/{Path.GetFileName(path)}").Order()];

    [Theory]
    [InlineData("Lifetime of CB-PA over CB-EPA", "CB-PA outlives CB-EPA, uniform")]
    [InlineData("Waste of CB-PA over CB-EPA", "CB-PA wastes less, uniform")]
    [InlineData("Energy wasted by CB-PA (%)", "CB-PA wastes 14%")]
    [InlineData("Energy wasted by CB-EPA (%)", "CB-EPA wastes 42%")]
    [InlineData("Lifetime of two links over one", "Two links outlive one, uniform")]
    [InlineData("Waste of two links over one", "Two links waste less, uniform")]
    [InlineData("Lifetime at 3 dB less", "3 dB less doubles the life, uniform")]
    [InlineData("Lifetime with 8 levels over 4", "8 levels outlive 4, uniform")]
    public void TheReadmeTableQuotesTheClaims(string label, string claim)
    {
        var row = Claim(claim);
        var ours = new Estimate(row.Number("ours"), 0, row.Number("oursCi95"));
        Assert.Contains($"| {label} | {row["paper"].TrimEnd('%')} | {ours} | {row["holdsUnder"]} |", Readme, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("At the paper's SNR", "by (18)", "full-scale")]
    [InlineData("Just above the SNR floor", "near the floor", "full-scale")]
    [InlineData("for its own slot", "near the floor", "own-weight")]
    public void TheReadmeSetsStrategiesAgainstTheBoundAtOneOperatingPoint(string label, string snr, string cutoff)
    {
        var row = Repo.Rows("data/results/optimal-lifetime.csv").Single(row => row["snr"] == snr && row["cutoff"] == cutoff);
        Assert.Contains(Invariant($"{label} | {row.Number("paPercent"):F1} | {row.Number("squareRootPercent"):F1} |"), Readme, StringComparison.Ordinal);
    }

    [Fact]
    public void TheReadmeProseQuotesTheResults()
    {
        var speed = Repo.Rows("data/benchmarks.csv").ToDictionary(row => row["figure"], row => row.Number("value"));
        var gaussian = Repo.Rows("data/results/gaussian-claims.csv")[0];
        var fading = Repo.Rows("data/results/bound-on-a-changing-channel.csv")[0];
        var steered = Repo.Rows("data/results/claims-when-steered.csv")[0];
        var waste = BySlotLength("cbPaWastedPercent");
        Assert.All(
            [
                Invariant($"{steered.Number("cbEpaWastedPercent"):F0}% against {steered.Number("cbPaWastedPercent"):F0}% under"),
                Invariant($"from {waste["0.1"]:F0}% to {waste["2"]:F0}% as slots go from 0.1 s to 2 s"),
                $"has all {Repo.Rows("data/results/claims.csv").Count} claims",
                $"With Gaussian energies it holds under {gaussian["at10Percent"]} to {gaussian["at30Percent"]} of the 32",
                Invariant($"reaches {fading.Number("Lifetime (% of the bound)"):F0}% of it"),
                Invariant($"takes {speed["cb-pa: microseconds a run beside Numba"]:F0} µs, {speed["cb-pa: times Numba"]:F0} times faster"),
            ],
            phrase => Assert.Contains(phrase, Readme, StringComparison.Ordinal));
    }

    [Fact]
    public void WhatTheReadmeSaysInWordsIsSo()
    {
        string[] always = ["CB-PA wastes less, uniform", "Two links outlive one, uniform", "Two links outlive one, Gaussian", "A lower rate delivers more"];
        Assert.All(always, claim => Assert.Equal("32 of 32", Claim(claim)["holdsUnder"]));
        Assert.Equal("24 of 24", Claim("CB-PA outlives CB-EPA, uniform")["onTarget"]);
        Assert.Equal(1, Repo.Rows("data/results/aa-cells-strategies.csv")[0].Number("cbPaGain"), 0.001);

        // Power allocation pays for the paper's nodes, and not where the weights control less than half of the drain.
        var gains = Repo.Rows("data/results/gain-against-drain.csv").ToLookup(
            row => row.Number("Share of the drain that the weights control (%)") switch { 100 => "all", < 50 => "little", _ => "" },
            row => row.Number("Lifetime, CB-PA over CB-EPA"));
        Assert.InRange(gains["all"].Min(), 1.05, 2);
        Assert.InRange(gains["little"].Max(), 0.9, 1.01);
        var needy = Repo.Rows("data/results/gain-under-other-settings.csv").Single(row => row["setting"].Contains("needed"));
        Assert.InRange(needy.Number("fullScaleRatio"), 1.01, 2);
    }

    [Fact]
    public void TheLimitsThatWeStateBesideOurConclusionsAreSo()
    {
        Assert.InRange(BySlotLength("lifeOfEightLevelsOverFour")["0.1"], 1.01, 2);
        Assert.InRange(BySlotLength("gaussianLifeOverCbEpa")["2"], 0, 0.99);
        Assert.InRange(BySlotLength("cbPaOutlivesUnder")["3"], 0, BySlotLength("cbPaOutlivesUnder")["1"] - 1);

        var byFormula = Column("square-root-under-other-settings", "change", "byFormulaRatio");
        var nearFloor = Column("square-root-under-other-settings", "change", "nearFloorRatio");
        Assert.InRange(byFormula["slots of 0.1 s"], 1, 1.03);
        Assert.InRange(byFormula["a cap of 1 mW"], 0, 1);
        Assert.All(["slots of 0.1 s", "a cap of 1 mW"], change => Assert.InRange(nearFloor[change], 1.04, 2));
        Assert.InRange(nearFloor["messages of 0.21 mJ"], 1, 1.03);
        Assert.InRange(nearFloor["a CC2420 and 10 J"], 0, 1);
        Assert.InRange(nearFloor["an nRF52840 and 10 J"], 1, 2);

        var bound = Column("changing-channel-under-other-settings", "setting", "boundOverStatic");
        Assert.Equal(2, bound["a new channel in every slot"], 0.15);
        Assert.Equal(1.2, bound["gains of 10^(A/20)"], 0.04);
        Assert.InRange(bound["10 nodes of 100 J"], 0, 1);

        var reached = Column("changing-channel-under-other-settings", "setting", "opportunisticPercent");
        Assert.InRange(reached["messages of 0.21 mJ"], 0, 50);
    }

    [Fact]
    public void TheReportJudgesSynchronisationByTheBestPlanOfItsNotebook()
    {
        var best = Repo.Rows("data/results/cost-of-synchronisation.csv")[0];
        Assert.Contains($"of {best["roundTripSnrDb"]} dB", Repo.Text("notebooks/07-reproduction-report.ipynb"), StringComparison.Ordinal);
        Assert.Equal(best.Number("roundTripLifeRatio"), Claim("Synchronising costs little").Number("ours"), 0.003);
    }

    [Fact]
    public void ThePerformancePageQuotesTheBenchmark() => Assert.Equal(
        Repo.Rows("data/benchmarks.csv").Select(row => row["value"]), Bold().Matches(Repo.Text("docs/performance.md")).Select(match => match.Groups[1].Value));

    [Slow]
    [Fact]
    public void TheReadmeCodeRunsInANotebook()
    {
        using var scratch = new Scratch();
        scratch.WriteNotebook(Repo.Text("README.md").Split("```csharp")[1].Split("```")[0]);
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        Assert.Contains("mine − CB-PA", File.ReadAllText(scratch["notebooks/01-test.ipynb"]), StringComparison.Ordinal);
    }

    [Slow]
    [Fact]
    public void TheExamplesOfTheApiPageRunInOrder()
    {
        using var scratch = new Scratch();
        var cells = Repo.Text("docs/api.md").Split("```csharp").Skip(1).Select(block => block.Split("```")[0]).ToArray();
        scratch.WriteNotebook(cells);
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        var ran = new Cli.NotebookFile(scratch["notebooks/01-test.ipynb"]);
        Assert.All(ran.Cells.Skip(1), cell => Assert.NotEmpty(cell["outputs"]!.AsArray()));
        Assert.Equal(200, Scenario.Load(scratch["notebooks/output/scenario.json"]).Nodes);
    }

    [Fact]
    public void WhatNotebook13SaysInWordsIsSo()
    {
        Dictionary<string, double> Leads(string table, string cutoff = "fullScaleLead") => Column(table, "setting", cutoff);
        var (sun, fading, firstDeath) = (Leads("lead-with-harvesting"), Leads("lead-with-fading"), Leads("lead-until-the-first-death"));
        Assert.InRange(sun["0.25 mW"], 1.05, 2);
        Assert.Equal(1, sun["1.2 mW"]);
        Assert.All([fading["no fading"], fading["fading"]], lead => Assert.InRange(lead, 1.2, 1.35));
        Assert.InRange(firstDeath["uniform batteries"], 5, 20);
        Assert.All([sun, fading, firstDeath], leads => Assert.InRange(leads.Last().Value, 0, 0.98));
        Assert.Equal(1, Leads("lead-until-the-first-death", "ownWeightLead")["full batteries"]);
    }

    [Fact]
    public void TheScenarioPageHasEveryKeyAndLimit()
    {
        var page = Repo.Text("docs/scenarios.md");
        Assert.All(ScenarioKey.All, key => Assert.Contains($"| `{key.Name}` | {ScenarioKey.Text(key.Get(Scenario.Paper))} |", page, StringComparison.Ordinal));
        double[] limits = [Limits.Nodes, Limits.ConsensusNodes, Limits.Links, Limits.InterferencePaths, Limits.SelectionTrials, Limits.Clusters, Limits.SweepPoints,
            Limits.InputFileBytes / 1e6, Limits.ResultFileBytes / 1e6, Limits.LifetimeSlots, Limits.WorkHours];
        Assert.Equal(limits.Select(limit => limit.ToString("N0", CultureInfo.InvariantCulture)), Rows(page.Split("## Limits")[1]).Select(cells => cells[1]));
    }

    [Fact]
    public void VersionsAgree()
    {
        Assert.Contains($"--version {Repo.Text("Directory.Packages.props").Split("KernelVersion>")[1].TrimEnd('<', '/')} ", Readme, StringComparison.Ordinal);
        Assert.Contains($"\nversion: {Result.CurrentVersion}\n", Repo.Text("CITATION.cff"), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadSomewhere(string page) => Assert.All(Link().Matches(Repo.Text(page)), link =>
    {
        var target = link.Groups[1].Length == 0 ? page : $"{Path.GetDirectoryName(page)}/{link.Groups[1].Value}".TrimStart('/');
        Assert.True(File.Exists(Repo.PathOf(target)), target);
        Assert.True(!link.Groups[2].Success || Repo.Text(target).Contains($"## {link.Groups[2].Value.Replace('-', ' ')}\n", StringComparison.OrdinalIgnoreCase), link.Value);
    });

    private static Dictionary<string, string> Claim(string text) => Repo.Rows("data/results/claims.csv").Single(row => row["claim"] == text);

    private static Dictionary<string, double> Column(string table, string key, string value) =>
        Repo.Rows($"data/results/{table}.csv").ToDictionary(row => row[key], row => row.Number(value));

    private static Dictionary<string, double> BySlotLength(string value) =>
        Column("claims-against-slot-length", "slotLengthSeconds", value);

    private static string Flowing(string page) => Repo.Text(page).ReplaceLineEndings(" ");

    private static IEnumerable<string[]> Rows(string text) =>
        text.Split('\n').Where(line => line.StartsWith('|')).Skip(2).Select(line => line.Trim('|').Split('|', StringSplitOptions.TrimEntries));

    [GeneratedRegex(@"\]\((?!http)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"\*\*([0-9.]+)\*\*")]
    private static partial Regex Bold();
}
