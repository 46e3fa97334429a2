namespace CbPa;

/// <summary>
/// The shares of clusters, stopped while still alive, whose longer life would have raised an estimate, or lowered it.
/// </summary>
internal readonly record struct StillAlive(double RaisingPercent, double LoweringPercent = 0)
{
    public override string ToString() =>
        this switch
        {
            (0, 0) => "",
            (var share, 0) => Sentences.Of($"lower limit: {share:G3}% still alive"),
            (0, var share) => Sentences.Of($"upper limit: {share:G3}% still alive"),
            _ => Sentences.Of($"open either way: {RaisingPercent:G3}% and {LoweringPercent:G3}% still alive"),
        };
}
