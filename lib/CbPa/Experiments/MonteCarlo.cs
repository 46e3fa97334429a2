using System.Runtime.ExceptionServices;

namespace CbPa;

/// <summary>
/// Shares the runs among threads. They are cut into blocks that depend on the scenario alone, and the blocks' curves
/// are added in order, so the result is the same to the last bit at any thread count.
/// </summary>
internal sealed class MonteCarlo(Model model, ProgressMeter meter)
{
    private readonly Scenario scenario = model.Scenario;
    private readonly int blockRuns = Math.Clamp(model.Scenario.Runs / 32, 1, 32);
    private readonly ClusterOutcome[] outcomes = new ClusterOutcome[model.Scenario.Runs * model.Scenario.Links];
    private readonly CurveSums curves = new();
    private readonly Dictionary<int, CurveSums> waiting = [];
    private readonly Lock gate = new();
    private int started;
    private int merged;
    private Failure? failure;

    private int Blocks => (scenario.Runs + blockRuns - 1) / blockRuns;

    public Result Run(int threads)
    {
        Parallel.For(0, Math.Min(threads, Blocks), _ => Work());
        failure?.Error.Throw();
        var hasBounds = model.Shortcuts.HasFlag(Shortcuts.Bound);
        var withBounds = new Lazy<Result>(RunWithBounds, LazyThreadSafetyMode.PublicationOnly); // which may try again
        foreach (ref var outcome in hasBounds ? outcomes.AsSpan() : [])
        {
            outcome = double.IsNaN(outcome.LifetimeBoundSlots) ? outcome with { WithBounds = withBounds } : outcome;
        }

        var points = curves.Totals().Select(point => CurvePoint.Of(point.Slot, point.Sums, outcomes.Length));
        return new(scenario, outcomes, [.. points], Result.CurrentVersion);
    }

    // Beside bounds that had to wait, simulating again costs next to nothing.
    private Result RunWithBounds() => Experiment.Run(scenario, new() { FinishesBounds = true });

    private void Work()
    {
        var block = int.MaxValue;
        try
        {
            var runsDone = 0;
            Runner? runner = null;
            var reportProgress = meter.NewReporter(model, seconds =>
                runner!.Loop.Links[0].Cluster.Workload.Advice(seconds)
            );
            runner = new(model, share =>
            {
                if (failure?.Block < block)
                {
                    throw new OperationCanceledException(); // a long run need not finish in vain
                }

                reportProgress(runsDone + share);
            });
            while (failure is null && (block = Interlocked.Increment(ref started) - 1) < Blocks)
            {
                var sums = new CurveSums();
                var end = Math.Min((block + 1) * blockRuns, scenario.Runs);
                for (var run = block * blockRuns; run < end; run++)
                {
                    runner.Run(run, sums, outcomes.AsSpan(run * scenario.Links, scenario.Links));
                    reportProgress(++runsDone);
                }

                Merge(block, sums);
            }
        }
        catch (Exception error)
        {
            lock (gate)
            {
                // The earliest failure is the one that a single thread would have met.
                failure = failure?.Block < block ? failure : new(block, ExceptionDispatchInfo.Capture(error));
            }
        }
    }

    private void Merge(int block, CurveSums sums)
    {
        lock (gate)
        {
            waiting[block] = sums;
            for (; waiting.Remove(merged, out var next); merged++)
            {
                curves.Add(next);
            }
        }
    }

    private sealed record Failure(int Block, ExceptionDispatchInfo Error);
}
