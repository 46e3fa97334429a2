using System.Text;

namespace CbPa.Tests;

public sealed class TableTests : IDisposable
{
    private static readonly NodeTable Clean = new([1.5, -20], energyJoules: [0.25, 0.5]);
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("x,energy\n1.5,0.25\n-20,0.5")]
    [InlineData("X;ENERGY\r\n1,5;0,25\r\n-20;0,5\r\n")]
    [InlineData("x [m]\tEnergy (J)\r1.5\t0.25\r−20\t0.5\r")]
    [InlineData("  id   x (m)   Energy (mJ)\n  a 1.5   250\n b  -20 500 \n")]
    [InlineData("Node energy survey, 2026\n\nx_cm,initialEnergyJoules,\n150,0.25,\n,,\n-2000,0.5,\n\n")]
    [InlineData("sep=;\nnote;x_location;energymj\n\"a;\nb\";1.5;250\n;-20;500")]
    [InlineData("\"x\",\"energy\"\n\"1,5\",\"0,25\"\n# moved\n\"-20\",\"5E-1\"")]
    [InlineData("# x energy\n1.5 0.25\n-20 0.5")]
    [InlineData("id,x,battery (J),battery type\n1,1.5,0.25,AA\n2,-20,0.5,AA")]
    [InlineData("pos_x,Remaining charge [mJ]\n1.5,250\n–20,500")]
    [InlineData("POINT_X,batteryLevel_J\n1.5,0.25\n-20,0.5")]
    [InlineData("xpos;E0 (J)\n1.5;0.25\n-20;0.5")]
    [InlineData("Easting (m),residual_J\n1.5,0.25\n-20,0.5")]
    [InlineData("x,x error,energy,battery (V),humidity (%)\n1.5,7,0.25,3,25\n-20,8,0.5,3,50")]
    [InlineData("x,initial energy (J),remaining (J)\n1.5,2,0.25\n-20,2,0.5")]
    [InlineData("x,residual energy,capacity (J),battery (%)\n1.5,0.25,1,25\n-20,0.5,1,50")]
    [InlineData("x,energy,unit\n1.5,0.25,J\n-20,0.5,J")]
    [InlineData("unit,x,energy\nalpha,1.5,0.25\nbeta,-20,0.5")]
    [InlineData("x,capacity (J),humidity (%)\n1.5,0.25,40\n-20,0.5,45")]
    [InlineData("x,initial energy,duty cycle (%)\n1.5,0.25,1\n-20,0.5,2")]
    [InlineData("x,remaining (J),used,level\n1.5,0.25,1,1\n-20,0.5,2,1")]
    [InlineData("name,x,energy\nMin,1.5,0.25\nMax,-20,0.5")]
    [InlineData("name,x,energy\nTotal station,1.5,0.25\nSum Valley,-20,0.5")]
    [InlineData("id,x,energy\n1,1.5,0.25\n//2,0,1\n# B3,0,1\n4,-20,0.5\n#Total,,0.75")]
    [InlineData("x,energy\n1.5,0.25\n#0,1\n-20,0.5")]
    [InlineData("x,energy\ncm,mJ\n150,250\n-2000,500")]
    [InlineData("id;x;battery\n-;[m];[J]\na;1,5;0,25\nb;-20;0,5")]
    [InlineData("x energy\n# cm mJ\n150 250\n-2000 500")]
    [InlineData("x,battery\n1.5 m,250 mJ\n-2000cm,0.5 J")]
    [InlineData("x energy\n1.5 m 0.25 J\n-20 m 0.5 J")]
    [InlineData("# x (m), energy (J)\n1.5 0.25\n-20 0.5")]
    [InlineData("cluster,id,x,energy\n1,1,1.5,0.25\n2,1,-20,0.5")]
    public void ReadsTablesAsPeopleSaveThem(string text) =>
        Assert.Equal(Clean, NodeTable.Load(scratch.Write("t.csv", text)));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(1252, false)]
    public void ReadsEveryUsualEncoding(int codePage, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes =
        [
            .. mark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("x;Größe;energy (µJ)\n1,5;é;250000\n-20;ü;500000\n"),
        ];
        Assert.Equal(Clean, NodeTable.Load(scratch.Write("t.csv", bytes)));
    }

    [Theory]
    [InlineData("x;energy\n1;1,234", "line 2", "thousands")]
    [InlineData("x;energy\n1.500;2", "line 2", "thousands")]
    [InlineData("x;energy\n1.5;1\n2,5;1", "line 3", "different decimal marks")]
    [InlineData("x,energy\n1,5,0,25", "line 2", "4 cell(s) under a header of 2")]
    [InlineData("x,energy\n\n1,", "line 3", "empty")]
    [InlineData("x,energy\n#N/A,1", "line 2", "not a plain number")]
    [InlineData("x,energy\n1,-1", "line 2", "must be from 0")]
    [InlineData("x,ENERGY (MJ)\n1,1", "line 1", "ambiguous")]
    [InlineData("x,energy (mAh)\n1,1", "line 1", "needs a voltage")]
    [InlineData("energy,unit\n7,kWh\n8,kWh", "line 1", "'unit' (kWh)")]
    [InlineData("gain,unit\n7,dB", "line 1", "'unit' (dB)")]
    [InlineData("x,spare energy\n1,1", "line 1", "'energy' may be in 'spare energy'")]
    [InlineData("gain (dB)\n3", "line 1", "10^(A/20)")]
    [InlineData("energy,Energy (mJ)\n1,1", "line 1", "more than one column")]
    [InlineData("id,energy\na,1\nTotal,1", "line 3", "totals")]
    [InlineData("id,energy\na,1\nb,3\nMin,1\nMax,3", "line 5", "least or greatest")]
    [InlineData("id,energy\na,1\nMedian,1", "line 3", "totals")]
    [InlineData("id,energy\na,5\nb,9\nc,1\n,15", "line 5", "totals")]
    [InlineData("x,Power gain\n1,4", "line 1", "square root of a power gain")]
    [InlineData("id,Antenna gain\na,4", "line 1", "'gain' may be in 'Antenna gain'")]
    [InlineData("x,note\n1,\"open\n2,b\n", "line 2", "never closed")]
    [InlineData("1,2\n3,4", "line 1", "no header")]
    [InlineData("a,b\n3,4", "line 1", "The headers are 'a', 'b'")]
    [InlineData("x,battery\n1,80", "line 1", "unit is ambiguous")]
    [InlineData("x,battery (%)\n1,180", "line 2", "from 0 to 100")]
    [InlineData("x,energy (J)\n1,5 kJ", "line 2", "one unit")]
    [InlineData("x,energy\n1,5 kJ\n2,5", "line 3", "one unit")]
    [InlineData("id,lat\n1,45", "line 1", "both a latitude and a longitude")]
    [InlineData("X,Y\n10.0001,45\n10.0026,45.0018", "line 1", "look like degrees")]
    [InlineData("lat,lon\n45,10\n45.001,10\n0,0", "line 4", "missing fix")]
    [InlineData("id,lat,lon\n1,0,0\n2,0,0\n3,0,0", "line 1", "all positions are equal")]
    [InlineData("id,lat,lon\n1,45.1,7.2\n2,45.1,7.2", "line 1", "all positions are equal")]
    [InlineData("time,node_id,energy\n0,7,9\n0,8,9\n60,7,8\n60,8,8", "line 4", "repeated, as in a log: 7, 8.")]
    [InlineData("name,x,y\nelm,0,0\noak,5,0\nelm,0,0", "line 4", "log: elm.")]
    [InlineData("timestamp,x,y\n1,0,0\n2,0,0", "line 3", "positions are repeated")]
    [InlineData("energy (MWh)\n1", "line 1", "ambiguous")]
    [InlineData("id,energy\n-,MWh\n1,1", "line 1", "ambiguous")]
    [InlineData("energy\n1 mWh\n1 MWh", "line 3", "one unit")]
    [InlineData("id,energy (J)\n-,kJ\n1,5", "line 1", "ambiguous")]
    [InlineData("energy used\n5", "line 1", "'energy' may be in 'energy used' (5)")]
    [InlineData("id,energy\na,1\nTotal energy,1", "line 3", "totals")]
    [InlineData("node,energy\n#1,0.1\n#2,0.2\nA3,0.9\nA4,0.8", "line 2", "'#1' could be a name")]
    [InlineData("node energy\nA 0.2\n# 1 0.1", "line 3", "'# 1' could be a name")]
    [InlineData("node,energy\n#A,0.1\n#B,0.2", "line 2", "'#A' could be a name")]
    [InlineData("lat_deg,lat_min,lon_deg,lon_min\n45,10,10,20\n45,11,10,21", "line 1", "decimal degrees")]
    [InlineData("lat,lat_m,lon,lon_m\n45,10,10,20\n45,11,10,21", "line 1", "decimal degrees")]
    [InlineData("lat,NS,lon,EW\n45,S,10,E\n45.001,S,10,E", "line 1", "'NS' (S; S) may hold")]
    [InlineData("lat,lon,side\n45,10,west", "line 1", "hemispheres")]
    [InlineData("lat (°S),lon\n45,10", "line 1", "south and west negative")]
    [InlineData("lat,lon\n10°E,45°N", "line 2", "'45°N' is not a longitude")]
    [InlineData("lat,lon\nN51° 28.668,0.1", "line 2", "degrees and minutes")]
    [InlineData("lat,lon\nn/a,0.1", "line 2", "not a plain number")]
    [InlineData("lat,lon\n5128.668,0.1", "line 2", "decimal degrees")]
    [InlineData("{\"type\": \"FeatureCollection\",\n\"features\": []}\n", "line 1", "GeoJSON. Save it as CSV")]
    [InlineData("[{\"x\": 1},\n{\"x\": 2}]", "line 1", "this is JSON")]
    [InlineData("<?xml version=\"1.0\"?>\n<gpx><wpt lat=\"45\" lon=\"10\"/></gpx>", "line 1", "GPX")]
    [InlineData("```csv\nx,y\n1,2\n```", "line 1", "Markdown")]
    [InlineData("| x | y |\n|:--|--:|\n| 1 | 2 |", "line 1", "Markdown")]
    public void NamesTheFileLineAndCause(string text, string line, string cause)
    {
        var message = Assert.Throws<InputException>(() => NodeTable.Load(scratch.Write("t.csv", text))).Message;
        Assert.Contains($"t.csv, {line}:", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Fact]
    public void ReadsARadioInAnyPowerUnit()
    {
        var radio = Radio.Load(
            scratch.Write("mine.csv", "Data sheet\nOutput power [dBm];Consumption (mW)\n10;80,1\n0;31,2\n")
        );
        Assert.Equal([0.001, 0.01, 0.0312, 0.0801], radio.RadiatedWatts.Concat(radio.DrawnWatts), (a, b) =>
            Math.Abs(a - b) < 1e-15
        );
        Assert.Throws<InputException>(() => Radio.Load(scratch.Write("r.csv", "radiated,drawn\n0,57\n")));
        Assert.Contains(
            "line 3",
            Assert
                .Throws<InputException>(() =>
                    Radio.Load(scratch.Write("r.csv", "radiated (mW),drawn (mW)\n1,5\n9,5\n"))
                )
                .Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("Output (dBm),Current (mA @ 3V3)\n0,10", "'@ 3.3 V', not '@ 3V3'")]
    [InlineData("radiated (dBm),drawn (MW)\n0,10", "not MW")]
    [InlineData("radiated (dBm),drawn (mW),supply (mW)\n0,10,12", "'drawn (mW)' (10), 'supply (mW)' (12)")]
    [InlineData("output (dBm),current DC-DC (mA),current LDO (mA),V\n0,5,10,3", "'current LDO (mA)' (10)")]
    [InlineData("radiated (dBm),Pout (mW),drawn (mW)\n0,2,12", "Remove or rename")]
    [InlineData("tx power (dBm),measured (dBm),current (mA @ 3.7 V)\n0,11,120\n6,17,170", "'measured (dBm)' (11; 17)")]
    [InlineData("power setting (dBm),actual output (mW),drawn (mW)\n0,12,120", "'actual output (mW)' (12)")]
    [InlineData("output (dBm),current (mA @ 3 V),measured current (mA)\n0,12,15", "'measured current (mA)' (15)")]
    public void ARadioTableIsHeldToTheSameRule(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Radio.Load(scratch.Write("r.csv", text))).Message,
            StringComparison.Ordinal
        );

    // A degree is 111,131.7 m of latitude and 78,846.8 m of longitude at 45°, and 111,319.5 m of longitude at
    // the equator.
    [Theory]
    [InlineData("id,latitude,longitude\n1,44.995,10\n2,45.005,10", 0, 1111.317)]
    [InlineData("GPS Lat (°N),lng\n45,10\n45,10.01", 788.468, 0)]
    [InlineData("lat;lon\n0,0;179,995\n0,0;-179,995", 1113.195, 0)]
    [InlineData("lat,long\n45.0 N,10.01 W\n45.0 N,10.00 W", 788.468, 0)]
    [InlineData("lat,lon\n45°S,10°0'36\"W\n45.0°S,10 W", 788.468, 0)]
    [InlineData("X (deg),Y (deg)\n10,45\n10.01,45", 788.468, 0)]
    [InlineData("id,Easting (m),Northing (m)\n1,500010,4983000\n2,500020,4983007", 10, 7)]
    [InlineData("lat,lon\n45.005 S,10 E\n44.995 S,10 E", 0, 1111.317)]
    [InlineData("lat,lon\nS45°0'18\",10\n-44°59.7',10", 0, 1111.317)]
    [InlineData("lat,NS,lon,EW\n45,N,10,E\n45,N,10.01,E", 788.468, 0)]
    [InlineData("x,y,lat,lon\n0,0,45,10\n0,790,45,10.01", 0, 790)]
    [InlineData("x,y\n20,20\n20.5,20\n21,20", 0.5, 0)]
    [InlineData("x (m),y (m)\n10.001,45.002\n10.061,45.010", 0.06, 0.008)]
    public void PositionsBecomeLocalMetres(string text, double eastMeters, double northMeters)
    {
        var table = NodeTable.Load(scratch.Write("t.csv", text));
        Assert.Equal(eastMeters, table.XMeters![1] - table.XMeters[0], 0.002);
        Assert.Equal(northMeters, table.YMeters![1] - table.YMeters[0], 0.002);
    }

    [Theory]
    [InlineData("energy (mAh),voltage\n2400,3")]
    [InlineData("Battery (Ah),Battery (mV)\n2.4,3000")]
    [InlineData("capacity (mAh @ 3 V)\n2400")]
    [InlineData("capacity (mAh @ 3 V),battery (V)\n2400,2.9")]
    [InlineData("capacity (mAh @ 3 V),battery (V)\n2400,2.9\n2400,\n2400,n/a")]
    [InlineData("capacity (mAh @ 3 V),battery (mV),nominal voltage\n2400,2900,3")]
    [InlineData("mAh,V\n2400,3")]
    public void AChargeAndAVoltageAreAnEnergy(string text) =>
        Close.Relatively(25_920, NodeTable.Load(scratch.Write("t.csv", text)).EnergyJoules![0]);

    [Theory]
    [InlineData("Output Power [dBm],Current [mA],Voltage [V]\n0,17,3\n−10,11,3")]
    [InlineData("TX power,TX current,RX current,VDD\n0 dBm,17 mA,19 mA,3 V\n–10 dBm,11 mA,19 mA,3 V")]
    [InlineData("Output Power [dBm]\tCurrent [mA]\tVoltage [V]\n0\t17\t3\n-10\t11\t3")]
    [InlineData("Output Power [dBm],Current [mA],Voltage\n-,-,mV\n0,17,3000\n-10,11,3000")]
    [InlineData("Power (dBm),Current consumption (mA at 3V)\n0,17\n-10,11")]
    [InlineData("RADIATED (DBM),DRAWN (MW)\n0,51\n-10,33")]
    [InlineData("radiated (dBm),current (mA),drawn (mW)\n0,17,51\n-10,11,33")]
    [InlineData("tx power (dBm),measured RSSI (dBm),drawn (mW)\n0,-60,51\n-10,-70,33")]
    public void ADrawIsAPowerOrACurrentWithAVoltage(string text) =>
        Assert.Equal([0.033, 0.051], Radio.Load(scratch.Write("r.csv", text)).DrawnWatts, (a, b) =>
            Math.Abs(a - b) < 1e-15
        );

    [Theory]
    [InlineData("charge_%\n50")]
    [InlineData("battery (%),battery type\n50,AA")]
    [InlineData("battery%\n50")]
    [InlineData("SoC\n50 %")]
    public void APercentageIsKnownByItsSign(string text) =>
        Assert.Equal([50], NodeTable.Load(scratch.Write("t.csv", text)).EnergyPercent);

    [Fact]
    public void TheResultSaysWhatWasUsedIgnoredAndDrawnAlsoOnceSaved()
    {
        scratch.Write("t.csv", "id,x,y,z,SoC (%)\n1,0,0,2,50\n2,5,0,2,25");
        var scenario = Scenario.Load(
            scratch.Write("s.json", """{"nodesFile": "t.csv", "batteryJoules": 400, "runs": 2, "nodes": 3}""")
        );
        Assert.Equal([200, 100], Experiment.Trace(scenario).At(0).EnergyJoules);
        Experiment.Run(scenario).Save(scratch["r.json"]);
        var note = Result.Load(scratch["r.json"]).Notes[^1];
        Assert.All(
            [
                "2 rows",
                "used columns 'x', 'y', 'SoC (%)'",
                "ignored 'id', 'z'",
                "height 'z'",
                "'nodes' is ignored",
                "400 J",
                "random: gains",
            ],
            fact => Assert.Contains(fact, note, StringComparison.Ordinal)
        );
    }

    [Slow]
    [Fact]
    public void MicroIsReadWithInvariantGlobalization()
    {
        scratch.Write("t.csv", "energy (µJ)\n250000\n500000");
        scratch.Write("s.json", """{"nodesFile": "t.csv", "runs": 1}""");
        Assert.Contains(
            "[0.25,0.5]",
            Repo.Cbpa(scratch.Root, ["run", "s.json", "--json"], ("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", "1"))
                .Succeeded()
                .Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AFileOverTheLimitIsNotRead()
    {
        using (var file = File.Create(scratch["big.csv"]))
        {
            file.SetLength(Limits.InputFileBytes + 1);
        }

        Assert.Contains(
            "the limit is 200 MB",
            Assert.Throws<InputException>(() => NodeTable.Load(scratch["big.csv"])).Message,
            StringComparison.Ordinal
        );
    }
}
