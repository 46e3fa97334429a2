namespace CbPa.Tests;

/// <summary>A note is true, or it is absent.</summary>
public class NoteTests
{
    private static readonly Scenario Few = Scenario.Paper with { Runs = 10 };

    // Each piece of advice, and the scenarios in which it would be nonsense.
    private static readonly (string Pattern, Func<Scenario, bool> IsAlreadySo)[] Advice =
    [
        ("(use|try) (control )?'?feedback", s => s.Control == ScaleControl.Feedback),
        ("lower backoffDb", s => s.BackoffDb <= 0),
        ("allow more power", s => s is { MaxPowerWatts: null, Radio: null }),
        ("try cb-epa", s => s.Strategy == Strategy.EqualPower),
        ("raise fixedScale", s => s.FixedScale is null),
        ("raise syncRounds", s => s.SyncRounds is not < 1000),
        ("lower idleWatts", s => s.IdleWatts == 0),
        ("lower messageJoules", s => s.MessageJoules == 0),
    ];

    [Fact]
    public void NoNoteAdvisesWhatIsAlreadySo()
    {
        Func<Scenario, Scenario>[] harms =
        [
            s => s with { PhaseErrorDegrees = 180 },
            s => s with { DistanceMeters = 1e5 },
            s => s with { SnrMarginDb = 0, BackoffDb = 0 },
            s => (s with { MaxSlots = 3 }).In(world => Array.Fill(world.Gains, 1e-3)),
        ];
        Scenarios.ForAll(Scenarios.Any, 150, scenario =>
            Assert.All(harms.Select(harm => harm(scenario)).Where(s => s.SelectionThresholdDb is null), harmed =>
            {
                var notes = string.Join(' ', Experiment.Run(harmed).Notes);
                Assert.All(Advice.Where(advice => advice.IsAlreadySo(harmed)), advice =>
                    Assert.DoesNotMatch($"(?i){advice.Pattern}", notes)
                );
            })
        );
    }

    [Fact]
    public void AFailedStartIsDescribedByWhatWasMeasured()
    {
        var silent = Few with
        {
            Strategy = Strategy.FromAmplitudes("faint", () => new Faint()),
            ShadowingDb = 0,
            PhaseErrorDegrees = 0,
        };

        // A hundred nodes of 0.001 √W give (0.1)² = −20 dB. The floor is 15, less 3 dB.
        Assert.Matches(@"^100% .* 100% of their nodes .* -20\.0 dB.* 8\.8 dB\.$", Experiment.Run(silent).Notes[0]);
    }

    [Theory]
    [InlineData(-9999, true)]
    [InlineData(0.0001, false)]
    public void EnergyThatAWorldTookGetsANoteThatIsSaved(double joules, bool isNoted)
    {
        using var scratch = new Scratch();
        Experiment.Run(Few.In(world => world.AddEnergy(0, world.Slot == 9 ? joules : 0))).Save(scratch["r.json"]);
        var notes = Result.Load(scratch["r.json"]).Notes;
        Assert.Equal(isNoted, notes.Any(note => note.Contains("'test' took energy", StringComparison.Ordinal)));
    }

    [Fact]
    public void FromOwnEnergyIsAdvisedOnlyWhereItSavesMessages() =>
        Assert.All(Enum.GetValues<ScaleControl>(), control =>
        {
            var paid = Few with { Control = control, MessageJoules = 1e-5 };
            var viewed = Experiment.Run(paid with { Strategy = Strategy.From("viewed", _ => 1) });
            var own = Experiment.Run(paid with { Strategy = Strategy.FromOwnEnergy("own", _ => 1) });
            Assert.Equal(
                own.Messages.Mean < viewed.Messages.Mean / 2,
                viewed.Notes.Any(note => note.Contains("FromOwnEnergy", StringComparison.Ordinal))
            );
        });

    private sealed class Faint : IClusterRule
    {
        public void Allocate(ClusterView cluster, double[] weights) => Array.Fill(weights, 0.001);
    }
}
