namespace CbPa.Tests;

/// <summary>A key is declared once, and whatever does not know it steps aside.</summary>
public class KeyTests
{
    private static readonly Scenario Few = Scenario.Paper with { Runs = 2 };

    [Fact]
    public void APropertyThatIsNotDeclaredIsKnownToNoShortcut() =>
        Assert.Equal(Shortcuts.None, new ScenarioKey(typeof(Result).GetProperty(nameof(Result.Curves))!).SupportedBy);

    [Fact]
    public void TheLevelSkipperStepsAsideForAKeyThatItDoesNotKnow()
    {
        // With the paper's control this key changes nothing, and only its declaration keeps the skipper away.
        Assert.IsType<LevelSkipper>(Engines.LinkOf(Few));
        Assert.IsType<NodeEngine>(Engines.LinkOf(Few with { StepDb = 1 }));
    }

    [Fact]
    public void SkippingStepsAsideForAKeyThatItDoesNotKnow()
    {
        long LongestStretch(Scenario scenario)
        {
            var longest = 0L;
            Engines.Watched(scenario, (_, slots) => longest = Math.Max(longest, slots)).Run(0, new());
            return longest;
        }

        // The code that finds a stretch never looks at drift.
        Assert.True(LongestStretch(Few) > 1);
        Assert.Equal(1, LongestStretch(Few with { PhaseDriftDegrees = 1e-6 }));
    }

    [Fact]
    public void TheBoundStepsAsideForAKeyThatItDoesNotKnow()
    {
        var result = Experiment.Run(Few with { JudgeSnr = JudgeSnr.Average });
        Assert.Equal(double.NaN, result.LifetimeBoundSlots.Mean);
        Assert.Contains(result.Notes, note =>
            note.Contains("not allow for judgeSnr 'average'", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("'stepDb':1", "'stepDb'.*control 'stepped'")]
    [InlineData("'totalPowerWatts':1", "'totalPowerWatts'.*strategy 'max-gain'")]
    [InlineData("'pilotSnrDb':40", "'pilotSnrDb'.*syncRounds or resyncRounds")]
    [InlineData("'hopErrorDegrees':1", "'hopErrorDegrees'.*syncMethod 'round-trip'")]
    [InlineData("'noiseDbw':-110,'bandwidthHz':1e9", "'noiseDbw'.*bandwidthHz")]
    [InlineData("'stepDb':1,'control':'stepped'", "^$")]
    [InlineData("'syncRounds':0,'syncStepDegrees':3", "^$")]
    public void AKeyThatLacksWhatItNeedsGetsANote(string keys, string pattern) =>
        Assert.Matches(
            pattern,
            Experiment
                .Run(Scenarios.Parse(keys) with { Runs = 1 })
                .Notes.SingleOrDefault(text => text.Contains("no effect", StringComparison.Ordinal))
                ?? ""
        );

    [Fact]
    public void EveryNeedNamesAKey() =>
        Assert.All(ScenarioKey.All, key => Assert.Null(Record.Exception(() => key.MissingCondition(Few))));

    [Fact]
    public void TheSchemaIsWhatTheDeclarationsGive()
    {
        var path = Repo.PathOf("data/scenario.schema.json");
        if (Environment.GetEnvironmentVariable("CBPA_WRITE_SCHEMA") is not null)
        {
            File.WriteAllText(path, Schema.Text());
        }

        Assert.Equal(Schema.Text(), File.ReadAllText(path));
    }
}
