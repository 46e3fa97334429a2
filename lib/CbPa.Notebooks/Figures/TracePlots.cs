using System.Numerics;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>Figures of one cluster, node by node.</summary>
public static class TracePlots
{
    /// <summary>The nodes' carriers at the base station in slot 0, as arrows laid end to end, and their sum.</summary>
    public static Figure PlotPhasors(this RunTrace trace)
    {
        var first = trace.At(0);
        var lengths = first.Weights.Zip(trace.Gains, (weight, gain) => weight * gain).ToList();
        var inStep = lengths.Sum();
        List<Complex> tips = [0];
        foreach (var (length, degrees) in lengths.Zip(first.PhaseDegrees))
        {
            tips.Add(tips[^1] + Complex.FromPolarCoordinates(length / inStep, double.DegreesToRadians(degrees)));
        }

        // Only differences of phase matter, so the sum is turned to lie along x.
        var turn = Complex.FromPolarCoordinates(1, -tips[^1].Phase);
        tips = tips.ConvertAll(tip => tip * turn);
        var sum = Invariant($"their sum: {100 * Math.Pow(tips[^1].Magnitude, 2):F0}% of the power in step");
        return new Figure("Amplitude (all in step = 1)", "Amplitude at right angles")
        {
            EqualScales = true,
            YRange = (-0.28, 0.28),
        }
            .Arrows(Invariant($"{lengths.Count} nodes"), tips, tip => tip.Real, tip => Math.Round(tip.Imaginary, 9))
            .Arrows(sum, [tips[0], tips[^1]], tip => tip.Real, _ => 0);
    }

    /// <summary>Where the nodes are, and what each does in a slot.</summary>
    public static Figure PlotMap(this RunTrace trace, long slot = 0)
    {
        var now = trace.At(slot);
        var nodes = Enumerable
            .Range(0, trace.Gains.Count)
            .ToLookup(node =>
                now.Weights[node] > 0 ? "sending"
                : now.Alive[node] ? "asleep"
                : "dead"
            );
        var otherSlot =
            now.Slot < Math.Min(slot, trace.LifetimeSlots)
                ? Invariant($"; the trace is thinned, and this is slot {now.Slot}")
                : "";
        var figure = new Figure($"East (m){otherSlot}", "North (m)") { EqualScales = true };
        foreach (var state in nodes.OrderByDescending(state => state.Key, StringComparer.Ordinal))
        {
            figure = figure.Points(state.Key, state, node => trace.XMeters[node], node => trace.YMeters[node]);
        }

        return figure;
    }

    /// <summary>An animation of one cluster's batteries under several strategies.</summary>
    public static Figure AnimateBatteries(params RunTrace[] traces)
    {
        ArgumentOutOfRangeException.ThrowIfZero(traces.Length);
        var initial = traces[0].At(0).EnergyJoules;
        var ranks = Enumerable.Range(0, initial.Count).OrderBy(node => initial[node]).Index().ToList();
        Figure Batteries(long slot)
        {
            var figure = new Figure("Node, in order of initial energy", "Energy left (J)");
            foreach (var trace in traces)
            {
                var end = trace.Cause == CauseOfDeath.StillAlive ? "still alive" : "died";
                var name =
                    KeyLabels.Value(trace.Scenario.Strategy)
                    + (slot < trace.LifetimeSlots ? "" : Invariant($": {end} in slot {trace.LifetimeSlots}"));
                var joules = trace.At(slot).EnergyJoules;
                figure = figure.Points(name, ranks, rank => rank.Index + 1, rank => joules[rank.Item]);
            }

            return figure;
        }

        const int Steps = 30;
        var stride = traces.Max(trace => trace.LifetimeSlots) / Steps + 1;
        var slots = Enumerable.Range(0, Steps + 1).Select(step => step * stride);
        return Figure.Animation(
            "Slot",
            slots.Select(slot => (Invariant($"{slot}"), Batteries(slot))),
            first: Steps / 2
        );
    }

    internal static Figure Energies(RunTrace trace)
    {
        var nodes = Spread(Enumerable.Range(0, trace.Gains.Count).ToList(), 100);
        var snapshots = Spread(trace.Snapshots, 50);
        var gap = new Point(double.NaN, double.NaN);
        var lines = nodes.SelectMany(node =>
            snapshots.Select(snapshot => new Point(snapshot.Slot, snapshot.EnergyJoules[node])).Append(gap)
        );
        var deaths =
            from node in nodes
            let death = trace.Snapshots.FirstOrDefault(snapshot => !snapshot.Alive[node])
            where death is not null
            select new Point(death.Slot, death.EnergyJoules[node]);
        var thinned =
            trace.SlotsBetweenSnapshots > 1
                ? Invariant($"; the trace is thinned to 1 slot in {trace.SlotsBetweenSnapshots}")
                : "";
        var style = Style.OfStrategy(trace.Scenario.Strategy.Name) ?? Style.Other(0);
        return new Figure($"Time (slots){thinned}", "Residual energy (J)")
        {
            Series =
            [
                new("one node", Mark.Faint, style, [.. lines]),
                new("a node dies", Mark.Points, Style.Other(1), [.. deaths]),
            ],
        };
    }

    private static IReadOnlyList<T> Spread<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            : [.. Enumerable.Range(0, most).Select(i => items[(int)((long)i * (items.Count - 1) / (most - 1))])];
}
