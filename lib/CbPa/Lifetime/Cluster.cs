using System.Numerics;
using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>The nodes of one link during a run: what they hold, what they send, and what the base station hears.</summary>
internal sealed class Cluster
{
    private readonly Model model;
    private readonly RunDraw draw;

    // For each node and slot: the cost of sending, the cost of merely being there, and the least that it may hold.
    private readonly double[] sendingJoules;
    private readonly double[] upkeepJoules;
    private readonly double[] cutoffJoules;

    // What each node pays in an allocation for hearing its neighbours.
    private double[]? listeningJoules;
    private Ledger ledger;

    public Cluster(Model model, RunDraw draw, int link)
    {
        this.model = model;
        this.draw = draw;
        Link = link;
        (Start, Size) = model.NodesOf(link);
        EnergyJoules = draw.ReadyJoules[Start..(Start + Size)];
        ledger = draw.SetUp[link];
        Weights = new double[Size];
        Retired = new bool[Size];
        Silenced = new bool[Size];
        sendingJoules = new double[Size];
        cutoffJoules = new double[Size];
        upkeepJoules = new double[Size];
        Array.Fill(upkeepJoules, model.Overhead.UpkeepJoules);
    }

    public Model Model => model;

    public RunDraw Draw => draw;

    public int Link { get; }

    /// <summary>The number of its first node among those of all links.</summary>
    public int Start { get; }

    public int Size { get; }

    /// <summary>The slot about to be sent.</summary>
    public long Slot { get; set; }

    public double LastSnr { get; set; } = double.NaN;

    public double[] EnergyJoules { get; }

    public double[] Weights { get; }

    /// <summary>Out of energy, for good.</summary>
    public bool[] Retired { get; }

    /// <summary>Rounded to level 0.</summary>
    public bool[] Silenced { get; }

    /// <summary>The second term of (31), as a power.</summary>
    public double InterferenceWatts { get; set; }

    public Ledger Ledger => ledger;

    /// <summary>(23), once the cluster is dead.</summary>
    public double ResidualJoules => EnergyJoules.Sum();

    public ReadOnlySpan<Position> Positions => draw.Positions.AsSpan(Start, Size);

    /// <summary>The nodes alive, less those asleep.</summary>
    public int Senders => Size - Weights.AsSpan().Count(0.0);

    public double InPhaseGain(int node) => draw.InPhase[Start + node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAlive(int node) => !Retired[node] && !Silenced[node];

    public int CountAlive()
    {
        var gone = Retired.AsSpan().Count(true);
        if (Silenced.AsSpan().Contains(true))
        {
            for (var i = 0; i < Size; i++)
            {
                gone += Silenced[i] && !Retired[i] ? 1 : 0;
            }
        }

        return Size - gone;
    }

    /// <summary>Asks a node to send a weight, for as long as it can pay for one slot at that weight and at <paramref name="cutoffWatts"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Ask(int node, double weight, double cutoffWatts = 0)
    {
        if (Retired[node])
        {
            return;
        }

        var seconds = model.Scenario.SlotSeconds;
        var (amplitude, watts) = model.Transmitter.Emit(weight);
        var neededJoules = double.MaxNative(watts, cutoffWatts) * seconds;
        if (weight == 0)
        {
            neededJoules = Math.Max(neededJoules, model.CheapestSlotJoules);
        }

        Weights[node] = amplitude;
        sendingJoules[node] = watts * seconds; // (8), (9), (11)
        cutoffJoules[node] = model.JustPays(neededJoules + upkeepJoules[node]);
    }

    /// <summary>Step 3. Returns whether any node retired.</summary>
    public bool Retire()
    {
        var any = false;
        for (var i = 0; i < Size; i++)
        {
            if (EnergyJoules[i] < cutoffJoules[i])
            {
                any = Retired[i] = true;
                Weights[i] = sendingJoules[i] = upkeepJoules[i] = cutoffJoules[i] = 0;
            }
        }

        return any;
    }

    public double Snr() => SnrOf(Weights);

    /// <summary>The SNR (6)–(7) if the nodes not yet retired sent these weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SnrOf(double[] weights)
    {
        double inPhase = 0, quadrature = 0;
        for (var i = 0; i < Size; i++)
        {
            var w = Retired[i] ? 0 : weights[i];
            inPhase += w * draw.InPhase[Start + i];
            quadrature += w * draw.Quadrature[Start + i];
        }

        return (inPhase * inPhase + quadrature * quadrature) / (model.NoiseWatts + InterferenceWatts);
    }

    public double ExpectedSnr() => model.ExpectedSnr(Weights.Sum(), Weights.Sum(w => w * w));

    /// <summary>The power that this cluster puts into another link's base station.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeakWatts(int station)
    {
        var field = Complex.Zero;
        for (var i = 0; i < Size; i++)
        {
            field += Weights[i] * draw.CrossChannel[station][Start + i];
        }

        return field.Real * field.Real + field.Imaginary * field.Imaginary;
    }

    /// <summary>Step 5, the energy balance (21), for some slots at the present weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spend(long slots)
    {
        double radiatedWatts = 0, sending = 0, listening = 0;
        var unretired = Size - Retired.AsSpan().Count(true);
        for (var i = 0; i < Size; i++)
        {
            EnergyJoules[i] = EnergyAfter(i, slots);
            radiatedWatts += Weights[i] * Weights[i];
            sending += sendingJoules[i];
            listening += Retired[i] ? 0 : upkeepJoules[i] - model.Overhead.UpkeepJoules;
        }

        ledger.Radiated += slots * radiatedWatts * model.Scenario.SlotSeconds;
        ledger.Sending += slots * sending;
        ledger.Messages += slots * listening;
        model.Overhead.Enter(ref ledger, (double)slots * unretired);
        Slot += slots;
    }

    /// <summary>Each node also hears this many messages of its neighbours in every allocation.</summary>
    public void HearNeighbours(IEnumerable<long> messages)
    {
        listeningJoules = [.. messages.Select(count => count * model.Scenario.MessageJoules)];
        for (var i = 0; i < Size; i++)
        {
            if (model.Overhead.Period > 0)
            {
                upkeepJoules[i] += listeningJoules[i] / model.Overhead.Period;
            }
            else
            {
                Ledger.Charge(ref EnergyJoules[i], listeningJoules[i], ref ledger.Messages);
            }
        }
    }

    /// <summary>The nodes not retired pay for broadcasts and allocations outside the schedule.</summary>
    public void PayForMessages(int broadcasts, int allocations = 0)
    {
        var commonJoules = broadcasts * model.Scenario.MessageJoules + allocations * model.Overhead.AllocationJoules;
        for (var i = 0; i < Size && commonJoules > 0; i++)
        {
            var joules = commonJoules + allocations * (listeningJoules?[i] ?? 0);
            Ledger.Charge(ref EnergyJoules[i], Retired[i] ? 0 : joules, ref ledger.Messages);
        }
    }

    /// <summary>The senders pay for pilots at their present weights.</summary>
    public void PayForPilots(int pilots)
    {
        var slotsOfSending = pilots * model.Scenario.PilotSeconds / model.Scenario.SlotSeconds;
        for (var i = 0; i < Size && slotsOfSending > 0; i++)
        {
            Ledger.Charge(ref EnergyJoules[i], slotsOfSending * sendingJoules[i], ref ledger.Pilots);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EnergyAfter(int node, long slots) => double.MaxNative(EnergyJoules[node] - slots * DrainJoules(node), 0);

    /// <summary>How many slots, this one included, a node begins with at least this much energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SlotsAbove(int node, double joules)
    {
        var spare = EnergyJoules[node] - joules;
        if (spare < 0)
        {
            return 0;
        }

        return DrainJoules(node) == 0 ? double.PositiveInfinity : Math.Floor(spare / DrainJoules(node)) + 1;
    }

    public double SlotsUntilRetirement()
    {
        var slots = double.PositiveInfinity;
        for (var i = 0; i < Size; i++)
        {
            slots = double.MinNative(slots, SlotsAbove(i, cutoffJoules[i]));
        }

        return slots;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DrainJoules(int node) => sendingJoules[node] + upkeepJoules[node];
}
