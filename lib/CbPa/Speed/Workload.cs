namespace CbPa;

/// <summary>Roughly what happens in one cluster's life, for the engines to estimate their cost from.</summary>
internal sealed class Workload
{
    public Workload(Model model)
    {
        Model = model;
        Nodes = model.NodesOf(0).Count;
        Slots = LifetimeSlots();
        if (!(Slots <= Limits.LifetimeSlots))
        {
            throw new InputException($"A cluster would live some {Slots:G2} slots; the limit is {Limits.LifetimeSlots:G1}. Use fewer nodes, a smaller batteryJoules or a longer slotSeconds.");
        }
    }

    public Model Model { get; }

    public int Nodes { get; }

    public double Slots { get; }

    public double Allocations => Scenario.ReallocateEvery == 0 ? 1 : Slots / Scenario.ReallocateEvery;

    /// <summary>The times that a node falls a level, where the strategy has a staircase.</summary>
    public double Crossings => (double)Nodes * (((Model.Strategy as WeightStrategy)?.Staircase(Scenario)?.Levels ?? 1) - 1) / 2;

    /// <summary>How often the SNR is worked out at each stop: feedback searches for its scale, and links answer each other.</summary>
    public double ProbesPerStop
    {
        get
        {
            var feedback = Scenario.Control == ScaleControl.Feedback;
            var searches = feedback && !Model.Strategy.SetsAmplitudes && double.IsFinite(Model.Transmitter.MaxAmplitude);
            var rounds = Scenario.Interference ? Scenario.Links * (feedback ? 10 : 1) : 1;
            return rounds * (searches ? 6 : 1);
        }
    }

    private Scenario Scenario => Model.Scenario;

    /// <summary>The rough cost of one cluster in the slot loop.</summary>
    public double SlotLoopNanoseconds()
    {
        var foreseeable = Scenario.ReallocateOnDriftDb is null && Model.Strategy.IsForeseeable(Scenario);
        var newWeights = foreseeable ? Math.Min(Allocations, Crossings) : Allocations;
        var newChannels = Scenario.PhaseDriftDegrees > 0 ? Slots : Times(Scenario.RedrawChannelEvery) + Times(Scenario.ResyncEvery);
        var neverSettles = Scenario.Control == ScaleControl.Stepped && (Scenario.Radio is not null || Scenario.Interference);
        var stops = neverSettles ? Slots : Math.Min(Slots, Nodes + newWeights + newChannels);

        var rangeOverRadius = Scenario.RadioRangeMeters / (Scenario.RadiusWavelengths * Scenario.WavelengthMeters);
        var neighbours = Scenario.Nodes * Math.Min(1, rangeOverRadius * rangeOverRadius);
        var perNode = 30.0
            + (SleepsInTurns ? 30 : 0)
            + (newChannels > 0 ? 30 : 0)
            + (Scenario.Interference ? 3 * Scenario.Links : 0)
            + 3 * neighbours * (Scenario.ConsensusRounds ?? 0);
        return stops * (300 + Nodes * perNode * ProbesPerStop);
    }

    /// <summary>The rough cost that every engine has: the draws, selection, synchronisation and the bound.</summary>
    public double CommonNanoseconds()
    {
        var selection = 0.0;
        if (Scenario.SelectionThresholdDb is not null)
        {
            var trials = NodeSelection.ExpectedTrials(Model);
            ScenarioRules.Refuse(trials > Limits.SelectionTrials / 2, "selectionThresholdDb",
                $"is so low that selection cannot finish: a link would need some {trials:G2} trials. Raise it, or use fewer links.");
            selection = 100.0 * Scenario.Candidates * Scenario.Links + trials * Scenario.SelectionGroupNodes * (10 + 3 * Scenario.Links);
        }

        var rounds = (Scenario.SyncRounds ?? 0) + Times(Scenario.ResyncEvery) * Scenario.ResyncRounds;
        return selection + Nodes * (60 + 6 * rounds + 40 * Times(Scenario.RedrawChannelEvery));
    }

    private double Times(long period) => period > 0 ? Slots / period : 0;

    private bool SleepsInTurns => Model.Strategy is { SetsAmplitudes: true, LetsNodesSleep: true };

    // The mean battery over the draw of equal weights on aim.
    private double LifetimeSlots()
    {
        var weight = Model.AverageSnr.ScaleFor(Nodes, 1, 0);
        if (Scenario is { Control: ScaleControl.Statistics, FixedScale: { } scale })
        {
            weight = Math.Max(weight, scale) / 2;
        }

        // Sleepers draw only in their turns. And a cap below the weight needed does not lengthen a life: it ends it.
        var awake = SleepsInTurns ? Math.Max(weight, Model.Transmitter.ThriftiestAmplitude) : weight;
        var watts = Math.Max(Model.Transmitter.Emit(awake).Watts * weight / awake, weight * weight);
        return weight > 0 ? 1 + Scenario.MeanJoules / (watts * Scenario.SlotSeconds + Model.Overhead.UpkeepJoules) : 1;
    }
}
