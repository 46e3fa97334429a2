using System.Numerics;
using static CbPa.Tests.PlainBudget;

namespace CbPa.Tests;

/// <summary>"Strategies" in docs/model.md, with a plain twin of each of the <see cref="UserRules"/>.</summary>
internal sealed partial class PlainLink
{
    private readonly Random random = draws.UserRandom(RandomStream.Purpose.Strategy, number);
    private bool infeasible;
    private double cruiseScale = 1;

    private bool IsCentralised => scenario.Strategy.Name is "min-power" or "max-gain" or "sleep" or "cruise";

    private bool IsFromOwnEnergy => UserRules.OfOwnEnergy.ContainsKey(scenario.Strategy.Name);

    private double SignalNeeded => Math.Sqrt(budget.AimSnr * budget.NoiseWatts);

    private void Allocate()
    {
        if (IsCentralised)
        {
            do SetWeights(Plan());
            while (AskAndRetire());
            return;
        }

        SetWeights(NormalisedWeight);
        var isBuiltIn = scenario.Strategy.Name is "cb-pa" or "cb-epa" or "square-root" or "opportunistic";
        foreach (var node in nodes)
        {
            var isEmptyUnderOwnEnergy = IsFromOwnEnergy && node.Joules <= TieJoules;
            var asleep = !isBuiltIn && node.Weight == 0 && !isEmptyUnderOwnEnergy;
            node.Level = asleep ? 0 : Round(node.Weight);
            node.RoundedToZero = !asleep && node.Level == 0;
        }

        var startsSteps = scenario.Control == ScaleControl.Stepped && slot == 0;
        if (scenario.Control == ScaleControl.Statistics || startsSteps)
            ScaleFromStatistics();
        trainedAgainstWatts = null;
    }

    private void SetWeights(Func<PlainNode, double> weight)
    {
        foreach (var node in nodes)
            node.Weight = weight(node);
    }

    private double NormalisedWeight(PlainNode node) =>
        scenario.Strategy.Name switch
        {
            "cb-pa" => node.Joules / scenario.BatteryJoules,
            "cb-epa" => 1,
            "square-root" => OverLargest(node, each => Math.Sqrt(each.Joules)),
            "opportunistic" => OverLargest(node, each => each.Gain * Math.Sqrt(each.Joules)),
            "shifts" => (Array.IndexOf(nodes, node) + slot) % 4 == 0
                ? 0
                : 0.31 + 0.67 * OverLargest(node, each => each.Joules),
            "good channels" => node.Gain
                / (0.43 + node.Gain)
                * (node.InitialJoules + node.Joules)
                / (1.07 * scenario.BatteryJoules + node.InitialJoules + nodes.Average(each => each.Joules)),
            "lottery" => (0.3 + 0.7 * random.NextDouble())
                * (node.Alive ? 1 : 0.53)
                * (node.XMeters > node.YMeters ? 1 : 0.71)
                * (0.89 + 0.11 * Math.Sin(node.PhaseRadians - nodes[0].PhaseRadians)),
            var name => UserRules.OfOwnEnergy[name](node.Joules / scenario.BatteryJoules),
        };

    private double OverLargest(PlainNode node, Func<PlainNode, double> quantity) =>
        quantity(node) == 0 ? 0 : quantity(node) / nodes.Max(quantity);

    private double Round(double weight)
    {
        var levels = scenario.Levels;
        if (levels == 0)
            return weight;

        var lift = scenario.Rounding == Rounding.Up ? 1 : 0.5;
        return Math.Min(Math.Floor(levels * (weight + 1e-11) + lift), levels) / levels;
    }

    /// <summary>The reference phase ψ₀.</summary>
    private double ReferenceRadians()
    {
        // Phase errors alone are relative to the base station already.
        if (!draws.PhasesHaveMemory && !worldChangedPhase)
            return 0;

        var sum = Unretired
            .Select(node => Complex.FromPolarCoordinates(node.Gain, node.PhaseRadians))
            .Aggregate(Complex.Zero, Complex.Add);

        // Terms that cancel on paper leave a rounding error, whose phase means nothing.
        return sum.Magnitude <= RelativeTie * Unretired.Sum(node => node.Gain) ? 0 : sum.Phase;
    }

    private Func<PlainNode, double> Plan()
    {
        var referenceRadians = ReferenceRadians();
        foreach (var node in nodes)
            node.InPhaseGain = node.Gain * Math.Cos(node.PhaseRadians - referenceRadians);

        var totalWatts = scenario.TotalPowerWatts ?? nodes.Length * Math.Pow(budget.EqualWeight(nodes.Length), 2);
        return scenario.Strategy.Name switch
        {
            "min-power" => FollowGains(weight => nodes.Sum(node => node.PlanningGain * weight(node)), SignalNeeded),
            "max-gain" => FollowGains(weight => nodes.Sum(node => weight(node) * weight(node)), totalWatts),
            "sleep" => TakeTurns(),
            _ => Cruise(),
        };
    }

    /// <summary>The weights min(λg, cap) for the least λ at which their total is what is needed.</summary>
    private Func<PlainNode, double> FollowGains(Func<Func<PlainNode, double>, double> total, double needed)
    {
        Func<PlainNode, double> WeightsAt(double lambda) =>
            node => Math.Min(lambda * node.PlanningGain, transmitter.Cap);

        var weights = WeightsAt(Least(lambda => total(WeightsAt(lambda)) >= needed));
        infeasible = IsBelow(total(weights), needed);
        return weights;
    }

    private Func<PlainNode, double> TakeTurns()
    {
        var allGain = nodes.Sum(node => node.PlanningGain);
        if (allGain == 0)
            return _ => 0;

        var amplitude = transmitter.Sends(Math.Max(transmitter.ThriftiestAmplitude, SignalNeeded / allGain));
        bool AreEnough(IEnumerable<PlainNode> senders) =>
            !IsBelow(amplitude * senders.Sum(node => node.PlanningGain), SignalNeeded);

        var awake = new List<PlainNode>();
        foreach (var node in nodes.OrderByDescending(node => node.Joules))
        {
            if (node.PlanningGain > 0 && !AreEnough(awake))
                awake.Add(node);
        }

        foreach (var node in Enumerable.Reverse(awake).ToArray())
        {
            if (AreEnough(awake.Where(other => other != node)))
                awake.Remove(node);
        }

        var justEnough = SignalNeeded / awake.Sum(node => node.PlanningGain);
        var saves =
            IsBelow(justEnough, amplitude) && transmitter.SlotWatts(justEnough) < transmitter.SlotWatts(amplitude);
        return node =>
            !awake.Contains(node) ? 0
            : saves ? justEnough
            : amplitude;
    }

    private Func<PlainNode, double> Cruise()
    {
        // It corrects its scale each time that it is asked, so an ask too many or too few shows.
        if (slot > 0 && lastSnr > 0)
            cruiseScale *= Math.Pow(budget.AimSnr / lastSnr, 0.1);

        var amplitude = 1.3 * cruiseScale * budget.EqualWeight(nodes.Length);
        return node =>
            node.Alive && node.InPhaseGain < 0.4
                ? 0
                : amplitude * Math.Pow(node.InitialJoules / scenario.BatteryJoules, 0.3);
    }
}
