using static CbPa.RandomStream;

namespace CbPa;

/// <summary>
/// Sidelobe control by node selection, after Ahmed and Vorobyov (2010). Each link tries random groups of the
/// candidates, and keeps a group if its interference is low at every other base station.
/// </summary>
internal sealed class NodeSelection
{
    private readonly Site site;
    private readonly Model model;
    private readonly Scenario scenario;
    private readonly Action<double> reportProgress;

    // For each [candidate]: its phase error, its shadowing to each [base station], and what it has to pay for.
    private readonly double[] phaseRadians;
    private readonly double[,] crossGains;
    private readonly (long Trials, double PilotJoules)[] costs;

    // What a unit weight at a [candidate] adds at a [base station], when it steers for the link that is choosing.
    private readonly Complex[,] paths;

    public NodeSelection(Site site, Action<double> reportProgress)
    {
        this.site = site;
        this.reportProgress = reportProgress;
        model = site.Model;
        scenario = model.Scenario;
        var trials = ExpectedTrials(model);
        var why = scenario.Radio is null
            ? ""
            : " A radio cannot send less than its lowest setting, however little is needed.";
        ScenarioRules.RefuseIf(
            trials > Limits.SelectionTrials / 2,
            "selectionThresholdDb",
            $"""
            is so low that selection cannot finish: a link would need some {trials:G2} trials.{why}
            Raise it, or use fewer links.
            """
        );
        var count = scenario.Candidates;
        Chosen = new int[count];
        phaseRadians = new double[count];
        costs = new (long, double)[count];
        crossGains = new double[count, scenario.Links];
        paths = new Complex[count, scenario.Links];
        Trials = new long[scenario.Links];
    }

    /// <summary>The candidate that each node is, link after link. The pool of the others follows.</summary>
    public int[] Chosen { get; }

    /// <summary>The trials that each link took.</summary>
    public long[] Trials { get; }

    /// <summary>
    /// The trials that a link needs by that paper's closed form, which takes a group's field as Gaussian.
    /// </summary>
    public static double ExpectedTrials(Model model)
    {
        var (scenario, nodes) = (model.Scenario, model.NodesOf(0).Count);
        var meanLeakWatts = ClusterWatts(model, nodes) * model.AverageSnr.GainMeanSquare;
        var passesOne = -double.ExpM1(-LimitWatts(model) / meanLeakWatts);
        return Math.Ceiling((double)nodes / scenario.SelectionGroupNodes) / Math.Pow(passesOne, scenario.Links - 1);
    }

    /// <summary>The shadowing that a selected node was tested with.</summary>
    public double CrossGain(int node, int station) => crossGains[Chosen[node], station];

    public void Select()
    {
        var (shadowing, phases) = (site.Stream(Purpose.CrossGain), site.Stream(Purpose.PhaseError));
        for (var i = 0; i < Chosen.Length; i++)
        {
            Chosen[i] = i;
            costs[i] = default;
            phaseRadians[i] = double.DegreesToRadians((2 * phases.Uniform() - 1) * scenario.PlannedErrorDegrees);
            for (var station = 0; station < scenario.Links; station++)
            {
                crossGains[i, station] = Math.Exp(scenario.ShadowingNepers * shadowing.Gaussian());
            }
        }

        var random = site.Stream(Purpose.Selection);
        for (var link = 0; link < scenario.Links; link++)
        {
            Trials[link] = SelectFor(link, ref random);
        }
    }

    /// <summary>A cluster's nodes pay for a pilot and its answer in each trial that they took part in.</summary>
    public void PayForTrials(Cluster cluster)
    {
        var own = Array.ConvertAll(Chosen[cluster.FirstNode..][..cluster.Size], candidate => costs[candidate]);
        var pilotJoules = Array.ConvertAll(own, cost => cost.PilotJoules);
        var answers = Array.ConvertAll(own, cost => (double)cost.Trials);
        cluster.Ledger.CountMessages(Trials[cluster.LinkIndex]);
        var vector = 0;
        foreach (ref var node in cluster.Nodes)
        {
            cluster.Ledger.PayForPilots(ref node.Joules, Load(pilotJoules, vector));
            cluster.Ledger.PayForMessages(ref node.Joules, Load(answers, vector++));
        }
    }

    // The cluster's real power under CB-EPA. A radio's lowest setting may be far above what (27) asks for.
    private static double ClusterWatts(Model model, int nodes) =>
        nodes * Math.Pow(model.Transmitter.Emit(model.AverageSnr.ScaleFor(nodes, 1, 0)).Amplitude, 2);

    private static double LimitWatts(Model model) =>
        LinkBudget.FromDb(model.Scenario.SelectionThresholdDb ?? 0) * model.NoiseWatts;

    private long SelectFor(int link, ref RandomStream random)
    {
        var (first, nodes) = model.NodesOf(link);
        var (clusterWatts, limitWatts) = (ClusterWatts(model, nodes), LimitWatts(model));
        SteerPool(link, first);
        var trials = 0L;
        var taken = 0;
        while (taken < nodes)
        {
            trials++;
            if (trials > Limits.SelectionTrials)
            {
                throw new InputException(
                    $"""
                    Node selection cannot finish: in run {site.Run}, link {link} has {taken} of its {nodes} nodes after
                    {Limits.SelectionTrials} trials. Raise selectionThresholdDb or candidateNodes.
                    """
                );
            }

            reportProgress((first + taken + 1.0) / scenario.Nodes);
            var group = DrawGroup(first + taken, Math.Min(scenario.SelectionGroupNodes, nodes - taken), ref random);
            var wattsEach = clusterWatts / group.Length;
            var pilotJoules = model.Costs.PilotJoules(new(Math.Sqrt(wattsEach)))[0];
            foreach (var candidate in group)
            {
                costs[candidate].Trials++;
                costs[candidate].PilotJoules += pilotJoules;
            }

            if (IsBelowThreshold(group, link, limitWatts / wattsEach))
            {
                taken += group.Length;
            }
        }

        return trials;
    }

    private void SteerPool(int link, int poolStart)
    {
        for (var station = 0; station < scenario.Links; station++)
        {
            if (station == link)
            {
                continue;
            }

            var (aim, seen) = (model.DirectionOf(link), model.DirectionOf(station));
            foreach (var i in Chosen.AsSpan(poolStart))
            {
                var radians = site.Positions[i].PhaseRadians(aim, seen) + phaseRadians[i];
                paths[i, station] = Complex.FromPolarCoordinates(crossGains[i, station], radians);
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

    private bool IsBelowThreshold(Span<int> group, int link, double limit)
    {
        for (var station = 0; station < scenario.Links; station++)
        {
            var field = Complex.Zero;
            foreach (var i in group)
            {
                field += paths[i, station];
            }

            if (station != link && field.Magnitude * field.Magnitude >= limit)
            {
                return false;
            }
        }

        return true;
    }
}
