using CbPa.Notebooks;

namespace CbPa.Tests;

public class ReadableTableTests
{
    private static readonly Comparison Results = Experiment.Compare(("a", Scenario.Paper with { Runs = 20 }));

    [Theory]
    [InlineData("lastSendingPercent", "Sending in last slot (%)")]
    [InlineData("LifetimeSlots", "Lifetime (slots)")]
    [InlineData("cbPaGain", "CB-PA gain")]
    [InlineData("paOverEpa", "CB-PA over CB-EPA")]
    [InlineData("roundTripSnrDb", "Round-trip SNR (dB)")]
    [InlineData("at10Percent", "At 10%")]
    [InlineData("fixedDrainMilliwatts", "Fixed drain (mW)")]
    [InlineData("oneBitEvery", "One-bit interval (slots)")]
    [InlineData("chanceOfAYear", "Chance of a year")]
    [InlineData("ebN0Db", "Eb/N₀ (dB)")]
    [InlineData("windMetersPerSecond", "Wind (m/s)")]
    [InlineData("xMeters", "x (m)")]
    [InlineData("Life (h)", "Life (h)")]
    [InlineData("nRF52840", "nRF52840")]
    public void ANameBecomesWordsWithAUnit(string name, string header) => Assert.Equal(header, Headers.Of(name));

    [Fact]
    public void TheScreenHasWordsAndStillTellsTheNamesThatTheFileKeeps()
    {
        var html = Html.Table(Table.Of(Results.ToFrame()));
        Assert.Matches(@"(?s)>Lifetime \(slots\)</th>.*</table>.*name, lifetimeSlots, wastedPercent", html);
        Assert.StartsWith("name,lifetimeSlots,lifetimeSlotsCi95,", Csv.Of(Results.ToFrame()), StringComparison.Ordinal);
    }

    [Fact]
    public void APickedOrRenamedColumnKeepsItsInterval()
    {
        var byDeedle = Results.ToFrame().Pick("lifetimeSlots", "name");
        var byUs = byDeedle.Rename("lifetimeSlots", "Life");
        byDeedle.RenameColumn("lifetimeSlots", "Life");
        Assert.All([Table.Of(byUs), Table.Of(byDeedle)], table =>
            Assert.Equal(
                [("Life", $"{Results["a"].LifetimeSlots}"), ("Name", "a")],
                ReadableTable.Columns(table).Select(column => (column.Header, column.Text(table.Row(0))))
            )
        );
        var error = Assert.Throws<InputException>(() => byUs.Pick("life"));
        Assert.Equal("The frame has no column 'life'. Use one of 'Life', 'name'.", error.Message);
    }

    [Theory]
    [InlineData(0.03099158, 0.00000044, "0.03099")]
    [InlineData(628.31, 3.64, "628.3 ± 3.6")]
    [InlineData(98.6123, 0.0123, "98.61 ± 0.01")]
    [InlineData(-0.001, 2.5, "0.0 ± 2.5")]
    [InlineData(1526.3, 36.4, "1526 ± 36")]
    public void AnEstimateShowsTheDigitsThatMeanSomething(double mean, double halfWidth, string text) =>
        Assert.Equal(text, new Estimate(mean, double.NaN, halfWidth).ToString());

    [Fact]
    public void AUsersOwnValuesAreSavedWholeAndDatesInIso()
    {
        var day = new DateTime(2026, 3, 4);
        var row = new
        {
            north = 4983000.75,
            third = 1 / 3.0,
            single = 0.1f,
            day,
            at = day.AddHours(13.5),
        };
        Assert.EndsWith(
            "\n4983000.75,0.3333333333333333,0.1,2026-03-04,2026-03-04T13:30:00\n",
            Csv.Of(new[] { row }.ToFrame()),
            StringComparison.Ordinal
        );
        var map = new Figure("x", "y").Points("a", [4983000.75, 4983003.25], x => x, x => x);
        Assert.All([map.ToCsv(), Drawing.Of(map)!.StillFigureJson(Look.Still).Json], text =>
            Assert.Matches("4983003.25", text)
        );
    }

    [Fact]
    public void ATinyShareAndDollarsReadAsText()
    {
        var frame = new[] { new { price = "$5 to $9", leftPercent = Estimate.Of([4e-6, 5e-6]) } }.ToFrame();
        Assert.Matches(@"<span>\$</span>5 to <span>\$</span>9.*>&lt; 0.01<", Html.Table(Table.Of(frame)));
    }

    [Fact]
    public void AResultLeadsWithItsLifetimeAndThenItsEnergy()
    {
        Assert.Matches(@"(?s)^<table>\n<tr><th[^>]*>Lifetime.*Energy radiated.*</table>", ResultView.Of(Results["a"]));
        Assert.StartsWith("Lifetime ", Results["a"].ToString(), StringComparison.Ordinal);
    }
}
