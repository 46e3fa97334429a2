using CbPa.Cli;
using CbPa.Notebooks;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace CbPa.Tests;

[Slow]
public class CellMessageTests
{
    [Fact]
    public void AnExerciseTakesTheNaturalAnswerAndSaysWhenToRunCellsAgain()
    {
        (string Cell, string Reply)[] attempts =
        [
            ("""Check("2b", Experiment.Run(Scenario.Paper with { Nodes = 200 }).LifetimeSlots);""", "is right"),
            ("""Check("6a", 1212m);""", "is right"),
            ("""Check("6a", 5);""", "is not it"),
            ("""Check("2a", 0.25);""", "a percentage"),
            ("""Check("1b", 0.0057);""", "each of the 100 nodes"),
            ("""Check("2c", Experiment.Trace(Scenario.Paper).LifetimeSlots);""", "the cell of Lifetime again"),
            ("""Check("2b", Scenario.Paper);""", "asks for one number"),
            ("""Check("2z", 1);""", "There is no exercise '2z'"),
        ];
        using var scratch = new Scratch();
        scratch.Write("notebooks/exercises.csx", Repo.Text("notebooks/exercises.csx"));
        scratch.WriteNotebook(["#!import exercises.csx", .. attempts.Select(attempt => attempt.Cell)]);
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        var replies = new NotebookFile(scratch["notebooks/01-test.ipynb"])
            .Outputs.Select(output => NotebookFile.Join(output["data"]!["text/html"]))
            .ToList();
        Assert.All(attempts, (attempt, at) => Assert.Contains(attempt.Reply, replies[at], StringComparison.Ordinal));
    }

    [Fact]
    public void SayTakesAPlainTextAndStillIgnoresTheLocale()
    {
        using var scratch = new Scratch();
        scratch.WriteNotebook([
            """
            System.Globalization.CultureInfo.CurrentCulture = new("de-DE");
            Say("hello <b>");
            Say($"half is {0.5}");
            """,
        ]);
        Repo.Cbpa(scratch.Root, ["reproduce"]).Succeeded();
        var said = new NotebookFile(scratch["notebooks/01-test.ipynb"]).Outputs.Select(output =>
            NotebookFile.Join(output["data"]!["text/html"])
        );
        Assert.Matches(@"(?s)hello &lt;b.*half is 0\.5", string.Concat(said));
    }

    // The kernel prints both. It hangs if the trace is null.
    [Fact]
    public void BadInputShowsItsMessageAlone()
    {
        var error = Assert.Throws<InputException>(() => Experiment.Run(Scenario.Paper with { Nodes = -1 }));
        Assert.Equal((error.Message, ""), (error.ToString(), error.StackTrace));
    }

    [Fact]
    public async Task AllTheWorkOfACellSharesOneProgressBar()
    {
        using var kernel = new ThreeJobs();
        var result = await kernel.SendAsync(new SubmitCode("work"), TestContext.Current.CancellationToken);
        Assert.Single(result.Events.OfType<DisplayedValueProduced>());
    }

    private sealed class ThreeJobs() : Kernel("jobs"), IKernelCommandHandler<SubmitCode>
    {
        public Task HandleAsync(SubmitCode command, KernelInvocationContext context)
        {
            Array.ForEach([0.5, 1, 0.5, 1, 0.5, 1], share => CellProgress.Show(context, share));
            return Task.CompletedTask;
        }
    }
}
