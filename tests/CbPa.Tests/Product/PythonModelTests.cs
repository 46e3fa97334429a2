using System.Globalization;

namespace CbPa.Tests;

/// <summary>Holds notebooks/paper_model.py to the library, through the file that the command exports.</summary>
[Slow]
public class PythonModelTests
{
    [Theory]
    [InlineData("""{"runs": 6}""")]
    [InlineData("""{"runs": 4, "links": 2, "nodes": 61, "initialEnergy": "gaussian"}""")]
    public void ItGivesEachClustersLifetime(string json)
    {
        var python = FindPython();
        Repo.Needs(python is not null, "Python 3");
        using var scratch = new Scratch();
        var scenario = Scenario.Load(scratch.Write("s.json", json));
        Repo.Cbpa(scratch.Root, ["run", "s.json", "--out", "out", "--nodes"]).Succeeded();
        var printed = Repo.Start(python!, scratch.Root, [Repo.PathOf("notebooks/paper_model.py"), "out/nodes.csv"])
            .Succeeded();
        var rows = printed
            .Output.ReplaceLineEndings("\n")
            .TrimEnd()
            .Split('\n')
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();
        var cases =
            from control in new[] { ScaleControl.Statistics, ScaleControl.Feedback }
            from strategy in new[] { Strategy.PowerAllocation, Strategy.EqualPower }
            select Experiment.Run(scenario with { Control = control, Strategy = strategy });
        Assert.All(cases, (result, column) =>
            Assert.Equal(
                result.Clusters.Select(cluster => cluster.LifetimeSlots),
                rows.Select(cells => long.Parse(cells[2 + column], CultureInfo.InvariantCulture))
            )
        );
    }

    // Windows has a "python" that only offers to install it.
    private static string? FindPython() =>
        Array.Find(["python3", "python"], name =>
            Record.Exception(() => Repo.Start(name, ".", ["--version"]).Succeeded()) is null
        );
}
