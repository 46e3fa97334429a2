using System.Text.RegularExpressions;

namespace CbPa.Tests;

/// <summary>Where a table is not plain the reader asks, and nodeColumns answers.</summary>
public sealed partial class NodeColumnsTests : IDisposable
{
    private const string Degrees = "X,Y\n10.001,45.002\n10.061,45.010\n10.020,45.040";
    private const string Mercator = "X,Y,lon,lat\n1113194.91,8399737.89,10,60\n1113417.55,8399737.89,10.002,60";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("battery energy (Wh),charge (%)\n7,20\n7,30", "'battery energy (Wh)' (7; 7), 'charge (%)' (20; 30)")]
    [InlineData("capacity (mAh),voltage (V),battery (%)\n2400,3,50\n220,3,50", "'capacity (mAh)' (2400; 220)")]
    [InlineData("capacity (Wh),level (%)\n7,20", "'level (%)' (20)")]
    [InlineData("capacity (Wh),SoC\n7,0.2", "'SoC' (0.2)")]
    [InlineData("capacity (J),remaining (%)\n7,20", "'remaining (%)' (20)")]
    [InlineData("energy (J),used (J)\n7,2", "'used (J)' (2)")]
    [InlineData("initial energy,final energy\n7,2", "'final energy' (2)")]
    [InlineData("initial energy (J),left\n7,2", "{\"energy\": \"left (J)\"}")]
    [InlineData("energy,consumed (%)\n7,2", "'consumed (%)' (2)")]
    [InlineData("capacity (J),level\n7,0.2", "'level' (0.2)")]
    [InlineData("capacity (Wh),Ladung (%)\n7,20", "'Ladung (%)' (20)")]
    [InlineData("battery (%),cells\n70,2\n70,4", "'cells' (2; 4)")]
    [InlineData("battery (%),battery type\n50,AA\n50,CR2032", "'battery type' (AA; CR2032)")]
    [InlineData("energy,scale\n7,1000", "'scale' (1000)")]
    [InlineData("charge (mAh @ 3 V),voltage (V)\n100,3\n100,1.5", "{\"voltage\": \"voltage (V)\"}")]
    [InlineData("easting,northing,zone\n736400,4987300,32T\n263600,4987300,33T", "'zone' (32T; 33T)")]
    [InlineData("energy,unit\n7,J\n7,J\n7,J\n7,mJ", "'unit' (J; mJ)")]
    [InlineData("x,units\n7,deg", "'units' (deg)")]
    [InlineData("x_in\n7", "'x_in' (7)")]
    [InlineData("x (km),y\n7,2", "{\"x\": \"x (km)\", \"y\": \"y (km)\"}")]
    [InlineData("energy,unit\n7,mJ", "{\"energy\": \"energy (mJ)\"}")]
    [InlineData("x,battery\n1,80", "{\"energy\": \"battery (J)\"} or {\"energy\": \"\"}")]
    [InlineData("lat,lon,new lat\n45,10,46", "'new lat' (46)")]
    [InlineData("x,x_new\n1,30", "'x' (1), 'x_new' (30)")]
    [InlineData("x,corrected x\n1,30", "'corrected x' (30)")]
    [InlineData("x,y,utm_x,utm_y\n0,0,500000,4983000\n1,0,500050,4983000", "disagree")]
    [InlineData("energy (J),soc\n7,0.2", "'soc' (0.2)")]
    [InlineData("energy (J),battery (%)\n7,20", "'battery (%)' (20)")]
    [InlineData("energy (J),energy consumed so far (J)\n7,2", "'energy consumed so far (J)' (2)")]
    [InlineData("initial energy (J),energy after the test (J)\n7,2", "'energy after the test (J)' (2)")]
    [InlineData("capacity (Wh),battery health (%)\n7,80", "'battery health (%)' (80)")]
    [InlineData("capacity (Wh),remaining (kWh)\n7,0.002", "'remaining (kWh)' (0.002)")]
    [InlineData(
        "id,energy_level\n1,91\n2,50",
        "{\"energy\": \"energy_level (%)\"} or {\"energy\": \"energy_level (J)\"}"
    )]
    [InlineData("state of energy\n91", "(%)")]
    [InlineData(Mercator, "disagree")]
    [InlineData(Degrees, "{\"longitude\": \"X\", \"latitude\": \"Y\"} or {\"x\": \"X\", \"y\": \"Y\"}")]
    [InlineData("X,Y\n-70.001,-33.002\n-70.861,-33.510\n-71.020,-32.440", "look like degrees")]
    [InlineData("lat,lon,side\n45,10,S", "'side' (S)")]
    [InlineData("lat,lon,hemisphere\n45,10,Southern", "'hemisphere' (Southern)")]
    [InlineData("lat,Minuten,lon\n45,10,7\n45,11,7", "'Minuten' (10; 11)")]
    public void ItAsksAndEachLineThatItOffersSettlesIt(string rows, string question)
    {
        var table = string.Join('\n', rows.Split('\n').Select((row, i) => row + (i == 0 ? ",gain" : ",1")));
        var message = Assert.Throws<InputException>(() => Load(table, "null")).Message;
        Assert.Contains(question, message, StringComparison.Ordinal);
        Assert.Contains("\"nodeColumns\": {", message, StringComparison.Ordinal);
        Assert.All(Answers().Matches(message), answer => Assert.NotNull(Load(table, answer.Value)));
    }

    [Theory]
    [InlineData("id,lat,lon\n1,45,10\n2,45,10")]
    [InlineData("lat,lat_min,lon,lon_min\n45,59,10,1\n46,0,10,2")]
    [InlineData("easting,northing,zone\n736400,4987300,32T\n263600,4987300,33T")]
    [InlineData("easting,northing,lat,lon\n736400,4987300,45,11.999\n263600,4987300,45,12.001")]
    public void NoLineThatItOffersGivesASillySite(string rows)
    {
        var table = string.Join('\n', rows.Split('\n').Select((row, i) => row + (i == 0 ? ",gain" : ",1")));
        var answers = Answers().Matches(Assert.Throws<InputException>(() => Load(table, "null")).Message);
        Assert.NotEmpty(answers);
        foreach (
            var nodes in answers.Select(answer => Load(table, answer.Value)).Where(nodes => nodes.XMeters is not null)
        )
        {
            Assert.InRange(
                double.Hypot(nodes.XMeters![1] - nodes.XMeters[0], nodes.YMeters![1] - nodes.YMeters[0]),
                1,
                1000
            );
        }
    }

    [Fact]
    public void OnePlaceForAllNodesIsLeftOut()
    {
        var table = Load("lat,lon,gain\n45.5,10.5,1\n45.5,10.5,2", "{}");
        Assert.Null(table.XMeters);
        Assert.Contains("ignored 'lat', 'lon'. All positions are equal", table.Source.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void NumbersUpToOneMayBeAShareOfTheBattery()
    {
        const string Table = "normalized_energy\n0.91\n0.5";
        var first = Answers().Match(Assert.Throws<InputException>(() => Load(Table, "null")).Message);
        Assert.Equal([91, 50], Load(Table, first.Value).EnergyPercent);
    }

    [Theory]
    [InlineData("\n0,0")]
    [InlineData("\n0,0\n0,0\n0,0\n0,0")]
    [InlineData("\n-999,-999")]
    public void AMissingFixDoesNotHideDegrees(string more) =>
        Assert.Contains(
            "look like degrees",
            Assert.Throws<InputException>(() => Load(Degrees + more, "{}")).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("initial energy (J),remaining (J)\n2,0.5", "{'energy': 'initial energy (J)'}", 2)]
    [InlineData("id,Rest\n1,500", "{'Energy': 'rest (mJ)'}", 0.5)]
    [InlineData("id,Rest\n1,500", "{'energy': 'Rest'}", 500)]
    [InlineData("Messung 3\nNr;Rest\n-;mJ\n1;500", "{'energy': 'Rest'}", 0.5)]
    [InlineData("id,Rest\u00A0heute\n1,500", "{'energy': 'Rest heute'}", 500)]
    [InlineData("id,kJ at dawn\n1,2", "{'energy': 'kJ at dawn'}", 2000)]
    [InlineData("energy (MJ)\n500", "{'energy': 'energy (MJ) (mJ)'}", 0.5)]
    [InlineData("energy,energy (J)\n1,2", "{'energy': 'energy (J)'}", 2)]
    [InlineData("Q,U\n2400,3000", "{'energy': 'Q (mAh)', 'voltage': 'U (mV)'}", 25_920)]
    [InlineData("Q,id\n2400,1", "{'energy': 'Q (mAh @ 3 V)'}", 25_920)]
    [InlineData("charge (mAh @ 3 V),V\n2400,1.5", "{'voltage': 'V'}", 12_960)]
    [InlineData("charge (mAh @ 3 V),V\n2400,1.5", "{'voltage': ''}", 25_920)]
    [InlineData("energy,battery (J)\n1,2", "{'gain': 'energy'}", 2)]
    public void WhatItNamesIsRead(string table, string columns, double joules) =>
        Close.Relatively(joules, Load(table, columns).EnergyJoules![0]);

    [Theory]
    [InlineData(Mercator, "{'latitude': 'lat', 'longitude': 'lon'}", 111.6)]
    [InlineData(Mercator, "{'x': 'X', 'y': 'Y'}", 222.64)]
    [InlineData(Degrees, "{'x': 'X', 'y': 'Y'}", 0.06)]
    [InlineData("x,y,zone\n10,0,A\n40,0,B", "{}", 30)]
    [InlineData("x,y,zone\n263600,0,32T\n736400,0,32T", "{}", 472_800)]
    [InlineData("X,Y\n10,45\n10.01,45", "{'latitude': 'Y', 'longitude': 'X'}", 788.468)]
    [InlineData("Breite;Länge\n45;10\n45;10,01", "{'latitude': 'Breite', 'longitude': 'Länge'}", 788.468)]
    public void PositionsAreWhatItSays(string table, string columns, double eastMeters)
    {
        var x = Load(table, columns).XMeters!;
        Assert.Equal(eastMeters, x[1] - x[0], 0.002);
    }

    [Fact]
    public void ItMayComeAfterTheFileAndCSharpTakesTheSame()
    {
        var path = scratch.Write("t.csv", "id,battery\n1,80\n2,40");
        var table = NodeTable.Load(path, new Dictionary<string, string> { ["energy"] = "battery (%)" });
        Assert.Equal([80, 40], table.EnergyPercent);
        Assert.Equal("t.csv: 2 rows; used columns 'battery (%)'; ignored 'id'.", table.Source.Text);
        var file = scratch.Write("s.json", """{"nodesFile": "t.csv", "nodeColumns": {"energy": "battery (%)"}}""");
        Assert.Equal(table, Scenario.Load(file).NodeTable);
    }

    [Theory]
    [InlineData("{'energy': 'rest'}", "nodeColumns names 'rest'")]
    [InlineData("{'energy': 'twice'}", "just one column")]
    [InlineData("{'energy': 'a (kcal)'}", "the unit of 'a (kcal)'")]
    [InlineData("{'gain': 'gain_dB'}", "the unit of 'gain_dB'")]
    [InlineData("{'height': 'a'}", "may have x, y, latitude, longitude, energy, gain, voltage")]
    [InlineData("{'x': 'a', 'X': 'a'}", "once each")]
    [InlineData("{'x': 1}", "headers in quotes")]
    [InlineData("['a']", "headers in quotes")]
    public void ABadMappingIsRefused(string columns, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Load("x,a,gain_dB,twice,twice\n1,2,3,4,5", columns)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void AVoltageThatIsOnlyComparedIsNotCalledUsed() =>
        Assert.EndsWith(
            "ignored 'V'.",
            Load("charge (mAh @ 3 V),V\n2400,2.9", "{}").Source.Text,
            StringComparison.Ordinal
        );

    [Fact]
    public void ItNeedsAFile() =>
        Assert.Contains(
            "line 1: 'nodeColumns' needs 'nodesFile'",
            Assert.Throws<InputException>(() => Scenarios.Parse("'nodeColumns': {'x': 'a'}")).Message,
            StringComparison.Ordinal
        );

    [GeneratedRegex(@"\{.*?\}")]
    private static partial Regex Answers();

    private NodeTable Load(string table, string columns)
    {
        scratch.Write("t.csv", table);
        var text = $$"""{"nodeColumns": {{columns.Replace('\'', '"')}}, "nodesFile": "t.csv", "batteryJoules": 1e6}""";
        return Scenario.Load(scratch.Write("s.json", text)).NodeTable!;
    }
}
