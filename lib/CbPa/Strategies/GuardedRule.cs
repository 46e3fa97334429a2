using System.Numerics;
using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>Runs a user's rule, and says where it failed or gave a weight that cannot be sent.</summary>
internal sealed class GuardedRule(Func<IClusterRule> newRule, bool setsAmplitudes) : IClusterRule
{
    // An amplitude's square must still be a number.
    private readonly double most = setsAmplitudes ? 1e150 : 1;
    private IClusterRule? rule;

    public void Allocate(ClusterView cluster, double[] weights)
    {
        try
        {
            rule ??= newRule();
            rule.Allocate(cluster, weights);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw Failure(cluster, (rule as NodeRule)?.Node, "failed", $": {error.Message}", error);
        }

        if (!AllFit(weights))
        {
            var node = Array.FindIndex(weights, weight => !Fits(weight));
            var fix = setsAmplitudes ? "Give a finite amplitude of 0 or more" : "Return a number from 0 to 1";
            throw Failure(cluster, node, FormattableString.Invariant($"gave the weight {weights[node]}"), $". {fix}.", null);
        }
    }

    private static InputException Failure(ClusterView view, int? node, string what, string more, Exception? cause)
    {
        var cluster = view.State;
        var forNode = node is null ? "" : FormattableString.Invariant($" for node {node}");
        FormattableString place = $"slot {cluster.Slot}{forNode} (run {cluster.Draw.Run}, link {cluster.Link})";
        return new($"Strategy '{view.Scenario.Strategy}' {what} in {place}{more}", cause);
    }

    private bool Fits(double weight) => weight >= 0 && weight <= most;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AllFit(double[] weights)
    {
        var fits = Vector<long>.AllBitsSet;
        var (low, high) = (Vector<double>.Zero, new Vector<double>(most));
        foreach (var lanes in Lanes.Whole(weights))
        {
            fits &= Vector.GreaterThanOrEqual(lanes, low) & Vector.LessThanOrEqual(lanes, high);
        }

        var allFit = fits == Vector<long>.AllBitsSet;
        foreach (var weight in Lanes.Rest(weights))
        {
            allFit &= Fits(weight);
        }

        return allFit;
    }
}
