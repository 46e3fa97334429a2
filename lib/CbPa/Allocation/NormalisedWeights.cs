namespace CbPa;

/// <summary>Step 1: each node's normalised weight u, and q, which is u quantized.</summary>
internal sealed class NormalisedWeights(Model model, Cluster cluster)
{
    private readonly Scenario scenario = model.Scenario;
    private readonly UserRule? userRule = model.Scenario.Strategy.Kind == StrategyKind.Custom ? new(model, cluster.Draw, cluster.Link) : null;

    public double[] Exact { get; } = new double[cluster.Size];

    public double[] Quantized { get; } = new double[cluster.Size];

    public void Update(long slot)
    {
        userRule?.Ask(slot, cluster.EnergyJoules, Exact);
        var kind = scenario.Strategy.Kind;
        var most = kind == StrategyKind.SquareRoot ? cluster.EnergyJoules.Max() : 0;
        for (var i = 0; i < cluster.Size; i++)
        {
            var joules = cluster.EnergyJoules[i];
            var u = Exact[i] = kind switch
            {
                StrategyKind.EqualPower => 1,
                StrategyKind.PowerAllocation => joules / scenario.BatteryJoules, // (15)
                StrategyKind.SquareRoot => joules > 0 ? Math.Sqrt(joules / most) : 0,
                _ => Exact[i],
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
}
