using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>One way to change a scenario.</summary>
internal sealed record Change(string Setting, string Value, Func<Scenario, Scenario> Apply)
{
    /// <summary>It is a value of an axis that the user gave.</summary>
    public bool IsOwn { get; init; }

    public bool IsReading => Setting == Vary.Readings.Key;

    public override string ToString() => IsReading ? Value : $"{Setting} {Value}";
}

/// <summary>
/// The settings that a referee would ask about. Costs and periods are sized by the baseline's own life.
/// </summary>
internal static class UsualChanges
{
    public static IEnumerable<Change> For(Result baseline)
    {
        var given = baseline.Scenario;
        var lifeSlots = Math.Max(baseline.LifetimeSlots.Mean, 1);
        var slotJoules = baseline.Mean(cluster => cluster.SpentJoules).Mean * given.Links / given.Nodes / lifeSlots;
        var equalWatts = Math.Pow(new AverageSnr(given).ScaleFor(given.Nodes / given.Links, 1, 0), 2);
        var twentieth = Math.Max(2, TwoDigits(lifeSlots / 20));
        return
        [
            Times("nodes", 0.5),
            Times("nodes", 2),
            Times("levels", 0.5),
            Times("levels", 2),
            Times("bitRate", 0.75),
            Times("bitRate", 1.25),
            Times("batteryJoules", 0.5),
            Times("batteryJoules", 10),
            Set("snrMarginDb", 1),
            Set("snrMarginDb", 6),
            Set("minAlivePercent", 50),
            Set("minAlivePercent", 90),
            .. Enum.GetValues<InitialEnergy>()
                .Where(_ => given.NodeTable?.HasEnergies != true)
                .Select(energies => Set("initialEnergy", energies)),
            Set("control", ScaleControl.Statistics),
            Set("control", ScaleControl.Feedback),
            Set("phaseErrorDegrees", 30),
            Set("reallocateEvery", Math.Round(twentieth)),
            Set("redrawChannelEvery", Math.Round(twentieth)),
            Set("idleWatts", TwoDigits(given.IdleWatts + slotJoules / given.IntervalSeconds)),
            Set("receiveCircuitWatts", TwoDigits(given.ReceiveCircuitWatts + slotJoules / given.SlotSeconds)),
            Set("messageJoules", TwoDigits(given.MessageJoules + slotJoules / 4)),
            Set("maxPowerWatts", TwoDigits(2 * equalWatts)),
        ];
    }

    private static double TwoDigits(double value) =>
        double.Parse(Invariant($"{value:G2}"), System.Globalization.CultureInfo.InvariantCulture);

    private static Change Set(string name, object value) =>
        new(name, ScenarioKey.Text(value), scenario => WithinRange(scenario, ScenarioKey.Find(name), value));

    private static Change Times(string name, double factor)
    {
        var key = ScenarioKey.Find(name);
        Scenario Apply(Scenario scenario)
        {
            var value = Convert.ToDouble(key.Get(scenario), null) * factor;
            return WithinRange(scenario, key, key.IsWhole ? Math.Ceiling(value) : value);
        }

        return new(name, Invariant($"× {factor}"), Apply);
    }

    private static Scenario WithinRange(Scenario scenario, ScenarioKey key, object value) =>
        key.With(
            scenario,
            (value, key.Range) is (double number, var (min, max)) ? Math.Clamp(number, min, max) : value
        );
}
