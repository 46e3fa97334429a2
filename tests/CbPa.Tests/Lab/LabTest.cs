using System.Text.Json;
using Browser = CbPa.Notebooks.Browser;

namespace CbPa.Tests;

/// <summary>Drives the folder that <c>cbpa lab --out</c> built, and that CBPA_LAB names, in a real browser.</summary>
public abstract class LabTest : IAsyncLifetime
{
    protected const string Own = "99-test.ipynb",
        Setup = "#!import build.csx\n#!import setup.csx",
        Slow = "// slow\n";
    protected const string AFigure = """new Figure("x", "y").Line("a", [1.0, 2], x => x, x => x)""";
    protected const string WithChecks = Setup + "\n#!import exercises.csx";

    private protected Scratch Scratch { get; } = new();

    private protected LabVisit Lab { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        var folder = Environment.GetEnvironmentVariable("CBPA_LAB");

        Repo.Needs(folder is not null, "A built lab, named in CBPA_LAB,");
        Lab = new(Repo.PathOf(folder!));
        await StartBrowser();
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        Scratch.Dispose();
        await (Lab?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    protected virtual Task StartBrowser()
    {
        Repo.Needs(Browser.Find() is not null, "Chrome, Edge or Chromium");
        return Lab.Start(downloads => PuppeteerDriver.Chromium(Browser.Find()!, downloads));
    }

    /// <summary>A notebook whose cells each have the output "saved". One that begins with "# " is text.</summary>
    protected static byte[] NotebookOf(params string[] sources) =>
        JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                cells = sources.Select(
                    (source, index) =>
                        new
                        {
                            cell_type = source.StartsWith("# ", StringComparison.Ordinal) ? "markdown" : "code",
                            id = $"cell-{index}",
                            metadata = new
                            {
                                tags = new[] { source.StartsWith(Slow, StringComparison.Ordinal) ? "slow" : "other" },
                            },
                            outputs = new[]
                            {
                                new
                                {
                                    output_type = "stream",
                                    name = "stdout",
                                    text = "saved",
                                },
                            },
                            source,
                        }
                ),
            }
        );

    protected void Publish(params string[] sources) => Lab.Host.Publish($"notebooks/{Own}", NotebookOf(sources));

    /// <summary>For a test that runs nothing, and need not wait for C# to load.</summary>
    protected void LeaveOutCSharp() => Lab.Host.Publish("worker.js", "onmessage = () => {};"u8.ToArray());
}
