namespace CbPa.Tests;

/// <summary>A cell that changes what an earlier cell made gives the same result each time it runs.</summary>
public sealed class SnapshotTests : WorkerTest
{
    private const string Draws = """
        Strategy Drawing()
        {
            var random = new Random(1);
            return Strategy.From("drawing", node => 0.5 + random.NextDouble() / 2);
        }
        var brief = Scenario.Paper with { Runs = 1, BatteryJoules = 0.1 };
        string Wasted(Scenario scenario) => $"{Experiment.Trace(scenario).At(0).Weights.Sum()}";
        """;

    [Theory]
    [InlineData("var n = 0;", "++n")]
    [InlineData("var random = new Random(1);", "random.Next()")]
    [InlineData("var grid = new double[2, 2];", "++grid[1, 1]")]
    [InlineData("""var map = new Dictionary<int, List<int>> { [1] = [] };""", "map[1].Add(1); map[1].Count")]
    [InlineData("var pair = (Items: new List<int>(), Size: 0);", "pair.Items.Add(++pair.Size); pair.Items.Sum()")]
    [InlineData("Func<int> Counter() { var n = 0; return () => ++n; } var next = Counter();", "next()")]
    [InlineData("class Count { public static int N; }", "++Count.N")]
    [InlineData(
        "IEnumerator<int> boxed = new List<int> { 1, 2, 3 }.GetEnumerator();",
        "boxed.MoveNext(); boxed.Current"
    )]
    [InlineData("var done = Task.FromResult(new List<int>());", "done.Result.Add(1); done.Result.Count")]
    [InlineData("var mine = new System.Globalization.CultureInfo(\"\");", "mine.NumberFormat.NaNSymbol += 1")]
    [InlineData("var f = new[] { new { a = 1 } }.ToFrame();", """f.AddColumn("b", new[] { 2 }); f.ColumnCount""")]
    [InlineData("var s = new[] { new List<int>() }.ToOrdinalSeries();", "s[0].Add(1); s[0].Count")]
    [InlineData("", """File.AppendAllText("log.txt", "x"); File.ReadAllText("log.txt")""")]
    [InlineData(Draws + "var mine = Drawing();", "Wasted(brief with { Strategy = mine })")]
    [InlineData(Draws + "var scenarios = new[] { brief with { Strategy = Drawing() } };", "Wasted(scenarios[0])")]
    [InlineData(Draws + "var result = Experiment.Run(brief with { Strategy = Drawing() });", "Wasted(result.Scenario)")]
    public async Task ItIsRestoredWithoutRunningTheEarlierCellAgain(string earlier, string change)
    {
        await Append(earlier);
        var first = await Append(change);
        Assert.NotEmpty(first);
        Assert.Equal((first, first), (await RunAgain(2), await RunAgain(2)));
        Assert.Equal(5, Runs);
    }

    [Theory]
    [InlineData("var large = new int[1_000_000];", "++large[5]")]
    [InlineData("class Count<T> { public static int N; }", "++Count<int>.N")]
    [InlineData("var local = new System.Threading.ThreadLocal<int>();", "++local.Value")]
    [InlineData("var later = new TaskCompletionSource<int>();", "later.TrySetResult(1)")]
    public async Task WhatCannotBeRestoredIsMadeAgain(string earlier, string change)
    {
        await Append(earlier);
        var first = await Append(change);
        Assert.Equal(first, await RunAgain(2));
        Assert.Equal(5, Runs);
    }

    [Fact]
    public async Task ResultsOfTheLibraryAreNeverTooLargeToRestore()
    {
        await Append(
            """
            var paper = Scenario.Paper with { Runs = 200 };
            var (sweep, trace) = (Experiment.Sweep(paper, [Vary.Over("nodes", 100, 200)]), Experiment.Trace(paper));
            var wide = Experiment.Trace(paper with { Nodes = 1000, BatteryJoules = 0.1 });
            var (frame, figure) = (sweep.ToFrame(), trace.PlotEnergies());
            """
        );
        await Append("1");
        await RunAgain(2);
        Assert.Equal(4, Runs);
    }
}
