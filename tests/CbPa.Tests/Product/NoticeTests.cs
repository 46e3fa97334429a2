using System.Text.Json.Nodes;

namespace CbPa.Tests;

public class NoticeTests
{
    [Fact]
    public void EveryLibraryThatTheToolCarriesHasItsNotice()
    {
        var manifest = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "CbPa.Cli.deps.json")))!;
        var packages = manifest["libraries"]!
            .AsObject()
            .Where(library => (string?)library.Value!["type"] == "package")
            .Select(library => library.Key.Split('/')[0])
            .ToList();
        var notices = Repo.Text("lib/CbPa.Cli/THIRD-PARTY-NOTICES.md");
        Assert.Contains("Deedle", packages);
        Assert.All(packages, package => Assert.Contains($"`{package}`", notices, StringComparison.Ordinal));
    }
}
