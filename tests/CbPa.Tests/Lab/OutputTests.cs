namespace CbPa.Tests;

/// <summary>What a cell in the lab sends to the page.</summary>
public sealed class OutputTests : WorkerTest
{
    private const string AFigure = """new Figure("x", "y").Line("a", [1.0, 2], x => x, x => x)""";

    [Fact]
    public async Task HundredsOfLinesAndThenAFigureAreAllShown()
    {
        var shown = await Append($"for (var i = 0; i < 628; i++) Console.WriteLine(i); {AFigure}");
        var lines = string.Concat(Enumerable.Range(0, 628).Select(line => $"{line}\n"));
        Assert.Equal(lines + "[figure]", shown.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task OfTooManyOutputsTheFirstAndTheLastAreShownWithEveryExerciseAndTheResult()
    {
        var shown = await Append(
            $$"""
            for (var i = 0; i < 50_000; i++)
            {
                Console.WriteLine($"line {i}");
                if (i == 25_000) new ExerciseResult("1a", ExerciseVerdict.Right, "Yes").Show();
            }
            {{AFigure}}
            """
        );
        Assert.Matches(@"(?s)^line 0\n.*\[held\].*left out.*\[exercise\].*line 49999\n\[figure\]$", shown);
        Assert.InRange(shown.Length, 50_000, 200_000);
    }

    [Fact]
    public async Task FewFiguresReachThePageWhileACellRuns()
    {
        await Append($"for (var i = 0; i < 100; i++) display({AFigure});");
        Assert.InRange(Outputs.FindIndex(output => (string?)output["output_type"] == "held"), 10, 20);
        Assert.InRange(Outputs.Count, 20, 42);
    }

    [Fact]
    public async Task WhatIsDisplayedOrPrintedInsideExploreBelongsToThatPosition()
    {
        var first = await Append(
            """
            Explore(Scenario.Paper, [Vary.Over("nodes", 100, 200)], s =>
            {
                Console.Write(s.Nodes);
                display(" shown");
                return " returned";
            })
            """
        );
        Assert.Equal("100 shown returned", first);
        Assert.Single(Outputs);
        Assert.Equal("200 shown returned", Move(1, LastExploration(), 1));
    }

    [Fact]
    public async Task APositionWhoseValueFailsAsItIsShownGivesAnErrorAndNoCrash()
    {
        await Append(
            """
Explore(Scenario.Paper, [Vary.Over("nodes", 100, 200)], s => new[] { s.Nodes }.Select(n => 1 / (n - 200)))
"""
        );
        Assert.Equal("[problems]", Move(1, LastExploration(), 1));
    }

    [Theory]
    [InlineData("18.06", "right")]
    [InlineData("9", "wrong")]
    [InlineData("\"text\"", "wrong")]
    [InlineData("null", "unanswered")]
    public async Task ACheckGivesItsVerdictAsData(string answer, string verdict)
    {
        Files.AddCourseFile("notebooks/exercises.csx", File.ReadAllBytes(Repo.PathOf("notebooks/exercises.csx")));
        await Append($"#!import exercises.csx\nCheck(\"1a\", {answer});");
        var result = Assert.Single(Outputs);
        Assert.Equal(("1a", verdict), ((string?)result["name"], (string?)result["verdict"]));
    }
}
