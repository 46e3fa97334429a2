namespace CbPa;

/// <summary>The base station knows every node's in-phase gain and sets every weight: by (12), by (13), or by a sleep schedule.</summary>
internal sealed class CentralController(Model model, Cluster cluster) : Controller
{
    private readonly double[] gains = new double[cluster.Size], weights = new double[cluster.Size];
    private readonly double amplitudeOnAim = Math.Sqrt(model.AverageSnr.Aim * model.NoiseWatts);
    private readonly SleepSchedule? sleep = model.Scenario.Strategy.Kind == StrategyKind.Sleep ? new(model.Transmitter, cluster.EnergyJoules) : null;

    public override void Allocate(long slot)
    {
        do
        {
            for (var i = 0; i < cluster.Size; i++)
            {
                gains[i] = UsefulGain(i);
            }

            sleep?.Solve(gains, amplitudeOnAim, weights);
            Infeasible = sleep is null && !Solve();
            for (var i = 0; i < cluster.Size; i++)
            {
                cluster.Ask(i, weights[i]);
            }
        }
        while (cluster.Retire());
    }

    // A sleep schedule has no SNR to spare, so a node that runs out between allocations is replaced at once.
    public override void SetWeights()
    {
        if (cluster.Retire() && sleep is not null)
        {
            Allocate(0);
            ExtraMessages += Overhead.PerAllocation(model.Scenario, cluster.Size);
        }
    }

    // (12) and (13) do not look at the energies, so only a death or a new channel changes their answer.
    public override double QuietSlots() =>
        sleep is null && Enumerable.Range(0, cluster.Size).All(i => gains[i] == UsefulGain(i)) ? double.PositiveInfinity : 0;

    private double UsefulGain(int node) => cluster.Retired[node] ? 0 : Math.Max(cluster.InPhaseGain(node), 0);

    private bool Solve()
    {
        var cap = model.Transmitter.MaxAmplitude;
        var totalWatts = model.Scenario.TotalPowerWatts ?? cluster.Size * model.AverageSnr.SquaredScale(cluster.Size, 1, 1);
        return model.Scenario.Strategy.Kind == StrategyKind.MaxGain
            ? Centralised.Solve(gains, cap, totalWatts, fixPower: true, weights)
            : Centralised.Solve(gains, cap, amplitudeOnAim, fixPower: false, weights);
    }
}
