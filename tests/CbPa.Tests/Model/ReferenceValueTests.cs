namespace CbPa.Tests;

public class ReferenceValueTests
{
    // From an independent NumPy implementation with 10,000 runs: mean lifetime and waste with their standard
    // errors, and the share alive.
    [Theory]
    [InlineData("", 626, 0.7, 11.8, 0.07, 71)]
    [InlineData("'strategy':'cb-epa'", 446, 1.7, 52.2, 0.14, 71)]
    [InlineData("'initialEnergy':'gaussian'", 689, 0.4, 9.5, 0.04, 70)]
    [InlineData("'strategy':'cb-epa','initialEnergy':'gaussian'", 645, 0.8, 23.6, 0.08, 71)]
    [InlineData("'links':2", 772, 1.9, 14.7, 0.18, 72)]
    [InlineData("'links':2,'initialEnergy':'gaussian'", 860, 1.6, 10.8, 0.16, 71)]
    [InlineData("'bitRate':3", 1412, 1.6, 8.0, 0.07, 71)]
    [InlineData("'levels':4", 655, 1.1, 14.6, 0.11, 71)]
    [InlineData("'levels':2", 556, 1.7, 34.1, 0.15, 71)]
    [InlineData("'nodeCutoff':'own-weight'", 688, 0.8, 4.5, 0.07, 71)]
    [InlineData("'nodeCutoff':'own-weight','levels':4", 669, 1.1, 12.9, 0.11, 71)]
    [InlineData("'shadowingDb':2", 303, 0.3, 16.9, 0.01, 70)]
    [InlineData("'judgeSnr':'average'", 639, 0.5, 10.3, 0.01, 70)]
    [InlineData("'scaleFrom':'energy'", 386, 0.4, 16.6, 0.01, 44)]
    [InlineData(
        "'rounding':'nearest','scaleFrom':'energy','judgeSnr':'average','nodeCutoff':'own-weight'",
        590,
        0.6,
        14.1,
        0.05,
        36
    )]
    [InlineData("'reallocateEvery':0", 518, 0.6, 20.8, 0.06, 82)]
    [InlineData("'strategy':'square-root'", 700, 0.6, 0.7, 0.04, 61)]
    [InlineData("'control':'feedback','backoffDb':2.99", 1208, 3.5, 9.8, 0.02, null)]
    [InlineData("'strategy':'square-root','control':'feedback','backoffDb':2.99", 1386, 3.7, 0.3, 0.01, null)]
    public void AgreesWithAnIndependentImplementation(
        string keys,
        double lifetime,
        double lifetimeError,
        double wasted,
        double wastedError,
        int? alive
    )
    {
        var result = Experiment.Run(Scenarios.Parse(keys) with { Runs = 5000 });
        Close.Statistically(lifetime, result.LifetimeSlots, lifetimeError, rounding: 0.5);
        Close.Statistically(wasted, result.WastedPercent, wastedError, rounding: 0.05);
        if (alive is { } percent)
        {
            Close.Statistically(percent, result.AlivePercent, expectedError: 0.1, rounding: 0.5);
        }
    }

    [Theory]
    [InlineData("equal_power")]
    [InlineData("power_control")]
    public void ReplaysTheAuthors2011Code(string name)
    {
        var theirs = Repo.Rows("data/replay-2011/expected.csv").Single(row => row["strategy"] == name);
        var scenario = Scenario.Load(Repo.PathOf("data/replay-2011/scenario.json")) with
        {
            Strategy = name == "equal_power" ? Strategy.EqualPower : Strategy.PowerAllocation,
            FixedScale = theirs.Number("w_max"),
        };
        var result = Experiment.Run(scenario);
        Assert.InRange(theirs.Number("lifetime_rounds") - result.LifetimeSlots.Mean, 0, 11);
        Assert.Equal(theirs.Number("alive_at_end"), result.AlivePercent.Mean * 5, 1e-9);
        Close.Relatively(
            theirs.Number("remaining_energy_j"),
            result.WastedPercent.Mean / 100 * scenario.NodeTable!.EnergyJoules!.Sum(),
            0.002
        );
        Close.Relatively(theirs.Number("first_snr_linear"), result.Curves[0].Snr.Mean);
    }
}
