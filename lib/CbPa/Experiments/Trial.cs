using System.Diagnostics;

namespace CbPa;

/// <summary>
/// What a scenario takes on one core, and how long its clusters live, going by the start of its work.
/// </summary>
internal sealed record Trial(double Seconds, double Slots)
{
    // Enough to go by, once a good part of one run is done.
    private const double EnoughSeconds = 0.05;
    private const double EnoughRuns = 0.2;

    /// <summary>
    /// Runs the scenario for at most about so long. That serves every key, where a formula would not.
    /// </summary>
    public static Trial Time(Model model, double mostSeconds, CancellationToken cancellation)
    {
        // The clock starts with the first pulse, so that setting up a huge cluster is not scaled up with its slots.
        var clock = new Stopwatch();
        var (run, runs, slots) = (0, 0.0, 0.0);
        void Pulse(double share)
        {
            cancellation.ThrowIfCancellationRequested();
            clock.Start();
            runs = Math.Max(run + share, 1e-18);
            if (clock.Elapsed.TotalSeconds > (runs < EnoughRuns ? mostSeconds : Math.Min(EnoughSeconds, mostSeconds)))
            {
                throw new TimeoutException();
            }
        }

        var runner = new Runner(model, Pulse);
        var first = runner.Loop.Links[0].Cluster;
        try
        {
            for (var curves = new CurveSums(); run < model.Scenario.Runs; runs = ++run)
            {
                runner.Run(run, curves, new ClusterOutcome[model.Scenario.Links]);
                slots += first.Slot;
            }
        }
        catch (TimeoutException)
        {
            slots += first.Slot;
        }

        return new(clock.Elapsed.TotalSeconds * model.Scenario.Runs / runs, slots / runs);
    }
}
