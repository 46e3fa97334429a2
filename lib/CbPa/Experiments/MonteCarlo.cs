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
        if (model.Shortcuts.HasFlag(Shortcuts.Bound))
        {
            AttachPostponedBounds();
        }

        var points = curves.Totals().Select(point => CurvePoint.Of(point.Slot, point.Sums, outcomes.Length));
        return new(scenario, outcomes, [.. points], Result.CurrentVersion)
        {
            RunNotes = [.. model.UserCode.Notes],
            MeasureCurves = curves.Measures.ToDictionary(
                one => one.Key,
                one => one.Value.Totals().Select(MeasurePoint.Of).ToArray()
            ),
        };
    }

    private void AttachPostponedBounds()
    {
        // In this mode an exception is not kept, so a cancelled computation can be tried again.
        var withBounds = new Lazy<Result>(RunWithBounds, LazyThreadSafetyMode.PublicationOnly);
        foreach (ref var outcome in outcomes.AsSpan())
        {
            if (outcome.LacksItsBound(scenario))
            {
                outcome = outcome with { WithBounds = withBounds };
            }
        }
    }

    // The bounds that were postponed take far longer than the simulation, so it is simply run again.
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
                    throw new OperationCanceledException(); // an earlier block has failed
                }

                reportProgress(runsDone + share);
            });
            while (failure is null)
            {
                block = Interlocked.Increment(ref started) - 1;
                if (block >= Blocks)
                {
                    return;
                }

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
                // Keep the earliest failure, so that the error does not depend on the number of threads.
                if (failure is null || block <= failure.Block)
                {
                    failure = new(block, ExceptionDispatchInfo.Capture(error));
                }
            }
        }
    }

    private void Merge(int block, CurveSums sums)
    {
        lock (gate)
        {
            waiting[block] = sums;
            while (waiting.Remove(merged, out var next))
            {
                curves.Add(next);
                merged++;
            }
        }
    }

    private sealed record Failure(int Block, ExceptionDispatchInfo Error);
}
