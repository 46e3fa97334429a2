namespace CbPa;

/// <summary>One thread's engine, draws and recorders: turns a run's number into its clusters' outcomes.</summary>
internal sealed class Runner
{
    private const double LongRunSeconds = 0.02;
    private readonly WorkPlan plan;
    private readonly Model model;
    private readonly ProgressMeter? meter;
    private readonly IEngine engine;
    private readonly RunDraw draw;
    private readonly LifetimeBound bound;
    private readonly double[] boundSlots;
    private readonly Recorder[] recorders;
    private readonly double clusterSeconds;

    // For each link, the share of its life that the meter has been told of.
    private readonly double[] reported;

    public Runner(WorkPlan plan, ProgressMeter? meter, CancellationToken cancellation)
    {
        this.plan = plan;
        this.meter = meter;
        model = plan.Model;
        engine = plan.NewEngine();
        draw = new(model, cancellation);
        bound = new(model, cancellation);
        boundSlots = new double[model.Scenario.Links];
        reported = new double[model.Scenario.Links];
        clusterSeconds = plan.Seconds / model.Scenario.Runs / model.Scenario.Links;
        var isLong = meter is not null && clusterSeconds > LongRunSeconds;
        recorders = [.. reported.Select((_, link) => new Recorder(model, link, cancellation)
        {
            Reached = isLong ? slot => Report(link, ProgressMeter.ShareOfRun(slot, this.plan.Work.Slots)) : null,
        })];
    }

    public void Run(int run, CurveSums curves, Span<ClusterOutcome> outcomes)
    {
        Array.Clear(reported);
        foreach (var recorder in recorders)
        {
            recorder.Curves = curves;
        }

        draw.Draw(run);
        for (var link = 0; link < outcomes.Length; link++)
        {
            boundSlots[link] = bound.Slots(draw, link);
        }

        engine.Run(draw, recorders);
        for (var link = 0; link < outcomes.Length; link++)
        {
            outcomes[link] = Outcome(link);
            Report(link, 1);
        }
    }

    private static EnergyShares<double> Shares(Ledger spent, double leftJoules, ReadOnlySpan<double> initialJoules)
    {
        var total = 0.0;
        foreach (var joules in initialJoules)
        {
            total += joules;
        }

        // With an ideal amplifier this difference is only rounding.
        var circuits = spent.Sending - spent.Radiated;
        circuits = circuits > Ties.Energy * spent.Sending ? circuits : 0;
        double[] parts = [spent.Radiated, circuits, spent.Idle, spent.Messages, spent.Pilots, leftJoules];
        return total > 0 ? new(i => 100 * parts[i] / total) : EnergyShares.AllLeft;
    }

    private void Report(int link, double share)
    {
        meter?.Advance((share - reported[link]) * clusterSeconds);
        reported[link] = share;
    }

    private ClusterOutcome Outcome(int link)
    {
        var scenario = model.Scenario;
        var (ending, firstSnr, lastSenders, bitsPerHz) = recorders[link].Life;
        var (start, nodes) = model.NodesOf(link);
        var budgetJoules = scenario.NodeTable is not { HasEnergies: true }
            ? nodes * scenario.MeanJoules
            : draw.EnergyJoules[start..(start + nodes)].Sum();
        var leftJoules = ending.ResidualJoules > Ties.Energy * budgetJoules ? ending.ResidualJoules : 0;
        return new()
        {
            Run = draw.Run,
            Link = link,
            LifetimeSlots = ending.LifetimeSlots,
            Cause = ending.Cause,
            WastedPercent = budgetJoules > 0 ? 100 * leftJoules / budgetJoules : 0, // (24)
            SpentJoules = ending.Spent.Total,
            AlivePercent = 100.0 * ending.Alive / nodes,
            LastSendingPercent = 100.0 * lastSenders / nodes,
            FirstSnr = firstSnr,
            BitsPerHz = bitsPerHz,
            Messages = model.Overhead.ScheduledMessages(nodes, ending.LifetimeSlots) + ending.ExtraMessages + draw.SelectionTrials[link],
            SelectionTrials = draw.SelectionTrials[link],
            EnergyPercent = Shares(ending.Spent, leftJoules, draw.EnergyJoules.AsSpan(start, nodes)),
            Disconnected = ending.Disconnected,
            LifetimeBoundSlots = boundSlots[link],
        };
    }
}
