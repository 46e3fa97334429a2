using static System.FormattableString;

namespace CbPa.Tests;

/// <summary>
/// Draws a small scenario that mixes features at random. Powers, batteries and costs are scaled to CB-EPA's weight, so
/// that each feature matters. No real number is round, so that no outcome hangs on the last bit.
/// </summary>
internal sealed class ScenarioGenerator(int seed)
{
    private readonly Random random = new(seed);

    public Scenario Next()
    {
        var scenario = WithSite(WithChannel(WithLinks(Scenario.Paper)));
        scenario = WithWorld(WithPhases(WithControl(WithStrategy(scenario))));
        scenario = WithBatteries(WithTransmitter(scenario));
        return WithReturningNodes(WithSelection(WithTable(scenario)));
    }

    private static bool IsCentralised(Scenario scenario) =>
        scenario.Strategy.Name is "min-power" or "max-gain" or "sleep" or "cruise";

    private static double EqualWatts(Scenario scenario)
    {
        var budget = new PlainBudget(scenario);
        return Math.Pow(budget.EqualWeight(budget.Size(0)), 2);
    }

    private Scenario WithLinks(Scenario scenario)
    {
        var links = OneOf(1, 1, 1, 2, 2, 3, 4);
        var interference = links > 1 && Chance(0.7);
        var size = interference || Chance(0.9) ? Whole(6, 16) : Whole(1, 5);
        return scenario with
        {
            Seed = random.NextInt64(),
            Runs = Whole(1, 2),
            Links = links,
            Nodes = links * size + Whole(0, links - 1),
            Interference = interference,

            // Small clusters bear each other's sidelobes only at low rates.
            BitRate = links * (interference ? Between(0.1, 1.3) : Between(0.5, 4)),
            BaseStationDegrees = Chance(0.4) ? List(links, -180, 360) : null,
        };
    }

    private Scenario WithChannel(Scenario scenario)
    {
        var thermal = Chance(0.3);
        return scenario with
        {
            DistanceMeters = Between(500, 2000),
            PathLossExponent = Between(1.9, 2.3),
            ReferenceLossDb = thermal ? Between(70, 80) : Between(30, 45),
            NoiseDbw = Between(-110, -95),
            BandwidthHz = thermal ? Between(1e5, 1e6) : null,
            NoiseFigureDb = thermal ? Between(0, 9) : 0,
            ShadowingDb = Chance(0.05) ? 0 : Between(0.3, 3),
            RedrawChannelEvery = Chance(0.35) ? Whole(1, 12) : 0,
        };
    }

    private Scenario WithSite(Scenario scenario) =>
        scenario with
        {
            Layout = OneOf(NodeLayout.Disk, NodeLayout.Gaussian),
            RadiusWavelengths = Between(20, 60),
            WavelengthMeters = Between(0.2, 0.4),
        };

    private Scenario WithStrategy(Scenario scenario)
    {
        var strategy = OneOf(
            Strategy.PowerAllocation,
            Strategy.PowerAllocation,
            Strategy.PowerAllocation,
            Strategy.EqualPower,
            Strategy.EqualPower,
            Strategy.SquareRoot,
            Strategy.Opportunistic,
            Strategy.MinPower,
            Strategy.MaxGain,
            Strategy.Sleep,
            Strategy.Sleep,
            UserRules.Shifts,
            UserRules.GoodChannels,
            UserRules.Lottery,
            UserRules.Cruise
        );
        return scenario with
        {
            Strategy = Chance(0.2) ? UserRules.FromOwnEnergy(OneOf([.. UserRules.OfOwnEnergy.Keys])) : strategy,
            Levels = OneOf(0, 1, 2, 3, 8, 16),
            Rounding = Chance(0.3) ? Rounding.Nearest : Rounding.Up,
            ScaleFrom = OneOf(ScaleFrom.Weights, ScaleFrom.Energy),
            ReallocateEvery = OneOf(0, 1, 1, Whole(2, 6), Whole(7, 40)),
            ReallocateOnDriftDb = Chance(0.3) ? Between(0.1, 2) : null,
            NodeCutoff = OneOf(NodeCutoff.FullScale, NodeCutoff.OwnWeight),
            SnrMarginDb = Between(3, 12),
            BackoffDb = Chance(0.4) ? Between(-2, 2) : 0,
            MinAlivePercent = Chance(0.2) ? 0 : Between(1, 65),
        };
    }

    private Scenario WithControl(Scenario scenario)
    {
        if (IsCentralised(scenario))
            return scenario with { Control = Chance(0.1) ? ScaleControl.Feedback : ScaleControl.Statistics };

        var control = OneOf(ScaleControl.Statistics, ScaleControl.Feedback, ScaleControl.Stepped);
        return scenario with
        {
            Control = control,
            StepDb = Between(0.2, 2.5),
            ConsensusRounds = control == ScaleControl.Statistics && Chance(0.4) ? Whole(0, 5) : null,
            RadioRangeMeters = Between(5, 25),
        };
    }

    private Scenario WithPhases(Scenario scenario)
    {
        scenario = scenario with { PhaseErrorDegrees = OneOf(0, Between(1, 40), Between(1, 40), Between(40, 110)) };
        if (Chance(0.5))
        {
            var average = !scenario.Interference && Chance(0.3);
            return scenario with { JudgeSnr = average ? JudgeSnr.Average : JudgeSnr.Received };
        }

        scenario = scenario with
        {
            PhaseDriftDegrees = Chance(0.6) ? Between(0.5, 7) : 0,
            ResyncEvery = Chance(0.6) ? Whole(1, 15) : 0,
        };
        return Chance(0.3) ? WithRoundTrip(scenario) : WithOneBit(scenario);
    }

    private Scenario WithRoundTrip(Scenario scenario) =>
        scenario with
        {
            SyncMethod = SyncMethod.RoundTrip,
            BeaconErrorDegrees = Chance(0.8) ? Between(1, 30) : 0,
            HopErrorDegrees = Chance(0.8) ? Between(1, 15) : 0,
        };

    private Scenario WithOneBit(Scenario scenario)
    {
        var startsAtRandom = Chance(0.6);
        var resynchronises = scenario.ResyncEvery > 0;
        return scenario with
        {
            SyncRounds = startsAtRandom ? Whole(0, 100) : null,
            SyncStepDegrees = Between(15, 50),
            ResyncRounds = resynchronises ? Whole(1, 8) : 0,
            PilotSnrDb = (startsAtRandom || resynchronises) && Chance(0.4) ? Between(15, 40) : null,
        };
    }

    private Scenario WithWorld(Scenario scenario)
    {
        if (Chance(0.6))
            return scenario with { MaxSlots = Chance(0.25) ? Whole(1, 80) : null };

        return scenario with
        {
            World = LibraryWorld.Named(OneOf([.. UserWorld.Names])),
            MaxSlots = Chance(0.1) ? Whole(1, 10) : Whole(30, 150),
        };
    }

    private Scenario WithTransmitter(Scenario scenario)
    {
        // With scattered phases, more power under a cap or a radio can give less signal. Feedback may then meet its
        // aim at several scales, and which one a search finds hangs on where it looks.
        var scattered =
            scenario.PhaseErrorDegrees > 45
            || scenario.PhaseDriftDegrees > 0
            || scenario.SyncRounds is not null
            || scenario.ResyncEvery > 0
            || scenario.SyncMethod == SyncMethod.RoundTrip
            || UserWorld.SetsPhases(scenario.World?.Name);
        var mayLimit = !(scattered && scenario.Control == ScaleControl.Feedback);

        scenario = mayLimit && Chance(0.35) ? WithRadio(scenario) : WithAmplifier(scenario);
        var watts = EqualWatts(scenario);
        var clusterWatts = watts * scenario.Nodes / scenario.Links;
        var lowestWatts = scenario.Radio?.RadiatedWatts.Min() ?? 0;
        var mayFixScale =
            !IsCentralised(scenario) && scenario.Control != ScaleControl.Feedback && scenario.ConsensusRounds is null;
        var mayFixTotal = scenario.Strategy == Strategy.MaxGain;
        return scenario with
        {
            MaxPowerWatts = mayLimit && Chance(0.35) ? lowestWatts + watts * Between(0.8, 6) : null,
            ReceiveCircuitWatts = Chance(0.4) ? watts * Between(0.05, 1) : 0,
            FixedScale = mayFixScale && Chance(0.25) ? Math.Sqrt(watts) * Between(0.9, 3) : null,
            TotalPowerWatts = mayFixTotal && Chance(0.5) ? clusterWatts * Between(0.6, 2) : null,
        };
    }

    private Scenario WithAmplifier(Scenario scenario) =>
        scenario with
        {
            AmplifierEfficiency = Chance(0.4) ? Between(0.2, 1) : 1,
            TransmitCircuitWatts = Chance(0.4) ? EqualWatts(scenario) * Between(0.05, 3) : 0,
        };

    private Scenario WithRadio(Scenario scenario)
    {
        var radiatedWatts = List(Whole(1, 6), 0.2, 3).Select(root => root * root * 1e-3).Order().ToArray();
        var (circuitWatts, efficiency) = (Between(1e-4, 5e-3), Between(0.2, 0.9));
        var drawnWatts = radiatedWatts.Select(watts => circuitWatts * Between(0.7, 1.3) + watts / efficiency);
        var own = new Radio("own", radiatedWatts, [.. drawnWatts]);
        var radio = OneOf(own, own, own, Radio.Cc2420, Radio.Cc1000, Radio.Nrf52840);

        // The path loss is moved so that CB-EPA's weight lies among the radio's settings.
        var wantedWatts = radio.RadiatedWatts.Max() * Between(0.03, 0.6);
        var moveDb = PlainBudget.Decibels(wantedWatts / EqualWatts(scenario));
        return scenario with { Radio = radio, ReferenceLossDb = scenario.ReferenceLossDb + moveDb };
    }

    private Scenario WithBatteries(Scenario scenario)
    {
        var slotSeconds = Between(0.05, 3);
        var slotJoules = slotSeconds * new PlainTransmitter(scenario).SlotWatts(Math.Sqrt(EqualWatts(scenario)));
        double? intervalSeconds = Chance(0.4) ? slotSeconds * Between(1, 50) : null;

        // As nodes take turns, equal batteries come to differ in the last bit, which would choose the next to wake.
        // With a single scheduled allocation, all who have sent retire together, and the others stay exactly equal.
        var takesTurns =
            scenario.Strategy == Strategy.Sleep
            && (scenario.ReallocateEvery > 0 || scenario.ReallocateOnDriftDb is not null);
        var batterySlots =
            Chance(0.05) ? Between(1, 6)
            : Chance(0.9) ? Between(30, 150)
            : Between(150, 600);
        var dearestOverhead = Chance(0.1) ? 1.2 : 0.15;
        var full = !takesTurns && Chance(0.2);
        return scenario with
        {
            SlotSeconds = slotSeconds,
            ReportIntervalSeconds = intervalSeconds,
            BatteryJoules = slotJoules * batterySlots,
            InitialEnergy = full ? InitialEnergy.Full : OneOf(InitialEnergy.Uniform, InitialEnergy.Gaussian),
            EnergyDeviation = Between(0.05, 0.5),
            IdleWatts = Chance(0.4) ? slotJoules / (intervalSeconds ?? slotSeconds) * Between(0.01, 0.5) : 0,
            MessageJoules = Chance(0.55) ? slotJoules * Between(0.005, dearestOverhead) : 0,
            PilotSeconds = Chance(0.6) ? slotSeconds * Between(0.005, dearestOverhead) : 0,
        };
    }

    private Scenario WithTable(Scenario scenario)
    {
        if (Chance(0.75))
            return scenario;

        var n = scenario.Nodes;
        var columns = new Dictionary<string, double[]>();
        if (Chance(0.5))
            (columns["x (m)"], columns["y (m)"]) = (List(n, 100, 130), List(n, -40, -10));
        if (scenario.RedrawChannelEvery == 0 && Chance(0.6))
            columns["gain"] = WithSomeZeros(List(n, 0.3, 2.5));
        if (Chance(0.3))
            columns["energy (%)"] = WithSomeZeros(List(n, 2, 100));
        else if (columns.Count == 0 || Chance(0.5))
            columns["energy (J)"] = List(n, 0.02 * scenario.BatteryJoules, scenario.BatteryJoules);

        // Only a file can give energies in percent.
        var rows = Enumerable.Range(0, n).Select(i => columns.Values.Select(column => Invariant($"{column[i]:R}")));
        var lines = rows.Prepend(columns.Keys).Select(cells => string.Join(',', cells));
        using var scratch = new Scratch();
        return scenario with { NodeTable = NodeTable.Load(scratch.Write("nodes.csv", string.Join('\n', lines))) };
    }

    private Scenario WithSelection(Scenario scenario)
    {
        if (!scenario.Interference || scenario.NodeTable is not null || Chance(0.5))
            return scenario;

        // Near the mean sidelobe, so that some groups pass and some fail.
        var budget = new PlainBudget(scenario);
        var amplitude = new PlainTransmitter(scenario).Sends(Math.Sqrt(EqualWatts(scenario)));
        var sidelobeDb = PlainBudget.Decibels(budget.Size(0) * amplitude * amplitude / budget.NoiseWatts);
        return scenario with
        {
            SelectionThresholdDb = sidelobeDb + scenario.ShadowingDb + Between(-1, 4),
            SelectionGroupNodes = Whole(1, 7),
            CandidateNodes = Chance(0.6) ? scenario.Nodes + Whole(20, 60) : null,
        };
    }

    private Scenario WithReturningNodes(Scenario scenario)
    {
        // Nodes that return take turns again, so batteries that began equal could come to differ in the last bit.
        var mayTie = scenario.Strategy == Strategy.Sleep && scenario.InitialEnergy == InitialEnergy.Full;
        return scenario with { NodesReturn = !mayTie && Chance(0.2) };
    }

    private double[] WithSomeZeros(double[] column) =>
        [.. column.Select((value, row) => row > 0 && Chance(0.05) ? 0 : value)];

    private bool Chance(double share) => random.NextDouble() < share;

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private int Whole(int least, int most) => random.Next(least, most + 1);

    private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private double[] List(int count, double low, double high) =>
        [.. Enumerable.Range(0, count).Select(_ => Between(low, high))];
}
