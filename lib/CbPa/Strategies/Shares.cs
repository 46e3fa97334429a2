namespace CbPa;

/// <summary>Each node's normalised weight u, and q, which is u rounded to a level.</summary>
internal sealed class Shares(WeightStrategy strategy, Cluster cluster) : ISenders
{
    private readonly Model model = cluster.Model;
    private readonly IClusterRule rule = strategy.NewRule(cluster);
    private readonly ClusterView view = new(cluster);
    private readonly double[] exact = new double[cluster.Size];
    private readonly Quantizer? staircase =
        strategy.IsForeseeable(cluster.Model.Scenario) ? strategy.Staircase(cluster.Model.Scenario) : null;

    public Cluster Cluster => cluster;

    public double[] Quantized { get; } = new double[cluster.Size];

    /// <summary>What goes into the moments (19)–(20). Dead nodes count, with the energy that they kept.</summary>
    public double[] MomentInputs => model.Scenario.ScaleFrom == ScaleFrom.Weights ? Quantized : exact;

    /// <summary>Step 1.</summary>
    public void Update()
    {
        rule.Allocate(view, exact);
        var maySleep = strategy.LetsNodesSleep;
        for (var i = 0; i < exact.Length; i++)
        {
            // A node that chooses 0 sleeps and is alive. One that is rounded to 0 has dropped out.
            var asleep = maySleep && exact[i] == 0;
            Quantized[i] = asleep ? 0 : model.Quantizer.Round(exact[i]);
            cluster.Silenced[i] = Quantized[i] == 0 && !asleep;
        }
    }

    /// <summary>The predetermined scale, or (18) from the exact moments.</summary>
    public double OpenLoopScale()
    {
        double sum = 0, squares = 0;
        foreach (var u in MomentInputs)
        {
            sum += u;
            squares += u * u;
        }

        return Math.Sqrt(model.OpenLoopWatts(cluster.Size, sum / cluster.Size, squares / cluster.Size));
    }

    public void Ask(double scale)
    {
        var cutoffWatts = model.CutoffWatts(scale);
        for (var i = 0; i < Quantized.Length; i++)
        {
            cluster.Ask(i, scale * Quantized[i], cutoffWatts);
        }
    }

    public double SnrAt(double scale)
    {
        Ask(scale);
        return cluster.Snr();
    }

    public double LeastShare()
    {
        var least = 1.0;
        for (var i = 0; i < Quantized.Length; i++)
        {
            var sends = Quantized[i] > 0 && !cluster.Retired[i];
            least = sends ? Math.Min(least, Quantized[i]) : least;
        }

        return least;
    }

    /// <summary>Slots until a quantized weight would change; 0 if that cannot be foreseen.</summary>
    public double QuietSlots()
    {
        if (staircase is not { } steps)
        {
            return 0;
        }

        var slots = double.PositiveInfinity;
        for (var i = 0; i < exact.Length; i++)
        {
            var edgeJoules = steps.LowerEdge(steps.LevelOf(exact[i])) * model.Scenario.BatteryJoules;
            slots = Math.Min(slots, edgeJoules > 0 ? cluster.SlotsAbove(i, edgeJoules) : slots);
        }

        return slots;
    }
}
