namespace CbPa;

/// <summary>Runs a user's code, and says where it failed or gave a weight that cannot be sent.</summary>
internal sealed class UsersRule : IRule
{
    private ClusterView? view;
    private IClusterRule? rule;
    private double[] weights = [];

    // The node that a function for each node is being asked about.
    private int asked = -1;

    public static IRule New() => new UsersRule();

    public void Allocate(Cluster cluster)
    {
        if (view is null)
        {
            view = new(cluster);
            weights = new double[cluster.Size];
        }

        view.Refresh();
        try
        {
            Ask(view, cluster.Scenario.Strategy.UsersCode!);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw Failure(cluster, asked, $"failed", $": {error.Message}", error);
        }

        Take(cluster);
    }

    private static InputException Failure(
        Cluster cluster, int node, FormattableString what, string more, Exception? cause)
    {
        FormattableString forNode = node < 0 ? $"" : (FormattableString)$" for node {node}";
        FormattableString place = $"slot {cluster.Slot}{forNode} (run {cluster.Site.Run}, link {cluster.Link})";
        return new($"Strategy '{cluster.Scenario.Strategy}' {what} in {place}{more}", cause);
    }

    // Left to tiered compilation, which can inline the function that it has seen most.
    private void Ask(ClusterView cluster, Delegate code)
    {
        var answers = weights;
        if (code is Func<NodeView, double> weight)
        {
            for (var i = 0; i < answers.Length; i++)
            {
                answers[i] = weight(new(cluster, asked = i));
            }
        }
        else if (code is Func<NodeView, double, double> weightByGain)
        {
            for (var i = 0; i < answers.Length; i++)
            {
                answers[i] = weightByGain(new(cluster, asked = i), cluster.Gain[i]);
            }
        }
        else if (code is Func<double, double> weightByShare)
        {
            for (asked = 0; asked < answers.Length; asked++)
            {
                answers[asked] = weightByShare(Equations.Share(new(cluster.Joules[asked]), cluster.BatteryJoules)[0]);
            }
        }
        else
        {
            rule ??= ((Func<IClusterRule>)code)();
            rule.Allocate(cluster, answers);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Take(Cluster cluster)
    {
        // An amplitude's square must still be a number.
        var most = cluster.Scenario.Strategy.SetsAmplitudes ? 1e150 : 1;
        var vector = 0;
        foreach (ref var node in cluster.Nodes)
        {
            node.Wanted = Load(weights, vector++);
            if ((!node.Wanted.IsWithin(0, most)).HoldsAnywhere())
            {
                throw Misfit(cluster, weights.IndexOfAnyExceptInRange(0, most));
            }
        }
    }

    private InputException Misfit(Cluster cluster, int node)
    {
        var fix = cluster.Scenario.Strategy.SetsAmplitudes
            ? "Give a finite amplitude of 0 or more"
            : "Return a number from 0 to 1";
        return Failure(cluster, node, $"gave the weight {weights[node]}", $". {fix}.", null);
    }
}
