using System.Text.RegularExpressions;
using static System.Globalization.CultureInfo;

namespace CbPa.Tests;

/// <summary>Holds what notebooks 10, 12 and 14 say about motes, caps and modems to the committed results.</summary>
public class RealHardwareConclusionTests
{
    private const string Deployment = "10-your-deployment",
        WithoutBeamforming = "14-without-beamforming";

    [Fact]
    public void BeamformingGainsLittleOnlyIfTheModemCanSlowDown()
    {
        var modems = Table("gain-against-lowest-rate", "lowestRateBitsPerSecond");
        Assert.InRange(modems["100"].Number("gain"), 1, 1.02);
        Assert.Equal(0, modems["100"].Number("outOfReachPercent"));
        Assert.Equal(2, modems["9600"].Number("gain"), 0.25);
        Assert.Equal(50, modems["9600"].Number("outOfReachPercent"), 10.0);
        Assert.InRange(modems["9600"].Number("gainWithMorePower"), 1, 1.2);
        Assert.Equal(100, Said(WithoutBeamforming, @"median gain can send (\d+) bit/s"), 20.0);
        Assert.InRange(Said(WithoutBeamforming, @"reaches the base station in (\d+) of 200 clusters"), 0, 4);
    }

    [Fact]
    public void TheCrystalsCurrentMattersOnlyUnderHeavyTraffic()
    {
        var lives = Table("aa-cells-with-crystal", "traffic");
        double Kept(string traffic) =>
            lives[traffic].Number("withCrystalDays") / lives[traffic].Number("withOurTableDays");
        Assert.InRange(Kept("a packet a minute"), 0.99, 1);
        Assert.InRange(Kept("ten a second"), 0.5, 0.85);
    }

    [Theory]
    [InlineData("fresh", InitialEnergy.Full)]
    [InlineData("used", InitialEnergy.Uniform)]
    public void TheMotesThatWeAskForLastAYearOnOtherClustersToo(string cells, InitialEnergy energy)
    {
        var site = Motes();
        var microjoules = Table("aa-cells-budget", "task");
        var extraMicrojoules =
            microjoules["round trip"].Number("microjoules")
            + microjoules["broadcast its own packets"].Number("microjoules");
        var result = Experiment.Run(
            site with
            {
                Nodes = (int)Said(Deployment, $@"With {cells} cells it takes (\d+) motes"),
                InitialEnergy = energy,
                MessageJoules = site.MessageJoules + 1e-6 * extraMicrojoules,
                SnrMarginDb = 0,
                Seed = 2,
                Runs = 4000,
            }
        );
        Assert.InRange(result.Clusters.Average(cluster => cluster.LifetimeSlots >= 365 * 1440 ? 1 : 0), 0.9, 0.95);
    }

    [Fact]
    public void OnlyTheTextAboutOurVineyardSpeaksOfItsSouthernRows()
    {
        var code = new Cli.NotebookFile(Repo.PathOf($"notebooks/{Deployment}.ipynb"))
            .Cells.Where(Cli.NotebookFile.IsCode)
            .Select(cell => Cli.NotebookFile.Join(cell["source"]));
        Assert.DoesNotMatch("southern|The vineyard", string.Concat(code));

        // The rows are 8 m apart, and the second from the south is 12 m south of the centre.
        var dead = Repo.Rows("data/results/vineyard.csv").Where(row => row["series"] == "dead").ToList();
        Assert.NotEmpty(dead);
        Assert.All(dead, mote => Assert.InRange(mote.Number("North (m)"), -24, -8));
    }

    [Fact]
    public void AHighCapHelpsPowerAllocationAndALowOneOnlyHarmsEqualPower()
    {
        var rows = Table("why-cb-pa-loses", "setting");
        double Change(string cap, string column) =>
            rows[$"full-scale, cap of {cap}"].Number(column) / rows["full-scale cutoff"].Number(column);
        Assert.InRange(Change("10 mW", "cbPaSlots"), 1.15, 2);
        Assert.Equal(1, Change("10 mW", "cbEpaSlots"), 0.02);
        Assert.Equal(1, Change("2 mW", "cbPaSlots"), 0.03);
        Assert.InRange(Change("2 mW", "cbEpaSlots"), 0, 0.85);
        Assert.Equal("full-scale, cap of 2 mW", rows.MaxBy(row => row.Value.Number("lifetimeRatio")).Key);
        Assert.All(["own-weight cutoff", "full-scale, batteries of 1 kJ", "full-scale, cap of 10 mW"], setting =>
        {
            Assert.InRange(rows[setting].Number("lifetimeRatio"), 0.94, 0.98);
            Assert.InRange(rows[setting].Number("cbPaLeftPercent"), 0, 4);
        });
    }

    [Theory]
    [InlineData(60)]
    [InlineData(0.1)]
    public void TheCutoffMakesNoDifferenceToRealMotes(double intervalSeconds)
    {
        var used = Motes() with
        {
            InitialEnergy = InitialEnergy.Uniform,
            ReportIntervalSeconds = intervalSeconds,
            Runs = 10,
        };
        Close.Relatively(
            Experiment.Run(used).LifetimeSlots.Mean,
            Experiment.Run(used with { NodeCutoff = NodeCutoff.OwnWeight }).LifetimeSlots.Mean,
            1e-4
        );
    }

    private static Scenario Motes() => Scenario.Load(Repo.PathOf("data/scenarios/aa-cells.json"));

    private static double Said(string notebook, string pattern) =>
        double.Parse(Regex.Match(Repo.Text($"notebooks/{notebook}.ipynb"), pattern).Groups[1].Value, InvariantCulture);

    private static Dictionary<string, Dictionary<string, string>> Table(string name, string key) =>
        Repo.Rows($"data/results/{name}.csv").ToDictionary(row => row[key]);
}
