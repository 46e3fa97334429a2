using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using CbPa.Cli;
using CbPa.Notebooks;

namespace CbPa.Tests;

public sealed class SetupTests : IDisposable
{
    private const string Storage = "globalStorage/ms-dotnettools.dotnet-interactive-vscode";
    private const string WithKernel = """{ "version": 1, "isRoot": true, "tools": { "a kernel": {} } }""";

    private readonly Scratch home = new();

    private UserFolders Linux => new(OSPlatform.Linux, home.Root, _ => null);

    public void Dispose() => home.Dispose();

    [Theory]
    [InlineData("WINDOWS", "AppData/Roaming/Code/User")]
    [InlineData("WINDOWS", "AppData/Roaming/Code - Insiders/User")]
    [InlineData("OSX", "Library/Application Support/Code/User")]
    [InlineData("OSX", "Library/Application Support/Code - Insiders/User")]
    [InlineData("LINUX", ".config/Code/User")]
    [InlineData("LINUX", ".config/Code - Insiders/User")]
    [InlineData("LINUX", ".local/share/code-server/User")]
    [InlineData("LINUX", ".vscode-server/data/User")]
    [InlineData("WINDOWS", ".vscode-server-insiders/data/User")]
    public void AMisplacedManifestIsReportedAndThenMovedWhole(string platform, string userFolder)
    {
        var folders = Linux with { Platform = OSPlatform.Create(platform) };
        home.Write($"{userFolder}/{Storage}/dotnet-tools.json", WithKernel);
        Assert.Contains("cbpa setup", ExtensionStorage.Warning(folders), StringComparison.Ordinal);

        ToolManifest.Prepare(Assert.Single(ToolManifest.ToPrepare(folders, null, mayGuess: true)));
        Assert.Equal(WithKernel, File.ReadAllText(home[$"{userFolder}/{Storage}/.config/dotnet-tools.json"]));
        Assert.Single(home.Contents());
        Assert.Null(ExtensionStorage.Warning(folders));
    }

    [Fact]
    public void AManifestInTheRightPlaceIsNeverReplaced()
    {
        home.Write($".config/Code/User/{Storage}/dotnet-tools.json", "{}");
        home.Write($".config/Code/User/{Storage}/.config/dotnet-tools.json", WithKernel);
        var before = home.Contents();
        ToolManifest.Prepare(Assert.Single(ToolManifest.ToPrepare(Linux, null, mayGuess: true)));
        Assert.Equal(before, home.Contents());
    }

    [Fact]
    public void BeforeTheFirstStartTheUsualEditionGetsAnEmptyManifest()
    {
        Assert.Empty(ToolManifest.ToPrepare(Linux, null, mayGuess: false));
        ToolManifest.Prepare(Assert.Single(ToolManifest.ToPrepare(Linux, null, mayGuess: true)));
        var manifest = JsonNode.Parse(
            File.ReadAllText(home[$".config/Code/User/{Storage}/.config/dotnet-tools.json"])
        )!;
        Assert.Equal(
            (1, true, "{}"),
            ((int)manifest["version"]!, (bool)manifest["isRoot"]!, manifest["tools"]!.ToJsonString())
        );
        Assert.Throws<InputException>(() => ToolManifest.ToPrepare(Linux, home[".config"], mayGuess: true));
    }

    [Theory]
    [InlineData("WINDOWS", "AppData/Roaming/jupyter")]
    [InlineData("OSX", "Library/Jupyter")]
    [InlineData("LINUX", ".local/share/jupyter")]
    public async Task AnotherInstallersKernelIsLeftAsItIs(string platform, string dataFolder)
    {
        home.Write($"{dataFolder}/kernels/.net-csharp/kernel.json", """{ "argv": ["dotnet", "interactive"] }""");
        var before = home.Contents();
        var folders = Linux with { Platform = OSPlatform.Create(platform) };
        var error = await Assert.ThrowsAsync<IOException>(() =>
            JupyterKernel.Install(folders, TestContext.Current.CancellationToken)
        );
        Assert.Contains("delete its folder", error.Message, StringComparison.Ordinal);
        Assert.Equal(before, home.Contents());
    }

    [Slow]
    [Fact]
    public void AStepThatFailsIsNamedAndTheOthersStillRunOnce()
    {
        home.WriteNotebook();
        home.Write($"User/{Storage}/.config", "a file where a folder must go");
        string[] setup = ["setup", "--vscode-user-folder", "User"];
        var blocked = Repo.Cbpa(home.Root, setup);
        Assert.Equal(1, blocked.ExitCode);
        Assert.Matches(@"VS Code: not finished.*\.config", blocked.Error);
        Assert.True(File.Exists(home["notebooks/bin/CbPa.Notebooks.dll"]));

        File.Delete(home[$"User/{Storage}/.config"]);
        Repo.Cbpa(home.Root, setup).Succeeded();
        var before = home.Contents();
        Assert.Contains("nothing to change", Repo.Cbpa(home.Root, setup).Succeeded().Output, StringComparison.Ordinal);
        Assert.Equal(before, home.Contents());
    }

    [Slow]
    [Fact]
    public void ANewNotebookRunsAndReplacesNoOther()
    {
        home.WriteNotebook();
        home.Write("notebooks/build.csx", Repo.Text("notebooks/build.csx"));
        Repo.Cbpa(home.Root, ["new", "my-study"]).Succeeded();
        Repo.Cbpa(home.Root, ["reproduce", "my-study"], ("CBPA_BROWSER", "none")).Succeeded();
        var ran = File.ReadAllText(home["notebooks/my-study.ipynb"]);
        Assert.Contains("200 nodes: ", ran, StringComparison.Ordinal);
        Assert.All(["my-study.ipynb", "../outside"], name =>
            Assert.Equal(2, Repo.Cbpa(home.Root, ["new", name]).ExitCode)
        );
        Assert.Equal(ran, File.ReadAllText(home["notebooks/my-study.ipynb"]));
    }
}
