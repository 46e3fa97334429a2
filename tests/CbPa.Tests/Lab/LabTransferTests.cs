using System.IO.Compression;

namespace CbPa.Tests;

/// <summary>Downloads, and opening them again.</summary>
[Slow]
public sealed class LabTransferTests : LabTest
{
    [Fact]
    public async Task ADownloadHasThePicturesOfItsTextUnderNamesThatUnzipReads()
    {
        Repo.Needs(File.Exists("/usr/bin/unzip"), "unzip");
        LeaveOutCSharp();
        Publish("# Title\n![](input/Screenshot%202026.png)", """File.ReadAllText("input/Süd.csv")""");
        await Lab.Show(Own);
        await Lab.Drop("Screenshot 2026.png", [1]);
        await Lab.Drop("Süd.csv", [2]);
        await Lab.UntilText("Files (2)");
        var zip = await Lab.DownloadNotebook("99-test.zip");
        Repo.Start("/usr/bin/unzip", Scratch.Root, [zip], ("LC_ALL", "C.UTF-8")).Succeeded();
        Assert.Equal(
            ["99-test.ipynb", "input/Screenshot 2026.png", "input/Süd.csv"],
            Scratch.Contents().Keys.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task ADownloadInWhichBothChangedACellThatSavesCanBeReproduced()
    {
        static string Saving(int value) => $"new[] {{ new {{ a = {value} }} }}.ToFrame().SaveAs(\"vineyard\");";
        LeaveOutCSharp();
        Publish("#!import setup.csx", Saving(1));
        await Lab.Show(Own);
        await Lab.Type(1, Saving(3));
        Publish("#!import setup.csx", Saving(2));
        await Lab.Show(Own);
        Assert.Equal([Saving(2), Saving(3)], (await Lab.Sources())[1..]);

        Scratch.Write($"notebooks/{Own}", File.ReadAllBytes(await Lab.DownloadNotebook(Own)));
        Scratch.Write("notebooks/setup.csx", Repo.Text("notebooks/setup.csx"));
        Repo.Cbpa(Scratch.Root, ["reproduce"], ("CBPA_BROWSER", "none")).Succeeded();
        Assert.Equal(["a", "3"], File.ReadAllLines(Scratch["data/results/vineyard.csv"]));
    }

    [Fact]
    public async Task ATeacherCanTellWhoseDownloadEachNotebookOfAnArchiveIs()
    {
        LeaveOutCSharp();
        Publish("// a");
        await Lab.Show(Own);
        Scratch.Write($"class/one/{Own}", File.ReadAllBytes(await Lab.DownloadNotebook(Own, "Ann")));
        Scratch.Write($"bob/{Own}", NotebookOf("// Bob's"));
        ZipFile.CreateFromDirectory(Scratch["bob"], Scratch["class/bob.zip"]);
        Scratch.Write("class/broken.ipynb", "{");
        ZipFile.CreateFromDirectory(Scratch["class"], Scratch["class.zip"]);

        await Lab.Drop("class.zip", File.ReadAllBytes(Scratch["class.zip"]));
        await Lab.UntilText("broken.ipynb");
        await Lab.Click("Notebooks");
        await Lab.Click($"{Own}, from class.zip/bob.zip");
        await Lab.UntilText("// Bob's");
        await Lab.Click("Notebooks");
        await Lab.Click($"{Own}, by Ann");
        await Lab.Until("document.querySelector('#origin').textContent.includes('Ann')");
    }
}
