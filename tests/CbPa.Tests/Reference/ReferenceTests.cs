using System.Reflection;

namespace CbPa.Tests;

/// <summary>Holds the library to <see cref="PlainRun"/> over scenarios that mix all keys.</summary>
public class ReferenceTests
{
    private const int Scenarios = 1000;
    private static readonly Lazy<Case[]> Compared = new(() => [.. Enumerable.Range(0, Scenarios).SelectMany(Simulate)]);

    [Fact]
    public void EveryClusterFaresAsInTheReferenceModel()
    {
        var wrong = Compared.Value.Where(each => each.Differences.Any()).ToArray();
        if (wrong.Length == 0)
            return;

        using var scratch = new Scratch();
        wrong[0].Scenario.Save(scratch["scenario.json"]);
        Assert.Fail($"""
            {wrong.Length} scenarios differ, from the generator's seeds {string.Join(", ", wrong.Select(c => c.Seed))}.
            The first:
            {string.Join('\n', wrong[0].Differences)}
            {File.ReadAllText(scratch["scenario.json"])}
            """);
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
        Assert.All(
            typeof(Strategy).GetProperties(BindingFlags.Public | BindingFlags.Static).Select(p => p.GetValue(null)),
            strategy => Assert.Contains(strategy, Compared.Value.Select(each => each.Scenario.Strategy)));

    [Fact]
    public void FewScenariosAreLeftOut() => Assert.InRange(Compared.Value.Length, 0.97 * Scenarios, Scenarios);

    [Fact]
    public void MostClustersLiveAWhileAndEveryCauseOfDeathOccurs()
    {
        var clusters = Compared.Value.SelectMany(each => each.Expected).ToArray();
        Assert.InRange(clusters.Count(cluster => cluster.LifetimeSlots > 5), 0.75 * clusters.Length, clusters.Length);
        Assert.Equal(Enum.GetValues<CauseOfDeath>(), clusters.Select(cluster => cluster.Cause).Distinct().Order());
    }

    /// <summary>One case, or none if the library refuses the scenario or rounding errors may decide it.</summary>
    private static Case[] Simulate(int seed)
    {
        var scenario = new ScenarioGenerator(seed).Next();
        PlainOutcome[] actual;
        try
        {
            actual = [.. Experiment.Run(scenario).Clusters.Select(PlainOutcome.From)];
        }
        catch (InputException)
        {
            return [];
        }

        var runs = Enumerable.Range(0, scenario.Runs).Select(run => new PlainRun(scenario, run)).ToArray();
        Assert.Equal(scenario.Runs * scenario.Links, actual.Length);
        return runs.Any(run => run.HangsOnLastBit)
            ? []
            : [new(seed, scenario, [.. runs.SelectMany(run => run.Outcomes)], actual)];
    }

    private static bool Agree(object? expected, object? actual) => (expected, actual) switch
    {
        // Messages are fractions where allocations are spread over slots. One too many is far beyond this tolerance.
        (double plain, double library) => Math.Abs(plain - library) <= 1e-7 * Math.Max(Math.Abs(plain), 1e-3),
        _ => Equals(expected, actual),
    };

    private sealed record Case(int Seed, Scenario Scenario, PlainOutcome[] Expected, PlainOutcome[] Actual)
    {
        public IEnumerable<string> Differences =>
            from cluster in Enumerable.Range(0, Expected.Length)
            from quantity in typeof(PlainOutcome).GetProperties()
            let expected = quantity.GetValue(Expected[cluster])
            let actual = quantity.GetValue(Actual[cluster])
            where !Agree(expected, actual)
            select $"Run {cluster / Scenario.Links}, link {cluster % Scenario.Links}: "
                + $"{quantity.Name} is {actual}, and {expected} in the reference model.";
    }
}
