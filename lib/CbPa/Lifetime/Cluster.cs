using System.Numerics;
using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>The nodes of one link during a run: what they hold, what they send, and what the base station hears.</summary>
internal sealed class Cluster
{
    private readonly Model model;
    private readonly RunDraw draw;
    private readonly double[] drainJoules, cutoffJoules;

    public Cluster(Model model, RunDraw draw, int link)
    {
        (this.model, this.draw, Link) = (model, draw, link);
        (Start, Size) = model.NodesOf(link);
        EnergyJoules = draw.EnergyJoules[Start..(Start + Size)];
        (Weights, drainJoules, cutoffJoules) = (new double[Size], new double[Size], new double[Size]);
        (Retired, Silenced) = (new bool[Size], new bool[Size]);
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

    public double SpentJoules { get; private set; }

    /// <summary>(23), once the cluster is dead.</summary>
    public double ResidualJoules => EnergyJoules.Sum();

    public ReadOnlySpan<Position> Positions => draw.Positions.AsSpan(Start, Size);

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
        if (!Retired[node])
        {
            var (amplitude, watts) = model.Transmitter.Emit(weight);
            Weights[node] = amplitude;
            drainJoules[node] = watts * model.Scenario.SlotSeconds; // (8), (9), (11)
            cutoffJoules[node] = model.JustPays(double.MaxNative(watts, cutoffWatts) * model.Scenario.SlotSeconds);
            if (weight == 0)
            {
                cutoffJoules[node] = Math.Max(cutoffJoules[node], model.SleeperCutoffJoules);
            }
        }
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
                Weights[i] = drainJoules[i] = cutoffJoules[i] = 0;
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
    public void Spend(long slots)
    {
        var spent = 0.0;
        for (var i = 0; i < Size; i++)
        {
            EnergyJoules[i] = EnergyAfter(i, slots);
            spent += slots * drainJoules[i];
        }

        SpentJoules += spent;
        Slot += slots;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EnergyAfter(int node, long slots) => double.MaxNative(EnergyJoules[node] - slots * drainJoules[node], 0);

    /// <summary>How many slots, this one included, a node begins with at least this much energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SlotsAbove(int node, double joules) =>
        EnergyJoules[node] < joules ? 0
        : drainJoules[node] == 0 ? double.PositiveInfinity
        : Math.Floor((EnergyJoules[node] - joules) / drainJoules[node]) + 1;

    public double SlotsUntilRetirement()
    {
        var slots = double.PositiveInfinity;
        for (var i = 0; i < Size; i++)
        {
            slots = double.MinNative(slots, SlotsAbove(i, cutoffJoules[i]));
        }

        return slots;
    }
}
