using CbPa.Cli;
using CbPa.Notebooks;

namespace CbPa.Tests;

[Slow]
public sealed class ReproduceTests : IDisposable
{
    private const string Cell =
        """Experiment.Compare(("a", Scenario.Paper with { Runs = 10 })).PlotSnr().SaveAs("snr", "A caption.")""";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void WithoutABrowserItSucceedsKeepsPicturesAndChecks()
    {
        scratch.WriteNotebook(Cell, """Say($"{1.5} apples");""");
        scratch.Write("figures/snr.svg", "earlier");
        Assert.Contains(
            "Skipped the SVG and PNG files of 1 figure",
            Reproduce().Succeeded().Error,
            StringComparison.Ordinal
        );
        Assert.Equal("earlier", File.ReadAllText(scratch["figures/snr.svg"]));
        Assert.All(["figures/snr.html", "figures/plotly.min.js", "figures/index.html", "data/results/snr.csv"], name =>
            Assert.True(File.Exists(scratch[name]), name)
        );

        scratch.Write(
            "data/results/snr.csv",
            File.ReadAllText(scratch["data/results/snr.csv"]).Replace("\na,0,1", "\na,0,2", StringComparison.Ordinal)
        );
        scratch.Write(
            "notebooks/01-test.ipynb",
            File.ReadAllText(scratch["notebooks/01-test.ipynb"])
                .Replace("1.5 apples", "1.6 apples", StringComparison.Ordinal)
        );
        var before = scratch.Contents();
        var check = Reproduce("--check");
        Assert.Equal(1, check.ExitCode);
        Assert.Contains("data/results/snr.csv: line 2", check.Error, StringComparison.Ordinal);
        Assert.Contains("output of cell 3: line 1 was '1.6 apples'", check.Error, StringComparison.Ordinal);
        Assert.Equal(before, scratch.Contents());
    }

    [Fact]
    public void ABrowserThatFailsIsAsNoBrowser()
    {
        scratch.WriteNotebook(Cell + """.Export("snr.pdf", 3.5);""");
        var run = Repo.Cbpa(scratch.Root, ["reproduce"], (Browser.Setting, "dotnet")).Succeeded();
        Assert.Matches("(?s)did not start.*Did not export snr.pdf.*Install Chrome", run.Error);
        Assert.DoesNotContain("   at ", run.Error, StringComparison.Ordinal);
        Assert.Contains("sketches/snr.svg", File.ReadAllText(scratch["figures/index.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void CtrlCWhileTheBrowserWorksEndsWith130()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs setsid.");
        scratch.WriteNotebook(Cell);

        // Like a terminal, this stand-in for a browser interrupts the whole process group, which setsid makes the
        // command's own.
        var browser = scratch.Write("browser", "#!/bin/sh\nkill -INT 0\n");
        Repo.Start("chmod", scratch.Root, ["+x", browser]).Succeeded();
        string[] command =
        [
            "--wait",
            "env",
            "--default-signal=INT",
            "dotnet",
            Path.Combine(AppContext.BaseDirectory, "CbPa.Cli.dll"),
            "reproduce",
        ];
        var (exitCode, _, error) = Repo.Start("setsid", scratch.Root, command, (Browser.Setting, browser));
        Assert.Equal(130, exitCode);
        Assert.EndsWith("earlier files are as they were.", error.TrimEnd(), StringComparison.Ordinal);
        Assert.False(Directory.Exists(scratch["figures"]));
    }

    [Fact]
    public void WithABrowserItDrawsTheSamePicturesEveryTime()
    {
        Repo.Needs(Browser.Find() is not null, "Chrome, Edge or Chromium");
        scratch.WriteNotebook(Cell);
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        var first = scratch.Contents();
        Assert.Contains("Received SNR (dB)", File.ReadAllText(scratch["figures/snr.svg"]), StringComparison.Ordinal);
        File.Delete(scratch["figures/snr.svg"]);
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        Assert.Equal(first, scratch.Contents());
    }

    [Theory]
    [InlineData("throw new Exception(\"boom\");", "boom")]
    [InlineData("#!import broken.csx", "CS0103")]
    public void AFailingCellIsNamedAndNothingIsWritten(string cell, string cause)
    {
        scratch.WriteNotebook(Cell, cell);
        scratch.Write("notebooks/broken.csx", "var x = undefinedName;");
        var (exitCode, _, error) = Reproduce();
        Assert.Equal(1, exitCode);
        Assert.Contains("01-test.ipynb, cell 3", error, StringComparison.Ordinal);
        Assert.Contains(cause, error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(scratch["data"]));
    }

    [Fact]
    public void OutNeverOverwritesAnEditedNotebook()
    {
        scratch.WriteNotebook(Cell);
        scratch.Write("copy/notebooks/01-test.ipynb", """{"cells": [{"cell_type": "code", "source": "my work"}]}""");
        var before = scratch.Contents();
        Assert.Contains("would be lost", Reproduce("--out", "copy").Error, StringComparison.Ordinal);
        Assert.Equal(before, scratch.Contents());
    }

    [Theory]
    [InlineData("a,1.23456,-0", "a,1.23457,0", true)]
    [InlineData("a,1.23456", "a,1.2346", false)]
    [InlineData("a,1", "b,1", false)]
    [InlineData("a,1", "a,1\na,2", false)]
    public void CheckForgivesOnlyRounding(string saved, string fresh, bool agree) =>
        Assert.Equal(agree, ResultCheck.FirstDifference(saved, fresh) is null);

    private Repo.Outcome Reproduce(params string[] more) =>
        Repo.Cbpa(scratch.Root, ["reproduce", .. more], (Browser.Setting, "none"));
}
