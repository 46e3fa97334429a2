using System.Text.RegularExpressions;

namespace CbPa.Tests;

public class LongWorkTests
{
    private static readonly Scenario Real = Scenario.Paper with { BatteryJoules = 20_000 };

    [Theory]
    [InlineData("square-root", null)]
    [InlineData("sleep", "cc2420")]
    public void ALongSteppedJobSaysSoFirstWithAnIntervalThatMakesItQuick(string strategy, string? radio)
    {
        var scenario = ScenarioKey.Find("radio").With(ScenarioKey.Find("strategy").With(Real, strategy), radio);
        var warning = "";
        using var stop = new CancellationTokenSource();
        var options = new RunOptions { Cancellation = stop.Token, Warn = text => { warning = text; stop.Cancel(); } };
        Assert.Throws<OperationCanceledException>(() => Experiment.Run(scenario, options));

        var every = long.Parse(Regex.Match(warning, @"reallocateEvery (\d+) ").Groups[1].Value, null);
        var quick = WorkPlan.For(scenario with { ReallocateEvery = every });
        Assert.Null(WorkPlan.Warning([quick]));
        Assert.True(quick.Work.Allocations >= 20);
    }

    [Fact]
    public void WorkThatSkipsSlotsIsNotToldToAllocateLess()
    {
        Assert.Null(WorkPlan.Warning([WorkPlan.For(Real with { Radio = Radio.Cc2420 })]));
        Assert.DoesNotContain("reallocateEvery", WorkPlan.Warning([WorkPlan.For(Real with { Runs = 5_000_000 })])!, StringComparison.Ordinal);
    }

    [Fact]
    public void ASingleLongRunShowsProgress()
    {
        var shares = new List<double>();
        var one = Scenario.Paper with { Strategy = Strategy.SquareRoot, BatteryJoules = 300, Runs = 1 };
        Experiment.Run(one, new() { Progress = new Listener(shares.Add) });
        Assert.InRange(shares.Count, 50, 200);
        Assert.Equal(shares.Order(), shares);
    }
}
