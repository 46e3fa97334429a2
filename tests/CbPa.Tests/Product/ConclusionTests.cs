using System.Text.RegularExpressions;
using static System.FormattableString;
using static System.Globalization.CultureInfo;

namespace CbPa.Tests;

/// <summary>Holds what the README and the notebooks say, in numbers and in words, to the committed results.</summary>
public class ConclusionTests
{
    private static readonly string Readme = Repo.Text("README.md");

    [Fact]
    public void TheReadmeTableQuotesTheResults()
    {
        static (string, string) Row(string claim, string format) =>
            (Claim(claim)["paper"].TrimEnd('%'), Claim(claim).Number("ours").ToString(format, InvariantCulture));
        static (string, string) AtEqualSnr(string cutoff) =>
            ("", Invariant($"{Optimal("on target", cutoff, "paOverEpa"):F2}"));
        (string Paper, string Ours)[] expected =
        [
            Row("CB-PA outlives CB-EPA, uniform", "F2"),
            AtEqualSnr("full-scale"),
            AtEqualSnr("own-weight"),
            Row("CB-PA wastes 14%", "F0"),
            Row("CB-EPA wastes 42%", "F0"),
            Row("Two links outlive one, uniform", "F2"),
            Row("3 dB less doubles the life, uniform", "F2"),
            Row("8 levels outlive 4, uniform", "F2"),
        ];
        var lines = Readme.Split('\n').SkipWhile(line => !line.EndsWith("| Ours |", StringComparison.Ordinal));
        var rows = lines
            .Skip(2)
            .TakeWhile(line => line.StartsWith('|'))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries));
        Assert.Equal(expected, rows.Select(cells => (cells[2], cells[3])));
    }

    [Fact]
    public void TheReadmeProseQuotesTheResults()
    {
        static IEnumerable<double> PercentsAfterTheLinkTo(string notebook)
        {
            var item = Readme.Split($"notebooks/{notebook}")[^1].Split("\n- ")[0].Split("\n\n")[0];
            return Regex
                .Matches(item, @"(\d+)%")
                .Select(match => double.Parse(match.Groups[1].Value, InvariantCulture));
        }

        double[] ofTheBound =
        [
            Optimal("by (18)", "full-scale", "paPercent"),
            Optimal("near the floor", "full-scale", "epaPercent"),
            Optimal("near the floor", "full-scale", "paPercent"),
            Optimal("near the floor", "full-scale", "squareRootPercent"),
        ];
        Assert.Equal(ofTheBound.Select(percent => Math.Round(percent)), PercentsAfterTheLinkTo("08-"));
        var gain = Column("what-beamforming-buys", "change", "lightTrafficGain")["none"];
        var outOfReach = Column("gain-against-lowest-rate", "lowestRateBitsPerSecond", "outOfReachPercent")["9600"];
        Assert.Equal([Math.Round(100 * (gain - 1)), Math.Round(outOfReach)], PercentsAfterTheLinkTo("14-"));
        Assert.Equal("0 of 32", Claim("CB-EPA wastes 42%")["holdsUnder"]);
    }

    [Fact]
    public void TheReadmeQuotesWhatEquation18GivesAsPrinted()
    {
        var report = Repo.Text("notebooks/07-reproduction-report.ipynb");
        var ratio = double.Parse(
            Regex.Match(report, @"as printed, CB-PA lives ([\d.]+)").Groups[1].Value,
            InvariantCulture
        );
        var ours = Claim("CB-PA outlives CB-EPA, uniform").Number("ours");
        Assert.Contains(Invariant($"{ratio:F2} in place of {ours:F2}"), Readme, StringComparison.Ordinal);

        var nearest = Scenario.Paper with { ScaleFrom = ScaleFrom.Energy, Rounding = Rounding.Nearest };
        var rival = Experiment.Run(nearest with { Strategy = Strategy.EqualPower });
        Assert.InRange(Experiment.Run(nearest).LifetimeOver(rival).Low, 1, 2);
    }

    [Fact]
    public void TheReadmeCountsTheClaimsThatHoldAndSaysWhatFeedbackDoes()
    {
        var verdicts = Repo.Rows("data/results/claims.csv").Select(row => row["verdict"]).ToList();
        var count = Invariant($"{verdicts.Count(verdict => verdict == "holds")} of the paper's {verdicts.Count}");
        Assert.Contains(count, Readme, StringComparison.Ordinal);

        var overPapersEpa = Repo.Rows("data/results/gain-without-feedback.csv")[0];
        Assert.InRange(overPapersEpa.Number("cbEpaWithFeedback"), 1.1, 2);
        Assert.InRange(overPapersEpa.Number("cbPaWithFeedback") / overPapersEpa.Number("cbPaByFormula"), 0, 0.95);
    }

    [Fact]
    public void TheReportDecidesEachClaimUnderOurDefaultAndSumsThemUpRightly()
    {
        Assert.DoesNotContain("too close", Repo.Rows("data/results/claims.csv").Select(row => row["verdict"]));
        Assert.All(["CB-PA wastes less, uniform", "Two links outlive one, uniform"], claim =>
            Assert.Equal("32 of 32", Claim(claim)["holdsUnder"])
        );
        Assert.Equal("24 of 24", Claim("CB-PA outlives CB-EPA, uniform")["onTarget"]);
        Assert.InRange(14, BySlotLength("cbPaWastedPercent")["0.1"], BySlotLength("cbPaWastedPercent")["3"]);
    }

    [Fact]
    public void ASmallDrainOrASmallClusterMakesPowerAllocationLose()
    {
        var gains = Column("gain-under-other-settings", "setting", "fullScaleRatio");
        Assert.All(["drain of 0.2 mW", "no drain, 30 nodes"], setting => Assert.InRange(gains[setting], 0, 0.98));
        Assert.InRange(gains["the same, half of the nodes needed"], 1.01, 2);

        // Notebook 00 says that most of the loss comes from the cutoff.
        var ownWeight = Column("gain-under-other-settings", "setting", "ownWeightRatio");
        Assert.InRange(ownWeight["drain of 0.2 mW"], 1.01, 2);
        Assert.InRange(ownWeight["drain of 2 mW"], 0.9, 1);
    }

    [Fact]
    public void RealMotesLastAboutFourYearsWhateverTheirStrategy()
    {
        var microjoules = Column("aa-cells-budget", "task", "microjoules");
        Assert.Equal(4, 20_000e6 / microjoules.Values.Sum() / (1440 * 365), 0.3);
        Assert.Equal(1, Repo.Rows("data/results/aa-cells-strategies.csv")[0].Number("cbPaGain"), 0.001);

        // Notebook 14 takes its price from this budget.
        var together = microjoules.Where(row =>
            !row.Key.StartsWith("idle", StringComparison.Ordinal)
            && !row.Key.StartsWith("send", StringComparison.Ordinal)
        );
        Assert.Contains(
            Invariant($"togetherJoules = {together.Sum(row => row.Value):F1}e-6"),
            Repo.Text("notebooks/14-without-beamforming.ipynb"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void BeamformingLosesNearbyAndPaysFarOut()
    {
        var lines = Repo.Rows("data/results/with-and-without-beamforming.csv")
            .ToLookup(row => row["series"], row => row.Number("Lifetime (days)"));
        Assert.All(["a packet a minute", "one a second", "ten a second"], traffic =>
        {
            var (together, alone) = (lines[$"{traffic}, together"].ToList(), lines[$"{traffic}, alone"].ToList());
            Assert.True(together[0] < alone[0]);
            Assert.True(together[alone.Count - 1] > 10 * alone[^1]);
        });
        Assert.Matches(
            @"The formula gives ([\d.]+) days, and the simulation \1\.",
            Repo.Text("notebooks/14-without-beamforming.ipynb")
        );
    }

    [Fact]
    public void TheRoundTripIsCheapAndTheClassicOneBitRuleIsNotTheBest()
    {
        var costs = Repo.Rows("data/results/cost-of-synchronisation.csv");
        Assert.All(costs, row => Assert.InRange(row.Number("roundTripLifeRatio"), 0.9, 1));
        Assert.InRange(costs[0].Number("oneBitLifeRatio"), 0, 0.7);
        Assert.InRange(costs[^1].Number("oneBitLifeRatio"), 0.8, 1);
        var shares = Repo.Rows("data/results/share-against-pilot-snr.csv")
            .ToLookup(row => row["series"], row => row.Number("Share of the power in step"));
        Assert.All(shares["one bit, probing"].Zip(shares["one bit, classic"]), pair =>
            Assert.True(pair.First > pair.Second)
        );
    }

    [Fact]
    public void TheLimitsThatWeStateBesideOurConclusionsAreSo()
    {
        Assert.InRange(BySlotLength("lifeOfEightLevelsOverFour")["0.1"], 1.01, 2);
        Assert.InRange(BySlotLength("gaussianLifeOverCbEpa")["3"], 0, 0.99);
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

        var reached = Column("changing-channel-under-other-settings", "setting", "opportunisticPercent");
        Assert.InRange(reached["messages of 0.21 mJ"], 0, 50);
    }

    [Fact]
    public void TheReportJudgesSynchronisationByTheBestPlanOfItsNotebook()
    {
        var best = Repo.Rows("data/results/cost-of-synchronisation.csv")[0];
        Assert.Contains(
            $"of {best["roundTripSnrDb"]} dB",
            Repo.Text("notebooks/07-reproduction-report.ipynb"),
            StringComparison.Ordinal
        );
        Assert.Equal(best.Number("roundTripLifeRatio"), Claim("Synchronising costs little").Number("ours"), 0.003);
    }

    [Fact]
    public void WhatNotebook13SaysInWordsIsSo()
    {
        var panel = Column("smallest-panel", "method", "peakMilliwatts");
        Close.Relatively(panel["by hand, for the night"], panel["simulated"], 0.03);
        Assert.InRange(panel["by hand, for the day"], 0, 0.8 * panel["simulated"]);

        var outages = Repo.Rows("data/results/outage-in-150-slots.csv");
        Assert.All(outages, row =>
        {
            var saved = row.Number("epaOutagePercent") - row.Number("paOutagePercent");
            var isClear =
                Math.Abs(saved) > double.Hypot(row.Number("epaOutagePercentCi95"), row.Number("paOutagePercentCi95"));
            Assert.Equal(row["setting"] is not ("no cap" or "rounded to nearest"), isClear && saved > 0);
        });
        var fading = Column("lead-with-fading", "setting", "fullScaleLead");
        Assert.All(["nodes retire for good", "the same, full batteries"], row => Assert.InRange(fading[row], 0, 0.97));
        Assert.Equal(1, fading["nodes return"], 0.015);
        var ownWeight = Column("lead-with-fading", "setting", "ownWeightLead");
        Assert.All(["nodes retire for good", "nodes return"], row => Assert.Equal(1.25, ownWeight[row], 0.03));
        Assert.Equal(1, ownWeight["the same, full batteries"], 0.001);

        var firstDeath = Column("lead-until-the-first-death", "setting", "fullScaleLead");
        Assert.InRange(firstDeath["uniform batteries"], 5, firstDeath["uniform, rounded to nearest"]);
        Assert.InRange(firstDeath["full batteries"], 0, 1);
    }

    [Fact]
    public void ChoosingByPhasePaysOnlyWherePhasesAreRandom()
    {
        double Slots(string rule, string phases) => Column("choosing-by-phase", "phases", rule)[phases];
        double Lead(string rival, string phases) => Slots("byPhaseSlots", phases) / Slots(rival, phases);
        Assert.InRange(Lead("paSlots", "random"), 3, 100);
        Assert.InRange(Lead("sleepSlots", "random"), 1.1, 2);
        Assert.InRange(Lead("paSlots", "random, full-scale cutoff"), 3, 100);
        Assert.InRange(Lead("sleepSlots", "random, full-scale cutoff"), 0, 0.95);
        Assert.Equal(1, Lead("paSlots", "within ±90°"), 0.05);
    }

    private static double Optimal(string snr, string cutoff, string column) =>
        Repo.Rows("data/results/optimal-lifetime.csv")
            .Single(row => row["snr"] == snr && row["cutoff"] == cutoff)
            .Number(column);

    private static Dictionary<string, string> Claim(string text) =>
        Repo.Rows("data/results/claims.csv").Single(row => row["claim"] == text);

    private static Dictionary<string, double> Column(string table, string key, string value) =>
        Repo.Rows($"data/results/{table}.csv").ToDictionary(row => row[key], row => row.Number(value));

    private static Dictionary<string, double> BySlotLength(string value) =>
        Column("claims-against-slot-length", "slotLengthSeconds", value);
}
