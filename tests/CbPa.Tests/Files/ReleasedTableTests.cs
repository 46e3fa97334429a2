using System.Text.Json;

namespace CbPa.Tests;

/// <summary>
/// A table that any release read rightly must load in every later one. Add to the fixture, and never take from it.
/// </summary>
public sealed class ReleasedTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EachStillGivesItsValues()
    {
        var cases = JsonSerializer.Deserialize<Case[]>(
            Repo.Text("tests/CbPa.Tests/Fixtures/tables.json"),
            JsonSerializerOptions.Web
        )!;
        Assert.NotEmpty(cases);
        Assert.All(cases, one =>
        {
            var table = NodeTable.Load(scratch.Write("t.csv", one.Table));
            Assert.Equal(one.XMeters, table.XMeters);
            Assert.Equal(one.YMeters, table.YMeters);
            Assert.Equal(one.EnergyJoules, table.EnergyJoules?.Select(joules => Math.Round(joules, 6)));
            Assert.Equal(one.EnergyPercent, table.EnergyPercent);
        });
    }

    private sealed record Case(
        string Table,
        double[]? XMeters,
        double[]? YMeters,
        double[]? EnergyJoules,
        double[]? EnergyPercent
    );
}
