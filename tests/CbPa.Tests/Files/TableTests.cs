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
    public void ReadsTablesAsPeopleSaveThem(string text) => Assert.Equal(Clean, NodeTable.Load(scratch.Write("t.csv", text)));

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
        byte[] bytes = [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes("x;Größe;energy (µJ)\n1,5;é;250000\n-20;ü;500000\n")];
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
    [InlineData("x,energy (mAh)\n1,1", "line 1", "unknown")]
    [InlineData("x,spare energy\n1,1", "line 1", "looks like the 'energy'")]
    [InlineData("gain (dB)\n3", "line 1", "10^(A/20)")]
    [InlineData("energy,Energy (mJ)\n1,1", "line 1", "both")]
    [InlineData("id,energy\na,1\nTotal,1", "line 3", "totals")]
    [InlineData("id,energy\na,5\nb,9\nc,1\n,15", "line 5", "totals")]
    [InlineData("x,Power gain\n1,4", "line 1", "square root of a power gain")]
    [InlineData("id,Antenna gain\na,4", "line 1", "looks like the 'gain'")]
    [InlineData("x,note\n1,\"open\n2,b\n", "line 2", "never closed")]
    [InlineData("1,2\n3,4", "line 1", "no header")]
    public void NamesTheFileLineAndCause(string text, string line, string cause)
    {
        var message = Assert.Throws<InputException>(() => NodeTable.Load(scratch.Write("t.csv", text))).Message;
        Assert.Contains($"t.csv, {line}:", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Fact]
    public void ReadsARadioInAnyPowerUnit()
    {
        var radio = Radio.Load(scratch.Write("mine.csv", "Data sheet\nOutput power [dBm];Consumption (mW)\n10;80,1\n0;31,2\n"));
        Assert.Equal([0.001, 0.01, 0.0312, 0.0801], radio.RadiatedWatts.Concat(radio.DrawnWatts), (a, b) => Math.Abs(a - b) < 1e-15);
        Assert.Throws<InputException>(() => Radio.Load(scratch.Write("r.csv", "radiated,drawn\n0,57\n")));
        Assert.Contains("line 3", Assert.Throws<InputException>(() => Radio.Load(scratch.Write("r.csv", "radiated (mW),drawn (mW)\n1,5\n9,5\n"))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AFileOverTheLimitIsNotRead()
    {
        using (var file = File.Create(scratch["big.csv"]))
        {
            file.SetLength(Limits.InputFileBytes + 1);
        }

        Assert.Contains("the limit is 200 MB", Assert.Throws<InputException>(() => NodeTable.Load(scratch["big.csv"])).Message, StringComparison.Ordinal);
    }
}
