using CbPa.Notebooks;

namespace CbPa.Tests;

public sealed class BrowserTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ABrowserIsFoundByItsPathItsNameOrItsApplication()
    {
        var (edge, mac) = (
            scratch.Write("Edge/msedge.exe", ""),
            scratch.Write("My Chrome.app/Contents/MacOS/My Chrome", "")
        );
        string[] usual = [scratch["absent.exe"], mac, edge];
        string? Found(string? chosen) => Browser.Find(chosen, usual) is { } path ? Path.GetFullPath(path) : null;
        Assert.All(["msedge", "MSEdge.exe", scratch["Edge/msedge"]], name =>
            Assert.Equal(Path.GetFullPath(edge), Found(name))
        );
        Assert.All([null, "My Chrome", scratch["My Chrome.app"], scratch["My Chrome.app/"]], name =>
            Assert.Equal(Path.GetFullPath(mac), Found(name))
        );
        Assert.All(["none", scratch["elsewhere/msedge"]], name => Assert.Null(Found(name)));
    }
}
