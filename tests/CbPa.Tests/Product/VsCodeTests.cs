using CbPa.Cli;
using CbPa.Notebooks;

namespace CbPa.Tests;

/// <summary>What a user sees in VS Code, with the real extension and the real kernel.</summary>
[Slow]
public class VsCodeTests
{
    private const string Start = "00-start-here.ipynb";
    private const string Own = "01-test.ipynb";
    private const string Text = "document.body.innerText";
    private const string Panels = "[...document.querySelectorAll('.cbpa-explore')]";

    [Fact]
    public async Task TheFirstCellAsksForSetupAndAfterItNotebook00RunsAtTheSecondStart()
    {
        await using var workbench = Workbench.Create();
        workbench.Project.CopyTheProject();
        await workbench.Start(Start);
        await workbench.RunAll();
        await workbench.UntilOutput($"{Text}.includes(\"run 'cbpa setup' once\")");
        Assert.Contains("moved", Setup(workbench), StringComparison.Ordinal);

        await workbench.Start(Start);
        await workbench.RunAll();
        await workbench.ScrollTo(".cbpa-explore .js-line");
        var outputs = await workbench.Outputs();
        var text = await outputs.EvaluateExpressionAsync<string>(Text);
        Assert.DoesNotMatch("cbpa setup|warning|error CS", text);
        Assert.Contains("Ten waves added as arrows", text, StringComparison.Ordinal);

        await outputs.FocusAsync(".cbpa-explore input");
        foreach (var _ in Enumerable.Range(0, 6))
        {
            await workbench.Page.Keyboard.PressAsync("ArrowRight");
        }

        await workbench.UntilOutput(
            $"{Panels}[0].innerText.includes('IdleWatts = 0.005') "
                + "&& document.querySelector('[aria-busy=false] .js-line')"
        );
        var drained = Scenario.Paper with { Control = ScaleControl.Feedback, Runs = 30, IdleWatts = 0.005 };
        var lead = Experiment
            .Run(drained)
            .LifetimeOver(Experiment.Run(drained with { Strategy = Strategy.EqualPower }));
        Assert.Contains(
            $"CB-PA lives {lead} times",
            await outputs.EvaluateExpressionAsync<string>(Text),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task TwoPanelsAreBothDrawnWhenTheyMoveAtOnce()
    {
        const string Panel = """
            Explore(Scenario.Paper, [Vary.Over("nodes", 100, 101, 102, 103)], scenario =>
            {
                System.Threading.Thread.Sleep(500);
                return $"{scenario.Nodes} nodes";
            })
            """;
        await using var workbench = await Open(Panel, Panel);
        await workbench.RunAll();
        await workbench.UntilOutput($"{Panels}.length == 2");
        await (await workbench.Outputs()).EvaluateExpressionAsync(
            """
            for (const place of [1, 2, 3])
                for (const slider of document.querySelectorAll('.cbpa-explore input')) {
                    slider.value = place;
                    slider.dispatchEvent(new Event('input'));
                }
            """
        );
        await workbench.UntilOutput($"{Panels}.every(panel => panel.innerText.includes('103 nodes'))");
    }

    [Fact]
    public async Task StopEndsLongWorkAndNeitherItNorTheEndLeavesARow()
    {
        await using var workbench = await Open(
            """
            Scenario Slow(int runs) => Scenario.Paper with
            {
                Runs = runs,
                Strategy = Strategy.From("slow", node =>
                {
                    System.Threading.Thread.SpinWait(200);
                    return 1;
                }),
            };
            Experiment.Run(Slow(30));
            Say($"The short run is done.");
            """,
            "Experiment.Run(Slow(2000));"
        );
        await workbench.Do("Notebook: Run All");
        await workbench.UntilOutput($"{Text}.includes('The short run is done.')");
        await workbench.UntilOutput("document.querySelector('.cbpa-finished') && document.querySelector('progress')");
        await workbench.Do("Notebook: Stop Execution");
        await workbench.UntilOutput($"{Text}.includes('cancelled') && !document.querySelector('progress')");
        await workbench.UntilOutput(
            "[...document.querySelectorAll('.output_container:has(.cbpa-finished)')]"
                + ".map(row => row.offsetHeight).join() == '0,0'"
        );
        Assert.DoesNotContain(
            "restart",
            await (await workbench.Outputs()).EvaluateExpressionAsync<string>(Text),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task StopInAnEndlessLoopSaysToRestartTheKernel()
    {
        await using var workbench = await Open(
            """
            var endless = Strategy.FromOwnEnergy("endless", share =>
            {
                while (true) System.Threading.Thread.Sleep(10);
            });
            Say($"It starts.");
            Experiment.Run(Scenario.Paper with { Strategy = endless })
            """
        );
        await workbench.Do("Notebook: Run All");
        await workbench.UntilOutput($"{Text}.includes('It starts.')");
        await workbench.Do("Notebook: Stop Execution");
        await workbench.UntilOutput($"{Text}.includes('{StopButton.StillRunning}')");
    }

    [Fact]
    public async Task ANewNotebookRunsAndIsSavedWithAPictureAndOpensAgain()
    {
        await using var workbench = Workbench.Create();
        workbench.Project.WriteNotebook();
        workbench.Project.Write("notebooks/build.csx", Repo.Text("notebooks/build.csx"));
        Setup(workbench);
        Repo.Cbpa(workbench.Project.Root, ["new", "mine"]).Succeeded();
        await workbench.Start("mine.ipynb");
        await workbench.RunAll();
        await workbench.UntilOutput("document.querySelector('.js-line')");
        await workbench.Do("File: Save All Files");
        var path = workbench.Project["notebooks/mine.ipynb"];
        await workbench.Until(
            async () => (await File.ReadAllTextAsync(path)).Contains("image/svg+xml\":", StringComparison.Ordinal),
            "a saved picture"
        );
        var saved = Assert.Single(new NotebookFile(path).Outputs)["data"]!;
        Assert.Contains("200 nodes", NotebookFile.Join(saved["image/svg+xml"]), StringComparison.Ordinal);

        await workbench.Start("mine.ipynb");
        await workbench.UntilOutput($"document.querySelector('.js-line') && {Text}.includes('200 nodes')");
    }

    private static string Setup(Workbench workbench) =>
        Repo.Cbpa(workbench.Project.Root, ["setup"], workbench.Variables).Succeeded().Output;

    private static async Task<Workbench> Open(params string[] cells)
    {
        var workbench = Workbench.Create();
        try
        {
            workbench.Project.WriteNotebook(cells);
            Setup(workbench);
            await workbench.Start(Own);
            return workbench;
        }
        catch
        {
            await workbench.DisposeAsync();
            throw;
        }
    }
}
