using System.Numerics;

namespace CbPa.Tests;

public class SelectionTests
{
    private static readonly Scenario Two = Scenario.Paper with
    {
        Links = 2,
        Interference = true,
        BaseStationDegrees = [0, 90],
        SnrMarginDb = 60,
    };

    // Ahmed and Vorobyov (2010): 256 of 512 nodes in groups of 32, a mean of 149.18 unselected, and a threshold
    // of 10 dB.
    [Fact]
    public void AgreesWithThatPapersClosedFormsAtItsSettings()
    {
        const double Mean = 149.18,
            Ratio = 10 / Mean;
        var theirs = Two with
        {
            Nodes = 512,
            ShadowingDb = 10 * Math.Sqrt(0.2) / Math.Log(10),
            SelectionGroupNodes = 32,
            SelectionThresholdDb = 10,
        };
        var radiated = 256 * Math.Pow(new AverageSnr(theirs).ScaleFor(256, 1, 0), 2);
        theirs = theirs with { BitRate = 2 * Math.Log2(1 + 3 * 100 / radiated), CandidateNodes = 512 };

        // The second link needs nodes to choose from too, and the first takes no notice of how many are left.
        var (trials, interference, _) = FirstLink(theirs with { CandidateNodes = 1024 }, 600);
        Assert.Equal(123.4, NodeSelection.ExpectedTrials(new(theirs)), 0.1);

        // A sum of 32 terms is not quite Gaussian, so the closed form is a little off.
        Close.Statistically(256 / (32 * (1 - Math.Exp(-Ratio))), trials, rounding: 3);
        Close.Statistically(Mean * (1 - (1 + Ratio) * Math.Exp(-Ratio)) / (1 - Math.Exp(-Ratio)), interference);
    }

    // From an independent NumPy trial with 1,500 runs.
    [Theory]
    [InlineData(100, 5, 0.141, 0.140)]
    [InlineData(-10, 8.3, 0.039, 0.047)]
    [InlineData(-15, 18.1, 0.014, 0.025)]
    [InlineData(-20, 49.2, 0.0048, 0.018)]
    [InlineData(-25, 147, 0.0015, 0.014)]
    public void AgreesWithTheReferenceForThePapersTwoLinks(
        double thresholdDb,
        double trials,
        double equal,
        double allocated
    )
    {
        var ours = FirstLink(Two with { SelectionThresholdDb = thresholdDb }, 1500);
        Close.Statistically(trials, ours.Trials, ours.Trials.StandardError, rounding: 0.05);
        Close.Statistically(equal, ours.Equal, ours.Equal.StandardError, rounding: 0.03 * equal);
        Close.Statistically(allocated, ours.Allocated, ours.Allocated.StandardError, rounding: 0.0005);
    }

    [Fact]
    public void TheSelectedNodesPayForTheirTrials()
    {
        // With no threshold to speak of, each node is in one trial, in which ten share the cluster's power.
        var once = Two with
        {
            SelectionThresholdDb = 100,
            PilotSeconds = 0.5,
            InitialEnergy = InitialEnergy.Full,
            Runs = 2,
        };
        var result = Experiment.Run(once);
        Assert.Equal(5, result.SelectionTrials.Mean);
        Close.Relatively(
            100 * 0.5 * 5 * Math.Pow(new AverageSnr(once).ScaleFor(50, 1, 0), 2),
            result.EnergyPercent.Pilots.Mean
        );
    }

    // With thermal noise the radio's lowest setting is far louder than the link needs.
    [Fact]
    public void GroupsAreTestedAtThePowerThatARadioEmits()
    {
        var loud = Two with
        {
            Radio = Radio.Cc2420,
            InitialEnergy = InitialEnergy.Full,
            BandwidthHz = 1e5,
            NoiseFigureDb = 10,
        };
        var selected = loud with { SelectionThresholdDb = -20, Strategy = Strategy.EqualPower };
        var interference = Enumerable
            .Range(0, 20)
            .Average(run => Experiment.Trace(selected, run).At(0).InterferenceOverNoise);
        Assert.InRange(interference, 0.001, 0.01);

        var refusal = Assert.Throws<InputException>(() => Experiment.Run(selected with { DistanceMeters = 10 }));
        Assert.Contains("cannot send less than its lowest setting", refusal.Message, StringComparison.Ordinal);
    }

    // The first link's trials, and its interference over the noise at equal weights and at CB-PA's with the same
    // total power.
    private static (Estimate Trials, Estimate Equal, Estimate Allocated) FirstLink(Scenario scenario, int runs)
    {
        var (site, channel) = (new Site(new(scenario), _ => { }), new AverageSnr(scenario));
        var cluster = new Cluster(site, link: 0, _ => { });
        var nodes = Enumerable.Range(0, cluster.Size).ToList();
        double Leak(Func<int, double> weight)
        {
            var field = nodes.Aggregate(Complex.Zero, (sum, i) => sum + weight(i) * cluster.Channel.Cross!.Path(i, 1));
            var watts = nodes.Count * Math.Pow(channel.ScaleFor(nodes.Count, 1, 0), 2);
            return Math.Pow(field.Magnitude, 2) * watts / nodes.Sum(i => weight(i) * weight(i));
        }

        var rows = new List<(double Trials, double Equal, double Allocated)>();
        for (var run = 0; run < runs; run++)
        {
            site.Draw(run);
            cluster.Start();
            rows.Add((site.Selection!.Trials[0], Leak(_ => 1), Leak(i => Math.Ceiling(8 * site.EnergyJoules[i]))));
        }

        return (
            Estimate.Of(rows.Select(row => row.Trials)),
            Estimate.Of(rows.Select(row => row.Equal)),
            Estimate.Of(rows.Select(row => row.Allocated))
        );
    }
}
