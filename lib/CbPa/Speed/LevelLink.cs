using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CbPa;

/// <summary>A link whose five steps work on levels in place of nodes, so that a step costs the same at any N.</summary>
internal sealed class LevelLink(Model model, int index, Quantizer staircase) : Link(model, index), ISenders
{
    private readonly LevelBank bank = new(model, index, staircase);
    private readonly int nodes = model.NodesOf(index).Count;
    private readonly bool feedback = model.Scenario.Control == ScaleControl.Feedback;
    private readonly bool allocatesEverySlot = model.Scenario.ReallocateEvery == 1;
    private readonly double perLevel = 1.0 / staircase.Levels;
    private readonly double perLevelAndNode = 1.0 / staircase.Levels / model.NodesOf(index).Count;
    private readonly ScaleSearch search = new(model);

    // w_max².
    private double watts;

    public override double InterferenceWatts { get; set; }

    public override int Alive => bank.Senders;

    public override int Senders => bank.Senders;

    public void Start(RunDraw draw)
    {
        bank.Fill(draw);
        InterferenceWatts = 0;
    }

    /// <summary>The slot loop for a link that shares nothing, with its steps inlined.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void LiveAlone(Recorder recorder)
    {
        for (long slot = 0; ;)
        {
            Allocate(slot);
            ScaleAndRetire();
            if (Judge() is { } cause)
            {
                recorder.End(End(slot, cause));
                return;
            }

            var slots = SteadySlots(slot);
            recorder.Add(slots, Snr, Alive, Senders);
            Spend(slots);
            slot += slots;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public override void Allocate(long slot)
    {
        if (!allocatesEverySlot && Model.NextAllocation(slot) != slot)
        {
            return;
        }

        bank.CrossLevels();
        var mean = bank.LevelSum * perLevelAndNode;
        var meanSquare = bank.LevelSquares * (perLevel * perLevelAndNode);
        watts = feedback ? 0 : Model.OpenLoopWatts(nodes, mean, meanSquare);
    }

    [MethodImpl(AggressiveInlining)]
    public override void ScaleAndRetire()
    {
        do
        {
            if (feedback)
            {
                watts = WattsOnAim();
            }

            bank.Ask(watts);
        }
        while (bank.Retire());
    }

    public override double LeakWatts(int station) => bank.LeakWatts(station);

    [MethodImpl(AggressiveInlining)]
    public override CauseOfDeath? Judge()
    {
        Snr = SnrOf(bank.ReceivedWatts);
        return Model.Judge(Model.JudgesAverage ? bank.ExpectedSnr() : Snr, Alive, nodes);
    }

    [MethodImpl(AggressiveInlining)]
    public override long SteadySlots(long slot)
    {
        if (allocatesEverySlot)
        {
            return bank.SlotsUntilEvent;
        }

        var quietSlots = bank.MomentsAreStale ? 1 : bank.SlotsUntil(crossing: true);
        var untilNewWeights = Model.NextAllocation(slot + quietSlots) - slot;
        return Math.Min(untilNewWeights, bank.SlotsUntil(crossing: false));
    }

    [MethodImpl(AggressiveInlining)]
    public override void Spend(long slots) => bank.Spend(slots);

    public override Ending End(long slot, CauseOfDeath cause) => new(slot, cause, Snr, Alive, bank.ResidualJoules(), bank.Spent());

    double ISenders.SnrAt(double scale)
    {
        bank.Ask(scale * scale);
        return SnrOf(bank.ReceivedWatts);
    }

    double ISenders.LeastShare() => bank.LeastShare();

    [MethodImpl(AggressiveInlining)]
    private double WattsOnAim()
    {
        var bySquareLaw = Model.WattsOnAim(SnrOf(bank.UnitWatts()));
        if (Model.Transmitter.SendsAsAsked(bySquareLaw))
        {
            return bySquareLaw;
        }

        var scale = search.Find(this);
        return scale * scale;
    }

    [MethodImpl(AggressiveInlining)]
    private double SnrOf(double signalWatts) => signalWatts / (Model.NoiseWatts + InterferenceWatts);
}
