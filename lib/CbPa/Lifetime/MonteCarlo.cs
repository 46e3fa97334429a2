using System.Runtime.ExceptionServices;

namespace CbPa;

/// <summary>
/// Shares the runs among threads. They are cut into blocks that depend on the scenario alone, and the blocks' curves
/// are added in order, so the result is the same to the last bit at any thread count.
/// </summary>
internal sealed class MonteCarlo(Model model, Func<IEngine> newEngine, Action? runDone, CancellationToken cancellation)
{
    private readonly Scenario scenario = model.Scenario;
    private readonly int blockRuns = Math.Clamp(model.Scenario.Runs / 32, 1, 32);
    private readonly ClusterOutcome[] outcomes = new ClusterOutcome[model.Scenario.Runs * model.Scenario.Links];
    private readonly CurveSums curves = new();
    private readonly Dictionary<int, CurveSums> waiting = [];
    private readonly Stack<CurveSums> spare = [];
    private readonly Lock gate = new();
    private int started, merged;
    private (int Block, ExceptionDispatchInfo Error)? failure;

    private int Blocks => (scenario.Runs + blockRuns - 1) / blockRuns;

    public Result Run(int threads)
    {
        Parallel.For(0, Math.Min(threads, Blocks), _ => Work());
        failure?.Error.Throw();
        return new(scenario, outcomes, curves.ToPoints(outcomes.Length), Result.CurrentVersion);
    }

    private void Work()
    {
        var block = int.MaxValue;
        try
        {
            var (engine, draw) = (newEngine(), new RunDraw(model));
            Recorder[] recorders = [.. Enumerable.Range(0, scenario.Links).Select(link => new Recorder(model, link, cancellation))];
            while (Take(out block) is { } sums)
            {
                Array.ForEach(recorders, recorder => recorder.Curves = sums);
                for (var run = block * blockRuns; run < Math.Min((block + 1) * blockRuns, scenario.Runs); run++)
                {
                    engine.Run(draw.Draw(run), recorders);
                    for (var link = 0; link < scenario.Links; link++)
                    {
                        outcomes[run * scenario.Links + link] = Outcome(draw, link, recorders[link]);
                    }

                    runDone?.Invoke();
                }

                Merge(block, sums);
            }
        }
        catch (Exception error)
        {
            lock (gate)
            {
                // The earliest failure is the one that a single thread would have met.
                failure = failure?.Block < block ? failure : (block, ExceptionDispatchInfo.Capture(error));
            }
        }
    }

    private CurveSums? Take(out int block)
    {
        lock (gate)
        {
            block = started++;
            return block >= Blocks || failure is not null ? null : spare.TryPop(out var sums) ? sums : new();
        }
    }

    private void Merge(int block, CurveSums sums)
    {
        lock (gate)
        {
            waiting[block] = sums;
            for (; waiting.Remove(merged, out var next); merged++)
            {
                curves.Absorb(next);
                spare.Push(next);
            }
        }
    }

    private ClusterOutcome Outcome(RunDraw draw, int link, Recorder recorder)
    {
        var (ending, (start, nodes)) = (recorder.Ending, model.NodesOf(link));
        var energies = draw.EnergyJoules.AsMemory(start, nodes);
        var budgetJoules = scenario.NodeTable?.EnergyJoules is null ? nodes * scenario.BatteryJoules / 2 : energies.ToArray().Sum();
        return new()
        {
            Run = draw.Run,
            Link = link,
            LifetimeSlots = ending.LifetimeSlots,
            Cause = ending.Cause,
            WastedPercent = budgetJoules > 0 ? 100 * ending.ResidualJoules / budgetJoules : 0, // (24)
            SpentJoules = ending.SpentJoules,
            AlivePercent = 100.0 * ending.Alive / nodes,
            BitsPerHz = recorder.BitsPerHz,
            Messages = Overhead.Scheduled(scenario, nodes, ending.LifetimeSlots) + ending.ExtraMessages,
            Disconnected = ending.Disconnected,
            LifetimeBoundSlots = LifetimeBound.WhyNot(scenario) is null ? LifetimeBound.Slots(model, energies, draw.Gain.AsMemory(start, nodes)) : double.NaN,
        };
    }
}
