namespace CbPa;

/// <summary>Adds up the work that all threads have done, and reports each hundredth of it, or else once a second.</summary>
internal sealed class ProgressMeter(double totalSeconds, IProgress<double> progress)
{
    private readonly Lock gate = new();
    private double doneSeconds;
    private int reportedPercent;
    private long reportedAt = Environment.TickCount64;

    /// <summary>The share of a run that is done in a slot. The lifetime is only an estimate, so the last fifth slows down.</summary>
    public static double ShareOfRun(long slot, double expectedSlots)
    {
        const double Straight = 0.8, Rest = 1 - Straight;
        var share = slot / expectedSlots;
        return share < Straight ? share : 1 - Rest * Rest / (share - Straight + Rest);
    }

    public void Advance(double seconds)
    {
        lock (gate)
        {
            doneSeconds += seconds;
            var share = Math.Min(doneSeconds / totalSeconds, 0.999);
            var percent = (int)(100 * share);
            if (percent > reportedPercent || Environment.TickCount64 - reportedAt > 1000)
            {
                reportedPercent = percent;
                reportedAt = Environment.TickCount64;
                progress.Report(share);
            }
        }
    }
}
