using System.Numerics;
using static CbPa.RandomStream;

namespace CbPa;

/// <summary>
/// Sidelobe control by node selection, after Ahmed and Vorobyov (2010). Each link takes random groups of the candidates,
/// and keeps those whose pilot is faint at every other base station.
/// </summary>
internal sealed class NodeSelection
{
    private readonly Model model;
    private readonly Scenario scenario;
    private readonly CancellationToken cancellation;
    private readonly Dice dice;
    private readonly double limitWatts;

    // The shadowing from each [candidate] to each [base station], and what each candidate has paid for.
    private readonly double[][] crossGains;
    private readonly (long Trials, double PilotJoules)[] costs;

    public NodeSelection(Model model, CancellationToken cancellation)
    {
        this.model = model;
        this.cancellation = cancellation;
        scenario = model.Scenario;
        dice = new(scenario);
        limitWatts = LinkBudget.FromDb(scenario.SelectionThresholdDb!.Value) * model.NoiseWatts;
        var count = (int)scenario.Candidates;
        Candidates = new(new(scenario with { Nodes = count, SelectionThresholdDb = null, Interference = false, ConsensusRounds = null }));
        Chosen = new int[count];
        costs = new (long, double)[count];
        crossGains = [.. Enumerable.Range(0, scenario.Links).Select(_ => new double[count])];
        Paths = [.. Enumerable.Range(0, scenario.Links).Select(_ => new Complex[count])];
    }

    /// <summary>All the nodes on the site.</summary>
    public RunDraw Candidates { get; }

    /// <summary>The candidate that each node is, link after link. The pool of the others follows.</summary>
    public int[] Chosen { get; }

    /// <summary>What a unit weight at a [candidate] adds at another [base station], steered as its link is.</summary>
    public Complex[][] Paths { get; }

    /// <summary>The trials that a link needs by that paper's closed form, which takes a group's field to be Gaussian.</summary>
    public static double ExpectedTrials(Model model)
    {
        var (scenario, nodes) = (model.Scenario, model.NodesOf(0).Count);
        var meanSquareGain = model.AverageSnr.GainVariance + Math.Pow(model.AverageSnr.GainMean, 2);
        var meanLeak = model.EqualPowerWatts(nodes) * meanSquareGain / model.NoiseWatts;
        var passesOne = -double.ExpM1(-LinkBudget.FromDb(scenario.SelectionThresholdDb!.Value) / meanLeak);
        return Math.Ceiling((double)nodes / scenario.SelectionGroupNodes) / Math.Pow(passesOne, scenario.Links - 1);
    }

    /// <summary>The trials that a selected node took part in, and what its pilots cost it.</summary>
    public (long Trials, double PilotJoules) CostTo(int node) => costs[Chosen[node]];

    public void Select(int run, long[] trials)
    {
        Candidates.Draw(run);
        var shadowing = new RandomStream(scenario.Seed, run, Purpose.CrossGain);
        for (var i = 0; i < Chosen.Length; i++)
        {
            Chosen[i] = i;
            costs[i] = default;
            foreach (var gains in crossGains)
            {
                gains[i] = dice.CrossGain(ref shadowing);
            }
        }

        var random = new RandomStream(scenario.Seed, run, Purpose.Selection);
        for (var link = 0; link < scenario.Links; link++)
        {
            trials[link] = SelectFor(link, ref random);
        }
    }

    private long SelectFor(int link, ref RandomStream random)
    {
        var (start, nodes) = model.NodesOf(link);
        SteerPool(link, start);
        var trials = 0L;
        for (var next = start; next < start + nodes;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (++trials > Limits.SelectionTrials)
            {
                throw new InputException($"Node selection cannot finish: in run {Candidates.Run}, link {link} has {next - start} of its {nodes} nodes after {Limits.SelectionTrials} trials. Raise selectionThresholdDb or candidateNodes.");
            }

            var group = DrawGroup(next, Math.Min(scenario.SelectionGroupNodes, start + nodes - next), ref random);
            var watts = model.EqualPowerWatts(nodes) / group.Length;
            var pilotJoules = model.Transmitter.Emit(Math.Sqrt(watts)).Watts * scenario.PilotSeconds;
            foreach (var candidate in group)
            {
                costs[candidate].Trials++;
                costs[candidate].PilotJoules += pilotJoules;
            }

            next += IsFaintElsewhere(group, watts, link) ? group.Length : 0;
        }

        return trials;
    }

    private void SteerPool(int link, int poolStart)
    {
        for (var station = 0; station < Paths.Length; station++)
        {
            var steering = model.SteeringOf(link, station);
            foreach (var i in Chosen.AsSpan(poolStart))
            {
                Paths[station][i] = Complex.FromPolarCoordinates(crossGains[station][i], Candidates.Positions[i].PhaseRadians(steering));
            }
        }
    }

    // The first steps of a shuffle bring a random group to the front of the pool.
    private Span<int> DrawGroup(int poolStart, int size, ref RandomStream random)
    {
        for (var i = poolStart; i < poolStart + size; i++)
        {
            var pick = i + (int)(random.Uniform() * (Chosen.Length - i));
            (Chosen[i], Chosen[pick]) = (Chosen[pick], Chosen[i]);
        }

        return Chosen.AsSpan(poolStart, size);
    }

    private bool IsFaintElsewhere(Span<int> group, double wattsEach, int link)
    {
        for (var station = 0; station < Paths.Length; station++)
        {
            var field = Complex.Zero;
            foreach (var i in group)
            {
                field += Paths[station][i] * Candidates.Carriers.Phasor(i);
            }

            if (station != link && wattsEach * Math.Pow(field.Magnitude, 2) >= limitWatts)
            {
                return false;
            }
        }

        return true;
    }
}
