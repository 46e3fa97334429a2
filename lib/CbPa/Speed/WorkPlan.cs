namespace CbPa;

/// <summary>Picks the cheapest engine that can run a scenario, and estimates its cost before any work is done.</summary>
internal sealed record WorkPlan(Model Model, Func<IEngine> NewEngine, double Seconds)
{
    public static WorkPlan For(Scenario scenario)
    {
        var model = new Model(scenario);
        return Candidates(model).MinBy(plan => plan.Seconds)!;
    }

    /// <summary>Every engine that supports the scenario; the first is the slot loop, which supports all.</summary>
    public static IEnumerable<WorkPlan> Candidates(Model model)
    {
        var s = model.Scenario;
        var (nodes, slots) = ((double)model.NodesOf(0).Count, LifetimeSlots(model));
        var allocations = s.ReallocateEvery == 0 ? 1 : slots / s.ReallocateEvery;
        var crossings = s.Strategy.Kind == StrategyKind.PowerAllocation ? nodes * s.Levels / 2 : 0;

        // The constants are rough nanoseconds on one core. Only their ratios and their order of magnitude matter.
        WorkPlan Plan(Func<IEngine> engine, double nanoseconds) => new(model, engine, 1e-9 * s.Runs * s.Links * (nanoseconds + 60 * nodes));

        var foreseeable = s.ReallocateOnDriftDb is null && (model.WeightsChangeByEvents || s.Strategy.Kind is StrategyKind.MaxGain or StrategyKind.MinPower);
        var restless = s.Control == ScaleControl.Stepped && (s.Radio is not null || s.Interference);
        var stops = restless ? slots : nodes + (foreseeable ? Math.Min(allocations, crossings) : allocations)
            + (s.RedrawChannelEvery > 0 ? slots / s.RedrawChannelEvery : 0);
        yield return Plan(() => new SlotLoop(model, skip: true), Math.Min(slots, stops) * (300 + nodes * SlotLoopNanoseconds(model)));

        var plain = model.Transmitter.IsIdeal && s.Control != ScaleControl.Stepped && !s.Interference
            && s is { ConsensusRounds: null, ReallocateOnDriftDb: null, RedrawChannelEvery: 0 };
        if (plain && model.WeightsChangeByEvents && (crossings == 0 || s.Levels <= LevelSkipper.MaxLevels))
        {
            yield return Plan(() => new LevelSkipper(model), (nodes + crossings) * (50 + (crossings > 0 ? 2 * s.Levels : 0)));
        }

        // The stepper cannot tell a user's sleeping node from one that 'nearest' has silenced.
        var own = s.Strategy.Kind == StrategyKind.Custom && s.Rounding == Rounding.Up;
        if (plain && (own || s.Strategy.Kind is StrategyKind.PowerAllocation or StrategyKind.SquareRoot))
        {
            yield return Plan(() => new VectorStepper(model), Math.Min(slots, allocations + nodes) * (60 + (own ? 15 : 1.5) * nodes));
        }
    }

    public static void RefuseIfTooLong(IReadOnlyList<WorkPlan> plans)
    {
        var hours = plans.Sum(plan => plan.Seconds) / 3600;
        if (hours > Limits.WorkHours)
        {
            var slots = LifetimeSlots(plans.MaxBy(plan => plan.Seconds)!.Model);
            throw new InputException(
                $"This would take about {(hours < 48 ? hours : hours / 24):F0} {(hours < 48 ? "hours" : "days")} on one core, with clusters that live some {slots:G2} slots; the limit is {Limits.WorkHours} hours. Use fewer runs, nodes or sweep values, a smaller batteryJoules, a larger reallocateEvery, or quantized cb-pa or cb-epa, which skip slots.");
        }
    }

    /// <summary>Roughly how long a cluster lives: the mean battery over the draw of equal weights on aim.</summary>
    private static double LifetimeSlots(Model model)
    {
        var (s, transmitter, nodes) = (model.Scenario, model.Transmitter, model.NodesOf(0).Count);
        var onAim = model.AverageSnr.ScaleFor(nodes, 1, 0);
        var weight = s.Control == ScaleControl.Statistics && s.FixedScale is { } scale ? Math.Max(onAim / 2, scale / 2) : onAim;
        var joules = s.NodeTable?.EnergyJoules?.Average() ?? s.BatteryJoules / 2;
        // Sleepers draw only in their turns. And a cap below the weight needed does not lengthen a life: it ends it.
        var awake = s.Strategy.Kind == StrategyKind.Sleep ? Math.Max(weight, transmitter.ThriftiestAmplitude) : weight;
        var watts = Math.Max(transmitter.Emit(awake).Watts * weight / awake, weight * weight);
        var slots = weight > 0 ? 1 + joules / (watts * s.SlotSeconds) : 1;
        return slots <= Limits.LifetimeSlots ? slots
            : throw new InputException($"A cluster would live some {slots:G2} slots; the limit is {Limits.LifetimeSlots:G1}. Use fewer nodes, a smaller batteryJoules or a longer slotSeconds.");
    }

    private static double SlotLoopNanoseconds(Model model)
    {
        var s = model.Scenario;
        var feedback = s.Control == ScaleControl.Feedback;
        var neighbours = s.Nodes * Math.Min(1, Math.Pow(s.RadioRangeMeters / (s.RadiusWavelengths * s.WavelengthMeters), 2));
        var basic = 40.0 + (s.Strategy.Kind == StrategyKind.Sleep ? 60 : 0) + (s.RedrawChannelEvery > 0 ? 30 : 0)
            + 3 * neighbours * (s.ConsensusRounds ?? 0) + (feedback && double.IsFinite(model.Transmitter.MaxAmplitude) ? 500 : 0);
        return s.Interference ? (basic + 3 * s.Links) * s.Links * (feedback ? 10 : 1) : basic;
    }
}
