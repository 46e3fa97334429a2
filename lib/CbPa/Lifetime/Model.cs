using System.Numerics;
using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>A checked scenario, with the constants that follow from it.</summary>
internal sealed class Model
{
    // A tie is never allowed to be worth more of a slot than this.
    private const double MostTieShare = 1e-3;
    private readonly double tieJoules;

    public Model(Scenario scenario)
    {
        Check(scenario);
        Scenario = scenario;
        AverageSnr = new(scenario);
        Transmitter = new(scenario);
        Quantizer = new(scenario.Levels, scenario.Rounding);
        Overhead = new(scenario);
        NoiseWatts = LinkBudget.NoiseWatts(scenario);
        FloorSnr = LinkBudget.FloorSnr(scenario);
        tieJoules = Ties.Energy * (scenario.TableJoules?.Max() ?? scenario.BatteryJoules);
        var emptyJoules = Math.Max(tieJoules, double.Epsilon);
        CheapestSlotJoules = Math.Max(Transmitter.LeastWatts * scenario.SlotSeconds, emptyJoules);
        AmplitudeOnAim = Math.Sqrt(AverageSnr.Aim * NoiseWatts);
    }

    public Scenario Scenario { get; }

    public IStrategy Strategy => Scenario.Strategy.Behaviour;

    public AverageSnr AverageSnr { get; }

    public Transmitter Transmitter { get; }

    public Overhead Overhead { get; }

    public Quantizer Quantizer { get; }

    public double NoiseWatts { get; }

    public double FloorSnr { get; }

    /// <summary>The sum Σa·w that puts the SNR on aim, with no interference.</summary>
    public double AmplitudeOnAim { get; }

    /// <summary>A silent node that holds less could never send again, so it is dead too.</summary>
    public double CheapestSlotJoules { get; }

    /// <summary>Death is judged by the expected SNR. Everything else always follows the received one.</summary>
    public bool JudgesAverage => Scenario.JudgeSnr == JudgeSnr.Average;

    /// <summary>Links that share nothing need not stop for each other's events.</summary>
    public bool LinksShareTime => Scenario.Interference || Scenario.RedrawChannelEvery > 0 || Scenario.PhasesMove;

    /// <summary>The phase error that slot 0 is planned with. Carriers that are still to be synchronised are taken to be in step.</summary>
    public double PlannedErrorDegrees => Scenario.SyncRounds is null ? Scenario.PhaseErrorDegrees : 0;

    /// <summary>Refuses a scenario that breaks its own rules or its strategy's.</summary>
    public static void Check(Scenario scenario)
    {
        ScenarioRules.Check(scenario);
        scenario.Strategy.Behaviour.Check(scenario);
    }

    /// <summary>A link's nodes. When K does not divide N, the first links get one more.</summary>
    public (int Start, int Count) NodesOf(int link)
    {
        var (size, extra) = Math.DivRem(Scenario.Nodes, Scenario.Links);
        return link >= 0 && link < Scenario.Links ? (link * size + Math.Min(link, extra), size + (link < extra ? 1 : 0))
            : throw new InputException($"There is no link {link}. Choose one from 0 to {Scenario.Links - 1}.");
    }

    public double DirectionDegrees(int link) => Scenario.BaseStationDegrees?[link] ?? 360.0 * link / Scenario.Links;

    /// <summary>How one link's carriers are steered, as another link's base station sees them.</summary>
    public Steering SteeringOf(int link, int station) => new(DirectionDegrees(link), DirectionDegrees(station), Scenario.WavelengthMeters);

    /// <summary>What a cluster of so many nodes radiates in all under CB-EPA, by (27).</summary>
    public double EqualPowerWatts(int nodes) => nodes * AverageSnr.SquaredScale(nodes, 1, 1);

    /// <summary>The first slot, at or after this one, in which an allocation is scheduled.</summary>
    public long NextAllocation(long slot) => NextMultiple(slot, Scenario.ReallocateEvery);

    /// <summary>The first slot, at or after this one, in which the channel is drawn.</summary>
    public long NextChannel(long slot) => NextMultiple(slot, Scenario.RedrawChannelEvery);

    /// <summary>The first slot after this one in which a gain or a phase may differ.</summary>
    public long NextChange(long slot) => Scenario.PhaseDriftDegrees > 0
        ? slot + 1
        : Math.Min(NextChannel(slot + 1), NextMultiple(slot + 1, Scenario.ResyncEvery));

    /// <summary>A count of slots as an integer that can safely be added to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Slots(double slots) => slots < 1e18 ? double.ConvertToIntegerNative<long>(slots) : 1_000_000_000_000_000_000;

    /// <summary>w_max² without a word from the base station: predetermined, or (18) from two raw moments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OpenLoopWatts(int nodes, double mean, double meanSquare) =>
        Scenario.FixedScale is { } scale ? scale * scale : AverageSnr.SquaredScale(nodes, mean, meanSquare);

    /// <summary>w_max² that puts the SNR on aim by the square law, given the SNR at w_max = 1; 0 if no signal arrives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WattsOnAim(double unitSnr) => unitSnr > 0 ? AverageSnr.Aim / unitSnr : 0;

    /// <summary>The draw that every node must be able to pay for one slot, besides its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CutoffWatts(double scale) => Scenario.NodeCutoff == NodeCutoff.FullScale ? Transmitter.Emit(scale).Watts : 0;

    /// <summary>The least that a battery may hold and still pay this cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double JustPays(double costJoules) => double.MaxNative(costJoules - tieJoules, costJoules * (1 - MostTieShare));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> JustPays(Vector<double> costJoules) =>
        Vector.MaxNative(costJoules - new Vector<double>(tieJoules), costJoules * (1 - MostTieShare));

    /// <summary>The fullest battery, to divide by. Late in life its rounding error is large beside it, so ties need room here too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Fullest(double mostJoules) => Quantizer.Levels > 0 ? JustPays(mostJoules) : mostJoules;

    /// <summary>Step 4: why a cluster in this state is dead, or null if it lives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CauseOfDeath? Judge(double snr, int alive, int nodes) =>
        alive * 100.0 < Scenario.MinAlivePercent * nodes ? CauseOfDeath.TooFewNodes
        : snr >= FloorSnr * (1 - Ties.Signal) ? null
        : CauseOfDeath.SnrBelowFloor;

    /// <summary>The expectation (16) of the SNR, from the sums of w and w² over the senders.</summary>
    public double ExpectedSnr(double sum, double sumOfSquares) => AverageSnr.ExpectedWatts(sum, sumOfSquares) / NoiseWatts;

    private static long NextMultiple(long slot, long period) =>
        period == 1 || slot == 0 ? slot : period == 0 ? long.MaxValue : (slot + period - 1) / period * period;
}
