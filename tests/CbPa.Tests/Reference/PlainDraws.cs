using static CbPa.RandomStream;
using static CbPa.Tests.PlainBudget;

namespace CbPa.Tests;

/// <summary>"The draws" and "Node selection" in docs/model.md.</summary>
internal sealed class PlainDraws(Scenario scenario, int run)
{
    private readonly PlainBudget budget = new(scenario);

    public int Run => run;

    /// <summary>Whether phases drift or are ever synchronised.</summary>
    public bool PhasesHaveMemory => scenario.PhaseDriftDegrees > 0 || SynchronisesAtStart || scenario.ResyncEvery > 0;

    private bool SynchronisesAtStart => scenario.SyncRounds is not null || scenario.SyncMethod == SyncMethod.RoundTrip;

    public static double PairNormal(ref RandomStream stream) =>
        Math.Sqrt(-2 * Math.Log(stream.Uniform())) * Math.Cos(Math.Tau * stream.Uniform());

    public static double RadiansWithin(double degrees, ref RandomStream stream) =>
        (2 * stream.Uniform() - 1) * double.DegreesToRadians(degrees);

    public RandomStream Stream(Purpose purpose, long repeat = 0) => new(scenario.Seed, run, purpose, repeat);

    public Random UserRandom(Purpose purpose, int link) => new PlainRandom(Stream(purpose, link));

    /// <summary>The N nodes as they stand before slot 0, and each link's number of selection trials.</summary>
    public (PlainNode[] Nodes, long[] Trials) Site()
    {
        var selects = scenario.SelectionThresholdDb is not null;
        var count = selects ? scenario.CandidateNodes ?? 2 * budget.Nodes : budget.Nodes;
        var nodes = Enumerable.Range(0, count).Select(_ => new PlainNode()).ToArray();
        DrawEnergies(nodes);
        DrawPositions(nodes);
        DrawGains(nodes, slot: 0);
        DrawPhases(nodes, slot: 0, SynchronisesAtStart ? 0 : scenario.PhaseErrorDegrees);
        if (selects)
            return Select(nodes);

        DrawCrossGains(nodes, slot: 0);
        return (nodes, new long[scenario.Links]);
    }

    public void RedrawChannel(PlainNode[] nodes, long slot)
    {
        DrawGains(nodes, slot);
        DrawCrossGains(nodes, slot);
        if (!PhasesHaveMemory)
            DrawPhases(nodes, slot, scenario.PhaseErrorDegrees);
    }

    public void DrawPhases(PlainNode[] nodes, long slot, double withinDegrees)
    {
        var stream = Stream(Purpose.PhaseError, slot);
        foreach (var node in nodes)
            node.PhaseRadians = RadiansWithin(withinDegrees, ref stream);
    }

    public void Drift(PlainNode[] nodes, long slot)
    {
        var stream = Stream(Purpose.Drift, slot);
        foreach (var node in nodes)
            node.PhaseRadians += double.DegreesToRadians(scenario.PhaseDriftDegrees) * PairNormal(ref stream);
    }

    private void DrawEnergies(PlainNode[] nodes)
    {
        var stream = Stream(Purpose.Energy);
        foreach (var (i, node) in nodes.Index())
        {
            node.InitialJoules = scenario.NodeTable?.EnergyJoules?[i]
                ?? scenario.BatteryJoules * (scenario.NodeTable?.EnergyPercent?[i] / 100 ?? Charge(ref stream));
            node.Joules = node.InitialJoules;
        }
    }

    private double Charge(ref RandomStream stream)
    {
        if (scenario.InitialEnergy == InitialEnergy.Full)
            return 1;
        if (scenario.InitialEnergy == InitialEnergy.Uniform)
            return stream.Uniform();

        var charge = 0.5 + scenario.EnergyDeviation * stream.Gaussian();
        return charge is >= 0 and <= 1 ? charge : Charge(ref stream);
    }

    private void DrawPositions(PlainNode[] nodes)
    {
        var stream = Stream(Purpose.Position);
        foreach (var (i, node) in nodes.Index())
        {
            if (scenario.NodeTable is { XMeters: { } x, YMeters: { } y })
            {
                (node.XMeters, node.YMeters) = (x[i] - x.Average(), y[i] - y.Average());
                continue;
            }

            var u = stream.Uniform();
            var radii = Math.Sqrt(scenario.Layout == NodeLayout.Disk ? u : -2 * Math.Log(u));
            var meters = scenario.RadiusWavelengths * scenario.WavelengthMeters * radii;
            var radians = Math.Tau * stream.Uniform();
            (node.XMeters, node.YMeters) = (meters * Math.Cos(radians), meters * Math.Sin(radians));
        }
    }

    private void DrawGains(PlainNode[] nodes, long slot)
    {
        var stream = Stream(Purpose.Gain, slot);
        foreach (var (i, node) in nodes.Index())
            node.Gain = scenario.NodeTable?.Gains?[i] ?? Linear(scenario.ShadowingDb * PairNormal(ref stream));
    }

    private void DrawCrossGains(PlainNode[] nodes, long slot)
    {
        var stream = Stream(Purpose.CrossGain, slot);
        foreach (var node in nodes)
            node.CrossGains = new double[scenario.Links];

        for (var link = 0; link < scenario.Links; link++)
        {
            for (var station = 0; station < scenario.Links; station++)
            {
                foreach (var node in nodes.Skip(budget.FirstNode(link)).Take(budget.Size(link)))
                    node.CrossGains[station] = Linear(scenario.ShadowingDb * stream.Gaussian());
            }
        }
    }

    private (PlainNode[] Nodes, long[] Trials) Select(PlainNode[] candidates)
    {
        var shadowing = Stream(Purpose.CrossGain);
        var links = Enumerable.Range(0, scenario.Links).ToArray();
        foreach (var candidate in candidates)
            candidate.CrossGains = [.. links.Select(_ => Linear(scenario.ShadowingDb * shadowing.Gaussian()))];

        var stream = Stream(Purpose.Selection);
        var trials = new long[scenario.Links];
        var taken = 0;
        foreach (var link in links)
        {
            var n = budget.Size(link);
            var weight = new PlainTransmitter(scenario).Sends(budget.EqualWeight(n));
            var end = taken + n;
            while (taken < end)
            {
                var size = Math.Min(scenario.SelectionGroupNodes, end - taken);
                for (var place = taken; place < taken + size; place++)
                {
                    var other = place + (int)(stream.Uniform() * (candidates.Length - place));
                    (candidates[place], candidates[other]) = (candidates[other], candidates[place]);
                }

                // In this form a group of all n is asked for exactly the weight, which may be a radio's setting.
                var amplitude = weight * Math.Sqrt((double)n / size);
                trials[link]++;
                if (Passes(candidates[taken..(taken + size)], amplitude, link))
                    taken += size;
            }
        }

        return (candidates[..taken], trials);
    }

    private bool Passes(PlainNode[] group, double amplitude, int link)
    {
        foreach (var node in group)
            node.TrialAmplitudes.Add(amplitude);

        return Enumerable
            .Range(0, scenario.Links)
            .Where(other => other != link)
            .Select(other => Watts(group.Select(node => budget.Leak(node, amplitude, node.PhaseRadians, link, other))))
            .All(watts => IsBelow(watts / budget.NoiseWatts, Linear(scenario.SelectionThresholdDb!.Value)));
    }
}
