namespace CbPa;

public sealed partial class Beampattern
{
    /// <summary>The pattern of one run's layout, with equal weights. <c>RunTrace.BeampatternAt</c> gives a strategy's.</summary>
    public static Beampattern Of(Scenario scenario, int run = 0, int link = 0)
    {
        var model = new Model(scenario);
        var (start, count) = model.NodesOf(link);
        var positions = new RunDraw(model).Draw(run).Positions[start..(start + count)];
        return new(positions, [.. Enumerable.Repeat(1.0, count)], scenario.WavelengthMeters, model.DirectionDegrees(link));
    }
}
