namespace CbPa.Tests;

/// <summary>The chain of cells: going back to a cell, its files, and the state that a slider meets.</summary>
public sealed class ScriptTests : WorkerTest
{
    private const string ShowsK = """Explore(Scenario.Paper, [Vary.Over("nodes", 100, 200)], s => $"{s.Nodes + k}")""";

    [Fact]
    public async Task ASliderMeetsTheVariablesOfItsCellAndLeavesThoseOfLaterCells()
    {
        await Append($"var k = 1; {ShowsK}");
        var exploration = LastExploration();
        await Append("k = 5;");
        Assert.Equal("201", Move(1, exploration, 1));
        Assert.Equal("5", await Append("k.ToString()"));
    }

    [Fact]
    public async Task ASliderWhoseStateHasNoSnapshotNeverMeetsThatOfAnother()
    {
        await Append($"var k = 1; {ShowsK}");
        var first = LastExploration();
        await Append($"k = 2; var large = new int[1_000_000]; {ShowsK}");
        var second = LastExploration();
        Assert.Equal("201", Move(1, first, 1));
        Assert.Null(Move(2, second, 1));

        await RunAgain(2);
        Assert.Equal("202", Move(2, LastExploration(), 1));
    }

    [Fact]
    public async Task WhatACellChangedBeforeItFailedIsUndone()
    {
        await Append("var k = 1;");
        var outcome = await Runner.Run("failing", "k = 2;\nthrow new Exception();", joinsChain: true);
        Assert.Contains("\"line\":2", outcome, StringComparison.Ordinal);
        Assert.Equal("1", await Append("k.ToString()"));
    }

    [Fact]
    public async Task AStudentsFileHidesTheCoursesUntilItIsRemoved()
    {
        const string Path = "notebooks/input/a.txt";
        Files.AddCourseFile(Path, [.. "course"u8]);
        Files.AddFile(Path, [.. "student"u8]);
        Assert.Equal("student", await Append("""File.ReadAllText("input/a.txt")"""));
        Files.RemoveFile(Path);
        Assert.Equal("course", await RunAgain(1));
    }
}
