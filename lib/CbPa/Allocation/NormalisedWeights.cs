namespace CbPa;

/// <summary>Step 1: each node's normalised weight u, and q, which is u quantized.</summary>
internal sealed class NormalisedWeights(Model model, Cluster cluster)
{
    private readonly Scenario scenario = model.Scenario;

    public double[] Exact { get; } = new double[cluster.Size];

    public double[] Quantized { get; } = new double[cluster.Size];

    public void Update(long slot)
    {
        double total = 0, most = 0;
        foreach (var joules in cluster.EnergyJoules)
        {
            (total, most) = (total + joules, double.MaxNative(most, joules));
        }

        var (kind, mean) = (scenario.Strategy.Kind, total / cluster.Size);
        for (var i = 0; i < cluster.Size; i++)
        {
            var joules = cluster.EnergyJoules[i];
            var u = Exact[i] = kind switch
            {
                StrategyKind.EqualPower => 1,
                StrategyKind.PowerAllocation => joules / scenario.BatteryJoules, // (15)
                StrategyKind.SquareRoot => joules > 0 ? Math.Sqrt(joules / most) : 0,
                _ => Ask(new()
                {
                    Index = i,
                    Slot = slot,
                    EnergyJoules = joules,
                    InitialEnergyJoules = cluster.InitialJoules(i),
                    BatteryJoules = scenario.BatteryJoules,
                    ClusterSize = cluster.Size,
                    MeanEnergyJoules = mean,
                    MaxEnergyJoules = most,
                }),
            };

            // A node that chooses 0 sleeps and is alive. One that is rounded to 0 has dropped out.
            var asleep = kind == StrategyKind.Custom && u == 0;
            Quantized[i] = asleep ? 0 : model.Quantizer.Round(u);
            cluster.Silenced[i] = Quantized[i] == 0 && !asleep;
        }
    }

    /// <summary>Slots until a quantized weight would change; 0 if that cannot be foreseen.</summary>
    public double QuietSlots()
    {
        if (!model.WeightsChangeByEvents)
        {
            return 0;
        }

        var slots = double.PositiveInfinity;
        for (var i = 0; i < cluster.Size && scenario.Strategy.Kind == StrategyKind.PowerAllocation; i++)
        {
            var edgeJoules = model.Quantizer.LowerEdge(model.Quantizer.LevelOf(Exact[i])) * scenario.BatteryJoules;
            slots = Math.Min(slots, cluster.SlotsAbove(i, edgeJoules));
        }

        return slots;
    }

    private double Ask(in NodeView node)
    {
        double u;
        try
        {
            u = scenario.Strategy.Rule!(node, cluster.Gain(node.Index));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw new InputException($"Strategy '{scenario.Strategy}' failed in {Place(node)}: {error.Message}", error);
        }

        return u is >= 0 and <= 1 ? u
            : throw new InputException($"Strategy '{scenario.Strategy}' gave the weight {u} in {Place(node)}. Return a number from 0 to 1.");
    }

    private FormattableString Place(NodeView node) => $"slot {node.Slot} for node {node.Index} (run {cluster.Run}, link {cluster.Link})";
}
