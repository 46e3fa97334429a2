namespace CbPa.Tests;

/// <summary>Every unit of a table, against its definition.</summary>
public sealed class UnitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string, string, double> TwoOfEach =>
        new()
        {
            { "x ({0})", "m", 2 },
            { "x ({0})", "cm", 0.02 },
            { "x ({0})", "mm", 0.002 },
            { "x ({0})", "km", 2000 },
            { "x ({0})", "ft", 24 * 0.0254 },
            { "energy ({0})", "J", 2 },
            { "energy ({0})", "mJ", 0.002 },
            { "energy ({0})", "uJ", 2e-6 },
            { "energy ({0})", "kJ", 2000 },
            { "energy ({0})", "Wh", 2 * 60 * 60 },
            { "energy ({0})", "mWh", 7.2 },
            { "charge ({0} @ 3 V)", "Ah", 21_600 },
            { "charge ({0} @ 3 V)", "mAh", 21.6 },
            { "charge ({0} @ 3 V)", "uAh", 0.0216 },
            { "battery ({0})", "%", 2 },
            { "gain ({0})", "linear", 2 },
            { "voltage ({0}),charge (Ah)", "V", 14_400 },
            { "voltage ({0}),charge (Ah)", "mV", 14.4 },
            { "drawn ({0})", "W", 2 },
            { "drawn ({0})", "mW", 0.002 },
            { "drawn ({0})", "uW", 2e-6 },
            { "drawn ({0})", "dBm", 0.001584893192 },
            { "drawn ({0})", "dBW", 1.584893192 },
            { "current ({0} @ 3 V)", "A", 6 },
            { "current ({0} @ 3 V)", "mA", 0.006 },
            { "current ({0} @ 3 V)", "uA", 6e-6 },
        };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(TwoOfEach))]
    public void AUnitHasItsFactor(string header, string unit, double expected)
    {
        header = header.Replace("{0}", unit, StringComparison.Ordinal);
        var twos = string.Join(',', header.Split(',').Select(_ => "2"));
        var path = scratch.Write("t.csv", $"radiated (dBm),{header}\n-60,{twos}");
        var values = Unit.Find(unit)!.Base is "W" or "A" ? Radio.Load(path).DrawnWatts : Any(NodeTable.Load(path));
        Assert.Equal(1, values[0] / expected, 1e-9);
    }

    [Fact]
    public void AVoltageMayBeAFifthOffTheHeaders()
    {
        NodeTable Load(string volts) =>
            NodeTable.Load(scratch.Write("t.csv", $"charge (mAh @ 3 V),voltage (V)\n1000,{volts}"));
        Assert.Equal([10_800], Load("2.45").EnergyJoules!);
        Assert.Throws<InputException>(() => Load("3.7"));
    }

    [Fact]
    public void AFractionIsOfTheBattery() =>
        Assert.Equal([25], NodeTable.Load(scratch.Write("t.csv", "battery (fraction)\n0.25")).EnergyPercent!);

    [Fact]
    public void EachRowHasItsOwnVoltage() =>
        Assert.Equal(
            [7200, 10_800],
            NodeTable.Load(scratch.Write("t.csv", "charge (Ah),voltage (V)\n1,2\n1,3")).EnergyJoules!
        );

    // Degrees are held to distances on the globe in TableTests, and a fraction cannot be 2.
    [Fact]
    public void NoUnitGoesUntested() =>
        Assert.Empty(
            Unit.AnyName.Split('|')
                .Select(Unit.Find)
                .Except(TwoOfEach.Select(row => Unit.Find(row.Data.Item2)))
                .Except([Unit.Find("deg"), Unit.Find("fraction")])
        );

    private static IReadOnlyList<double> Any(NodeTable table) =>
        table.XMeters ?? table.EnergyJoules ?? table.EnergyPercent ?? table.Gains!;
}
