namespace CbPa;

/// <summary>The most slots that any schedule could keep a cluster above the floor.</summary>
internal sealed class LifetimeBound
{
    private readonly Model model;
    private readonly Scenario scenario;
    private readonly CancellationToken cancellation;
    private readonly Transmitter transmitter;
    private readonly Dice dice;

    // The sum Σa·w that a slot needs. The model lets a tie live, so the bound must too.
    private readonly double needed;

    public LifetimeBound(Model model, CancellationToken cancellation)
    {
        this.model = model;
        this.cancellation = cancellation;
        scenario = model.Scenario;
        dice = new(scenario);
        needed = Math.Sqrt(model.FloorSnr * model.NoiseWatts) * (1 - Ties.Signal);

        // A schedule could retire a node early to spare it the idle drain, but not in a slot in which it sends.
        var idleWatts = model.Overhead.IdleJoules / scenario.SlotSeconds;
        transmitter = new(scenario with { ReceiveCircuitWatts = scenario.ReceiveCircuitWatts + idleWatts });
    }

    /// <summary>Why the bound says nothing about a scenario, or null if it holds.</summary>
    public static string? WhyNot(Scenario scenario) =>
        scenario.JudgeSnr == JudgeSnr.Average ? "it limits the received SNR, and judgeSnr is 'average'" : null;

    /// <summary>For one link of a draw that is still at slot 0; NaN where the bound does not apply.</summary>
    public double Slots(RunDraw draw, int link)
    {
        if (WhyNot(scenario) is not null)
        {
            return double.NaN;
        }

        var (start, nodes) = model.NodesOf(link);
        var joules = draw.EnergyJoules.AsMemory(start, nodes);
        var firstGains = draw.Gain.AsMemory(start, nodes);
        var idleSlots = SlotsOfIdling(joules.Span);
        var staticSlots = Math.Min(new StaticChannelBound(model, transmitter, needed, joules, firstGains).Slots(), idleSlots);
        if (staticSlots < model.NextChannel(1))
        {
            return staticSlots;
        }

        var gains = Dice.Padded(nodes);
        firstGains.CopyTo(gains);
        void DrawGains(long slot)
        {
            cancellation.ThrowIfCancellationRequested();
            dice.Gains(draw.Run, slot, start, nodes, gains);
        }

        return new ChangingChannelBound(model, transmitter, needed, joules.ToArray()).Slots(gains, DrawGains, idleSlots);
    }

    // The nodes that are alive in the last slot have idled through every one.
    private double SlotsOfIdling(ReadOnlySpan<double> joules)
    {
        if (model.Overhead.IdleJoules == 0)
        {
            return double.PositiveInfinity;
        }

        var fewestAlive = (int)Math.Ceiling(scenario.MinAlivePercent * joules.Length / 100 * (1 - Ties.Signal));
        var sorted = joules.ToArray();
        Array.Sort(sorted);
        return sorted[^Math.Max(fewestAlive, 1)] * (1 + Ties.Energy) / model.Overhead.IdleJoules;
    }
}
