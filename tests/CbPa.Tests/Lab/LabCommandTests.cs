using System.Net;
using System.Net.NetworkInformation;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using CbPa.Cli;

namespace CbPa.Tests;

[Slow]
public sealed class LabCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ANewLabReplacesTheEarlierOneAndLeavesOtherFiles()
    {
        scratch.Write("CNAME", "mine");
        Write(("index.html", "one"), ("notebooks/answers.txt", "42"), ("edited.txt", "ours"));
        scratch.Write("edited.txt", "now mine");
        Write(("index.html", "two"));
        var left = scratch.Contents().Keys.Order(StringComparer.Ordinal);
        Assert.Equal(["CNAME", "edited.txt", "index.html", "lab.json"], left);
        Assert.Equal("two", File.ReadAllText(scratch["index.html"]));
    }

    [Theory]
    [InlineData("index.html", false)]
    [InlineData("index.html", true)]
    [InlineData("lab.json", false)]
    public void AFileThatIsNotTheLabsIsNeverOverwritten(string name, bool hasEarlierLab)
    {
        if (hasEarlierLab)
        {
            Write(("index.html", "one"));
        }

        scratch.Write(name, "{}");
        var before = scratch.Contents();
        var refusal = Assert.Throws<InputException>(() => Write(("a.js", ""), ("index.html", "two")));
        Assert.Contains($"{name} is not as the lab wrote it", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(before, scratch.Contents());
    }

    [Fact]
    public void WithoutTheSolutionsNoNotebookPointsToThem()
    {
        var project = new ProjectFolder(Repo.PathOf("."));
        var (all, without) = (LabCourse.Of(project, withSolutions: true), LabCourse.Of(project, withSolutions: false));
        Assert.Equal(["notebooks/solutions.ipynb"], all.Keys.Except(without.Keys));
        Assert.Equal(
            ["notebooks/00-start-here.ipynb"],
            without.Keys.Where(path => !all[path].SequenceEqual(without[path]))
        );
        Assert.DoesNotContain(
            "solutions",
            Encoding.UTF8.GetString(without["notebooks/00-start-here.ipynb"]),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ThePicturesInANotebooksTextGoIntoTheLab()
    {
        string[] files =
        [
            "project/notebooks/my site.png",
            "project/figures/a.svg",
            "project/notebooks/unused.png",
            "project/docs/a.md",
            "outside.png",
        ];
        Array.ForEach(files, file => scratch.Write(file, ""));
        scratch.Write(
            "project/notebooks/a.ipynb",
            """
            {"cells": [{"cell_type": "markdown", "source": [
                "![a](my%20site.png) <img width=9 src='../figures/a.svg'>",
                "![](../../outside.png) ![](gone.png)"
            ]}]}
            """
        );
        var course = LabCourse.Of(new(scratch["project"]), withSolutions: true).Keys.Order(StringComparer.Ordinal);
        Assert.Equal(["docs/a.md", "figures/a.svg", "notebooks/a.ipynb", "notebooks/my site.png"], course);
    }

    [Fact]
    public void AFileBesideTheNotebooksIsPublishedIfOneNamesItAndIsListedIfNot()
    {
        string[] files = ["site.csv", "input/Süd.csv", "marks.csv", "bin/CbPa.dll", "output/saved.csv", "../docs/a.md"];
        Array.ForEach(files, file => scratch.Write($"notebooks/{file}", ""));
        scratch.Write("notebooks/site.json", """{"nodeTable": "site.csv"}""");
        scratch.Write(
            "notebooks/a.ipynb",
            """
{"cells": [{"cell_type": "code", "source": [
    "Load(\"site.json\", \"input/Süd.csv\", \"bin/CbPa.dll\", \"output/saved.csv\")"
]}]}
"""
        );
        var project = new ProjectFolder(scratch.Root);
        var course = LabCourse.Of(project, withSolutions: true);
        scratch.Write(LabManifest.Name, LabManifest.Of(course));
        Assert.Equal(
            ["notebooks/input/Süd.csv", "notebooks/site.csv", "notebooks/site.json"],
            LabManifest.Read(scratch[LabManifest.Name])!.Inputs
        );
        Assert.Equal(["notebooks/marks.csv"], LabCourse.LeftOut(project, course.Keys));
    }

    [Fact]
    public async Task ItServesOnLoopbackOnlyAndSendsNothingTwice()
    {
        var (port, cancellation) = (TestHost.FreePort(), TestContext.Current.CancellationToken);
        using var server = new LabServer(port);
        _ = server.Serve(path => path == "index.html" ? [1] : null, cancellation);
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == port).Address);

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.BaseAddress = new(server.Address);
        client.DefaultRequestHeaders.IfNoneMatch.Add((await client.GetAsync("", cancellation)).Headers.ETag!);
        Assert.Equal(HttpStatusCode.NotModified, (await client.GetAsync("", cancellation)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("other", cancellation)).StatusCode);
        var second = Repo.Cbpa(Repo.PathOf("."), ["lab", "--port", $"{port}"]);
        Assert.Matches($"^cbpa: Cannot serve on port {port}.*--port", second.Error);
    }

    [Fact]
    public void WithoutACloneOrNodeItSaysSoAndWritesNothing()
    {
        var dotnet = Path.GetFullPath("../../../dotnet", RuntimeEnvironment.GetRuntimeDirectory());
        string[] command = [Path.Combine(AppContext.BaseDirectory, "CbPa.Cli.dll"), "lab", "--out", scratch["site"]];
        var noNode = Repo.Start(dotnet, Repo.PathOf("."), command, ("PATH", scratch.Root));
        scratch.Write("notebooks/setup.csx", "");
        var noClone = Repo.Start(dotnet, scratch.Root, command);
        Assert.Equal((2, 2), (noNode.ExitCode, noClone.ExitCode));
        Assert.Contains("needs Node.js", noNode.Error, StringComparison.Ordinal);
        Assert.Contains("inside a clone", noClone.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(scratch["site"]));
    }

    [Fact]
    public void ItsPageQuotesItsBenchmark() =>
        Assert.Equal(
            Repo.Rows("data/lab-benchmarks.csv").Select(row => row["value"]),
            Regex.Matches(Repo.Text("docs/lab.md"), @"\*\*([0-9.]+)\*\*").Select(match => match.Groups[1].Value)
        );

    private void Write(params (string Path, string Text)[] files)
    {
        var site = files.ToDictionary(file => file.Path, file => Encoding.UTF8.GetBytes(file.Text));
        site[LabManifest.Name] = LabManifest.Of(site);
        new LabFolder(scratch.Root).Write(site);
    }
}
