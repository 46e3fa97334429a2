namespace CbPa;

/// <summary>
/// Simulates runs on one thread. It gives each link the fastest engine that suits the scenario, runs the slot loop, and
/// collects each cluster's outcome.
/// </summary>
internal sealed class Runner(Model model, Action<double> reportProgress)
{
    public SlotLoop Loop { get; } = new(model, LevelSkipper.ChooseEngine, reportProgress);

    public void Run(int run, CurveSums curves, Span<ClusterOutcome> outcomes)
    {
        Loop.Run(run, curves);
        for (var link = 0; link < outcomes.Length; link++)
        {
            outcomes[link] = Outcome(Loop.Links[link]);
        }
    }

    private static EnergyShares<double> Shares(Ledger spent, double leftJoules, double allJoules)
    {
        // With an ideal amplifier this difference is only rounding.
        var circuits = spent.SendingJoules - spent.RadiatedJoules;
        circuits = circuits > Tolerance.Energy * spent.SendingJoules ? circuits : 0;
        double[] parts =
        [
            spent.RadiatedJoules,
            circuits,
            spent.IdleJoules,
            spent.MessageJoules,
            spent.PilotJoules,
            leftJoules,
        ];
        return allJoules > 0 ? new(i => 100 * parts[i] / allJoules) : EnergyShares.AllLeft;
    }

    private static double RetiredPercent(LinkEngine link)
    {
        var cluster = link.Cluster;
        var channelChanges = cluster.Scenario.ChannelChanges || link.World is { HasSetChannel: true };
        var counts = channelChanges && cluster.Slot > 0 && link.Cause != CauseOfDeath.StillAlive;
        var allJoules = cluster.InitialJoules + cluster.Ledger.GainedJoules;
        return counts && allJoules > 0 ? 100 * link.RetiredJoules / allJoules : 0;
    }

    private static ClusterOutcome Outcome(LinkEngine link)
    {
        var (cluster, recorder) = (link.Cluster, link.Recorder);
        var isGiven = cluster.Scenario.NodeTable is { HasEnergies: true };
        var gainedJoules = cluster.Ledger.GainedJoules;
        var initialJoules = isGiven ? cluster.InitialJoules : cluster.Size * cluster.Scenario.MeanJoules;
        var budgetJoules = initialJoules + gainedJoules;
        var residualJoules = link.ResidualJoules;
        var leftJoules = residualJoules > Tolerance.Energy * budgetJoules ? residualJoules : 0;
        return new()
        {
            Run = cluster.Site.Run,
            Link = cluster.LinkIndex,
            LifetimeSlots = cluster.Slot,
            Cause = link.Cause!.Value,
            WastedPercent = budgetJoules > 0 ? Equations.WastedPercent(leftJoules, budgetJoules) : 0,
            SpentJoules = cluster.Ledger.TotalJoules,
            AlivePercent = 100.0 * cluster.Alive / cluster.Size,
            LastSendingPercent = 100.0 * recorder.LastSenders / cluster.Size,
            FirstSnr = recorder.FirstSnr,
            BitsPerHz = recorder.BitsPerHz,
            Messages = cluster.Ledger.Messages,
            SelectionTrials = cluster.Site.Selection?.Trials[cluster.LinkIndex] ?? 0,
            EnergyPercent = Shares(cluster.Ledger, leftJoules, cluster.InitialJoules + gainedJoules),
            Disconnected = cluster.Graph?.Components > 1,
            LifetimeBoundSlots = link.World is { OnlyWatches: false } ? double.NaN : link.Bound.Slots(),
            OutagePercent = 100.0 * (link.World?.OutageSlots ?? 0) / Math.Max(cluster.Slot, 1),
            WorldOnlyWatched = link.World?.OnlyWatches ?? false,
            RetiredPercent = RetiredPercent(link),
            Measures = link.World?.MeasureMeans(),
            GainsWereSet = link.World?.HasSetGains ?? false,
            EnergyWasTaken = cluster.Ledger.HasLostEnergy,
        };
    }
}
