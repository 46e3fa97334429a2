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
        draw = new(model);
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

        engine.Run(draw.Draw(run), recorders);
        for (var link = 0; link < outcomes.Length; link++)
        {
            outcomes[link] = Outcome(link);
            Report(link, 1);
        }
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
        var energies = draw.EnergyJoules.AsMemory(start, nodes);
        var gains = draw.Gain.AsMemory(start, nodes);
        var budgetJoules = scenario.NodeTable?.EnergyJoules is null ? nodes * scenario.BatteryJoules / 2 : energies.ToArray().Sum();
        var leftJoules = ending.ResidualJoules > Ties.Energy * budgetJoules ? ending.ResidualJoules : 0;
        return new()
        {
            Run = draw.Run,
            Link = link,
            LifetimeSlots = ending.LifetimeSlots,
            Cause = ending.Cause,
            WastedPercent = budgetJoules > 0 ? 100 * leftJoules / budgetJoules : 0, // (24)
            SpentJoules = ending.SpentJoules,
            AlivePercent = 100.0 * ending.Alive / nodes,
            LastSendingPercent = 100.0 * lastSenders / nodes,
            FirstSnr = firstSnr,
            BitsPerHz = bitsPerHz,
            Messages = model.Strategy.ScheduledMessages(scenario, nodes, ending.LifetimeSlots) + ending.ExtraMessages,
            Disconnected = ending.Disconnected,
            LifetimeBoundSlots = LifetimeBound.WhyNot(scenario) is null ? new LifetimeBound(model, energies, gains).Slots() : double.NaN,
        };
    }
}
