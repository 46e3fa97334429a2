namespace CbPa.Notebooks;

/// <summary>
/// A figure or a table behind controls that run the model. End a cell with it. <see cref="Notebook.Explore"/> makes
/// one.
/// </summary>
public sealed class Exploration
{
    /// <summary>Follows the picture of an exploration that has no C# behind it.</summary>
    internal const string HowToMakeLive =
        "Run this cell in VS Code, Jupyter or the lab to get controls that run the model.";

    private const int MostAxes = 12;

    private readonly Scenario scenario;
    private readonly Func<Scenario, object?> show;

    internal Exploration(Scenario scenario, Vary[] axes, Func<Scenario, object?> show)
    {
        if (axes.Length is 0 or > MostAxes || axes.DistinctBy(axis => axis.Key).Count() < axes.Length)
        {
            throw new InputException(
                $"Explore needs 1 to {MostAxes} different axes, such as [Vary.Over(\"nodes\", 50, 100, 200)]."
            );
        }

        (this.scenario, this.show, Axes) = (scenario, show, axes);
        Start = Array.ConvertAll(axes, StartOf);
        First = At(Start, isFirst: true);
        RecentExplorations.Add(this);
    }

    internal string Id { get; } = $"cbpa-{Guid.NewGuid():N}";

    internal Vary[] Axes { get; }

    /// <summary>The <c>with { … }</c> that turns the paper's scenario into the one that the axes change.</summary>
    internal string ScenarioFromPaper => ScenarioCode.With(Scenario.Paper, scenario, []);

    /// <summary>The first position: a place on each axis.</summary>
    internal int[] Start { get; }

    internal View First { get; }

    /// <summary>
    /// Answers a request such as "cbpa-1f… 3 0". Null if the cell that made it has not run in this process.
    /// </summary>
    internal static View? Move(string request) =>
        request.Split(' ') is [var id, .. var places]
            ? RecentExplorations.Find(id)?.At(Array.ConvertAll(places, int.Parse), isFirst: false)
            : null;

    // The scenario's own value of a key, if the axis has it.
    private int StartOf(Vary axis) =>
        ScenarioCode.KeyOf(axis) is { } key ? Math.Max(0, axis.Values.ToList().IndexOf(key.Get(scenario))) : 0;

    private View At(int[] places, bool isFirst)
    {
        var values = Axes.Zip(places, (axis, place) => (Axis: axis, Value: axis.Values[place])).ToList();
        var (host, code) = (Notebook.Host, "");
        var collector = new CollectingHost(host, isFirst);
        Notebook.Host = collector;
        try
        {
            var changed = Vary.ApplyAll(scenario, values);
            code = ScenarioCode.With(scenario, changed, values);
            var value = show(changed);
            return new([.. collector.Outputs, .. value is null ? [] : new[] { value }], code);
        }
        catch (Exception error) when (error is InputException || !isFirst)
        {
            var message = error is InputException ? error.Message : $"{error.GetType().Name}: {error.Message}";
            if (isFirst)
            {
                host.ReportFailure(message);
            }

            return new([new RawHtml($"<p role=\"alert\">{Html.OutputText(message)}</p>")], code);
        }
        finally
        {
            Notebook.Host = host;
        }
    }

    /// <summary>What a position shows, and its <c>with { … }</c>.</summary>
    internal sealed record View(object[] Parts, string Code);

    // What the function says belongs to its picture. Only the first position runs in a cell, and may save files.
    private sealed class CollectingHost(IHost host, bool isFirst) : IHost
    {
        private IHost? Cell => isFirst ? host : null;

        public List<object> Outputs { get; } = [];

        public void Show(string html) => Display(new RawHtml(html));

        public void Display(object value) => Outputs.Add(value);

        public void Warn(string warning) => Cell?.Warn(warning);

        public RunOptions WithHostDefaults(RunOptions options) =>
            host.WithHostDefaults(isFirst ? options : options with { Progress = new Progress<double>() });

        public void Save(SavedItem item) => Cell?.Save(item);

        public void Save(PictureExport print) => Cell?.Save(print);

        public void Save(string fileName, string text) => Cell?.Save(fileName, text);
    }
}

/// <summary>HTML of ours, to be shown as it is.</summary>
internal sealed record RawHtml(string Html);
