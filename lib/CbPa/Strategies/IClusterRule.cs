namespace CbPa;

/// <summary>
/// Your strategy for one cluster. Each cluster gets a new object, so it may keep state in its fields. See
/// <see cref="Strategy.FromWeights"/> and <see cref="Strategy.FromAmplitudes"/>.
/// </summary>
public interface IClusterRule
{
    /// <summary>
    /// Sets a number for each node. The array holds those of the last call, and zeros at first. 0 is sleep.
    /// </summary>
    void Allocate(ClusterView cluster, double[] weights);
}
