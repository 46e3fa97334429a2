using System.Numerics;
using System.Runtime.CompilerServices;

namespace CbPa;

/// <summary>Puts a user's function to every node of a cluster in turn.</summary>
internal sealed class NodeRule(Cluster cluster, Delegate function) : IClusterRule
{
    public Cluster Cluster => cluster;

    public double[] EnergyJoules { get; } = cluster.EnergyJoules;

    public double BatteryJoules { get; } = cluster.Model.Scenario.BatteryJoules;

    public double MeanJoules { get; private set; }

    public double MaxJoules { get; private set; }

    /// <summary>The node being asked, for an error to name.</summary>
    public int Node { get; private set; }

    // Left to tiered compilation, which can inline the function that it has seen most.
    public void Allocate(ClusterView view, double[] weights)
    {
        Survey();
        if (function is Func<NodeView, double> weight)
        {
            for (var i = 0; i < weights.Length; i++)
            {
                Node = i;
                weights[i] = weight(new(this, i));
            }

            return;
        }

        var weightByGain = (Func<NodeView, double, double>)function;
        for (var i = 0; i < weights.Length; i++)
        {
            Node = i;
            weights[i] = weightByGain(new(this, i), cluster.Draw.Gain[cluster.Start + i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey()
    {
        Vector<double> totals = default, mosts = default;
        foreach (var joules in Lanes.Whole(EnergyJoules))
        {
            totals += joules;
            mosts = Vector.MaxNative(mosts, joules);
        }

        var total = Vector.Sum(totals);
        var most = Lanes.Max(mosts);
        foreach (var joules in Lanes.Rest(EnergyJoules))
        {
            total += joules;
            most = double.MaxNative(most, joules);
        }

        MeanJoules = total / EnergyJoules.Length;
        MaxJoules = most;
    }
}
