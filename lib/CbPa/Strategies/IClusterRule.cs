namespace CbPa;

/// <summary>
/// A strategy at work in one cluster. Each cluster gets a new one, so it may remember what it likes.
/// See <see cref="Strategy.FromWeights"/> and <see cref="Strategy.FromAmplitudes"/>.
/// </summary>
public interface IClusterRule
{
    /// <summary>
    /// Sets a number for each node. The array holds those of the last call, and zeros at first. 0 is sleep.
    /// </summary>
    void Allocate(ClusterView cluster, double[] weights);
}
