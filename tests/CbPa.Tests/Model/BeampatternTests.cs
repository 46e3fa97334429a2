namespace CbPa.Tests;

public class BeampatternTests
{
    // Directivity bounds of Ochiai et al. (2005) and of Ahmed and Vorobyov (2009), for 16 nodes.
    [Theory]
    [InlineData(NodeLayout.Disk, 2, 9.716477)]
    [InlineData(NodeLayout.Gaussian, 2.0 / 3, 7.945039)]
    public void MatchesThePublishedAverages(NodeLayout layout, double radius, double directivity)
    {
        var scenario = Scenario.Paper with { Nodes = 16, Layout = layout, RadiusWavelengths = radius };
        Assert.Equal(directivity, Beampattern.AverageDirectivity(scenario), 1e-6);
        var patterns = Enumerable.Range(0, 3000).Select(run => Beampattern.Of(scenario, run)).ToList();
        Assert.All([3.0, 10, 17, 25, 90, 180], degrees =>
            Close.Statistically(
                Beampattern.AveragePower(scenario, degrees),
                Estimate.Of(patterns.Select(pattern => pattern.Power(degrees)))
            )
        );
        Close.Statistically(1 / directivity, Estimate.Of(patterns.Select(pattern => 1 / pattern.Directivity())));
    }

    [Fact]
    public void TwoNodesHalfAWavelengthApartGiveTheTextbookPattern()
    {
        var pair = Beampattern.Of(Scenario.Paper with { NodeTable = new([0, 0], [0, 0.0625]) });
        Close.Relatively(Math.Pow(Math.Cos(Math.PI / 2 * Math.Sin(0.7)), 2), pair.Power(double.RadiansToDegrees(0.7)));
        Close.Relatively(60, pair.BeamwidthDegrees());
        Close.Relatively(2 / (1 + MathNet.Numerics.SpecialFunctions.BesselJ(0, Math.PI)), pair.Directivity());
    }

    [Fact]
    public void EachLinkPointsAtItsOwnBaseStation()
    {
        var second = Beampattern.Of(Scenario.Paper with { Links = 2, BaseStationDegrees = [0, 70] }, link: 1);
        Close.Relatively(1, second.Power(70));
        Assert.True(second.Power(0) < 0.2);
    }

    [Fact]
    public void UnequalWeightsSetTheSidelobeFloor()
    {
        var trace = Experiment.Trace(Scenario.Paper);
        var (weights, pattern) = (trace.At(600).Weights, trace.BeampatternAt(600));
        Close.Relatively(
            weights.Sum(w => w * w) / Math.Pow(weights.Sum(), 2),
            Enumerable.Range(100, 3400).Average(tenth => pattern.Power(tenth / 10.0)),
            0.1
        );
    }
}
