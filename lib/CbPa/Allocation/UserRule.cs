using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>Puts a user's function to every node of a cluster, and checks what it answers.</summary>
internal sealed class UserRule(Model model, RunDraw draw, int link)
{
    private readonly Strategy strategy = model.Scenario.Strategy;
    private readonly int start = model.NodesOf(link).Start;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Ask(long slot, ReadOnlySpan<double> energyJoules, Span<double> weights)
    {
        double total = 0, most = 0;
        foreach (var joules in energyJoules)
        {
            (total, most) = (total + joules, double.MaxNative(most, joules));
        }

        var cluster = new NodeView.Shared(slot, model.Scenario.BatteryJoules, total / energyJoules.Length, most, draw.EnergyJoules, start, energyJoules.Length);
        var node = 0;
        try
        {
            for (; node < energyJoules.Length; node++)
            {
                var view = new NodeView(cluster, node, energyJoules[node]);
                weights[node] = strategy.Rule is { } rule ? rule(view) : strategy.ChannelRule!(view, draw.Gain[start + node]);
                if (weights[node] is not (>= 0 and <= 1))
                {
                    break;
                }
            }
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw new InputException($"Strategy '{strategy}' failed in {Place(slot, node)}: {error.Message}", error);
        }

        if (node < energyJoules.Length)
        {
            throw new InputException($"Strategy '{strategy}' gave the weight {weights[node]} in {Place(slot, node)}. Return a number from 0 to 1.");
        }
    }

    private FormattableString Place(long slot, int node) => $"slot {slot} for node {node} (run {draw.Run}, link {link})";
}
