using CbPa.Notebooks;

namespace CbPa.Lab;

/// <summary>Runs cells and moves sliders for the page. It needs no browser, so the tests use it directly.</summary>
internal sealed class CellRunner(IPage page, ProjectFiles files)
{
    private readonly Script script = new(files);

    /// <inheritdoc cref="Script.Rewind"/>
    public int Rewind(int depth) => script.Rewind(depth);

    /// <summary>
    /// Runs a cell, and sends its outputs and the files that it wrote. Returns its problems, and the student's files
    /// that it looked for, as JSON.
    /// </summary>
    public async Task<string> Run(string id, string code, bool joinsChain)
    {
        var host = LabHost.Start(page);
        page.PathsSeen(); // to forget those that were used before this cell
        var (problems, reached) = await script.Run(id, code, host.DisplayResult);
        await host.Finish();
        var read = files.StudentPathsAmong(page.PathsSeen());
        var changes = files.TakeChanges();
        foreach (var (path, bytes) in changes.Where(change => change.Value is not null))
        {
            page.Wrote(path, bytes!);
        }

        if (joinsChain && problems is [])
        {
            script.Append(reached, changes);
        }

        return PageJson.Of(new { problems, read });
    }

    /// <summary>
    /// What an exploration shows at another position, as JSON, with the variables as they were after so many cells.
    /// It is "null" if those cells must run again first.
    /// </summary>
    public string Move(int depth, string request)
    {
        if (!script.TryRestore(depth) || Exploration.Move(request) is not { } view)
        {
            return PageJson.Of(null);
        }

        var parts = PartsOf(view);
        files.TakeChanges(); // so that what the move wrote is undone with the next restore
        return PageJson.Of(new { parts, view.Code });
    }

    // A lazy sequence runs the user's code as it is shown, and that code may throw.
    private static List<object> PartsOf(Exploration.View view)
    {
        try
        {
            return Output.PartsOf(view).ConvertAll(part => part.Data);
        }
        catch (Exception error)
        {
            var problem = new Problem(Problem.MessageOf(error.GetBaseException()));
            return [new { output_type = "problems", problems = new[] { problem } }];
        }
    }
}
