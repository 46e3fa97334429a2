namespace CbPa;

/// <summary>Runs a user's code, and says where it failed or gave a weight that cannot be sent.</summary>
internal sealed class CustomRule : IRule
{
    private ClusterView? view;
    private IClusterRule? rule;
    private double[] weights = [];

    // The node that the user's function is called for, for error messages; −1 for a cluster rule.
    private int currentNode = -1;

    public static IRule New() => new CustomRule();

    public static double WeightOfEnergy(Scenario scenario, double joules) =>
        scenario.Strategy.WeightOfShare!(Equations.Share(new(joules), scenario.BatteryJoules)[0]);

    public void Allocate(Cluster cluster)
    {
        if (view is null)
        {
            view = new(cluster);
            weights = new double[cluster.Size];
        }

        view.Refresh();
        var strategy = cluster.Scenario.Strategy;
        try
        {
            CallUserRule(view, strategy);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw new InputException(
                $"Strategy '{strategy}' failed in {cluster.DescribeSlot(currentNode)}: {error.Message}",
                error
            );
        }

        // The square of an amplitude must not overflow.
        if (FirstOutside(weights, 0, strategy.SetsAmplitudes ? 1e150 : 1) is { } node)
        {
            var fix = strategy.SetsAmplitudes ? "Give a finite amplitude of 0 or more" : "Return a number from 0 to 1";
            throw new InputException(
                $"Strategy '{strategy}' gave the weight {weights[node]} in {cluster.DescribeSlot(node)}. {fix}."
            );
        }

        CopyWeightsToNodes(cluster);
    }

    // Left to tiered compilation, which can inline the function that it has seen most.
    private void CallUserRule(ClusterView clusterView, Strategy strategy)
    {
        var answers = weights;
        if (strategy.WeightOfNode is { } weight)
        {
            for (var i = 0; i < answers.Length; i++)
            {
                currentNode = i;
                answers[i] = weight(new(clusterView, i));
            }
        }
        else if (strategy.WeightOfNodeAndGain is { } weightByGain)
        {
            for (var i = 0; i < answers.Length; i++)
            {
                currentNode = i;
                answers[i] = weightByGain(new(clusterView, i), clusterView.Gain[i]);
            }
        }
        else if (strategy.WeightOfShare is not null)
        {
            for (var i = 0; i < answers.Length; i++)
            {
                currentNode = i;
                answers[i] = WeightOfEnergy(clusterView.Scenario, clusterView.Joules[i]);
            }
        }
        else
        {
            rule ??= clusterView.Cluster.Model.UserCode.Make(strategy.NewClusterRule!);
            rule.Allocate(clusterView, answers);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void CopyWeightsToNodes(Cluster cluster)
    {
        var vector = 0;
        foreach (ref var node in cluster.Nodes)
        {
            node.NormalisedWeight = Load(weights, vector++);
        }
    }
}
