namespace CbPa.Tests;

/// <summary>Holds notebooks/paper-model.csx to the library.</summary>
public class PaperModelTests
{
    private static readonly string Source = Repo.Text("notebooks/paper-model.csx");

    private static readonly Lazy<Func<object, (double, double, double)[], (int, double)>> Life = new(() =>
        Script.Evaluate<Func<object, (double, double, double)[], (int, double)>>(
            Source
                + """
                new Func<object, (double, double, double)[], (int, double)>((numbers, nodes) =>
                {
                    var (equal, links, rate, levels, joules, seconds, shadowingDb, feedback) =
                        ((bool, int, double, int, double, double, double, bool))numbers;
                    var settings = new PaperSettings
                    {
                        EqualPower = equal, Links = links, BitRate = rate, Levels = levels, BatteryJoules = joules,
                        MeanJoules = joules / 2, SlotSeconds = seconds, ShadowingDb = shadowingDb,
                        Feedback = feedback,
                    };
                    var drawn = nodes.Select(node => new PaperNode(node.Item1, node.Item2, node.Item3));
                    return PaperLife(settings, drawn.ToArray());
                })
                """
        )
    );

    public static TheoryData<string> Examples =>
        [
            .. from keys in (string[])
                [
                    "'strategy':'cb-epa'",
                    "'strategy':'cb-pa'",
                    "'control':'feedback'",
                    "'control':'feedback','strategy':'cb-epa'",
                    "'links':2",
                    "'bitRate':3",
                    "'levels':2",
                    "'levels':4",
                    "'batteryJoules':3,'slotSeconds':2,'shadowingDb':2,'nodes':61,'links':3",
                ]
            from energies in (string[])["uniform", "gaussian"]
            select $"{keys},'initialEnergy':'{energies}','runs':25",
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public void ItAgreesWithTheLibraryRunByRun(string keys)
    {
        var s = Scenarios.Parse(keys);
        var numbers = (
            s.Strategy == Strategy.EqualPower,
            s.Links,
            s.BitRate,
            s.Levels,
            s.BatteryJoules,
            s.SlotSeconds,
            s.ShadowingDb,
            s.Control == ScaleControl.Feedback
        );
        Assert.All(Experiment.Run(s).Clusters, cluster =>
        {
            var trace = Experiment.Trace(s, cluster.Run, cluster.Link);
            var nodes = trace
                .At(0)
                .EnergyJoules.Zip(trace.Gains, trace.At(0).PhaseDegrees.Select(double.DegreesToRadians));
            var (slots, wastedPercent) = Life.Value(numbers, [.. nodes]);
            Assert.Equal(cluster.LifetimeSlots, slots);
            Close.Relatively(cluster.WastedPercent, wastedPercent);
        });
    }

    [Fact]
    public void ItsOwnDrawsAndDefaultsAreThePapers()
    {
        var lives = Script.Evaluate<(int Slots, double WastedPercent)[]>(
            Source
                + "Enumerable.Range(0, 150)"
                + ".Select(seed => PaperLife(new PaperSettings(), DrawNodes(100, seed))).ToArray()"
        );
        var library = Experiment.Run(Scenario.Paper);
        Close.Statistically(
            library.LifetimeSlots.Mean,
            Estimate.Of(lives.Select(life => (double)life.Slots)),
            library.LifetimeSlots.StandardError
        );
        Close.Statistically(
            library.WastedPercent.Mean,
            Estimate.Of(lives.Select(life => life.WastedPercent)),
            library.WastedPercent.StandardError
        );
    }
}
