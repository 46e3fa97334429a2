using System.Reflection;
using static System.FormattableString;

namespace CbPa.Tests;

/// <summary>Holds the library to <see cref="PlainRun"/> over scenarios that mix all keys.</summary>
public class ReferenceTests
{
    private const int Scenarios = 1000;
    private static readonly Lazy<Case[]> Compared = new(() => [.. Enumerable.Range(0, Scenarios).SelectMany(Simulate)]);

    private static IEnumerable<object?> BuiltInStrategies =>
        typeof(Strategy).GetProperties(BindingFlags.Public | BindingFlags.Static).Select(p => p.GetValue(null));

    [Fact]
    public void EveryClusterFaresAsInTheReferenceModel()
    {
        var wrong = Compared.Value.Where(each => each.Differences.Any()).ToArray();
        if (wrong.Length == 0)
            return;

        Assert.Fail(
            $"""
            {wrong.Length} scenarios differ, from the generator's seeds {string.Join(", ", wrong.Select(c => c.Seed))}.
            The first:
            {string.Join('\n', wrong[0].Differences)}
            {Describe(wrong[0].Scenario)}
            """
        );
    }

    /// <summary>Generated worlds end too soon for wide bins. The bins widen between each pair of these.</summary>
    [Theory]
    [InlineData(513)]
    [InlineData(514)]
    [InlineData(1026)]
    [InlineData(1027)]
    public void LongMeasureCurvesAreBinnedAsInTheReferenceModel(int slots)
    {
        var world = LibraryWorld.Named("diary");
        var scenario = Scenario.Paper with { Nodes = 13, Links = 2, Runs = 3, World = world, MaxSlots = slots };
        Assert.Empty(Assert.Single(Compare(scenario, seed: 0)).CurveDifferences);
    }

    /// <summary>
    /// Generated energies avoid ties. Here a slot costs 1 J, and the last node is in link 1. Only the lifetime is
    /// compared, because the reference's ledger leaves out the little energy that a tied node lacks.
    /// </summary>
    [Theory]
    [InlineData(4.9999, 5, 4)] // the huge capacity does not widen the tolerance
    [InlineData(4.9991, 1e9, 5)] // a huge energy does, even in another link
    [InlineData(4.9989, 1e9, 4)] // but only to a thousandth of the cost
    public void NearTiesOfEnergyAreDecidedAsInTheReferenceModel(double joules, double lastNodeJoules, int slots)
    {
        var lines = Enumerable.Repeat(joules, 19).Append(lastNodeJoules).Select(each => Invariant($"{each:R}"));
        using var scratch = new Scratch();
        var scenario = Scenario.Paper with
        {
            Nodes = 20,
            Links = 2,
            Runs = 1,
            Strategy = Strategy.EqualPower,
            FixedScale = 1,
            ShadowingDb = 0,
            BatteryJoules = 1e9,
            NodeTable = NodeTable.Load(scratch.Write("nodes.csv", string.Join('\n', lines.Prepend("energy (J)")))),
        };

        var compared = Assert.Single(Compare(scenario, seed: 0));
        Assert.Equal(slots, compared.Expected[0].LifetimeSlots);
        Assert.Equal(slots, compared.Actual[0].LifetimeSlots);
    }

    [Fact]
    public void EveryKeyIsVaried() =>
        Assert.All(typeof(Scenario).GetProperties(BindingFlags.Public | BindingFlags.Instance), key =>
        {
            var values = Compared.Value.Select(each => key.GetValue(each.Scenario)).Distinct().Count();
            var wanted = key.PropertyType.IsEnum ? Enum.GetValues(key.PropertyType).Length : 2;
            Assert.True(values >= wanted, $"Vary {key.Name} in the generator, and add it to the reference model.");
        });

    [Fact]
    public void EveryBuiltInStrategyIsCompared() =>
        Assert.All(BuiltInStrategies, strategy =>
            Assert.Contains(strategy, Compared.Value.Select(each => each.Scenario.Strategy))
        );

    [Fact]
    public void EveryWorldAndEveryRuleOfOwnEnergyIsCompared()
    {
        var scenarios = Compared.Value.Select(each => each.Scenario).ToArray();
        Assert.All(UserWorld.Names, name => Assert.Contains(scenarios, each => each.World?.Name == name));
        Assert.All(UserRules.OfOwnEnergy.Keys, name => Assert.Contains(scenarios, each => each.Strategy.Name == name));
    }

    [Fact]
    public void FewScenariosAreLeftOut() => Assert.InRange(Compared.Value.Length, 0.97 * Scenarios, Scenarios);

    [Fact]
    public void MostClustersLiveAWhileAndEveryCauseOfDeathOccurs()
    {
        var clusters = Compared.Value.SelectMany(each => each.Expected).ToArray();
        Assert.InRange(clusters.Count(cluster => cluster.LifetimeSlots > 5), 0.75 * clusters.Length, clusters.Length);
        Assert.Equal(Enum.GetValues<CauseOfDeath>(), clusters.Select(cluster => cluster.Cause).Distinct().Order());
    }

    private static Case[] Simulate(int seed) => Compare(new ScenarioGenerator(seed).Next(), seed);

    /// <summary>One case, or none if the library refuses the scenario or rounding errors may decide it.</summary>
    private static Case[] Compare(Scenario scenario, int seed)
    {
        Result result;
        try
        {
            result = Experiment.Run(scenario);
        }
        catch (InputException)
        {
            return [];
        }

        var actual = result.Clusters.Select(cluster => PlainOutcome.From(cluster, result.MeasureNames)).ToArray();
        var runs = Enumerable.Range(0, scenario.Runs).Select(run => new PlainRun(scenario, run)).ToArray();
        Assert.Equal(scenario.Runs * scenario.Links, actual.Length);
        if (runs.Any(run => run.HangsOnLastBit))
            return [];

        var curves = PlainCurve.All([.. runs.SelectMany(run => run.Records)]);
        var expected = runs.SelectMany(run => run.Outcomes).ToArray();
        return [new(seed, scenario, expected, actual, curves, PlainCurve.From(result))];
    }

    /// <summary>The scenario as a file. Code cannot be saved, so a user's rule and a world are only named.</summary>
    private static string Describe(Scenario scenario)
    {
        var standIn = BuiltInStrategies.Contains(scenario.Strategy) ? scenario.Strategy : Strategy.PowerAllocation;
        using var scratch = new Scratch();
        (scenario with { Strategy = standIn, World = null }).Save(scratch["scenario.json"]);
        return $"""
            With the strategy '{scenario.Strategy.Name}' and the world '{scenario.World?.Name ?? "none"}':
            {File.ReadAllText(scratch["scenario.json"])}
            """;
    }

    private static bool Agree(object? expected, object? actual) =>
        (expected, actual) switch
        {
            // Messages are fractions where allocations are spread over slots. One too many is far beyond this
            // tolerance.
            (double plain, double library) => Math.Abs(plain - library) <= 1e-7 * Math.Max(Math.Abs(plain), 1e-3),
            (PlainPoint plain, PlainPoint library) => Agree(plain.Slot, library.Slot)
                && Agree(plain.Value, library.Value),
            _ => Equals(expected, actual),
        };

    private sealed record Case(
        int Seed,
        Scenario Scenario,
        PlainOutcome[] Expected,
        PlainOutcome[] Actual,
        Dictionary<string, PlainPoint[]> ExpectedCurves,
        Dictionary<string, PlainPoint[]> ActualCurves
    )
    {
        public IEnumerable<string> Differences => ClusterDifferences.Concat(CurveDifferences);

        /// <summary>Only the first wrong point of each curve, since the later ones mostly follow from it.</summary>
        public IEnumerable<string> CurveDifferences =>
            from name in ExpectedCurves.Keys.Union(ActualCurves.Keys)
            let plain = ExpectedCurves.GetValueOrDefault(name) ?? []
            let library = ActualCurves.GetValueOrDefault(name) ?? []
            from point in Enumerable
                .Range(0, Math.Max(plain.Length, library.Length))
                .Where(i => !Agree(PointAt(plain, i), PointAt(library, i)))
                .Take(1)
            select $"The curve of '{name}': point {point} is {PointAt(library, point)}, "
                + $"and {PointAt(plain, point)} in the reference model.";

        private IEnumerable<string> ClusterDifferences =>
            from cluster in Enumerable.Range(0, Expected.Length)
            let plain = Expected[cluster].Quantities()
            let library = Actual[cluster].Quantities()
            from quantity in plain.Keys.Union(library.Keys)
            let expected = plain.GetValueOrDefault(quantity, "missing")
            let actual = library.GetValueOrDefault(quantity, "missing")
            where !Agree(expected, actual)
            select $"Run {cluster / Scenario.Links}, link {cluster % Scenario.Links}: "
                + $"{quantity} is {actual}, and {expected} in the reference model.";

        private static object PointAt(PlainPoint[] curve, int i) => i < curve.Length ? curve[i] : "missing";
    }
}
