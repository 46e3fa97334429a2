using CbPa.Notebooks;

namespace CbPa.Tests;

/// <summary>What a user sees in Jupyter, under the real kernel, in a fresh clone.</summary>
[Slow]
public class JupyterPageTests
{
    private const string Panel = "document.querySelector('.cbpa-explore')";
    private const string Charts = "[...document.querySelectorAll('.js-plotly-plot')]";

    [Fact]
    public async Task TheFirstNotebookRunsCleanFollowsTheWindowAndAnswersItsSliders()
    {
        await using var visit = new JupyterVisit();
        await visit.Open("00-start-here.ipynb");
        var page = visit.Page;
        await visit.Do("notebook:run-all-cells");
        await visit.Until($"{Panel}?.querySelector('.js-line') && !document.querySelector('.cbpa-sketch')");
        var outputs = await page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('.jp-OutputArea')].map(area => area.innerText)"
        );
        Assert.Equal("The CbPa library is built.", outputs[0].Trim());
        Assert.All(outputs, text => Assert.DoesNotMatch("warning|error CS", text));

        await page.SetViewportAsync(new() { Width = 800, Height = 900 });
        await visit.Until(
            $"{Charts}.every(chart => Math.abs(chart._fullLayout.width "
                + "- chart.closest('.jp-OutputArea-output').clientWidth) < 30)"
        );
        Assert.Equal(5, await page.EvaluateExpressionAsync<int>($"{Charts}.length"));

        await page.FocusAsync(".cbpa-explore input");
        await page.Keyboard.PressAsync("End");
        await visit.Until(
            $"{Panel}.querySelector('code').textContent == 'with {{ IdleWatts = 0.005, Nodes = 100 }}' "
                + $"&& {Panel}.querySelector('[aria-busy=false] .js-line')"
        );
        var drained = Scenario.Paper with { Control = ScaleControl.Feedback, Runs = 30, IdleWatts = 0.005 };
        var lead = Experiment
            .Run(drained)
            .LifetimeOver(Experiment.Run(drained with { Strategy = Strategy.EqualPower }));
        Assert.Contains(
            $"CB-PA lives {lead} times",
            await page.EvaluateExpressionAsync<string>($"{Panel}.innerText"),
            StringComparison.Ordinal
        );

        // As in a notebook that is opened again, the output stays and C# no longer knows it.
        await page.EvaluateExpressionAsync("jupyterapp.shell.currentWidget.sessionContext.restartKernel(); 0");
        await visit.UntilKernelIsIdle();
        await page.FocusAsync(".cbpa-explore input");
        await page.Keyboard.PressAsync("Home");
        await visit.Until(
            $"/run this cell again|Run the cells above/.test({Panel}.querySelector('.cbpa-hint').textContent)"
        );
        Assert.Equal(
            "true",
            await page.EvaluateExpressionAsync<string>($"{Panel}.querySelector('.cbpa-stage').ariaBusy")
        );
    }

    [Fact]
    public async Task AFinishedProgressBarLeavesNoRow()
    {
        Repo.Needs(Notebooks.Browser.Find() is not null, "Chrome, Edge or Chromium");
        await using var browser = await Notebooks.Browser.Launch(Notebooks.Browser.Find()!);
        var page = await browser.NewPageAsync();
        string Row(double share) =>
            $"<div class=jp-OutputArea-child style=min-height:20px>{new CellProgress.State(share).ToHtml()}</div>";
        await page.SetContentAsync(Row(1) + Row(0.5));
        Assert.Equal(
            "false,true",
            await page.EvaluateExpressionAsync<string>(
                "[...document.body.children].map(row => row.offsetHeight > 0).join()"
            )
        );
    }
}
