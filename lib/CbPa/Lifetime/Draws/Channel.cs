using static CbPa.RandomStream;

namespace CbPa;

/// <summary>Draws one cluster's gains and phase errors, and moves them on from slot to slot.</summary>
internal sealed class Channel(Cluster cluster)
{
    private readonly Scenario scenario = cluster.Scenario;

    public CrossChannel? Cross { get; } = cluster.Scenario.Interference ? new(cluster) : null;

    /// <summary>The last slot in which a gain or a phase changed.</summary>
    public long ChangedInSlot { get; set; }

    /// <summary>Called after each redraw of the gains.</summary>
    public Action? Redrawn { get; set; }

    /// <summary>The phases have a common offset that means nothing. Errors drawn around 0 have none.</summary>
    public bool HasCommonPhase { get; set; }

    /// <summary>e^(jψ₀), where ψ₀ is the phase of Σ a·e^(jψ) over the nodes not retired, or else 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Complex ReferencePhase()
    {
        if (!HasCommonPhase)
        {
            return 1;
        }

        Phasors field = default;
        foreach (ref var node in cluster.Nodes)
        {
            field += node.Gain.Where(node.Unretired) * node.Carrier;
        }

        var sum = field.Sum();
        return sum == 0 ? 1 : sum / sum.Magnitude;
    }

    public void Start()
    {
        HasCommonPhase = scenario.PhasesMove;

        // A selected node keeps what was drawn for it as a candidate.
        SetRandomIndices(cluster.Site.Selection?.Chosen);
        DrawGains(0);
        DrawPhases(scenario.PlannedErrorDegrees);
        SetRandomIndices(null);
        Cross?.Start();
    }

    /// <summary>What happens before a slot: the channel is drawn afresh if that is due, and the phases drift.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Advance(bool redraws)
    {
        if (redraws)
        {
            DrawGains(cluster.Slot);
            Cross?.DrawGains();
            Redrawn?.Invoke();
            ChangedInSlot = cluster.Slot;
        }

        if (scenario.PhaseDriftDegrees > 0)
        {
            Drift();
        }
        else if (redraws && !scenario.PhasesMove)
        {
            DrawPhases(scenario.PhaseErrorDegrees);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void DrawGains(long slot)
    {
        if (scenario.NodeTable?.Gains is { } given)
        {
            for (var i = 0; i < cluster.Size; i++)
            {
                cluster[i].Gain.At(i) = given[cluster.FirstNode + i];
            }

            return;
        }

        DrawNormals(Purpose.Gain, slot);
        var nepers = scenario.ShadowingNepers;
        foreach (ref var node in cluster.Nodes)
        {
            node.Gain = FastMath.Exp(nepers * node.RandomPair.First);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void DrawPhases(double halfWidthDegrees)
    {
        var random = cluster.Site.Stream(Purpose.PhaseError, cluster.Slot);
        foreach (ref var node in cluster.Nodes)
        {
            node.Carrier = Phasors.Unit(random.AnglesAt(node.RandomIndex, halfWidthDegrees));
        }

        ChangedInSlot = cluster.Slot;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Drift()
    {
        DrawNormals(Purpose.Drift, cluster.Slot);
        var deviation = double.DegreesToRadians(scenario.PhaseDriftDegrees);
        foreach (ref var node in cluster.Nodes)
        {
            node.Carrier *= Phasors.Unit(deviation * node.RandomPair.First);
        }

        ChangedInSlot = cluster.Slot;
    }

    // Two short loops are faster than one long one, because the processor overlaps their iterations.
    [MethodImpl(AggressiveOptimization)]
    private void DrawNormals(Purpose purpose, long slot)
    {
        var random = cluster.Site.Stream(purpose, slot);
        foreach (ref var node in cluster.Nodes)
        {
            node.RandomPair = random.PairsAt(node.RandomIndex);
        }

        foreach (ref var node in cluster.Nodes)
        {
            node.RandomPair.First = Normals(node.RandomPair);
        }
    }

    private void SetRandomIndices(int[]? candidates)
    {
        for (var i = 0; i < cluster.Size; i += Doubles.Count)
        {
            cluster[i].RandomIndex = Vector<long>.Indices + new Vector<long>(cluster.FirstNode + i);
        }

        if (candidates is null)
        {
            return;
        }

        for (var i = 0; i < cluster.Size; i++)
        {
            cluster[i].RandomIndex = cluster[i]
                .RandomIndex.WithElement(i % Doubles.Count, candidates[cluster.FirstNode + i]);
        }
    }
}
