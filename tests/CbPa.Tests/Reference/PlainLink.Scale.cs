using static CbPa.Tests.PlainBudget;

namespace CbPa.Tests;

/// <summary>"Setting the scale" in docs/model.md.</summary>
internal sealed partial class PlainLink
{
    private const int Up = 1;
    private const int Down = -1;
    private const int NoStep = 0;
    private int pendingStep;
    private double? trainedAgainstWatts;
    private Dictionary<PlainNode, PlainNode[]>? neighbours;

    private Dictionary<PlainNode, PlainNode[]> Neighbours =>
        neighbours ??= nodes.ToDictionary(
            node => node,
            node => nodes.Where(other => other != node && AreInRange(node, other)).ToArray()
        );

    private double CommonScale => nodes[0].Scale;

    /// <summary>The w_max that puts every sender at full power.</summary>
    private double FullPowerScale => transmitter.Cap / Unretired.Where(node => node.Level > 0).Min(node => node.Level);

    private void SetScale(double scale) => Array.ForEach(nodes, node => node.Scale = scale);

    private void ScaleFromStatistics()
    {
        double Share(PlainNode node) => scenario.ScaleFrom == ScaleFrom.Energy ? node.Weight : node.Level;
        var means = Estimates(Share);
        var meanSquares = Estimates(node => Share(node) * Share(node));
        foreach (var node in nodes)
            node.Scale = scenario.FixedScale ?? budget.Scale(nodes.Length, means[node], meanSquares[node]);
    }

    /// <summary>What each node takes the mean of a quantity to be.</summary>
    private Dictionary<PlainNode, double> Estimates(Func<PlainNode, double> quantity)
    {
        if (scenario.ConsensusRounds is not { } rounds)
            return nodes.ToDictionary(node => node, _ => nodes.Average(quantity));

        var estimates = nodes.ToDictionary(node => node, quantity);
        double Pull(PlainNode node, PlainNode other) =>
            (estimates[other] - estimates[node]) / (1 + Math.Max(Neighbours[node].Length, Neighbours[other].Length));
        double Moved(PlainNode node) => estimates[node] + Neighbours[node].Sum(other => Pull(node, other));

        for (var round = 0; round < rounds; round++)
            estimates = nodes.ToDictionary(node => node, Moved);
        return estimates;
    }

    private bool AreInRange(PlainNode one, PlainNode other) =>
        double.Hypot(one.XMeters - other.XMeters, one.YMeters - other.YMeters)
        <= scenario.RadioRangeMeters * (1 + 1e-9);

    private bool IsConnected()
    {
        List<PlainNode> reached = [nodes[0]];
        for (var i = 0; i < reached.Count; i++)
            reached.AddRange([.. Neighbours[reached[i]].Except(reached)]);
        return reached.Count == nodes.Length;
    }

    private double FeedbackScale()
    {
        var neededWatts = budget.AimSnr * (budget.NoiseWatts + InterferenceWatts);
        var wattsAtUnitScale = SignalWatts(node => node.Retired ? 0 : node.Level);
        if (wattsAtUnitScale == 0)
            return 0;
        if (double.IsInfinity(transmitter.Cap))
            return Math.Sqrt(neededWatts / wattsAtUnitScale);

        // A radio's signal rises in steps, so it can tie with the aim. An amplifier's is steered right onto it.
        double WattsAt(double scale) => SignalWatts(node => node.Retired ? 0 : transmitter.Sends(scale * node.Level));
        bool IsEnough(double scale) =>
            scenario.Radio is null ? WattsAt(scale) >= neededWatts : !IsBelow(WattsAt(scale), neededWatts);
        return IsEnough(FullPowerScale) ? Least(IsEnough) : FullPowerScale;
    }

    private void TakeSteps()
    {
        if (pendingStep != NoStep)
            Obey(pendingStep);
        pendingStep = NoStep;

        if (slot == 0 && trainedAgainstWatts != InterferenceWatts)
            Train();
    }

    private void Train()
    {
        trainedAgainstWatts = InterferenceWatts;
        var lastCommand = NoStep;
        while (true)
        {
            Ask();
            PayForPilots(1);
            var command = Command();
            var ends = command == NoStep || command == -lastCommand;
            if (!ends || command == Up)
                Obey(command);
            if (ends)
                return;
            lastCommand = command;
        }
    }

    private int Command()
    {
        var halfStep = Linear(scenario.StepDb / 2);
        if (IsAbove(Snr, budget.AimSnr * halfStep) && IsAbove(CommonScale, transmitter.LowestAmplitude))
            return Down;

        var tooQuiet = Snr > 0 && IsBelow(Snr, budget.AimSnr / halfStep);
        return tooQuiet && IsBelow(CommonScale, FullPowerScale) ? Up : NoStep;
    }

    private void Obey(int step)
    {
        Broadcast();
        SetScale(CommonScale * Math.Sqrt(Linear(step * scenario.StepDb)));
    }
}
