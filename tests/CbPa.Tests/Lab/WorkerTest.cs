using System.Globalization;
using System.Text.Json.Nodes;
using CbPa.Lab;
using CbPa.Notebooks;

namespace CbPa.Tests;

/// <summary>Runs cells with the lab's C# and no browser. It changes the process's folder and console.</summary>
[Collection(nameof(WorkerTest))]
public abstract class WorkerTest : IAsyncLifetime
{
    private readonly Scratch scratch = new();
    private readonly FakePage page = new();
    private readonly List<string> chain = [];
    private Action? restoreProcess;

    private protected ProjectFiles Files { get; private set; } = null!;

    private protected CellRunner Runner { get; private set; } = null!;

    /// <summary>The outputs of the cell that ran last.</summary>
    private protected List<JsonNode> Outputs => page.Outputs;

    /// <summary>How many cells have run in all, including those that ran again.</summary>
    protected int Runs { get; private set; }

    public async ValueTask InitializeAsync()
    {
        var (folder, host, complete) = (Environment.CurrentDirectory, Notebook.Host, RunOptions.Complete);
        var (output, error, culture) = (Console.Out, Console.Error, CultureInfo.CurrentCulture);
        restoreProcess = () =>
        {
            (Environment.CurrentDirectory, Notebook.Host, RunOptions.Complete) = (folder, host, complete);
            CultureInfo.CurrentCulture = culture;
            Console.SetOut(output);
            Console.SetError(error);
        };
        Files = new(scratch.Root);
        Runner = new(page, Files);
        Files.AddCourseFile("notebooks/setup.csx", File.ReadAllBytes(Repo.PathOf("notebooks/setup.csx")));
        await Append("#!import setup.csx");
    }

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        restoreProcess?.Invoke();
        scratch.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>What outputs show as text. A figure shows as "[figure]".</summary>
    private protected static string TextOf(IEnumerable<JsonNode?> outputs) =>
        string.Concat(
            outputs.Select(output =>
                (string?)output!["output_type"] switch
                {
                    "stream" => (string?)output["text"],
                    "display_data" => (string?)output["data"]!.AsObject().Single().Value,
                    "explore" => TextOf(output["parts"]!.AsArray()),
                    var other => $"[{other}]",
                }
            )
        );

    /// <summary>Adds a cell at the end of the notebook, runs it, and returns what it shows.</summary>
    protected Task<string> Append(string code)
    {
        chain.Add(code);
        return RunAgain(chain.Count - 1);
    }

    /// <summary>Runs a cell as the page does: after the cells above it whose state could not be restored.</summary>
    protected async Task<string> RunAgain(int index)
    {
        for (var next = Runner.Rewind(index); next <= index; next++)
        {
            Outputs.Clear();
            Runs++;
            var outcome = JsonNode.Parse(await Runner.Run($"{next}", chain[next], joinsChain: true))!;
            Assert.Equal("[]", outcome["problems"]!.ToJsonString());
        }

        return TextOf(Outputs);
    }

    /// <summary>The id of the exploration that the last cell showed.</summary>
    protected string LastExploration() => ((string)Outputs[^1]["panel"]!).Split("id=\"")[1].Split('"')[0];

    /// <summary>What the exploration of a cell shows at a position. Null if the cell must run again first.</summary>
    protected string? Move(int index, string exploration, int position)
    {
        var view = JsonNode.Parse(Runner.Move(index + 1, $"{exploration} {position}"));
        return view is null ? null : TextOf(view["parts"]!.AsArray());
    }

    private sealed class FakePage : IPage
    {
        public List<JsonNode> Outputs { get; } = [];

        public void Output(string json) => Outputs.Add(JsonNode.Parse(json)!);

        public void Progress(double share) { }

        public Task<string?> ToImage(string figure, string options) => Task.FromResult<string?>(null);

        public void Wrote(string path, byte[] bytes) { }

        public string[] PathsSeen() => [];
    }
}

[CollectionDefinition(nameof(WorkerTest), DisableParallelization = true)]
public sealed class WorkerTestsRunAlone;
