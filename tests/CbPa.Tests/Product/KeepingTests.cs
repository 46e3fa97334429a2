using System.Diagnostics;

namespace CbPa.Tests;

/// <summary>A command loses neither what it reads nor what it has finished.</summary>
[Slow]
public sealed class KeepingTests : IDisposable
{
    private static readonly string[] LongSweep =
    [
        "sweep",
        "s.json",
        "--vary",
        "seed=1:40:1",
        "--threads",
        "1",
        "--out",
        "out.csv",
    ];
    private readonly Scratch scratch = new();

    public KeepingTests() => scratch.Write("s.json", """{"runs": 200, "strategy": "square-root"}""");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("sweep site/n.json --vary seed=1,2 --out site/clusters.csv")]
    [InlineData("sweep site/n.json --vary seed=1,2 --out site/../site/./radio.csv")]
    [InlineData("sweep site/n.json --vary seed=1,2 --out linked/clusters.csv")]
    [InlineData("sweep linked/n.json --vary seed=1,2 --out site/n.json")]
    [InlineData("run site/n.json --out site")]
    public void NoCommandWritesOverWhatItReads(string arguments)
    {
        Assert.SkipWhen(
            OperatingSystem.IsWindows() && arguments.Contains("linked", StringComparison.Ordinal),
            "Links need a privilege."
        );
        scratch.Write("site/n.json", """{"runs": 2, "nodesFile": "clusters.csv", "radioFile": "radio.csv"}""");
        scratch.Write("site/clusters.csv", "energy\n1\n0.5\n");
        scratch.Write("site/radio.csv", "radiated (mW),drawn (mW)\n100,200\n");
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(scratch["linked"], scratch["site"]);
        }

        var before = scratch.Contents();
        var (exitCode, _, error) = Cbpa(arguments.Split(' '));
        Assert.Equal(2, exitCode);
        Assert.Contains("which this command reads", error, StringComparison.Ordinal);
        Assert.Equal(before, scratch.Contents());
    }

    [Fact]
    public void ReproduceDoesNotSaveOverATableThatACellRead()
    {
        scratch.Write("data/results/nodes.csv", "energy\n1\n");
        scratch.WriteNotebook(
            """new[] { new { count = NodeTable.Load("../data/results/nodes.csv").Count } }.ToFrame().SaveAs("nodes");"""
        );
        Assert.Contains("which this command reads", Cbpa("reproduce").Error, StringComparison.Ordinal);
        Assert.Equal("energy\n1\n", File.ReadAllText(scratch["data/results/nodes.csv"]));
    }

    [Fact]
    public void ReproduceLeavesANotebookThatWasEditedWhileItRan()
    {
        scratch.WriteNotebook("""System.IO.File.WriteAllText("01-test.ipynb", "{\"cells\": []}");""");
        Assert.Contains("was edited while it ran", Cbpa("reproduce").Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal("""{"cells": []}""", File.ReadAllText(scratch["notebooks/01-test.ipynb"]));
    }

    [Fact]
    public void ReproduceRunsTheFileThatIsNamedOrRefuses()
    {
        scratch.WriteNotebook("1");
        scratch.Write("mine/01-test.ipynb", """{"cells": []}""");
        Assert.Contains("is not in", Cbpa("reproduce", "mine/01-test.ipynb").Error, StringComparison.Ordinal);
        Assert.Equal(2, Cbpa("reproduce", "absent/01-test.ipynb").ExitCode);
        Assert.Equal(2, Repo.Cbpa(scratch["mine"], ["reproduce", "01-test.ipynb"]).ExitCode);
        Repo.Cbpa(scratch["mine"], ["reproduce", "../notebooks/01-test.ipynb"]).Succeeded();
    }

    [Fact]
    public void AKilledSweepGoesOnAndGivesTheSameBytes()
    {
        var whole = Cbpa(LongSweep[..^2]).Succeeded().Output;
        scratch.Write("out.csv", "earlier");
        var partial = KillAfterThreePoints();
        Assert.Equal("earlier", File.ReadAllText(scratch["out.csv"]));

        // The last row is cut short, and an editor has put a line end after it.
        var lines = File.ReadAllText(partial).Split('\n')[..^1];
        File.WriteAllText(partial, string.Join('\n', lines)[..^30] + "\n");

        // Another scenario neither uses those points nor removes them.
        var kept = File.ReadAllText(partial);
        var scenario = File.ReadAllText(scratch["s.json"]);
        scratch.Write("s.json", """{"runs": 2}""");
        Assert.DoesNotContain("Going on", Cbpa(LongSweep).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(kept, File.ReadAllText(partial));

        scratch.Write("s.json", scenario);
        Assert.Contains(
            $"Going on from {lines.Length - 2} of 40",
            Cbpa(LongSweep).Succeeded().Error,
            StringComparison.Ordinal
        );
        Assert.Equal(whole, File.ReadAllText(scratch["out.csv"]));
        Assert.Equal(["out.csv", "s.json"], scratch.Contents().Keys.Order());
    }

    [Fact]
    public void AFailingPointIsNamedAndTheOthersAreKept()
    {
        // The middle point would outlive the longest life that is counted.
        scratch.Write("s.json", """{"runs": 2, "batteryJoules": 1e9}""");
        scratch.Write("out.csv", "earlier");
        string[] sweep = ["sweep", "s.json", "--vary", "slotSeconds=1,1e-9,2"];
        var (exitCode, _, error) = Cbpa([.. sweep, "--out", "out.csv"]);
        Assert.Equal(1, exitCode);
        Assert.Matches("(?s)At slotSeconds 1E-09: .*1 of 3 points failed.*2 finished", error);
        Assert.Equal("earlier", File.ReadAllText(scratch["out.csv"]));
        Assert.Equal(["slotSeconds", "1", "2"], File.ReadLines(Partials().Single()).Select(line => line.Split(',')[1]));
        Assert.Equal(["slotSeconds", "1", "2", ""], Cbpa(sweep).Output.Split('\n').Select(line => line.Split(',')[0]));

        string[] corrected = ["sweep", "s.json", "--vary", "slotSeconds=3,2,1"];
        Assert.Contains(
            "Going on from 2 of 3",
            Cbpa([.. corrected, "--out", "out.csv"]).Succeeded().Error,
            StringComparison.Ordinal
        );
        Assert.Equal(Cbpa(corrected).Output, File.ReadAllText(scratch["out.csv"]));
        Assert.Empty(Partials());
    }

    [Fact]
    public void ASweepThatGoesOnPrintsTheNotesOfItsEarlierPoints()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "It needs Linux's device that is always full.");
        string[] sweep = ["sweep", "s.json", "--vary", "fixedScale=1e-9,0.05", "--out", "out.csv"];
        File.CreateSymbolicLink(scratch["out.csv"], "/dev/full");
        Cbpa(sweep);
        File.Delete(scratch["out.csv"]);
        var note = Experiment.Run(Scenario.Load(scratch["s.json"]) with { FixedScale = 1e-9 }).Notes[0];
        var error = Cbpa(sweep).Succeeded().Error;
        Assert.All(["Going on from 2 of 2", note], text => Assert.Contains(text, error, StringComparison.Ordinal));
    }

    [Fact]
    public void OnePartDoesNotReplaceAnother()
    {
        string[] sweep =
        [
            "sweep",
            "s.json",
            "--vary",
            "runs=2",
            "--vary",
            "backoffDb=0.10:0.4:0.1",
            "--vary",
            "strategy=cb-pa,CB-EPA",
        ];
        Repo.Outcome Part(string part) => Cbpa([.. sweep, "--out", "out.csv", "--part", part]);
        Part("1/2").Succeeded();
        var first = File.ReadAllText(scratch["out.csv"]);
        Assert.Contains("holds other points", Part("2/2").Error, StringComparison.Ordinal);
        Assert.Equal(first, File.ReadAllText(scratch["out.csv"]));
        Part("1/2").Succeeded();
    }

    [Fact]
    public void AFailedLastWriteLosesNoPoint()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "It needs Linux's device that is always full.");
        string[] sweep = ["sweep", "s.json", "--vary", "seed=1,2", "--out", "out.csv"];
        File.CreateSymbolicLink(scratch["out.csv"], "/dev/full");
        Assert.Matches("(?s)2 finished.*is full", Cbpa(sweep).Error);
        File.Delete(scratch["out.csv"]);
        Assert.Contains("Going on from 2 of 2", Cbpa(sweep).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(3, File.ReadAllLines(scratch["out.csv"]).Length);
    }

    [Fact]
    public void AnOutputThatIsHeldOpenIsFoundBeforeTheWork()
    {
        using var held = File.Open(
            scratch.Write("out.csv", "earlier"),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None
        );
        Assert.Contains("Close any program", Cbpa(LongSweep).Error, StringComparison.Ordinal);
        Assert.Empty(Partials());
    }

    private string KillAfterThreePoints()
    {
        string[] command = [Path.Combine(AppContext.BaseDirectory, "CbPa.Cli.dll"), .. LongSweep];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", command) { WorkingDirectory = scratch.Root, RedirectStandardError = true }
        )!;
        while (!process.HasExited && !(Partials() is [var path] && TextFile.Read(path).Count('\n'.Equals) > 3))
        {
            Thread.Sleep(5);
        }

        process.Kill();
        process.WaitForExit();
        return Assert.Single(Partials());
    }

    private string[] Partials() => Directory.GetFiles(scratch.Root, "out.csv.*.partial");

    private Repo.Outcome Cbpa(params string[] arguments) =>
        Repo.Cbpa(scratch.Root, arguments, ("CBPA_BROWSER", "none"));
}
